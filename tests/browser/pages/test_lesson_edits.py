"""A lesson whose file is edited while its page is open."""

from driving import click, enter, linked, settle
from playwright.sync_api import expect

TEXT = """
title = "Mine"
about = "About"
link = "p=0.4&R=10&C=2&toll=3"
scene_figure = "stationary"
figure = "decision"
scene = "The published scene"
predict = "Which?"
options = ["One", "Two"]
answer = "b"
explore = "Try"
explain = "So"
"""


def reload(page):
    page.reload()
    return settle(page)


def test_a_broken_lesson_shows_its_fault_at_its_address_and_comes_back(visit, own_lessons):
    own_lessons("mine.toml", TEXT)
    page = visit("lessons?lesson=mine&step=explore&R=12", spoils=True)
    linked(page, p=0.4, R=12)
    own_lessons("mine.toml", TEXT.replace('"b"', "b"))
    for _ in range(2):
        expect(reload(page).locator("#lesson-faults")).to_contain_text("Line 10 has a text without")
        expect(page.get_by_role("alert")).to_have_count(0)
        page.click("h1")  # A click brings the address up to date.
        assert page.url.endswith("/lessons?lesson=mine&step=explore&R=12")
    own_lessons("mine.toml", TEXT.replace("p=0.4", "p=0.5"))
    linked(reload(page), lesson="mine", step="explore", p=0.5, R=12, C=2)


def test_an_edited_link_shows_on_a_reload_but_moved_values_and_copies_stay(visit, own_lessons):
    own_lessons("mine.toml", TEXT)
    page = visit("lessons?lesson=mine&step=explore&toll=0", spoils=True)
    click(page, "#formulas-published")
    linked(page, p=0.4, formulas="published")
    handed_out = page.url.rpartition("/")[2]

    own_lessons("mine.toml", TEXT.replace("p=0.4&R=10", "p=0.5&R=20"))
    enter(page, "R", "12")  # before the reload, while the page still has the old p
    linked(page, p=0.4, R=12)
    settings = linked(reload(page), p=0.5, R=12, C=2, formulas="published", step="explore")
    assert "toll" not in settings
    expect(page.get_by_role("alert")).to_have_count(0)
    linked(visit(handed_out, real_load=True), p=0.4, R=10, lesson="mine")


def test_a_link_that_was_handed_out_keeps_its_values_through_a_reload(visit, own_lessons):
    own_lessons("mine.toml", TEXT)
    page = visit("lessons?p=0.4&C=2&formulas=corrected&lesson=mine", real_load=True, spoils=True)
    own_lessons("mine.toml", TEXT.replace("p=0.4", "p=0.5"))
    linked(reload(page), p=0.4, C=2)
