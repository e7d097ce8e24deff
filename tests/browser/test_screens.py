"""Sizes, on every screen that students have, and on paper."""

import io
from urllib.parse import urlencode

import pytest
from driving import PHONE, VIEWS, curves, linked, resize, serious_faults, settle, thumb
from examples import LEVELS
from playwright.sync_api import expect
from pypdf import PdfReader

from benchmarks.harness import ROOT

CLASHES = (ROOT / "tests" / "browser" / "clashes.js").read_text(encoding="utf-8")
SCREENS = [(1366, 768), (1280, 640), (820, 1180), (640, 360), (360, 640)]
# Long numbers, and several notes at once.
WORDY = [
    {"p": "0.89", "mu_b": "0.07", "mu_v": "0.08", "R": "7"},
    {"p": "0.97", "mu_b": "0.99", "mu_v": "0.98", "theta": "0.01", "R": "50", "C": "0.1"},
    {"p": "0.9", "mu_b": "0.9", "mu_v": "0.5", "theta": "0.05", "R": "10", "C": "3"},
    {"p": "0.56", "mu_b": "0.76", "mu_v": "0.03", "theta": "0.06", "R": "13", "C": "1"},
]


def boxes(page, selector):
    found = page.eval_on_selector_all(selector, "(all) => all.map((each) => each.getBoundingClientRect().toJSON())")
    return [box for box in found if box["width"]]


@pytest.mark.parametrize("address", VIEWS)
def test_every_page_fits_every_screen_and_passes_axe_in_either_theme(visit, address):
    page = visit(address)
    assert serious_faults(page) == []
    page.emulate_media(color_scheme="dark")
    assert serious_faults(settle(page), runOnly=["color-contrast", "link-in-text-block"]) == []
    for width, height in SCREENS:
        resize(page, width, height)
        assert page.evaluate("document.documentElement.scrollWidth") == width
        assert page.evaluate(CLASHES) == [], (width, height)
        plots = boxes(page, ".nsewdrag")
        assert [plot for plot in plots if plot["height"] < 150] == []
        assert len({link["top"] for link in boxes(page, "header nav a")}) <= 1
        for dock in boxes(page, ".panel") if width < 960 else ():
            assert dock["height"] <= height / 3
    if plots:
        assert plots[0]["top"] + 150 <= dock["top"] or "animation" in address
    for story in boxes(page, ".story") if "explain" not in address else ():
        assert story["top"] + 80 < dock["top"]
    if address in LEVELS:
        assert boxes(page, "#loss")[0]["bottom"] < plots[0]["top"]


@pytest.mark.parametrize("level", LEVELS)
def test_a_level_fills_a_laptops_screen_with_plots_and_nothing_jumps(visit, level):
    page = visit(f"{level}?formulas=published")
    plots = boxes(page, ".nsewdrag")
    assert len(plots) == 3
    assert sum(plot["width"] * plot["height"] for plot in plots) >= 0.3 * 1366 * 768
    for width, height in (1366, 768), (360, 640):
        before = boxes(resize(page, width, height), ".plot, .lanes, .outcome, .headline > *")
        for settings in WORDY:
            page.evaluate("(query) => Scenario.open(query)", urlencode(settings | {"formulas": "published"}))
            assert boxes(settle(page), ".plot, .lanes, .outcome, .headline > *") == before, settings
            assert page.evaluate(CLASHES) == [], settings
        assert width == 360 or page.evaluate("document.documentElement.scrollHeight") == height


def test_the_picture_shows_where_each_stops_and_what_is_hidden(visit):
    page = visit("observable")
    shares = "(lane) => ['--figures', '--selfish', '--planner'].map((name) => +lane.style.getPropertyValue(name))"
    assert page.locator(".lane.busy").evaluate(shares) == [10, 0.8, 0.3]  # thresholds 7 and 2
    thumb(page, "R").fill("5")
    assert settle(page).locator(".lane.busy").evaluate(shares)[1] == 0.4
    expect(page.locator(".curtain")).to_have_count(0)
    expect(visit("partial").locator(".curtain")).to_have_count(2)


def swipe(page, start, end):
    touch = page.context.new_cdp_session(page)
    for step in range(11):
        point = {axis: a + (b - a) * step / 10 for axis, a, b in zip("xy", start, end, strict=True)}
        touch.send("Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_on_a_phone_a_figure_is_in_view_while_a_slider_moves_and_a_swipe_scrolls(visit):
    page = visit(**PHONE)
    (figure,), (dock,), (track,) = (boxes(page, part) for part in ("#figure-3", ".panel", "#slider-R"))
    assert figure["bottom"] <= dock["top"] < track["top"] < 640
    before, y = curves(page, 3), track["top"] + 12
    swipe(page, (track["left"] + 30, y), (track["left"] + 90, y))
    assert curves(settle(page), 3) != before
    settings = linked(page)
    for x, top in (track["left"] + 20, y), (track["left"] + 90, y), (265, figure["bottom"] - 50):
        swipe(page, (x, top), (x + 4, top - 150))
        page.wait_for_function("scrollY > 60")
        assert linked(settle(page)) == settings
        page.reload()
        settle(page).evaluate("scrollTo({ top: 0, behavior: 'instant' })")
    page.click("#fold")
    expect(thumb(page, "R")).to_be_hidden()


@pytest.mark.parametrize(("level", "paper"), [("observable", "A4"), ("partial", "Letter"), ("unobservable", "Letter")])
def test_a_level_prints_on_one_light_sheet(visit, level, paper):
    page = visit(f"{level}?R=12.5", color_scheme="dark")
    (sheet,) = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    text = sheet.extract_text()
    assert all(part in text for part in ("12.5", page.inner_text("#loss"), "Equilibrium", "Welfare per slot", "Lost"))
    assert text.count("Selfish") >= 4  # in the read-out, and on curves
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator(".readout")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator(".sketch text").first).to_have_css("fill", "rgb(86, 98, 112)")


def test_no_figure_is_split_across_sheets(visit):
    sheets = [sheet.extract_text() for sheet in PdfReader(io.BytesIO(visit("paper").pdf(format="A4"))).pages]
    titles, claims = ([sheet.count(part) for sheet in sheets] for part in ("Fig. ", "How it fares."))
    assert titles == claims
    assert sum(titles) == 9
