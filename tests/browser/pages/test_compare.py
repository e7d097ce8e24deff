"""The page that compares the levels and prices the queue."""

import dataclasses

from driving import answered, click, curves, drag, enter, linked, settle, thumb
from examples import DEFAULT
from playwright.sync_api import expect
from pytest import approx

from geowv import solve


def test_levels_against_any_parameter(visit):
    page = visit("compare")
    with answered(page):
        page.select_option("#value-x", "R")
    best = curves(page, "levels")["Partial, optimum"]
    assert best["y"][39] == approx(
        solve(dataclasses.replace(DEFAULT, R=best["x"][39]), "partial").optimum.welfare
    )
    expect(page.locator("#levels-table")).to_contain_text("n(0) = 5, n(1) = 7")


def test_a_click_on_the_map_moves_the_sliders(visit):
    page = visit("compare?view=map&y=R")
    area = page.locator("#figure-map .nsewdrag").bounding_box()
    page.mouse.click(area["x"] + 0.32 * area["width"], area["y"] + 0.5 * area["height"])
    linked(page, p=0.32, R=25)
    expect(thumb(page, "R")).to_have_attribute("aria-valuenow", "25")


def test_a_slow_figure_waits_for_the_release_and_shows_that_it_does(visit):
    page = visit("compare?view=map")
    before = curves(page, "map")["best level"]["z"]
    drag(page, "R", 0.05, release=False)
    expect(page.locator("#figure-map")).to_have_css("opacity", "0.3")
    page.mouse.up()
    assert curves(settle(page), "map")["best level"]["z"] != before
    expect(page.locator("#figure-map")).to_have_css("opacity", "1")


def test_tolls(visit):
    page = visit("compare?view=tolls")
    drag(page, "toll", 0.7)
    toll = float(settle(page).input_value("#value-toll"))
    expect(page.locator("#readout")).to_contain_text(
        f"revenue {solve(DEFAULT, 'observable', toll=toll).equilibrium.revenue:.4g}"
    )
    expect(page.locator("#toll-advice")).to_be_hidden()
    assert "Optimal toll" not in curves(page, "toll-welfare")
    click(page, "#show-advice")
    expect(page.locator("#toll-advice:visible")).to_contain_text("up to and including 6.946")
    assert "Optimal toll" in curves(page, "toll-welfare")
    click(page, "#set-optimal-toll")
    expect(page.locator("#readout .rule")).to_contain_text(["at most 1 is", "at most 2 are"])
    expect(page.locator("#value-toll")).to_have_value("6.47")
    click(page, "#set-richest-toll")
    expect(page.locator("#readout .outcome")).to_contain_text("revenue 4.401")
    enter(page, "R", "30")
    expect(thumb(page, "toll")).to_have_attribute("aria-valuemax", "30")
