from driving import (
    FAILING,
    click,
    drag,
    enter,
    follow,
    go_to,
    linked,
    open_dialog,
    resize,
    settle,
    thumb,
    unanswered,
)
from playwright.sync_api import expect


def test_values_carry_across_pages_and_through_back_and_reload(visit):
    page = visit("?R=20")
    entries = page.evaluate("history.length")
    drag(page, "p", 0.2)
    dragged = settle(page).input_value("#value-p")
    go_to(page, "partial")
    linked(page, p=dragged, R=20)
    assert page.evaluate("history.length") == entries + 1
    enter(page, "C", "2")
    linked(page, C=2)
    page.go_back()
    expect(page.locator("#figure-1")).to_be_visible()
    expect(page.locator("#value-C")).to_have_value("1")
    expect(thumb(page, "p")).to_have_attribute("aria-valuenow", dragged)
    page.go_forward()
    expect(page.locator("#value-C")).to_have_value("2")
    page.reload()
    expect(page.locator("#figure-6")).to_be_visible()
    expect(thumb(page, "C")).to_have_attribute("aria-valuenow", "2")
    assert "C=2" in settle(page).get_attribute("a:has(#nav-queue)", "href")


def test_a_value_typed_just_before_a_click_is_kept(visit):
    page = visit()
    page.fill("#value-R", "3/2")
    with unanswered(page):
        go_to(page, "lessons", wait=False)
    expect(page.locator(".page-lessons")).to_be_visible()
    linked(settle(page), R=1.5)
    page.go_back()
    expect(page.locator("#figure-3")).to_be_visible()
    linked(settle(page), R=1.5)


def test_back_drops_a_half_typed_value(visit):
    page = visit("observable")
    go_to(page, "partial")
    page.fill("#value-R", "3")
    page.go_back()
    expect(page.locator("#figure-3")).to_be_visible()
    expect(page.locator("#value-R")).to_have_value("10")
    page.keyboard.press("Tab")
    linked(settle(page), R=10)


def test_the_level_follows_from_its_page_and_into_a_pin(visit):
    page = visit("partial")
    click(page, "#reset")
    click(page, "#pin")
    go_to(page, "queue")
    linked(page, level="partial", **{"pin.level": "partial"})
    expect(page.get_by_label("Partial", exact=True)).to_be_checked()
    go_to(page, "observable")
    assert "level" not in linked(page)


def test_a_box_that_left_with_its_page_is_not_read_as_empty(visit):
    page = visit("class")
    edits = page.evaluate("""() => {
        // Dash calls with no value if the page changes while the call waits its turn.
        dash_clientside.callback_context = { triggered: [{ prop_id: "value-toll.value" }] };
        scripts.edits.controlChanged();
        return scripts.edits.currentScenario().edits;
    }""")
    assert edits == []


def test_markup_in_a_link_stays_text(visit):
    page = visit("partial?p=<img src=x>&theta=0.6&<b>=1")
    expect(page.get_by_role("alert")).to_contain_text("“<img src=x>” is not a number")
    expect(page.locator("#problems :is(img, b)")).to_have_count(0)
    linked(page, p=0.75, theta=0.6)


def test_an_unknown_page_offers_the_others(visit):
    page = visit("partail?R=7", expected=FAILING, real_load=True)
    expect(page.locator("main")).to_contain_text("There is no page called “partail”")
    follow(page, "main >> text=Partially observable")
    linked(page, R=7)
    expect(page.locator("#figure-6")).to_be_visible()


def test_back_undoes_a_choice(visit):
    page = visit("queue")
    click(page, "#level-partial")
    page.go_back()
    expect(page.get_by_label("Observable", exact=True)).to_be_checked()
    expect(page.locator("#strategy-in-use")).to_contain_text("at most 5")


def test_a_link_opens_with_the_end_of_a_sentence_stuck_to_it(visit, some):
    for address, figure, reward in some(
        [("lessons?lesson=two-humps&step=explore&R=12.", 7, "12"), ("Partial).", 7, "10")]
    ):
        page = visit(address, real_load=True)
        expect(page.locator(f"#figure-{figure}")).to_be_visible()
        expect(page.locator("#value-R")).to_have_value(reward)
        expect(page.get_by_role("alert")).to_have_count(0)


def test_back_ends_a_sweep_and_a_dialog_and_keeps_the_earlier_values(visit):
    page = visit("observable")
    go_to(page, "partial")
    page.click("#row-p .sweep")
    expect(page.locator("#value-p")).not_to_have_value("0.75")
    page.go_back()
    expect(page.locator("#loss")).to_have_text("21.1%")
    linked(settle(page), p=0.75)
    open_dialog(page, "#open-glossary")
    page.go_forward()
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_the_values_of_the_class_and_of_a_lesson_stay_there(visit):
    page = visit("observable?R=20")
    own = linked(page, R=20)
    go_to(page, "class")
    linked(page, R=8)
    go_to(page, "lessons")
    assert linked(page, R=20) == own
    follow(page, "text=A server that never gets going")
    follow(page, "#step-explore")
    linked(page, R=7)
    go_to(page, "partial")
    assert linked(page, R=20) == own | {"level": "partial"}
    follow(page, "#to-unobservable")  # the levels are one click apart
    expect(page.locator("#figure-11")).to_be_visible()


def test_the_menu_has_five_entries_and_a_phone_sees_every_page(visit):
    page = visit("paper")
    expect(page.locator("header nav :is(a, button):visible")).to_have_count(5)
    resize(page, 360, 640).click("#menu")
    expect(page.locator("header nav a")).to_have_count(10)
    for each in page.locator("header nav a").all():
        expect(each).to_be_in_viewport(ratio=1)
    follow(page, "#nav-lessons")
    expect(page.locator("#nav-lessons")).to_be_hidden()


def test_the_key_a_reveals_nothing_behind_a_dialog(visit):
    page = visit("observable?answers=hidden")
    open_dialog(page, "#open-glossary")
    for key in ("a", "Escape"):
        page.keyboard.press(key)
    expect(page.get_by_role("dialog")).to_have_count(0)
    enter(page, "R", "11")
    linked(page, R=11, answers="hidden")
