"""Measures a slow phone, alone and in a room, and a drag through cached frames."""

import statistics
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import NamedTuple, TypeVar

from playwright.sync_api import Browser, CDPSession, Page

from benchmarks.checkouts import checkouts
from benchmarks.report import beside, frame_rate, report
from tests.harness import ROOT, chromium, served

_Result = TypeVar("_Result")

_RUNS = 3
_PATIENCE_MS = 90_000
# A student looks at "Try it" for this long, in which a page that loads Plotly has started it.
_LOOKING_MS = 10_000
_NOTE_FREEZES = """() => {
  window.freezes = [];
  new PerformanceObserver((tasks) => freezes.push(...tasks.getEntries().map((t) => t.duration)))
    .observe({ type: "longtask" });
}"""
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


class _RoomVisit(NamedTuple):
    """What a phone goes through in a room, up to a lesson's "Try it"."""

    bytes_in_all: float
    bytes_from_entering: float
    longest_freeze_ms: float  # from entering. A browser reports none under 50 ms.


@contextmanager
def _slow_phone(browser: Browser) -> Iterator[tuple[Page, CDPSession]]:
    """A phone with an empty cache, a slow network and half a processor, and its developer tools."""
    with browser.new_page(
        viewport={"width": 360, "height": 640}, is_mobile=True, has_touch=True
    ) as page:
        page.set_default_timeout(_PATIENCE_MS)
        tools = page.context.new_cdp_session(page)
        bytes_a_second = 5e6 / 8
        tools.send("Network.enable")
        line = {"downloadThroughput": bytes_a_second, "uploadThroughput": bytes_a_second}
        tools.send("Network.emulateNetworkConditions", line | {"offline": False, "latency": 100})
        tools.send("Emulation.setCPUThrottlingRate", {"rate": 2})
        yield page, tools


def _first_curve(browser: Browser, url: str) -> float:
    """The seconds until a slow phone shows its first curve."""
    with _slow_phone(browser) as (page, _tools):
        page.add_init_script(_NOTE_THE_FIRST_CURVE)
        page.goto(url, wait_until="commit")
        return float(page.wait_for_function("window.firstCurve").json_value() / 1000)


def _step_on_to(host: Page, step: str) -> None:
    """Presses the lecturer's Next until the lecture is at `step`."""
    while host.get_attribute("#host-body", "data-stage") != step:
        host.click("#step-on")
        host.wait_for_timeout(1500)  # a press that follows another at once does not count


def _room_visit(browser: Browser, url: str) -> _RoomVisit:
    """Takes a slow phone through a room: it enters, votes, and then looks at "Try it".

    Both pages are driven by their elements' ids, so that this works with an older release too.
    """
    with browser.new_page() as host, _slow_phone(browser) as (phone, tools):
        host.goto(f"{url}class?lesson=zero-welfare")
        host.click("#open-room")
        code = host.inner_text("#host-code")

        sizes: list[float] = []
        tools.on("Network.loadingFinished", lambda event: sizes.append(event["encodedDataLength"]))
        phone.goto(f"{url}class/{code}")
        phone.wait_for_selector("#enter-room")
        phone.evaluate("document.fonts.ready.then(() => {})")
        phone.evaluate(_NOTE_FREEZES)
        bytes_before_entering = sum(sizes)

        phone.click("#enter-room")
        _step_on_to(host, "predict")
        phone.click("#vote-a")
        _step_on_to(host, "explore")
        host.close()  # the lecturer's computer must not take the phone's processor
        phone.wait_for_selector("#figure-11 svg path", state="attached")
        phone.wait_for_timeout(_LOOKING_MS)
        return _RoomVisit(
            bytes_in_all=sum(sizes),
            bytes_from_entering=sum(sizes) - bytes_before_entering,
            longest_freeze_ms=max(phone.evaluate("freezes"), default=0),
        )


def _describe(visits: list[_RoomVisit]) -> str:
    """The medians of several visits."""
    median = _RoomVisit(*map(statistics.median, zip(*visits, strict=True)))
    return (
        f"{median.bytes_from_entering / 1000:,.0f} kB, "
        f"of {median.bytes_in_all / 1000:,.0f} kB for the whole visit; "
        f"the longest freeze is {median.longest_freeze_ms:,.0f} ms"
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


def _in_turns(
    measure: Callable[[Browser, str], _Result], browser: Browser, urls: list[str]
) -> list[list[_Result]]:
    """Each server's results. The servers take turns, since the machine's speed drifts."""
    results: dict[str, list[_Result]] = {url: [] for url in urls}
    for _ in range(_RUNS):
        for url in urls:
            results[url].append(measure(browser, url))
    return list(results.values())


def run() -> None:
    with ExitStack() as stack:
        urls = [stack.enter_context(served(cwd=checkout)).url for checkout in checkouts()]
        browser = stack.enter_context(chromium())
        waits = map(statistics.median, _in_turns(_first_curve, browser, urls))
        report(
            "The first curve on a phone with 5 Mbit/s, 100 ms and half a processor",
            beside([f"{wait:.1f} s" for wait in waits]),
        )
        report(
            "That phone in a room, from entering to “Try it”",
            beside([_describe(visits) for visits in _in_turns(_room_visit, browser, urls)]),
        )
        rates = map(statistics.median, _in_turns(_way_back, browser, urls))
        report(
            "One hand goes back over a track on a level's page",
            beside([f"{rate:.0f} frames a second" for rate in rates]),
        )
