"""A first visit and a drag, in headless Chromium."""

import statistics
import time

from playwright.sync_api import Browser, Page

from benchmarks.report import report
from geowv.core.levels import LEVELS
from tests.harness import ROOT, chromium, served

_SECONDS = 3


def _drag(page: Page) -> float:
    """Frames a second. θ moves every curve."""
    track = page.locator("#slider-theta").bounding_box()
    if not track:
        raise RuntimeError("the slider is not shown")
    recorder = page.evaluate_handle((ROOT / "benchmarks" / "frames.js").read_text())
    thumb = page.locator("#slider-theta [role=slider]")
    end = (
        0.8 if float(thumb.get_attribute("aria-valuenow") or 0) > 0.88 else 0.95
    )  # never where the last drag ended
    thumb.hover()
    page.mouse.down()
    pointer, start = page.context.new_cdp_session(page), time.perf_counter()
    while (passed := time.perf_counter() - start) < _SECONDS:
        x = track["x"] + track["width"] * (0.05 + (end - 0.05) * abs(1 - 2 * passed / _SECONDS))
        pointer.send(
            "Input.dispatchMouseEvent",
            {
                "type": "mouseMoved",
                "x": x,
                "y": track["y"] + track["height"] / 2,
                "button": "left",
                "buttons": 1,
            },
        )
    page.mouse.up()
    page.wait_for_timeout(1500)
    drawn = recorder.evaluate("(stop) => stop()")
    frames, pressed, released = drawn["frames"], drawn["pointerdown"], drawn["pointerup"]
    return float(1000 * sum(pressed < frame <= released for frame in frames) / (released - pressed))


def _open(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    page.locator(".js-plotly-plot .point, .js-plotly-plot .js-line").last.wait_for(state="attached")
    page.wait_for_timeout(1500)
    return page


def _megabytes(page: Page) -> float:
    return float(
        page.evaluate("performance.getEntries().reduce((sum, e) => sum + (e.transferSize ?? 0), 0)")
        / 1e6
    )


def _over_wifi(page: Page) -> None:
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")

    def rate(round_trip: int) -> float:
        unlimited = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
        network.send("Network.emulateNetworkConditions", unlimited | {"latency": round_trip})
        return _drag(page)

    turns = [(rate(100), rate(0)) for _ in range(5)]
    share = statistics.median(wifi / loopback for wifi, loopback in turns)
    wifi, loopback = map(statistics.median, zip(*turns, strict=True))
    measured = f"{share:.0%} of the frames on loopback ({wifi:.0f} a second against {loopback:.0f})"
    report("A drag over wifi with a round trip of 100 ms", measured)


def run() -> None:
    with served() as server, chromium() as browser:
        pages = [_open(browser, server.url + level) for level in LEVELS]
        report("A first visit", f"{_megabytes(pages[0]):.1f} MB")
        rates = [statistics.median(_drag(page) for _ in range(3)) for page in pages]
        report("A drag on a level's page", f"{min(rates):.0f} to {max(rates):.0f} frames a second")
        _over_wifi(pages[0])
