"""Measures the wait for the first curve on a slow phone, and a drag through cached frames."""

import statistics
from collections.abc import Callable
from contextlib import ExitStack

from playwright.sync_api import Browser

from benchmarks.checkouts import checkouts
from benchmarks.report import beside, frame_rate, report
from tests.harness import ROOT, chromium, served

_RUNS = 3
_NOTE_THE_FIRST_CURVE = """(function look() {
  const curve = document.querySelector(".js-line, .sketch svg svg path");
  if (!curve?.checkVisibility({ visibilityProperty: true })) requestAnimationFrame(look);
  else setTimeout(() => { window.firstCurve = performance.now(); });
})()"""
# A step for each frame of the screen, which a test's mouse is too slow for.
_MOVE = """async ([from, to]) => {
  const [input, way] = [document.querySelector("#slider-theta input"), Math.sign(to - from)];
  input.dispatchEvent(new Event("pointerdown"));
  const start = performance.now();
  for (let step = from; step !== to + way; step += way) {
    input.value = step / 100;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
  }
  return [start, performance.now()];
}"""


def _first_curve(browser: Browser, url: str) -> float:
    """The seconds until a phone with a slow network and processor shows its first curve."""
    with browser.new_page(
        viewport={"width": 360, "height": 640}, is_mobile=True, has_touch=True
    ) as page:
        tools = page.context.new_cdp_session(page)
        bytes_a_second = 5e6 / 8
        tools.send("Network.enable")
        line = {"downloadThroughput": bytes_a_second, "uploadThroughput": bytes_a_second}
        tools.send("Network.emulateNetworkConditions", line | {"offline": False, "latency": 100})
        tools.send("Emulation.setCPUThrottlingRate", {"rate": 2})
        page.add_init_script(_NOTE_THE_FIRST_CURVE)
        page.goto(url, wait_until="commit")
        return float(
            page.wait_for_function("window.firstCurve", timeout=90_000).json_value() / 1000
        )


def _way_back(browser: Browser, url: str) -> float:
    """Drags a slider along its whole track, and returns the frames a second on the way back."""
    with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        page.goto(f"{url}observable")
        page.locator(".js-line").last.wait_for(state="attached")
        page.wait_for_timeout(1500)
        page.evaluate(_MOVE, [1, 99])
        page.wait_for_timeout(500)
        recorder = page.evaluate_handle((ROOT / "benchmarks" / "frames.js").read_text())
        start, end = page.evaluate(_MOVE, [98, 1])
        frames = recorder.evaluate("(stop) => stop()")["frames"]
        return frame_rate(frames, start, end)


def _medians(
    measure: Callable[[Browser, str], float], browser: Browser, urls: list[str]
) -> list[float]:
    """Each server's median result. The servers take turns, since the machine's speed drifts."""
    results: dict[str, list[float]] = {url: [] for url in urls}
    for _ in range(_RUNS):
        for url in urls:
            results[url].append(measure(browser, url))
    return [statistics.median(results[url]) for url in urls]


def run() -> None:
    with ExitStack() as stack:
        urls = [stack.enter_context(served(cwd=checkout)).url for checkout in checkouts()]
        browser = stack.enter_context(chromium())
        report(
            "The first curve on a phone with 5 Mbit/s, 100 ms and half a processor",
            beside([f"{wait:.1f} s" for wait in _medians(_first_curve, browser, urls)]),
        )
        report(
            "One hand goes back over a track on a level's page",
            beside([f"{rate:.0f} frames a second" for rate in _medians(_way_back, browser, urls)]),
        )
