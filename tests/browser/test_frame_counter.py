"""The drag benchmark's counter, on a page whose frames are known."""

import pytest
from harness import ROOT

CHANGE_IN_TEN_FRAMES = """async (withinFrame) => {
  const frame = () => new Promise(requestAnimationFrame);
  const painted = () => new Promise((resume) => setTimeout(resume));
  let next = frame();
  for (let i = 0; i < 10; i += 1) {
    await (withinFrame ? next : next.then(painted));
    next = frame(); // asked for before the change, as assets/scripts/sliders/frames.mjs does
    for (const path of document.querySelectorAll("path")) {
      await path.setAttribute("d", `M0,0L9,${i}`);
    }
  }
  await next.then(painted);
}"""


@pytest.mark.parametrize("within_frame", [True, False])
def test_each_painted_change_counts_once(browser, within_frame):
    with browser.new_page() as page:
        page.set_content('<div class="plot"><svg><path/><path/></svg></div>')
        recorder = page.evaluate_handle(
            (ROOT / "benchmarks" / "frames.js").read_text(encoding="utf-8")
        )
        page.evaluate(CHANGE_IN_TEN_FRAMES, within_frame)
        assert len(recorder.evaluate("(stop) => stop()")["frames"]) == 10
