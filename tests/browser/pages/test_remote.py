"""The keys that real remotes send, and the projector's wake lock."""

import pytest
from driving import drag, follow, linked, open_dialog, resize, settle, thumb
from playwright.sync_api import expect

TRY_IT = "lessons?lesson=zero-welfare&step=explore"
# Whether the page keeps a key from the browser. A test's own F5 never reaches the browser's menus.
IS_TAKEN = """(key) => !document.activeElement.dispatchEvent(
    new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true }))"""
FAKE_WAKE_LOCK = """
    window.locks = [];
    window.refusals = 0;
    navigator.wakeLock.request = async () => {
        if (window.refuses) {
            refusals += 1;
            throw new DOMException("The battery is low.", "NotAllowedError");
        }
        const lock = { released: false, release: async () => { lock.released = true; } };
        locks.push(lock);
        return lock;
    };"""
HELD_LOCKS = "locks.filter((lock) => !lock.released).length"
# What a browser does when a tab is hidden and shown again.
HIDE_AND_SHOW = """() => {
    for (const lock of locks) lock.release();
    document.dispatchEvent(new Event("visibilitychange"));
}"""


def is_taken(page, key, **more):
    return page.evaluate(IS_TAKEN, {"key": key, **more})


def press(page, key):
    page.wait_for_function("scripts.remote.isRemoteReady()")
    page.keyboard.press(key)


def expect_stage(host, stage):
    expect(host.locator("#host-body")).to_have_attribute("data-stage", stage)


def open_vote(visit):
    """The lecturer's page at a question, reached by the Right key alone."""
    host = visit("class?lesson=zero-welfare")
    for stage in ("welcome", "scene", "predict"):
        press(host, "ArrowRight")
        expect_stage(host, stage)
        expect(host.locator("#host-holder .heading")).to_be_visible()
    return host


def test_arrows_step_after_a_drag_but_move_a_slider_that_the_keyboard_reached(visit):
    page = visit(f"{TRY_IT}&view=slides")
    count = page.locator("#part-count")
    drag(page, "p", 0.7)
    dragged = float(thumb(settle(page), "p").input_value())
    for key, part in ("ArrowRight", 2), ("ArrowRight", 3), ("ArrowLeft", 2):
        press(page, key)
        expect(count).to_have_text(f"{part} of 3")
    assert float(thumb(page, "p").input_value()) == dragged

    for key in ("Shift+Tab", "Tab", "ArrowRight"):
        press(page, key)
    assert float(thumb(page, "p").input_value()) > dragged
    page.focus("#value-p")
    assert not is_taken(page, "ArrowRight")
    expect(count).to_have_text("2 of 3")

    drag(page, "p", 0.3)
    press(page, "ArrowLeft")
    expect(count).to_have_text("1 of 3")


def test_arrows_belong_to_menus_and_radio_buttons(visit):
    page = visit("lessons?lesson=simulation&step=explore&view=slides")
    page.locator("[type=radio]:checked").first.focus()
    assert not is_taken(page, "ArrowRight")

    lobby = visit("class?lesson=thresholds")
    lobby.focus("#value-lesson")
    assert not is_taken(lobby, "ArrowRight")


def test_the_slideshow_button_keeps_the_place_on_slides(visit):
    page = visit(f"{TRY_IT}&view=slides")
    press(page, "PageDown")
    assert is_taken(page, "F5")
    assert is_taken(page, "F5", shiftKey=True)
    assert not is_taken(page, "F5", ctrlKey=True)
    assert not is_taken(page, "r", code="KeyR", ctrlKey=True)
    press(page, "Escape")
    press(page, "PageDown")
    expect(page.locator("#part-count")).to_have_text("3 of 3")
    linked(page, view="slides")


def test_a_remote_in_a_room(visit):
    host = open_vote(visit)
    assert is_taken(host, "F5")
    open_dialog(host, "#change-address")
    assert is_taken(host, "F5")
    press(host, "Escape")
    expect(host.get_by_role("dialog")).to_have_count(0)

    host.click("#go-to button")
    expect(host.locator(".dropdown-menu.show")).to_be_visible()
    assert not is_taken(host, "ArrowRight")
    press(host, "Escape")
    expect(host.locator(".dropdown-menu.show")).to_have_count(0)
    expect_stage(host, "predict")
    press(host, "ArrowLeft")
    expect_stage(host, "scene")


def test_the_blank_screen_button_is_the_period_key_of_any_layout(visit):
    host = open_vote(visit)
    host.fill("#room-simulated", "5")
    host.press("#room-simulated", "Enter")
    expect(host.locator("#vote-again")).to_be_enabled()
    # The clicks are counted and kept from Dash, so that the button stays usable.
    host.evaluate("""() => {
        window.clicks = 0;
        document.getElementById("vote-again").addEventListener("click", (event) => {
            clicks += 1;
            event.stopPropagation();
        });
    }""")
    is_taken(host, ":", code="Period")
    assert host.evaluate("clicks") == 0, "the focus is in a text box"

    host.focus("#step-on")
    is_taken(host, ";", code="Comma")
    layouts = {"QWERTY": ".", "AZERTY": ":", "Cyrillic": "ю", "Dvorak": "v", "BÉPO": "h"}
    for count, (layout, key) in enumerate(layouts.items(), 1):
        is_taken(host, key, code="Period")
        assert host.evaluate("clicks") == count, layout


def test_for_a_lone_student_page_down_only_scrolls_and_a_button_opens_the_slides(visit):
    page = resize(visit(f"{TRY_IT}&p=0.6"), 700, 400)
    for key in ("PageDown", "PageUp", "ArrowRight", "F5"):
        assert not is_taken(page, key)
    thumb(page, "p").focus()
    page.evaluate("scrollTo({ top: 0, behavior: 'instant' })")
    press(page, "PageDown")
    page.wait_for_function("scrollY > 0")
    expect(thumb(page, "p")).to_have_value("0.6")
    expect(page.locator("#part-count")).to_have_text("1 of 3")

    resize(page, 1366, 650)  # the low window counts as a phone, which has no such button
    follow(page, "a:text-is('Slides')")
    linked(page, view="slides", step="explore", p=0.6)


def test_the_screen_stays_awake_only_while_presenting(visit):
    page = visit(TRY_IT, script=FAKE_WAKE_LOCK)
    assert page.evaluate("locks.length") == 0
    follow(page, ".open-slides")
    press(page, "PageDown")
    assert page.evaluate(f"[locks.length, {HELD_LOCKS}]") == [1, 1]
    page.evaluate(HIDE_AND_SHOW)
    assert page.evaluate(f"[locks.length, {HELD_LOCKS}]") == [2, 1]
    follow(page, ".leave")
    assert page.evaluate(HELD_LOCKS) == 0

    follow(page, "#run-with-class")
    follow(page, "#offer-game")
    page.evaluate("window.refuses = true")
    page.click("#open-room")
    page.wait_for_function("refusals > 0")
    page.evaluate("window.refuses = false")
    press(page, "Shift")
    page.wait_for_function(f"{HELD_LOCKS} === 1")


@pytest.mark.exhaustive
def test_slides_work_in_a_browser_without_wake_locks(visit):
    page = visit(f"{TRY_IT}&view=slides", script="delete Navigator.prototype.wakeLock")
    press(page, "ArrowRight")
    expect(page.locator("#part-count")).to_have_text("2 of 3")
