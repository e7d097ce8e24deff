"""/compare and /queue."""

import dataclasses

from driving import answered, click, curves, details, drag, enter, follow, linked, open_dialog, settle, thumb
from examples import DEFAULT
from playwright.sync_api import expect
from pytest import approx

from geowv import evaluate, solve
from geowv.core.slots import path


def test_levels_against_any_parameter(visit):
    page = visit("compare")
    with answered(page):
        page.select_option("#value-x", "R")
    best = curves(page, "levels")["Partial, optimum"]
    assert best["y"][39] == approx(solve(dataclasses.replace(DEFAULT, R=best["x"][39]), "partial").optimum.welfare)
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
    expect(page.locator("#readout")).to_contain_text("n(0) = 1, n(1) = 2")
    expect(page.locator("#value-toll")).to_have_value("6.47")
    click(page, "#set-richest-toll")
    expect(page.locator("#readout .outcome")).to_contain_text("revenue 4.401")
    enter(page, "R", "30")
    expect(thumb(page, "toll")).to_have_attribute("aria-valuemax", "30")


def test_a_strategy_of_ones_own(visit):
    page = visit("queue?view=distributions&p=0.9")
    click(page, "#level-partial")
    click(page, "#strategy-own")
    enter(page, "q1", "0.7")
    welfare = evaluate(dataclasses.replace(DEFAULT, p=0.9), "partial", (0.5, 0.7)).welfare
    expect(page.locator("#strategy-in-use")).to_contain_text(f"Welfare {welfare:.4g}")
    thumb(page, "q1").press("End")
    expect(page.locator("#figure-sojourn")).to_contain_text("This strategy is unstable")
    assert curves(settle(page), "sojourn") == {}
    enter(page, "q1", "0.2")
    assert sum(curves(page, "sojourn")["Sojourn"]["y"]) == approx(1, abs=2e-3)


def counts(page):
    return page.evaluate(
        "['arrived', 'balked', 'served', 'inside'].map((name) => +document.getElementById(`count-${name}`).textContent)"
    )


def step(page):
    before = page.inner_text("#narration")
    page.click("#step")
    expect(page.locator("#narration")).not_to_have_text(before)


def played(page):
    """The last point of the running average."""
    (trace, *_) = page.evaluate("Playback.soFar(Sketch.graph(document.getElementById('figure-average'))).data")
    return [trace["x"][-1], trace["y"][-1]]


def test_the_animation_plays_the_servers_path_without_requests(visit):
    page = visit("queue?view=animation&seed=3")
    requests = []
    page.on("request", requests.append)
    run = next(path(DEFAULT, "observable", (5, 7), 10_001, 3))

    def after(slots):
        return [
            run.arrived[:slots].sum(),
            (run.arrived & ~run.joined)[:slots].sum(),
            run.left[:slots].sum(),
            run.queue[slots],
        ]

    for _ in range(12):
        step(page)
    assert counts(page) == after(12)
    assert played(page) == [12, approx(run.queue[:12].mean())]
    expect(page.locator("#line .customer")).to_have_count(int(run.queue[12]))
    page.select_option("#speed", "1000")
    page.click("#play")
    expect(page.locator("#narration")).to_contain_text("The run is over", timeout=90_000)
    assert counts(page) == after(10_000)
    assert played(page) == [10_000, approx(run.queue[:10_000].mean())]
    assert requests == []


def test_pause_restart_and_reset(visit):
    page = visit("queue?view=animation", reduced_motion="reduce")
    page.select_option("#speed", "50")
    for rewind in ("#restart", "#reset"):
        page.click("#play")
        expect(page.locator("#count-served")).not_to_have_text("0")
        assert page.evaluate("document.getAnimations().filter((each) => each.animationName).length") == 0
        page.click("#play")
        expect(page.locator("#play")).to_have_text("Play")
        paused = counts(page)
        page.wait_for_timeout(200)
        assert counts(page) == paused
        page.click(rewind)
        expect(page.locator("#count-arrived")).to_have_text("0")
        assert counts(page) == [0, 0, 0, 0]


def test_the_animation_goes_on_when_a_slider_moves(visit):
    page = visit("queue?view=animation")
    page.select_option("#speed", "10")
    page.click("#play")
    expect(page.locator("#count-served")).not_to_have_text("0")
    drag(page, "p", 0.5)
    slot = played(settle(page))[0]
    expect(page.locator("#play")).to_have_text("Pause")
    page.wait_for_function(f"parseInt(document.getElementById('narration').textContent.slice(5)) > {slot}")
    follow(page, ".icon-expand")
    expect(page.locator("#play")).to_have_text("Pause")
    expect(page.locator("#speed")).to_have_value("10")
    assert played(page)[0] > slot


def test_an_arrival_says_what_it_saw_and_the_image_shows_the_slots_played(visit):
    page = visit("queue?view=animation&strategy=own&n0=0&n1=0&p=0.99&mu_v=0.01&theta=0.01")
    for thought in ("0 ahead ✓ joins", "1 ahead ✕ balks"):
        step(page)
        expect(page.locator(".thought")).to_have_text(thought)
    open_dialog(page, details("average"))
    with page.expect_download() as download:
        page.click(".modal .btn >> text=SVG")
    image = download.value.path().read_text(encoding="utf-8")
    assert (">20</text>" in image, ">10,000</text>" in image) == (True, False)


def test_the_simulation_sides_with_the_corrected_formula(visit):
    page = visit("queue?view=check")
    expect(page.locator("tr", has_text="corrected")).to_contain_text("inside")
    expect(page.locator("tr", has_text="as published")).to_contain_text("outside")
    before = page.inner_text("#check-table")
    enter(page, "seed", "2")
    assert page.inner_text("#check-table") != before


def test_the_working_is_typeset_and_follows_the_sliders(visit):
    page = visit("observable")
    expect(page.locator("#working")).to_be_hidden()
    follow(page, "#show-working")
    expect(page.locator("#working mjx-container", has_text="=10.25").first).to_be_visible()
    enter(page, "R", "20")
    click(page, "#formulas-published")
    expect(page.locator("#working mjx-container", has_text="=20.25").first).to_be_visible()
    expect(page.locator("#working [data-mml-node=menclose]").first).to_be_attached()  # the box around the wrong term
    expect(page.locator("#working [data-mml-node=merror]")).to_have_count(0)
    follow(page, "#show-working")
    assert curves(page, 3)


def test_a_balk_says_what_changed_after_the_look(visit):
    run = next(path(DEFAULT, "observable", (0, 0), 10_000, 1))
    page = visit("queue?view=animation&strategy=own&n0=0&n1=0")
    for _ in range((run.arrived & ~run.joined & run.left).argmax() + 1):
        step(page)
    expect(page.locator(".thought")).to_have_text("1 ahead ✕ balks (then one left)")
