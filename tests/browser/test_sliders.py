import dataclasses

import pytest
from driving import DESKTOP, click, curves, drag, enter, linked, settle, thumb
from examples import DEFAULT, LEVELS
from playwright.sync_api import expect
from pytest import approx

from geowv import Model, solve
from geowv.scenario.parameters import PARAMETERS

WELFARE_FIGURE = {"observable": 3, "partial": 7, "unobservable": 11}
DRAWN = """[...document.querySelectorAll('.mlayer :is(path, text, image)')].map((each) =>
    [...['d', 'transform', 'y', 'href'].map((name) => each.getAttribute(name)),
     each.textContent, each.style.fill.split('#')[0]])"""


@pytest.mark.parametrize("address", [*LEVELS, "compare", "compare?view=tolls", "queue", "queue?view=decision"])
def test_each_slider_changes_the_page(visit, address):
    page = visit(address)
    for name, share in zip(PARAMETERS, (0.6, 0.9, 0.2, 0.5, 0.3, 0.2), strict=True):
        before = page.evaluate(DRAWN)
        drag(page, name, share)
        assert settle(page).evaluate(DRAWN) != before, name


@pytest.mark.parametrize("level", LEVELS)
def test_curves_move_during_a_drag_and_hold_the_cores_numbers(visit, level):
    page = visit(level)
    drag(page, "theta", 0.7, release=False)
    settle(page)
    model = dataclasses.replace(DEFAULT, theta=float(page.input_value("#value-theta")))
    assert model.theta == float(thumb(page, "theta").get_attribute("aria-valuenow")) > 0.6
    welfare = curves(page, WELFARE_FIGURE[level])["Equilibrium welfare"]
    assert welfare["y"] == approx(
        [solve(dataclasses.replace(model, p=p), level).equilibrium.welfare for p in welfare["x"]]
    )
    expect(page.locator("#readout")).to_contain_text(f"welfare {solve(model, level).optimum.welfare:.4g}")


@pytest.mark.parametrize(
    "address",
    [
        "observable",
        "partial?theta=0.5&R=8&C=3",
        "compare?view=tolls&level=partial",
        "queue",
        "queue?view=distributions",
        "queue?view=decision",
    ],
)
def test_moving_only_the_curves_draws_what_a_full_redraw_would(visit, address):
    page = visit(address)
    page.evaluate(
        "() => "
        "{ const react = Plotly.react; window.replots = 0; Plotly.react = (...all) => (replots++, react(...all)); }"
    )
    before = page.evaluate(DRAWN)
    thumb(page, "theta").press("ArrowRight")
    moved = settle(page).evaluate(DRAWN)
    assert page.evaluate("replots") == 0
    linked(page, theta=page.input_value("#value-theta"))
    page.reload()
    assert before != moved == settle(page).evaluate(DRAWN)


@pytest.mark.parametrize("level", LEVELS)
def test_everything_is_in_view_on_a_laptop(visit, level):
    page = visit(f"{level}?p=0.89&mu_b=0.07&mu_v=0.08&R=7")
    assert page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == list(
        DESKTOP.values()
    )
    expect(page.locator(".js-plotly-plot")).to_have_count(3)


def test_zoom_and_legend_choices_survive_a_redraw(visit):
    page = visit("observable")
    plot = "document.querySelector('#figure-1 .js-plotly-plot')"
    page.locator("#figure-1 .legendtoggle").nth(1).click()
    page.wait_for_function(f"{plot}.data.some((trace) => trace.visible === 'legendonly')")
    area = page.locator("#figure-1 .nsewdrag").bounding_box()
    page.mouse.move(area["x"] + 40, area["y"] + 40)
    page.mouse.down()
    page.mouse.move(area["x"] + 160, area["y"] + 160, steps=4)
    page.mouse.up()
    page.wait_for_function(f"{plot}.layout.yaxis.autorange === false")
    zoom = page.evaluate(f"{plot}._fullLayout.yaxis.range")
    for name, text in (("theta", "0.3"), ("R", "45")):
        enter(page, name, text)
        assert page.evaluate(f"{plot}._fullLayout.yaxis.range") == zoom
        assert curves(page, 1)["Equilibrium, busy"]["visible"] == "legendonly"


def test_the_caption_button_the_formulas_and_reset(visit):
    page = visit("partial")
    click(page, "#caption-of-7")
    assert Model(**{name: float(page.input_value(f"#value-{name}")) for name in PARAMETERS}) == Model(
        0.5, 0.9, 0.5, 0.05, 10, 3
    )
    expect(page.locator(".caption[aria-pressed=true]")).to_have_count(2)
    click(page, "#formulas-published")
    assert min(curves(page, 7)["Equilibrium welfare"]["y"]) < 0
    click(page, "#reset")
    linked(page, p=0.75, C=1, formulas="corrected")
    expect(page.locator(".caption[aria-pressed=true]")).to_have_count(0)
    expect(thumb(page, "p")).to_have_attribute("aria-valuenow", "0.75")


def test_typing(visit):
    page = visit("observable")
    enter(page, "p", " 0,333 ")
    expect(page.locator("#value-p")).to_have_value("0.333")
    expect(thumb(page, "p")).to_have_attribute("aria-valuenow", "0.333")
    expect(page.get_by_role("alert")).to_have_count(0)
    for bad in ("abc", "", "1", "x" * 50_000):
        enter(page, "p", bad)
        expect(page.get_by_role("alert")).to_contain_text("p (arrival chance) must be a number from 0.01 to 0.99")
        expect(page.locator("#value-p")).to_have_value("0.333")
    enter(page, "R", "12")
    expect(page.get_by_role("alert")).to_have_count(0)
    linked(page, p=0.333, R=12)


def test_every_formula_of_the_paper_page_renders(visit):
    page = visit("paper?p=0.2")
    expect(page.locator(".formula mjx-container > svg")).to_have_count(6)
    expect(page.locator("[data-mml-node=merror], [data-mml-node=mtext][fill=red]")).to_have_count(0)
    assert "$" not in page.inner_text("main")
    expect(page.locator(".js-plotly-plot")).to_have_count(9)
    click(page, "text=Explore Figure 11")
    expect(page.locator("#caption-of-11")).to_have_attribute("aria-pressed", "true")
