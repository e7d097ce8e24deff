"""Wide formulas, tables, options and titles wrap or shrink, wherever a lesson is shown."""

import pytest
from driving import CLIPPED, boxes, resize
from examples import sampled
from harness import ROOT
from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

SCREENS = [(1280, 720), (360, 640), (1366, 650)]


@pytest.fixture
def wide_lesson(own_lessons):
    own_lessons("wide.toml", (ROOT / "tests/browser/wide.toml").read_text(encoding="utf-8"))


def assert_whole(page):
    """Checks that every formula is typeset, and that nothing stays clipped once it is fitted."""
    expect(page.locator(".math mjx-container").first).to_be_attached()
    expect(page.locator(".math code")).to_have_count(0)
    try:
        page.wait_for_function(f"({CLIPPED})().length === 0")
    except PlaywrightTimeout:
        assert page.evaluate(CLIPPED) == []


def assert_every_part_whole(page):
    assert_whole(page)
    for part in page.locator(".fitted > div > div").all()[1:]:
        page.click("#part-on")
        expect(part).to_be_visible()
        assert_whole(page)


@pytest.mark.parametrize("view", ["", "slides"])
@pytest.mark.parametrize(("width", "height"), sampled(SCREENS, [0]))
def test_a_lesson_without_a_room(visit, wide_lesson, width, height, view):
    for step in ("scene", "predict", "explore", "explain"):
        page = visit(f"lessons?lesson=wide&step={step}&view={view}&guess=a")
        assert_every_part_whole(resize(page, width, height))


def test_the_projector_and_a_phone_in_a_room(visit, wide_lesson):
    host = resize(visit("class?lesson=wide"), 1280, 720)
    host.keyboard.press("PageDown")
    expect(host.locator(".heading")).to_contain_text("Join in")
    phone = visit(f"class/{host.inner_text('.code')}", phone=True)
    phone.click("#enter-room")
    expect(phone.locator("[hidden] > .math svg")).to_be_attached()  # MathJax comes before the vote
    stages = []
    while True:
        stage = host.get_attribute("#host-body", "data-stage")
        stages.append(stage)
        expect(phone.locator("body")).to_have_attribute("data-step", stage)
        if stage == "predict":
            phone.click("#vote-a")
            expect(host.locator(".count")).to_have_text("1 of 1 voted")
        assert_whole(host)
        assert_whole(phone)
        assert phone.evaluate("innerWidth") == 360
        if stage == "explain" and host.locator(".fitted > div > div").last.is_visible():
            break
        step_on(host)
    assert {"predict", "tally", "explore", "explain"} <= set(stages)


def step_on(host):
    """Presses the remote, and waits for the next slide or part."""
    shown = "document.querySelector('.fitted')?.innerText + document.body.dataset.step"
    is_in_step = """() => document.body.dataset.step
        === document.getElementById('host-body').dataset.stage && scripts.remote.isRemoteReady()"""
    host.wait_for_function(is_in_step)
    before = host.evaluate(shown)
    host.keyboard.press("PageDown")
    host.wait_for_function(f"(before) => {shown} !== before", arg=before)
    host.wait_for_function(is_in_step)


@pytest.mark.parametrize("address", sampled(["partial?view=working", "paper"], [0]))
def test_our_own_formulas_on_a_phone(visit, address):
    assert_whole(visit(address, phone=True))


def test_a_numbered_equation_wraps_and_keeps_its_size(visit, wide_lesson):
    page = visit("lessons?lesson=wide&step=predict", phone=True)
    assert_whole(page)
    equation = page.locator(".math.display:visible")
    expect(equation.locator("mjx-assistive-mml")).to_contain_text("(1)")
    assert len({piece.bounding_box()["y"] for piece in equation.locator("svg").all()}) > 1
    assert equation.locator("svg").first.bounding_box()["height"] >= 14


def test_the_search_finds_a_formula_that_does_not_wrap(visit, wide_lesson):
    page = visit("lessons?lesson=wide&step=predict", phone=True, spoils=True)
    assert_whole(page)
    page.add_style_tag(content=".math { white-space: nowrap }")
    assert any("8pq" in fault for fault in page.evaluate(CLIPPED))


@pytest.mark.parametrize(
    "address", sampled(["queue", "compare", "partial", "lessons?lesson=tolls", "class"], [0])
)
def test_every_tab_is_whole_on_a_phone(visit, address):
    page = visit(address, phone=True)
    (row,) = boxes(page, ".views")
    tabs = boxes(page, ".views a")
    assert len({tab["top"] for tab in tabs}) == 1
    assert all(row["left"] - 1 <= tab["left"] and tab["right"] <= row["right"] + 1 for tab in tabs)
