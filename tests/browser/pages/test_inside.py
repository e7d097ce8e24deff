"""The page that looks inside the queue."""

import dataclasses

from driving import click, curves, details, drag, enter, follow, open_dialog, settle, thumb
from examples import DEFAULT
from playwright.sync_api import expect
from pytest import approx

from geowv import evaluate
from geowv.core.slots import simulate_path


def counts(page):
    return page.evaluate(
        "['arrived', 'balked', 'served', 'inside']"
        ".map((name) => +document.getElementById(`count-${name}`).textContent)"
    )


def step(page):
    before = page.inner_text("#narration")
    page.click("#step")
    expect(page.locator("#narration")).not_to_have_text(before)


def played(page):
    """The last point of the running average."""
    (trace, *_) = page.evaluate(
        "(holder) => scripts.playback.playedSoFar(scripts.plot.figureIn(holder)).data",
        page.query_selector("#figure-average"),
    )
    return [trace["x"][-1], trace["y"][-1]]


def test_a_strategy_of_ones_own(visit):
    page = visit("queue?view=distributions&p=0.9")
    click(page, "#level-partial")
    click(page, "#strategy-own")
    enter(page, "q1", "0.7")
    welfare = evaluate(dataclasses.replace(DEFAULT, p=0.9), "partial", (0.5, 0.7)).welfare
    expect(page.locator("#strategy-in-use")).to_contain_text(f"Welfare {welfare:.4g}")
    thumb(page, "q1").press("End")
    expect(page.locator("#figure-sojourn")).to_contain_text("The queue is overloaded")
    assert curves(settle(page), "sojourn") == {}
    enter(page, "q1", "0.2")
    assert sum(curves(page, "sojourn")["Sojourn"]["y"]) == approx(1, abs=2e-3)


def test_the_animation_plays_the_servers_path_without_requests(visit):
    page = visit("queue?view=animation&seed=3")
    requests = []
    page.on("request", requests.append)
    run = next(simulate_path(DEFAULT, "observable", (5, 7), 10_001, 3))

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
    page.locator("#speed").evaluate(
        "(menu) => menu.add(new Option('', 10_000))"
    )  # the fastest takes ten seconds
    page.select_option("#speed", "10000")
    page.click("#play")
    expect(page.locator("#narration")).to_contain_text("The run is over", timeout=90_000)
    assert counts(page) == after(10_000)
    assert played(page) == [10_000, approx(run.queue[:10_000].mean())]
    assert requests == []


def test_pause_restart_and_reset(visit, some):
    page = visit("queue?view=animation", reduced_motion="reduce")
    page.select_option("#speed", "50")
    for rewind in some(["#reset", "#restart"]):
        page.click("#play")
        expect(page.locator("#count-served")).not_to_have_text("0")
        assert (
            page.evaluate("document.getAnimations().filter((each) => each.animationName).length")
            == 0
        )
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
    page.wait_for_function(
        f"parseInt(document.getElementById('narration').textContent.slice(5)) > {slot}"
    )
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


def test_a_balk_says_what_changed_after_the_look(visit):
    run = next(simulate_path(DEFAULT, "observable", (0, 0), 10_000, 1))
    page = visit("queue?view=animation&strategy=own&n0=0&n1=0")
    for _ in range((run.arrived & ~run.joined & run.left).argmax() + 1):
        step(page)
    expect(page.locator(".thought")).to_have_text("1 ahead ✕ balks (then one left)")


def test_the_decision_tab_switches_its_phase_and_leads_to_the_planners_view(visit):
    page = visit("queue?view=decision")
    expect(page.locator("#harm")).to_contain_text("Behind 7 at a busy server")
    click(page, "#phase-vacation")
    expect(page.locator("#harm")).to_contain_text("Behind 5 during a vacation")
    expect(page.locator("#figure-decision")).to_contain_text("Harm to others: 5.95")
    click(page, "#level-unobservable")
    expect(page.locator("#phase-vacation")).to_be_hidden()

    expect(page.locator("#figure-planner")).to_be_hidden()
    page.click(".to-planner")
    expect(page.locator("#figure-planner")).to_contain_text("Optimum")
    expect(page.locator("#strategy-own")).to_be_visible()


def test_a_slide_has_the_switch_between_the_phases(visit):
    page = visit("lessons?lesson=tolls&step=explain&view=slides")
    click(page, "#phase-vacation")
    expect(page.locator("#figure-decision")).to_contain_text("Harm to others: 5.95")
    expect(page.locator(".moved")).to_be_hidden()
