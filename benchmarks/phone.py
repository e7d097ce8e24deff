"""The first curve on a slow phone, and one hand that goes back over a track."""

import statistics
from contextlib import ExitStack

from playwright.sync_api import Browser

from benchmarks.checkouts import checkouts
from benchmarks.report import beside, report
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
    moveRange(input, step / 100);
    await new Promise(requestAnimationFrame);
  }
  return [start, performance.now()];
}"""


def _first_curve(browser: Browser, url: str) -> float:
    with browser.new_page(
        viewport={"width": 360, "height": 640}, is_mobile=True, has_touch=True
    ) as page:
        tools, bytes_a_second = page.context.new_cdp_session(page), 5e6 / 8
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
    """Frames a second."""
    with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        page.goto(f"{url}observable")
        page.locator(".js-line").last.wait_for(state="attached")
        page.wait_for_timeout(1500)
        page.evaluate(_MOVE, [1, 99])
        page.wait_for_timeout(500)
        recorder = page.evaluate_handle((ROOT / "benchmarks" / "frames.js").read_text())
        start, end = page.evaluate(_MOVE, [98, 1])
        frames = recorder.evaluate("(stop) => stop()")["frames"]
        return float(1000 * sum(start < frame <= end for frame in frames) / (end - start))


def run() -> None:
    with ExitStack() as stack:
        urls = [stack.enter_context(served(cwd=checkout)).url for checkout in checkouts()]
        browser = stack.enter_context(chromium())
        for what, measure, unit in (
            (
                "The first curve on a phone with 5 Mbit/s, 100 ms and half a processor",
                _first_curve,
                "{:.1f} s",
            ),
            (
                "One hand goes back over a track on a level's page",
                _way_back,
                "{:.0f} frames a second",
            ),
        ):
            turns = [[measure(browser, url) for url in urls] for _ in range(_RUNS)]
            report(
                what,
                beside([unit.format(statistics.median(each)) for each in zip(*turns, strict=True)]),
            )
