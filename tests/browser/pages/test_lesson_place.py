"""A reload, Back, Forward and full screen keep a visitor's place in a lesson."""

from driving import LOOK_SERIAL, answered, assert_place, click, enter, follow, linked
from playwright.sync_api import expect

ACCENT = "rgb(31, 79, 191)"


def test_a_student_keeps_the_task_the_sliders_and_the_guess(visit):
    page = visit("lessons?lesson=thresholds&step=explore&guess=a")
    click(page, "#part-on")
    enter(page, "R", "20")
    page.reload()
    assert_place(page, "2 of", R="20")

    follow(page, ".icon-expand")
    follow(page, ".leave")
    assert_place(page, "2 of", R="20")

    follow(page, ".onward")
    assert "part" not in linked(page, step="explain", guess="a")
    with answered(page, LOOK_SERIAL):
        page.go_back()
    assert_place(page, "2 of", R="20")

    click(page, "#reset")
    click(page, "#part-on")
    assert_place(page, "3 of", R="10")
    page.go_back()
    assert_place(page, "2 of", R="20")
    page.go_forward()
    assert_place(page, "3 of", R="10")
    linked(page, guess="a", part=3)


def test_a_slide_keeps_its_part_and_the_next_one_starts_at_its_first(visit):
    page = visit("lessons?lesson=zero-welfare&step=explore&view=slides&part=99")
    assert_place(page, "3 of 3")
    click(page, "#part-back")
    page.reload()
    assert_place(page, "2 of 3")
    with answered(page, LOOK_SERIAL):  # The link is followed before the server has seen the turn.
        page.evaluate("""() => {
            scripts.edits.partShown(3);
            document.querySelector(".remote .remote-on").click();
        }""")
    assert_place(page, "1 of")
    assert "part" not in linked(page, step="explain")
    expect(page.locator("#lesson-moved")).to_be_hidden()


def test_next_task_is_the_main_button_and_the_keyboards_first_stop(visit):
    page = visit("lessons?lesson=zero-welfare&step=explore&part=2", real_load=True)
    expect(page.locator("#part-on")).to_have_css("background-color", ACCENT)
    expect(page.locator(".onward")).not_to_have_css("background-color", ACCENT)
    page.keyboard.press("Tab")
    expect(page.locator("#part-on")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator(".onward")).to_be_focused()
    expect(page.locator(".onward")).to_have_css("background-color", ACCENT)
    expect(page.locator("#part-on")).not_to_have_css("background-color", ACCENT)
