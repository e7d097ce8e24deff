import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from driving import PHONE, VIEWS, click, curves, enter, linked, settle, thumb
from playwright.sync_api import expect

from geowv.scenario.parameters import PARAMETERS


def serious_faults(page):
    violations = Axe().run(page).response["violations"]
    return [(each["id"], each["nodes"][0]["html"]) for each in violations if each["impact"] in ("serious", "critical")]


@pytest.mark.parametrize("address", VIEWS)
def test_axe_finds_nothing_serious_in_either_theme(visit, address):
    page = visit(address)
    for theme in ("light", "dark"):
        page.emulate_media(color_scheme=theme)
        assert serious_faults(settle(page)) == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_dialogs_and_messages(visit, theme):
    page = visit("?p=7", color_scheme=theme)
    for opener in ("#open-glossary", "#open-share", "#details-of-3"):
        click(page, opener)
        expect(page.get_by_role("dialog")).to_be_visible()
        assert serious_faults(page) == []
        page.keyboard.press("Escape")
        expect(page.locator(opener)).to_be_focused()


def test_the_keyboard_reaches_every_control_with_a_visible_focus(visit):
    page = visit("compare?view=tolls")
    reached = set()
    for _ in range(page.locator(":is(a, button, input, [role=slider]):visible").count()):
        page.keyboard.press("Tab")
        assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") != "none"
        reached.add(page.evaluate("document.activeElement.id || document.activeElement.ariaLabel"))
    assert reached >= {
        "reset",
        "set-optimal-toll",
        "enlarge-of-toll-welfare",
        *(each.label for each in PARAMETERS.values()),
    }
    thumb(page, "R").press("ArrowRight")
    linked(page, R=10.5)
    page.press("#level-partial", "Enter")
    expect(settle(page).locator("#level-partial")).to_be_focused()


def test_a_figures_summary_follows_the_data(visit):
    page = visit("unobservable")
    enter(page, "p", "0.9")
    expect(page.locator("#figure-11")).to_have_accessible_name(
        re.compile("peak of 3.84 at 0.64; it is 0 at the marker")
    )


@pytest.mark.parametrize("address", VIEWS)
def test_nothing_scrolls_sideways_on_a_phone(visit, address):
    assert visit(address, **PHONE).evaluate("[innerWidth, document.documentElement.scrollWidth]") == [390, 390]


def swipe(page, start, end):
    touch = page.context.new_cdp_session(page)
    for step in range(11):
        point = {axis: a + (b - a) * step / 10 for axis, a, b in zip("xy", start, end, strict=True)}
        touch.send("Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_on_a_phone_a_figure_is_in_view_while_a_slider_moves_and_a_swipe_scrolls(visit):
    page = visit(**PHONE)
    figure, knob = page.locator("#figure-1").bounding_box(), thumb(page, "R").bounding_box()
    assert figure["y"] + figure["height"] <= page.locator(".panel").bounding_box()["y"] < knob["y"] < 844
    before = curves(page, 1)
    swipe(page, (knob["x"] + 8, knob["y"] + 8), (knob["x"] + 68, knob["y"] + 8))
    assert curves(settle(page), 1) != before
    swipe(page, (200, figure["y"] + 220), (200, figure["y"] + 20))
    page.wait_for_function("scrollY > 100")
