"""A first visit and a drag, in headless Chromium."""

import statistics
import time

from playwright.sync_api import Page

from benchmarks.harness import ROOT, chromium, served
from benchmarks.report import report
from geowv.core.levels import LEVELS

_SECONDS = 3


def _drag(page: Page) -> tuple[float, float]:
    """Frames a second, and milliseconds from the release to the last one. θ moves every curve."""
    track = page.locator("#slider-theta").bounding_box()
    if not track:
        raise RuntimeError("the slider is not shown")
    page.evaluate((ROOT / "benchmarks" / "frames.js").read_text())
    page.locator("#slider-theta [role=slider]").hover()
    page.mouse.down()
    pointer, start = page.context.new_cdp_session(page), time.perf_counter()
    while (passed := time.perf_counter() - start) < _SECONDS:
        x = track["x"] + track["width"] * (0.05 + 0.9 * abs(1 - 2 * passed / _SECONDS))
        pointer.send(
            "Input.dispatchMouseEvent",
            {"type": "mouseMoved", "x": x, "y": track["y"] + track["height"] / 2, "button": "left", "buttons": 1},
        )
    page.mouse.up()
    page.wait_for_timeout(1500)
    frames, pressed, released = page.evaluate("[drawn.frames, drawn.pressed, drawn.released]")
    return 1000 * sum(pressed < frame <= released for frame in frames) / (released - pressed), max(
        frames[-1] - released, 0
    )


def run() -> None:
    with served() as server, chromium() as browser:
        for address in (
            *LEVELS,
            "compare",
            "compare?view=tolls",
            "queue",
            "queue?view=distributions",
            "queue?view=decision",
        ):
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(server.url + address)
            page.locator(".js-plotly-plot .legend").last.wait_for()
            page.wait_for_timeout(1000)
            if address == "observable":
                size = (
                    page.evaluate("performance.getEntries().reduce((sum, each) => sum + (each.transferSize ?? 0), 0)")
                    / 1e6
                )
                report("A first visit", f"{size:.2f} MB", "2.3 MB", size < 2.3)
            rate, delay = (statistics.median(values) for values in zip(*(_drag(page) for _ in range(3)), strict=True))
            report(
                f"A drag on `/{address}`",
                f"{rate:.0f} frames a second; last one {delay:.0f} ms after release",
                "12; 200 ms",
                rate >= 12 and delay <= 200,
            )
            page.close()
