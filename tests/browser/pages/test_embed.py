"""A figure in a course site."""

import re

import pytest
from driving import (
    CLASHES,
    FAILING,
    boxes,
    curves,
    drag,
    open_dialog,
    resize,
    serious_faults,
    settle,
)
from examples import sampled
from harness import ROOT
from playwright.sync_api import expect

from geowv.figures.catalogue import CATALOGUE
from layouts.pages.embed import SANDBOX


@pytest.mark.parametrize(
    ("address", "figure"),
    sampled(
        [
            ("partial?focus=8&sliders=p,R", "8"),
            ("compare?view=tolls&sliders=p,mu_b,mu_v,theta,R,C,toll", "toll-strategy"),
        ],
        [0],
    ),
)
def test_an_embedded_page_is_its_figure_and_the_named_sliders(visit, address, figure, some):
    page = visit(f"{address}&embed=1")
    for width, height in some([(520, 360), (700, 450), (1000, 400), (1366, 768)]):
        resize(page, width, height)
        assert page.evaluate(
            "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
        ) == [
            width,
            height,
        ]
        assert page.evaluate(CLASHES) == [], (width, height)
        (plot,), rows = boxes(page, ".plot"), boxes(page, ".slider-row")
        assert len(rows) == address.count(",") + 1
        assert 150 < plot["height"] < plot["bottom"] <= min(row["top"] for row in rows)
        assert boxes(page, "header, .readout, h1, #pin") == []
    before = curves(page, figure)
    drag(page, "R", 0.6)
    assert curves(settle(page), figure) != before
    assert serious_faults(page) == []


@pytest.mark.parametrize("figure", sampled(list(CATALOGUE), [list(CATALOGUE).index("average")]))
def test_every_figure_can_be_embedded_in_the_smallest_iframe(visit, figure):
    page = resize(visit(f"queue?embed=1&focus={figure}&sliders=p,R&slots=1000"), 520, 360)
    before = curves(page, figure)
    drag(page, "R", 0.1)
    assert curves(settle(page), figure) != before
    (plot,), (line,) = boxes(page, ".plot"), boxes(page, ".fixed-values")
    assert 150 < plot["height"] < plot["bottom"] <= line["top"]
    assert page.evaluate("document.documentElement.scrollHeight") == 360


def test_an_embed_names_its_formulas_and_the_values_without_a_slider(visit):
    page = visit("partial?embed=1&focus=7&sliders=R,C&formulas=published&theta=0.35")
    expect(page.locator(".fixed-values > :visible")).to_have_text(
        [
            "Partially observable queue. Formulas as published.",
            "p = 0.75",
            "μb = 0.8",
            "μν = 0.4",
            "θ = 0.35",
        ]
    )
    curves(page, 7)
    area = page.locator("#figure-7 .nsewdrag").bounding_box()
    page.mouse.move(area["x"] + 0.75 * area["width"], area["y"] + 40)
    page.mouse.down()
    page.mouse.move(area["x"] + 0.4 * area["width"], area["y"] + 40, steps=3)
    page.mouse.up()
    expect(settle(page).locator("#embed-p")).to_have_text("0.4")


def test_the_iframes_code_works_and_its_sandbox_lets_a_rooms_link_open(visit, server):
    page = visit("partial?R=12", expected=(*FAILING, "can escape its sandboxing"), spoils=True)
    open_dialog(page, "#open-share")
    page.click("text=Put a figure in a course site")
    page.select_option("#embedded-figure", "8")
    page.click("#embedded-sliders >> text=R")
    expect(page.locator("#iframe-code")).to_contain_text("focus=8&amp;sliders=p,R")
    code = page.inner_text("#iframe-code")
    (markup,) = re.findall(
        r"```html\n(.*?)```", (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8"), re.S
    )
    assert f'sandbox="{SANDBOX}"' in markup
    markup = markup.replace("https://example.edu/queues/", server.url)

    page.goto(f"{server.url}healthz")
    page.set_content(code + re.sub(r'src="[^"]*"', f'src="{server.url}class"', code) + markup)
    figure, lobby, documented = (page.locator("iframe").nth(i).content_frame for i in range(3))
    expect(documented.locator("#figure-3")).to_contain_text("Lost")
    documented.locator("#value-R").fill("1")
    documented.locator("#value-R").press("Enter")
    expect(documented.locator("#figure-3")).not_to_contain_text("Lost")
    expect(figure.locator("#figure-8")).to_contain_text("Planner")
    expect(figure.locator("#value-R")).to_have_value("12")
    page.evaluate("window.keys = []; addEventListener('keydown', ({ key }) => keys.push(key))")
    slider = figure.locator("#slider-p input")
    slider.click()
    page.wait_for_function(
        "document.activeElement === document.body"
    )  # the deck has the remote again
    clicked = slider.input_value()
    slider.focus()
    for _ in range(3):
        page.keyboard.press("PageDown")
    assert (slider.input_value(), page.evaluate("keys")) == (clicked, ["PageDown"] * 2)
    lobby.locator("#open-room").click()
    with page.expect_popup() as opened:
        lobby.locator("#room-link[href]").click()
    expect(opened.value.locator("#enter-room")).to_be_visible()
    opened.value.close()
