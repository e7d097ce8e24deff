from driving import click, drag, enter, linked, settle, thumb
from playwright.sync_api import expect


def test_values_carry_across_pages_and_through_back_and_reload(visit):
    page = visit("?R=20")
    entries = page.evaluate("history.length")
    drag(page, "p", 0.2)
    dragged = settle(page).input_value("#value-p")
    click(page, "#nav-partial")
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
    assert "C=2" in page.get_attribute("#nav-queue", "href")


def test_a_value_typed_just_before_a_click_is_kept(visit):
    page = visit()
    page.fill("#value-R", "3/2")
    click(page, "#nav-compare")
    linked(page, R=1.5)


def test_markup_in_a_link_stays_text(visit):
    page = visit("partial?p=<img src=x>&theta=0.6&<b>=1")
    expect(page.get_by_role("alert")).to_contain_text("“<img src=x>” is not a number")
    expect(page.locator("#problems *")).to_have_count(0)
    linked(page, p=0.75, theta=0.6)


def test_an_unknown_page_offers_the_others(visit):
    page = visit("partail?R=7", failing_requests=True)
    expect(page.locator("main")).to_contain_text("There is no page called “partail”")
    click(page, "main >> text=Partially observable")
    linked(page, R=7)
    expect(page.locator("#figure-6")).to_be_visible()
