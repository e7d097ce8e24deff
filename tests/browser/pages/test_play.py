"""The game for one."""

from driving import click, linked
from examples import DEFAULT
from playwright.sync_api import expect

from geowv.play.solo import Game


def test_the_game_for_one_is_played_resumed_and_reviewed(visit):
    page, sights = visit("play?seed=4"), Game(DEFAULT, 4, "").sights
    entries = page.evaluate("history.length")
    for number, (phase, ahead) in enumerate(sights):
        expect(page.locator(".crowd .person")).to_have_count(ahead)
        expect(page.locator(".seen")).to_contain_text(("on vacation", "busy")[phase])
        assert not any(word in page.inner_text("main").lower() for word in ("threshold", "expected gain", "planner"))
        click(page, "#choose-join" if ahead <= (5, 7)[phase] else "#choose-balk")
        if number == 5:
            expect(page.locator(".board h2")).to_have_text("Arrival 7 of 12")
            before = page.inner_text("#score")
            page.reload()
            expect(page.locator("#score")).to_have_text(before)
    expect(page.locator("#score")).to_contain_text("12 of your 12 choices were best")
    expect(page.locator(".everyone")).to_contain_text("would lose 21.1%")
    assert page.evaluate("history.length") == entries
    click(page, "#play-again")
    page.dblclick("#choose-balk")
    click(page, "#choose-join")
    linked(page, seed=5, choices="bj")
