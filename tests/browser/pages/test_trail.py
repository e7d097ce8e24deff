"""The hunt for the best toll: its trail, and the key that hides the answers."""

import pytest
from driving import answered, click, curves, drag, enter, go_to, linked, settle, thumb
from playwright.sync_api import expect

WELFARE_TRAIL = "#figure-toll-welfare .trail path >> nth=0"


def dots(page):
    return page.get_attribute(WELFARE_TRAIL, "d").count("M")


def test_each_tried_toll_leaves_a_dot_until_the_curve_changes(visit):
    page = visit("compare?view=tolls&answers=hidden&R=11", real_load=True)
    enter(page, "toll", "2")
    enter(page, "toll", "6.5")
    assert dots(page) == 3

    # The newest dot is the rightmost and the highest, and lies where Plotly has drawn the marker.
    curves(page, "toll-welfare")
    marker = page.locator("#figure-toll-welfare .point").first.bounding_box()
    right, top = page.locator(WELFARE_TRAIL).evaluate(
        """(path) => {
            const { x, y, width } = path.getBBox();
            const origin = path.parentNode.getBoundingClientRect();
            return [origin.x + x + width, origin.y + y];
        }"""
    )
    assert right == pytest.approx(marker["x"] + marker["width"] / 2, abs=1.5)
    assert top == pytest.approx(marker["y"] + marker["height"] / 2, abs=1.5)

    page.reload()
    assert dots(settle(page)) == 3
    enter(page, "p", "0.5")
    assert dots(page) == 1


def test_a_drag_leaves_a_trail_that_reset_clears(visit):
    page = visit("lessons?lesson=tolls&step=explore")
    drag(page, "toll", 0.6, release=False)
    expect(page.locator("#figure-toll-welfare.sketched .trail")).to_be_visible()
    page.mouse.up()
    assert dots(settle(page)) > 1
    click(page, "#reset")
    assert dots(page) == 1


def test_the_key_a_hides_and_shows_the_answers(visit):
    page = visit("compare?view=tolls")
    with answered(page):
        page.keyboard.press("a")
    linked(page, answers="hidden")
    expect(page.locator(".trail")).to_have_count(1)
    with answered(page):
        page.keyboard.press("a")
    expect(page.locator("#readout")).to_contain_text("at most 5")
    expect(page.locator(".trail")).to_have_count(0)


def test_other_pages_get_their_subsidies_back_after_the_lesson(visit):
    page = visit("lessons?lesson=tolls&step=explore")
    expect(thumb(page, "toll")).to_have_attribute("aria-valuemin", "0")
    go_to(page, "compare")
    assert "subsidies" not in linked(page)
