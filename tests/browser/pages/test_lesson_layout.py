"""Nothing covers a lesson's text or controls, and the panel shows only where it is of use."""

import pytest
from driving import COVERED, LOOK_SERIAL, POLL_MS, answered, boxes, click, resize, settle, thumb
from examples import sampled
from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

from geowv.lessons.catalogue import read_catalogue
from geowv.scenario.state import STEPS

SCREENS = [(1366, 650), (1280, 720), (1024, 768), (360, 640)]
CASES = [
    (lesson, view, *screen)
    for lesson in read_catalogue().lessons
    for view in ("", "slides")
    for screen in SCREENS
]
SAMPLE = [("thresholds", "", 1366, 650), ("thresholds", "slides", 1024, 768)]
COVERED_AT_THE_END = f"""() => {{
    scrollTo({{ top: document.documentElement.scrollHeight, behavior: "instant" }});
    return ({COVERED})();
}}"""


def assert_nothing_covered(page):
    """Checks the page at its end, once its text has been fitted."""
    try:
        page.wait_for_function(f"({COVERED_AT_THE_END})().length === 0", polling=POLL_MS)
    except PlaywrightTimeout:
        assert page.evaluate(COVERED_AT_THE_END) == []


@pytest.mark.parametrize(
    ("lesson", "view", "width", "height"), sampled(CASES, [CASES.index(case) for case in SAMPLE])
)
def test_nothing_is_covered_in_any_part_of_any_step(visit, lesson, view, width, height):
    page = visit(f"lessons?lesson={lesson}&view={view}&guess=a", phone=width < 600)
    resize(page, width, height)
    for step in STEPS:
        expect(page.locator("body")).to_have_attribute("data-step", step)
        assert_nothing_covered(page)
        for part in page.locator(".fitted > div > div").all()[1:]:
            click(page, "#part-on")
            expect(part).to_be_visible()
            assert_nothing_covered(page)
        if step != STEPS[-1]:
            with answered(page, LOOK_SERIAL):
                page.click(".onward, .remote .remote-on")


def test_the_search_finds_a_figure_that_lies_on_the_text(visit):
    page = visit("lessons?lesson=thresholds&step=explain", spoils=True)
    page.add_style_tag(content=".live { position: fixed !important; inset: auto 0 0 }")
    assert any("A service may end" in fault for fault in page.evaluate(COVERED_AT_THE_END))


def test_an_explanation_without_sliders_gets_the_panels_width(visit):
    page = visit("lessons?lesson=tolls&step=explain")
    expect(page.locator(".panel")).to_be_hidden()
    (story,) = boxes(page, ".story")
    assert story["left"] < 20
    assert story["width"] > 600


def test_try_it_keeps_the_panels_buttons_and_the_way_to_more_sliders(visit):
    page = visit("lessons?lesson=tolls&step=explore")
    assert boxes(page, ".story")[0]["left"] < 20
    for control in ("#show-answers", "#reset"):
        expect(page.locator(control)).to_be_in_viewport(ratio=1)
    page.click("#more-sliders")
    expect(thumb(page, "R")).to_be_visible()
    assert boxes(settle(page), ".panel")[0]["right"] < boxes(page, ".story")[0]["left"]


def test_a_phones_lesson_offers_neither_a_pin_nor_a_class(visit):
    page = visit("lessons?lesson=zero-welfare", phone=True)
    expect(page.locator("#reset")).to_be_visible()
    expect(page.locator("#pin")).to_be_hidden()
    expect(page.locator("#run-with-class")).to_be_hidden()
