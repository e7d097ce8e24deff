"""Handing a page on."""

from driving import DESKTOP, linked, open_dialog
from playwright.sync_api import expect

from benchmarks.harness import served


def open_room(page):
    page.click("#open-room")
    expect(page.locator("#chosen-count")).to_have_text("0")
    return page.inner_text(".code")


def test_the_link_is_copied_without_the_clipboard_api_that_plain_http_lacks(visit):
    page = visit("queue?view=check&strategy=own&n0=2&seed=5&toll=1&slots=1000")
    page.evaluate("delete Navigator.prototype.clipboard")
    open_dialog(page, "#open-share")
    expect(page.locator("#address")).to_have_text(page.url)
    assert page.locator(".qr").evaluate("(image) => image.decode().then(() => image.clientWidth)") > 300
    page.click("text=Copy link")
    expect(page.locator(".modal .presets [role=status]").first).to_have_text("Copied.")
    page.keyboard.press("Escape")
    page.evaluate("document.body.append(document.createElement('textarea'))")
    page.press("textarea", "ControlOrMeta+v")
    expect(page.locator("textarea")).to_have_value(page.url)
    linked(page, n0=2, seed=5, toll=1)


def test_a_public_url_is_in_every_link(visit):
    with served("--workers", "1", "--public-url", "https://example.edu/queues") as own:
        page = visit("class", root=own.url, viewport=DESKTOP)
        open_dialog(page, "#open-share")
        expect(page.locator("#address")).to_contain_text("https://example.edu/queues/class?p=0.4")
        page.keyboard.press("Escape")
        code = open_room(page)
        expect(page.locator("#room-link")).to_have_text(f"https://example.edu/queues/class/{code}")
        page.goto("about:blank")
