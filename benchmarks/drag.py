"""Measures the size of a first visit and the frame rate of a drag, in headless Chromium."""

import statistics
import time

from playwright.sync_api import Browser, Page

from benchmarks.report import frame_rate, report
from geowv.core.levels import LEVELS
from tests.harness import ROOT, chromium, served

_SECONDS = 3  # of one drag
_LEFT_END = 0.05  # where a drag turns round, as a share of the track


def _drag(page: Page) -> float:
    """Drags θ, which moves every curve, to the left and back. Returns the frames a second."""
    track = page.locator("#slider-theta").bounding_box()
    if not track:
        raise RuntimeError("the slider is not shown")
    recorder = page.evaluate_handle((ROOT / "benchmarks" / "frames.js").read_text())
    thumb = page.locator("#slider-theta [role=slider]")
    # This drag must not end where the last one did.
    last_end = float(thumb.get_attribute("aria-valuenow") or 0)
    right_end = 0.8 if last_end > 0.88 else 0.95
    thumb.hover()
    page.mouse.down()
    pointer = page.context.new_cdp_session(page)
    start = time.perf_counter()
    while (passed := time.perf_counter() - start) < _SECONDS:
        from_left_end = abs(1 - 2 * passed / _SECONDS)  # falls from 1 to 0, and rises again
        x = track["x"] + track["width"] * (_LEFT_END + (right_end - _LEFT_END) * from_left_end)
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
    return frame_rate(drawn["frames"], start=drawn["pointerdown"], end=drawn["pointerup"])


def _open(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    page.locator(".js-plotly-plot .point, .js-plotly-plot .js-line").last.wait_for(state="attached")
    page.wait_for_timeout(1500)
    return page


def _megabytes(page: Page) -> float:
    """How much the page has downloaded so far."""
    return float(
        page.evaluate("performance.getEntries().reduce((sum, e) => sum + (e.transferSize ?? 0), 0)")
        / 1e6
    )


def _over_wifi(page: Page) -> None:
    """Reports the frame rate with the delay of wifi, as a share of the rate without delay."""
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")

    def rate(round_trip_ms: int) -> float:
        unlimited = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
        network.send("Network.emulateNetworkConditions", unlimited | {"latency": round_trip_ms})
        return _drag(page)

    turns = [(rate(round_trip_ms=100), rate(round_trip_ms=0)) for _ in range(5)]
    share = statistics.median(wifi / loopback for wifi, loopback in turns)
    wifi = statistics.median(wifi for wifi, _ in turns)
    loopback = statistics.median(loopback for _, loopback in turns)
    measured = f"{share:.0%} of the frames on loopback ({wifi:.0f} a second against {loopback:.0f})"
    report("A drag over wifi with a round trip of 100 ms", measured)


def run() -> None:
    with served() as server, chromium() as browser:
        pages = [_open(browser, server.url + level) for level in LEVELS]
        report("A first visit", f"{_megabytes(pages[0]):.1f} MB")
        rates = [statistics.median(_drag(page) for _ in range(3)) for page in pages]
        report("A drag on a level's page", f"{min(rates):.0f} to {max(rates):.0f} frames a second")
        _over_wifi(pages[0])
