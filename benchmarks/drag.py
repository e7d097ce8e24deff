"""A first visit and a drag, in headless Chromium, taking turns with the baseline."""

import statistics
import time

from playwright.sync_api import Browser, Page

from benchmarks import baseline
from benchmarks.harness import ROOT, chromium, served
from benchmarks.report import report
from geowv.core.levels import LEVELS

_SECONDS = 3
_LEAST_RATES = dict.fromkeys(LEVELS, 30) | {"queue": 15}
_OTHERS = ("compare", "compare?view=tolls", "queue?view=distributions", "queue?view=decision")


def _drag(page: Page) -> tuple[float, float]:
    """Frames a second, and milliseconds from the release to the last one. θ moves every curve."""
    track = page.locator("#slider-theta").bounding_box()
    if not track:
        raise RuntimeError("the slider is not shown")
    recorder = page.evaluate_handle((ROOT / "benchmarks" / "frames.js").read_text())
    thumb = page.locator("#slider-theta [role=slider]")
    end = 0.8 if float(thumb.get_attribute("aria-valuenow") or 0) > 0.88 else 0.95  # never where the last drag ended
    thumb.hover()
    page.mouse.down()
    pointer, start = page.context.new_cdp_session(page), time.perf_counter()
    while (passed := time.perf_counter() - start) < _SECONDS:
        x = track["x"] + track["width"] * (0.05 + (end - 0.05) * abs(1 - 2 * passed / _SECONDS))
        pointer.send(
            "Input.dispatchMouseEvent",
            {"type": "mouseMoved", "x": x, "y": track["y"] + track["height"] / 2, "button": "left", "buttons": 1},
        )
    page.mouse.up()
    page.wait_for_timeout(1500)
    drawn = recorder.evaluate("(stop) => stop()")
    frames, pressed, released = drawn["frames"], drawn["pointerdown"], drawn["pointerup"]
    rate = 1000 * sum(pressed < frame <= released for frame in frames) / (released - pressed)
    return rate, max(frames[-1] - released, 0)


def _open(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    page.locator(".js-plotly-plot .point, .js-plotly-plot .js-line").last.wait_for(state="attached")
    page.wait_for_timeout(1500)
    return page


def _megabytes(page: Page) -> float:
    return float(page.evaluate("performance.getEntries().reduce((sum, e) => sum + (e.transferSize ?? 0), 0)") / 1e6)


def _over_wifi(page: Page) -> None:
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")

    def rate(round_trip: int) -> float:
        unlimited = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
        network.send("Network.emulateNetworkConditions", unlimited | {"latency": round_trip})
        return _drag(page)[0]

    turns = [(rate(100), rate(0)) for _ in range(5)]
    share = statistics.median(wifi / loopback for wifi, loopback in turns)
    wifi, loopback = map(statistics.median, zip(*turns, strict=True))
    measured = f"{share:.0%} of the frames on loopback ({wifi:.0f} a second against {loopback:.0f})"
    report("A drag with a round trip of 100 ms", measured, "70%", share >= 0.7)


def run() -> None:
    with baseline.checkout() as folder, served(cwd=folder) as old, served() as new, chromium() as browser:
        for address in (*_LEAST_RATES, *_OTHERS):
            pages = [_open(browser, server.url + address) for server in (new, old)]
            if address == "observable":
                size, before = map(_megabytes, pages)
                report("A first visit", f"{size:.2f} MB (baseline {before:.2f})", "2.6 MB", size < 2.6)
                _over_wifi(pages[0])
            turns = [[*_drag(pages[0]), _drag(pages[1])[0]] for _ in range(3)]
            rate, delay, before = map(statistics.median, zip(*turns, strict=True))
            least = _LEAST_RATES.get(address, 12)
            report(
                f"A drag on `/{address}`",
                f"{rate:.0f} frames a second (baseline {before:.0f}); last one {delay:.0f} ms after release",
                f"{least}; 200 ms",
                rate >= max(least, before) and delay <= 200,
            )
            for page in pages:
                page.close()
