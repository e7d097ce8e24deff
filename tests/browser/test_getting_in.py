"""From the lecturer's screen to a student's phone."""

import re

from driving import DESKTOP, PHONE, open_dialog
from playwright.sync_api import expect

from benchmarks.harness import served

NO_STORAGE = """for (const name of ["localStorage", "sessionStorage"])
    Object.defineProperty(window, name, { get() { throw new DOMException("Blocked", "SecurityError"); } })"""


def open_room(page):
    page.click("#open-room")
    expect(page.locator("#chosen-count")).to_have_text("0")
    return page.inner_text(".code")


def test_the_lobby_warns_and_the_address_can_be_changed_without_a_restart(visit):
    page = visit("class", viewport=DESKTOP)
    expect(page.locator("#lobby-warning")).to_contain_text("geowv serve --host 0.0.0.0")
    code = open_room(page)
    open_dialog(page, "#change-address")
    before = page.get_attribute("#host-qr", "src")
    for typed, part, said in ("two words", "#share-warning", "must be like"), ("example.edu/q", "#address", code):
        page.fill("#typed-root", typed)
        page.press("#typed-root", "Enter")
        expect(page.locator(part)).to_contain_text(said)
    expect(page.locator("#address")).to_have_text(f"http://example.edu/q/class/{code}")
    page.reload()
    expect(page.locator("#room-link")).to_have_attribute("href", f"http://example.edu/q/class/{code}")
    expect(page.locator("#host-warning")).to_be_hidden()
    assert page.get_attribute("#host-qr", "src") != before
    open_dialog(page, "#change-address")
    page.click("#picked-root >> text=127.0.0.1")
    expect(page.locator("#room-link")).to_contain_text("127.0.0.1")


def test_a_public_url_is_in_every_link(visit):
    with served("--workers", "1", "--public-url", "https://example.edu/queues") as own:
        page = visit("class", root=own.url, viewport=DESKTOP)
        open_dialog(page, "#open-share")
        expect(page.locator("#address")).to_contain_text("https://example.edu/queues/class?p=0.4")
        page.keyboard.press("Escape")
        code = open_room(page)
        expect(page.locator("#room-link")).to_have_text(f"https://example.edu/queues/class/{code}")
        page.goto("about:blank")


def test_a_student_gets_in_by_a_pasted_link_or_the_projectors_address_and_finds_the_way_back(visit, server):
    host = visit("class")
    code = open_room(host)
    phone = visit(host.url.removeprefix(server.url), **PHONE)
    expect(phone.locator(".for-lecturer")).to_contain_text("belongs to one browser and one address")
    phone.click("#enter-room")
    phone.click("text=Another code")
    phone.click("#own-seat")
    expect(phone.locator("#my-choice")).to_be_visible()
    phone.click("text=Another code")
    phone.fill("#room-code", f"Join at <https://elsewhere.example.edu/a/long/path/to/class/{code}?utm_source=mail>.")
    phone.press("#room-code", "Enter")
    expect(phone.locator("#my-choice")).to_be_visible()
    expect(phone.locator(".unstored")).to_be_hidden()
    expect(host.locator("#host-present")).to_have_text("1 student entered.")


def test_without_storage_a_reload_keeps_the_room_and_the_seat(visit, server):
    host, phone = (visit("class", viewport=DESKTOP) for _ in range(2))
    for page in (host, phone):
        page.add_init_script(NO_STORAGE)
        page.reload()
        expect(page.locator(".unstored")).to_be_visible()
    phone.goto(f"{server.url}class/{open_room(host)}")
    expect(phone.locator(".unstored")).to_be_visible()
    phone.click("#enter-room")
    phone.click("#choose-join")
    expect(phone.locator("#my-choice")).to_contain_text("You chose to join")
    host.click("#nav-class")
    expect(host).to_have_url(re.compile("p=0.4"))
    for page in (host, phone):
        page.reload()
    host.click("#own-room")
    phone.click("#choose-balk")
    expect(phone.locator("#my-choice")).to_contain_text("You chose to balk")
    expect(host.locator("#host-present")).to_have_text("1 student entered.")
