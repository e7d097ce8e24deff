"""The three levels' pages."""

import dataclasses
import io
from urllib.parse import urlencode

import pytest
from driving import (
    CLASHES,
    boxes,
    choose,
    click,
    curves,
    drag,
    enter,
    follow,
    linked,
    resize,
    settle,
    thumb,
)
from examples import DEFAULT, LEVELS, sampled
from playwright.sync_api import expect
from pypdf import PdfReader
from pytest import approx

from geowv import Model, solve
from geowv.scenario.parameters import PARAMETERS

# Long numbers, and several notes at once.
WORDY = [
    {"p": "0.89", "mu_b": "0.07", "mu_v": "0.08", "R": "7"},
    {"p": "0.97", "mu_b": "0.99", "mu_v": "0.98", "theta": "0.01", "R": "50", "C": "0.1"},
    {"p": "0.9", "mu_b": "0.9", "mu_v": "0.5", "theta": "0.05", "R": "10", "C": "3"},
    {"p": "0.56", "mu_b": "0.76", "mu_v": "0.03", "theta": "0.06", "R": "13", "C": "1"},
]


WELFARE_FIGURE = {"observable": 3, "partial": 7, "unobservable": 11}


@pytest.mark.parametrize("level", sampled(LEVELS, [0]))
def test_a_level_fills_a_laptops_screen_with_plots_and_nothing_jumps(visit, level, some):
    page = visit(f"{level}?formulas=published")
    plots = boxes(page, ".nsewdrag")
    assert len(plots) == 3
    assert sum(plot["width"] * plot["height"] for plot in plots) >= 0.3 * 1366 * 768
    for width, height in (1366, 768), (360, 640):
        before = boxes(resize(page, width, height), ".plot, .picture, .equilibrium, .headline > *")
        for settings in some(WORDY):
            page.evaluate(
                "(query) => scripts.edits.openLink(query, { keepEdits: false })",
                urlencode(settings | {"formulas": "published"}),
            )
            assert boxes(settle(page), ".plot, .picture, .equilibrium, .headline > *") == before, (
                settings
            )
            assert page.evaluate(CLASHES) == [], settings
        assert width == 360 or page.evaluate("document.documentElement.scrollHeight") == height


@pytest.mark.parametrize("level", sampled(LEVELS, [1]))
def test_the_first_screen_has_whole_figures_and_both_welfares_even_with_a_pin(visit, level):
    page = visit(f"{level}?pin.R=12.3456&pin.p=0.123456&pin.mu_b=0.654321&pin.theta=0.123456")
    for width, height in (1366, 650), (1280, 720), (360, 640):
        resize(page, width, height)
        assert all(title["height"] < 25 for title in boxes(page, ".card-top h2"))  # one line
        for part in ("#loss", ".welfares", "#show-answers", "#about-formulas"):
            expect(page.locator(part)).to_be_in_viewport(ratio=1)
        if width == 360:
            assert boxes(page, ".plot")[0]["bottom"] <= boxes(page, ".panel")[0]["top"]
        else:
            assert page.evaluate("document.documentElement.scrollHeight") == height


def test_an_example_sets_the_sliders_and_keeps_its_finding_from_a_class_that_guesses(visit):
    page = visit("unobservable")
    choose(page, "#example-unobservable-0")
    linked(page, p=0.7, mu_b=0.5, R=6)
    expect(page.locator(".rule")).to_contain_text("Join 5")
    page.click("#examples")
    expect(page.locator(".ways-on [aria-pressed=true]")).to_contain_text("A mixed equilibrium")
    click(page, "#show-answers")
    page.click("#examples")
    expect(page.get_by_text("A slow server")).to_be_visible()
    expect(page.get_by_text("A mixed equilibrium")).to_be_hidden()


def test_the_picture_shows_where_each_stops_and_what_is_hidden(visit):
    page = visit("observable")
    shares = (
        "(lane) => ['--figures', '--selfish', '--planner']"
        ".map((name) => +lane.style.getPropertyValue(name))"
    )
    assert page.locator(".lane.busy").evaluate(shares) == [10, 0.8, 0.3]  # thresholds 7 and 2
    thumb(page, "R").fill("5")
    assert settle(page).locator(".lane.busy").evaluate(shares)[1] == 0.4
    expect(page.locator(".curtain")).to_have_count(0)
    follow(page, "#to-partial")
    expect(page.locator(".curtain")).to_have_count(2)


@pytest.mark.parametrize(
    ("level", "paper"),
    sampled([("observable", "A4"), ("partial", "Letter"), ("unobservable", "Letter")], [0]),
)
def test_a_level_prints_on_one_light_sheet(visit, level, paper):
    page = visit(f"{level}?R=12.5", color_scheme="dark")
    (sheet,) = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    text = sheet.extract_text()
    assert all(
        part in text
        for part in ("12.5", page.inner_text("#loss"), "equilibrium", "Welfare per slot", "Lost")
    )
    assert text.lower().count("selfish") >= 4  # in the read-out, and on curves
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator(".readout")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator(".sketch text").first).to_have_css("fill", "rgb(86, 98, 112)")


def test_the_working_is_typeset_and_follows_the_sliders(visit):
    page = visit("observable")
    expect(page.locator("#working")).to_be_hidden()
    follow(page, "#show-working")
    expect(page.locator("#working mjx-container", has_text="=10.25").first).to_be_visible()
    enter(page, "R", "20")
    click(page, "#formulas-published")
    expect(page.locator("#working mjx-container", has_text="=20.25").first).to_be_visible()
    expect(
        page.locator("#working [data-mml-node=menclose]").first
    ).to_be_attached()  # the box around the wrong term
    expect(page.locator("#working [data-mml-node=merror]")).to_have_count(0)
    follow(page, "#show-working")
    assert curves(page, 3)


@pytest.mark.parametrize("level", sampled(LEVELS, [0]))
def test_curves_hold_the_cores_numbers(visit, level):
    page = visit(level)
    drag(page, "theta", 0.7)
    settle(page)
    model = dataclasses.replace(DEFAULT, theta=float(page.input_value("#value-theta")))
    assert model.theta == float(thumb(page, "theta").get_attribute("aria-valuenow")) > 0.6
    welfare = curves(page, WELFARE_FIGURE[level])["Equilibrium welfare"]
    assert welfare["y"] == approx(
        [solve(dataclasses.replace(model, p=p), level).equilibrium.welfare for p in welfare["x"]]
    )
    expect(page.locator("#readout")).to_contain_text(
        f"welfare {solve(model, level).optimum.welfare:.4g}"
    )


def test_the_caption_button_the_formulas_and_reset(visit):
    page = visit("partial")
    choose(page, "#caption-of-7")
    assert Model(
        **{name: float(page.input_value(f"#value-{name}")) for name in PARAMETERS}
    ) == Model(0.5, 0.9, 0.5, 0.05, 10, 3)
    expect(page.locator(".icon-paper[aria-pressed=true]")).to_have_count(2)
    click(page, "#formulas-published")
    assert min(curves(page, 7)["Equilibrium welfare"]["y"]) < 0
    click(page, "#reset")
    linked(page, p=0.75, C=1, formulas="corrected")
    expect(page.locator(".icon-paper[aria-pressed=true]")).to_have_count(0)
    expect(thumb(page, "p")).to_have_attribute("aria-valuenow", "0.75")
