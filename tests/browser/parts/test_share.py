"""Handing a page on."""

from driving import linked, open_dialog
from playwright.sync_api import expect


def test_the_link_is_copied_without_the_clipboard_api_that_plain_http_lacks(visit):
    page = visit("queue?view=check&strategy=own&n0=2&seed=5&toll=1&slots=1000", spoils=True)
    page.evaluate("delete Navigator.prototype.clipboard")
    open_dialog(page, "#open-share")
    expect(page.locator("#address")).to_have_text(page.url)
    assert (
        page.locator(".qr").evaluate("(image) => image.decode().then(() => image.clientWidth)")
        > 300
    )
    page.click("text=Copy link")
    expect(page.locator(".modal .presets [role=status]").first).to_have_text("Copied.")
    page.keyboard.press("Escape")
    page.evaluate("document.body.append(document.createElement('textarea'))")
    page.press("textarea", "ControlOrMeta+v")
    expect(page.locator("textarea")).to_have_value(page.url)
    linked(page, n0=2, seed=5, toll=1)
