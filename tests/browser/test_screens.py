"""Sizes, on every screen that students and lecturers have."""

import itertools

import pytest
from driving import (
    CLASHES,
    VIEWS,
    boxes,
    curves,
    linked,
    resize,
    serious_faults,
    settle,
    thumb,
)
from examples import LEVELS, sampled
from playwright.sync_api import expect

SCREENS = [(1366, 768), (1280, 640), (820, 1180), (640, 360), (360, 640)]
# Each side of every limit in the stylesheets.
GRID = list(itertools.product((1024, 1200, 1280, 1366, 1920), (600, 720, 768, 1080)))
SMALLEST_TYPE = """Math.min(...[...document.querySelectorAll('.in-focus .plot text')]
    .filter((text) => text.checkVisibility({ visibilityProperty: true }) && text.textContent)
    .map((text) => parseFloat(getComputedStyle(text).fontSize)))"""


def swipe(page, start, end):
    touch = page.context.new_cdp_session(page)
    for step in range(11):
        point = {axis: a + (b - a) * step / 10 for axis, a, b in zip("xy", start, end, strict=True)}
        touch.send(
            "Input.dispatchTouchEvent",
            {"type": "touchMove" if step else "touchStart", "touchPoints": [point]},
        )
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def assert_fits(page, width, height):
    resize(page, width, height)
    page.wait_for_function(
        "scripts.look.visibleHolders().every((holder) =>"
        "    scripts.plot.figureIn(holder).layout.height === holder.clientHeight)"
    )
    assert page.evaluate("document.documentElement.scrollWidth") == width
    assert page.evaluate(CLASHES) == [], (width, height)


def assert_fits_the_grid(page, focused):
    for width, height in GRID:
        assert_fits(page, width, height)
        assert page.locator("header nav").evaluate(
            "(menu) => menu.scrollWidth <= menu.clientWidth"
        ), width
        plots = boxes(page, ".plot")
        assert all(plot["width"] > 260 for plot in plots), (width, height)
        if focused:
            (plot,), (title,) = plots, boxes(page, ".in-focus h2")
            assert plot["width"] > 0.68 * width, (width, height)
            assert title["height"] < 70, (width, height)
            assert plot["bottom"] <= height, (width, height)
            assert (width, height) != (1280, 720) or page.evaluate(SMALLEST_TYPE) >= 18


@pytest.mark.parametrize("address", sampled(VIEWS, [0, 12]))
def test_every_page_fits_every_screen_and_passes_axe_in_either_theme(visit, address, some):
    page = visit(address)
    if address == "lessons?lesson=thresholds":  # a colour in mid-fade has no contrast to judge
        expect(page.locator("#play")).to_have_text("Pause")
        page.click("#restart")
        expect(page.locator("#narration")).to_contain_text("Nobody is here yet")
        page.wait_for_function(
            "document.getAnimations().every((each) => each.playState !== 'running')"
        )
    assert serious_faults(page) == []
    page.emulate_media(color_scheme="dark")
    assert serious_faults(settle(page), runOnly=["color-contrast", "link-in-text-block"]) == []
    for width, height in some(SCREENS):
        assert_fits(page, width, height)
        plots = boxes(page, ".nsewdrag")
        assert [plot for plot in plots if plot["height"] < 150] == []
        assert len({group["top"] for group in boxes(page, "header .group")}) <= 1
        for dock in boxes(page, ".panel") if width < 960 else ():
            assert dock["height"] <= height / 3
    # The last screen is the phone's. A lesson's step without sliders has no dock there.
    free_height = min((dock["top"] for dock in boxes(page, ".panel")), default=height)
    if plots and "animation" not in address and "lesson=" not in address:
        assert plots[0]["top"] + 150 <= free_height
    for story in boxes(page, ".story") if "explain" not in address else ():
        assert story["bottom"] < free_height
    if address in LEVELS:
        assert all(
            each["bottom"] < plots[0]["top"]
            for each in boxes(page, ".equilibrium, .loss, .start-here")
        )


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "address",
    [
        *(
            "partial",
            "compare?view=tolls&pricing=phase",
            "queue?view=decision",
            "paper",
            "class",
            "beyond",
        ),
        *("lessons?lesson=tolls&step=predict", "play?choices=j", "class?lesson=tolls"),
        "unobservable?focus=11",
        "observable?focus=4",
        "compare?focus=levels",
        "compare?view=tolls&focus=toll-welfare",
        "queue?focus=diagram",
        "beyond?focus=beyond-welfare",
        "queue?view=animation&focus=average",
        "lessons?lesson=tolls&step=explore&focus=toll-welfare",
    ],
)
def test_every_kind_of_page_and_of_full_screen_over_a_grid_of_sizes(visit, address):
    assert_fits_the_grid(visit(address), focused="focus" in address)


@pytest.mark.exhaustive
def test_a_rooms_page_over_a_grid_of_sizes(visit):
    page = visit("class")
    page.click("#open-room")
    page.fill("#room-simulated", "20")
    page.click("#set-room-simulated")
    expect(page.locator("#host-present")).to_contain_text("20 simulated")
    assert_fits(page, 1024, 600)
    for button, figure in ("#close-round", "share"), ("#end-game", "payoff"):
        page.click(button)
        expect(page.locator(f"#figure-class-{figure} .point").first).to_be_visible()
        assert_fits(page, 1280, 720)
        assert page.evaluate("document.documentElement.scrollHeight") == 720
        assert page.evaluate(SMALLEST_TYPE.replace(".in-focus", "")) >= 18
        assert boxes(page, "#host-qr")[0]["width"] < 100
        assert figure == "payoff" or boxes(page, ".joined")[0]["height"] > 40
        assert_fits_the_grid(page, focused=False)


def test_on_a_phone_a_figure_is_in_view_while_a_slider_moves_and_a_swipe_scrolls(visit, some):
    page = visit(phone=True)
    (figure,), (dock,), (track,) = (
        boxes(page, part) for part in ("#figure-3", ".panel", "#slider-R")
    )
    assert figure["bottom"] <= dock["top"] < track["top"] < 640
    before, y = curves(page, 3), track["top"] + 12
    swipe(page, (track["left"] + 30, y), (track["left"] + 90, y))
    assert curves(settle(page), 3) != before
    settings = linked(page)
    for x, top in some(
        [(track["left"] + 20, y), (265, figure["bottom"] - 50), (track["left"] + 90, y)]
    ):
        if page.evaluate("scrollY"):
            page.reload()  # or the last swipe would glide on
            settle(page).evaluate("scrollTo({ top: 0, behavior: 'instant' })")
        swipe(page, (x, top), (x + 4, top - 150))
        page.wait_for_function("scrollY > 60")
        assert linked(settle(page)) == settings
    page.click("#fold")
    expect(thumb(page, "R")).to_be_hidden()
