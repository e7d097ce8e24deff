"""The game for one."""

import pytest
from bodies import CALLBACK
from driving import answered, boxes, click, linked, settle
from examples import DEFAULT, sampled
from playwright.sync_api import expect

from geowv.play.solo import Game


@pytest.mark.parametrize("played", sampled([8, 0], [0]))
def test_the_game_for_one_is_played_resumed_and_reviewed(visit, played):
    sights = Game(DEFAULT, 4, "").sights
    best = "".join("bj"[ahead <= (5, 7)[phase]] for phase, ahead in sights)
    page = visit(f"play?seed=4&choices={best[:played]}")
    entries = page.evaluate("history.length")
    for number, (phase, ahead) in list(enumerate(sights))[played:]:
        expect(page.locator("#play-scene .crowd .person")).to_have_count(ahead)
        expect(page.locator(".seen")).to_contain_text(("on vacation", "busy")[phase])
        assert not any(
            word in page.inner_text("main").lower()
            for word in ("threshold", "expected gain", "planner")
        )
        joins = best[number] == "j"
        click(page, "#choose-join" if joins else "#choose-balk")
        if joins:  # a short wait may be over before this
            page.evaluate("document.getElementById('skip-wait').click()")
        if number == 9:
            expect(page.locator(".board h2")).to_have_text("Arrival 11 of 12")
            page.reload()
            expect(page.locator(".board h2")).to_have_text("Arrival 11 of 12")
    expect(page.locator("#score")).to_contain_text("12 of your 12 choices were best")
    expect(page.locator(".everyone")).to_contain_text("would lose 21.1%")
    assert page.evaluate("history.length") == entries
    click(page, "#play-again")
    with answered(page):
        page.dblclick("#choose-balk")
    click(page, "#choose-join")
    linked(page, seed=5, choices="bj")


def test_the_goal_comes_first_and_a_wait_plays_in_the_picture(visit):
    page = visit("play?seed=1", spoils=True)
    assert boxes(page, ".goal")[0]["bottom"] <= boxes(page, ".board")[0]["top"]
    page.evaluate("""() => {
        window.said = new Set();
        const wait = document.getElementById("play-wait");
        const people = () => wait.querySelectorAll(".crowd .person").length;
        const note = () => said.add(`${people()} ${wait.lastChild?.textContent}`);
        const changes = { childList: true, subtree: true, characterData: true };
        new MutationObserver(note).observe(wait, changes);
    }""")
    page.click("#choose-join")
    page.wait_for_function("said.has('0 Served, after 8 slots.')")
    expect(page.locator("#choose-join")).to_be_focused()
    stay = Game(DEFAULT, 1, "j").turns[0].stay
    assert f"{stay[0].ahead} Slot 1: {stay[0].ahead} still ahead of you." in page.evaluate(
        "[...said]"
    )

    page.evaluate(
        "window.setInterval = () => 0"
    )  # the clock stands still, so only Skip can end the next wait
    page.click("#choose-join")
    expect(page.locator("#choose-balk")).to_be_disabled()
    page.click("#skip-wait")
    expect(page.locator("#choose-balk")).to_be_enabled()
    expect(page.locator("#play-last")).to_contain_text("stayed 4 slots")


def test_a_choice_belongs_to_the_arrival_on_the_screen(visit):
    page = visit("play?seed=1")
    page.route(f"**{CALLBACK}*", lambda _route: None)
    with page.expect_request(f"**{CALLBACK}*"):
        page.press("#choose-balk", "Enter")
    for button in "#choose-balk", "#choose-join", "#choose-balk":
        page.press(button, "Enter")
    page.unroute(f"**{CALLBACK}*")  # which lets the held requests go
    linked(page, choices="b")

    expect(page.locator("#play-choices")).to_have_attribute("aria-disabled", "false")
    with answered(page):
        page.keyboard.down("Enter")
    for _ in range(3):
        page.keyboard.down("Enter")  # it is being held
    page.keyboard.up("Enter")
    click(settle(page), "#choose-join")
    linked(page, choices="bbj")
