"""The class's game: getting in, and playing with a host and seats."""

import re
import signal

import pandas as pd
import pytest
from bodies import CALLBACK, room_body
from driving import (
    CLASHES,
    curves,
    details,
    enter,
    go_to,
    linked,
    open_dialog,
    serious_faults,
    settle,
)
from playwright.sync_api import expect
from processes import post
from pytest import approx

from geowv import evaluate
from geowv.play.room import MODEL


def open_room(page):
    page.click("#open-room")
    expect(page.locator("#chosen-count")).to_have_text("0")
    return page.inner_text(".code")


NO_STORAGE = """for (const name of ["localStorage", "sessionStorage"])
    Object.defineProperty(window, name, {
        get() { throw new DOMException("Blocked", "SecurityError"); },
    })"""


DRAWN_TO_SIZE = (
    "scripts.look.visibleHolders().every((holder) =>"
    "    scripts.plot.figureIn(holder).layout.height === holder.clientHeight)"
)


REFUSED = ("Failed to load",)


def fits(page):
    assert page.evaluate("document.documentElement.scrollWidth") == page.viewport_size["width"]
    assert page.evaluate(CLASHES) == []
    assert serious_faults(page) == []


def test_the_lobby_has_its_own_values_and_explains_an_unplayable_queue(visit):
    page = visit("observable?R=20")
    go_to(page, "class")
    linked(page, p=0.4, mu_b=0.5, R=8)
    enter(page, "p", "0.6")
    page.click("#open-room")
    expect(page.locator("#lobby-notice")).to_have_text("No room was opened.")
    expect(page.locator("#lobby-fault")).to_contain_text("p = 0.6 is not below μb = 0.5")
    page.fill("#room-code", "no pe")
    page.press("#room-code", "Enter")
    expect(page.locator("#seat-fault")).to_contain_text("There is no room “NOPE”")


def test_the_lobby_warns_and_the_address_can_be_changed_without_a_restart(visit):
    page = visit("class")
    expect(page.locator("#lobby-warning")).to_contain_text("geowv serve --host 0.0.0.0")
    code = open_room(page)
    open_dialog(page, "#change-address")
    expect(page.locator("#share-qr")).to_be_in_viewport(ratio=1)
    before = page.get_attribute("#host-qr", "src")
    for typed, part, said in (
        ("two words", "#share-warning", "must be like"),
        ("example.edu/q", "#address", code),
    ):
        page.fill("#typed-root", typed)
        page.press("#typed-root", "Enter")
        expect(page.locator(part)).to_contain_text(said)
    expect(page.locator("#address")).to_have_text(f"http://example.edu/q/class/{code}")
    page.reload()
    expect(page.locator("#room-link")).to_have_attribute(
        "href", f"http://example.edu/q/class/{code}"
    )
    expect(page.locator("#host-warning")).to_be_hidden()
    assert page.get_attribute("#host-qr", "src") != before
    open_dialog(page, "#change-address")
    page.click("#picked-root >> text=127.0.0.1")
    expect(page.locator("#room-link")).to_contain_text("127.0.0.1")


def test_a_student_gets_in_by_a_pasted_link_or_the_projectors_address_and_finds_the_way_back(
    visit, server
):
    host = visit("class")
    code = open_room(host)
    phone = visit(host.url.removeprefix(server.url), phone=True, real_load=True, spoils=True)
    expect(phone.locator(".for-lecturer")).to_contain_text("belongs to one browser and one address")
    phone.click("#enter-room")
    expect(phone.locator("#my-choice")).to_be_visible()
    expect(phone.locator("a:visible:not(.skip)")).to_have_count(
        0
    )  # the other pages have the answer
    phone.goto(f"{server.url}class")
    phone.click("#own-seat")
    expect(phone.locator("#my-choice")).to_be_visible()
    phone.goto(f"{server.url}class/NOPE")
    phone.click("text=Another code")
    phone.fill(
        "#room-code",
        f"Join at <https://elsewhere.example.edu/a/long/path/to/class/{code}?utm_source=mail>.",
    )
    phone.press("#room-code", "Enter")
    expect(phone.locator("#my-choice")).to_be_visible()
    expect(phone.locator(".unstored")).to_be_hidden()
    expect(host.locator("#host-present")).to_have_text("1 student entered.")


@pytest.mark.exhaustive
def test_without_storage_a_reload_keeps_the_room_and_the_seat(visit):
    host = visit("class", script=NO_STORAGE)
    expect(host.locator(".unstored")).to_be_visible()
    phone = visit(f"class/{open_room(host)}", phone=True, script=NO_STORAGE)
    expect(phone.locator(".unstored")).to_be_visible()
    phone.click("#enter-room")
    phone.click("#choose-join")
    expect(phone.locator("#my-choice")).to_contain_text("You chose to join")
    go_to(host, "class", wait=False)
    expect(host).to_have_url(re.compile("p=0.4"))
    for page in (host, phone):
        page.reload()
    host.click("#own-room")
    phone.click("#choose-balk")
    expect(phone.locator("#my-choice")).to_contain_text("You chose to balk")
    expect(host.locator("#host-present")).to_have_text("1 student entered.")


def test_a_whole_game_with_a_host_and_phones_survives_a_killed_server(visit, server, client):
    def choose(phone, choice):
        phone.click(f"#choose-{choice}")
        expect(phone.locator("#my-choice")).to_contain_text(f"You chose to {choice}")

    host = visit("class", expected=REFUSED)
    host.context.grant_permissions(["clipboard-read"])
    host.click("#open-room")
    expect(host.locator("#chosen-count")).to_have_text("0")
    code = host.inner_text(".code")
    expect(host.locator("#room-link")).to_have_attribute("href", f"{server.url}class/{code}")
    typed = (code, f"{code[:3].lower()}%20{code[3:]}")
    phones = [visit(f"class/{each}", expected=REFUSED, phone=True) for each in typed]
    expect(phones[1].locator("#enter-room")).to_be_visible()
    expect(host.locator("#host-present")).to_have_text("0 students entered.")
    for phone in phones:
        phone.dblclick("#enter-room")
    choose(phones[0], "balk")
    choose(phones[0], "join")
    for action in ("enter-room", "choose-balk"):  # a third student, who needs no browser
        body = room_body(client.callbacks, "seat", code, "third", action, {"round": 1, "toll": 0})
        post(server.url, CALLBACK, body)
    expect(host.locator(".count")).to_have_text("2 of 3 chose")
    expect(host.locator("#round-result")).to_have_text("")
    server.stop(signal.SIGKILL)
    phones[1].click("#choose-join")
    expect(phones[1].locator("#connection")).to_contain_text("not answering")
    expect(phones[1].locator("#my-choice")).to_have_text("You have not chosen yet.")
    server.start()
    expect(phones[1].locator("#my-choice")).to_contain_text("You chose to join")
    phones[0].reload()
    expect(phones[0].locator("#my-choice")).to_contain_text("You chose to join")
    host.fill("#room-toll", "2,5")
    host.press("#room-toll", "Enter")
    expect(host.locator("#host-present")).to_have_text(
        "3 students entered. From the next round: toll 2.5."
    )
    host.dblclick("#close-round")
    outcome = evaluate(MODEL, "unobservable", (2 / 3,))
    payoff = f"{8 - outcome.mean_sojourn:.3g}".replace("-", "−")
    expect(phones[0].locator("#score")).to_contain_text(f"You joined, and got {payoff}.")
    expect(phones[0].locator("#choose-join")).to_be_hidden()
    expect(host.locator("#close-round")).to_be_disabled()
    for page in (host, phones[0]):
        expect(page.locator("#round-result")).to_contain_text(
            f"66.7% joined.Each who joined got {payoff}."
        )
    host.fill("#room-toll", "1")  # and not set
    host.click("#next-round")
    expect(phones[1].locator("h2")).to_have_text("Round 2, toll 1")
    expect(phones[1].locator("#my-choice")).to_have_text("You have not chosen yet.")
    fits(phones[0])
    assert not phones[0].evaluate(
        "performance.getEntries().some((each) => /plotly/i.test(each.name))"
    )

    host.click("#copy-private-link")
    expect(host.locator("#host-notice")).to_contain_text("is copied")
    private = host.evaluate("navigator.clipboard.readText()")
    key, address = private.partition("#")[2], host.url
    assert key not in address + host.content()
    phones[1].goto(f"{address}#{'0' * 32}")
    expect(phones[1].locator("#host-fault")).to_contain_text("Only the lecturer")
    host.evaluate(
        "for (const storage of [localStorage, sessionStorage]) storage.clear()"
    )  # now another computer
    host.goto(private)
    assert key not in settle(host).url + host.content()
    host.fill("#room-simulated", "20")
    for button, text in ("#set-room-simulated", "20 simulated"), ("#lock-room", "locked"):
        host.click(button)
        expect(host.locator("#host-present")).to_contain_text(text)
    host.click("#close-round")
    expect(host.locator("#round-result")).to_contain_text("With 20 simulated students")
    assert "Optimum" not in curves(host, "class-share")
    host.click("#reveal")
    expect(host.locator("#figure-class-welfare")).to_contain_text("Optimum")
    assert curves(host, "class-welfare")["The class"]["y"][0] == approx(outcome.welfare)
    host.wait_for_function(DRAWN_TO_SIZE)
    fits(host)
    expect(host.locator("a:has(#nav-unobservable)")).to_have_attribute(
        "href", re.compile("^[^8]*$")
    )
    host.click("#end-game")
    expect(phones[0].locator("#score")).to_contain_text("The class's mean is")
    expect(host.locator("#figure-class-payoff")).to_contain_text("Toll 1")
    open_dialog(host, details("class-payoff"))
    for kind, start in ("png", b"\x89PNG"), ("csv", b"q,Round 1"):
        with host.expect_download() as download:
            host.click(f".modal .btn >> text={kind}")
        assert download.value.path().read_bytes().startswith(start)
    host.keyboard.press("Escape")
    go_to(host, "class", wait=False)
    host.click("#own-room")
    with host.expect_download() as download:
        host.click("#room-csv")
    rounds = pd.read_csv(download.value.path())[
        ["toll", "students", "students_joined", "simulated"]
    ]
    assert rounds.to_numpy().tolist() == [[0, 3, 2, 0], [1, 0, 0, 20]]


def test_the_toll_box_sends_its_text_once(visit, server, client):
    host = visit("class")
    code = open_room(host)
    for box, text in ("#room-simulated", "5"), ("#room-toll", "2"):
        host.fill(box, text)
        host.press(box, "Enter")
        expect(host.locator(box)).to_have_attribute("placeholder", text)
        expect(host.locator(box)).to_have_value("")
    host.click("#close-round")
    key = host.evaluate(f"localStorage.getItem('geowv key {code}')")
    elsewhere = room_body(client.callbacks, "host", code, key, "room-toll", {}, "3")
    post(server.url, CALLBACK, elsewhere)
    host.click("#next-round")
    expect(host.locator("#host-heading")).to_have_text("Round 2, toll 3")


def test_back_and_a_mistyped_private_link_do_not_lose_the_room(visit, server):
    host = visit("class?lesson=tolls", spoils=True)
    code = open_room(host)
    address = host.url
    host.go_back()
    expect(host.locator("#own-room")).to_be_visible()
    host.wait_for_function("scripts.remote.isRemoteReady()")
    host.keyboard.press("PageDown")
    expect(host.locator(".code")).to_have_text(code)

    key = host.evaluate(f"localStorage.getItem('geowv key {code}')")
    host.goto(f"{address}#{'0' * 32}")
    host.click("#lock-room")
    expect(host.locator("#host-present")).to_contain_text("locked")
    assert host.evaluate(f"localStorage.getItem('geowv key {code}')") == key

    # An earlier release may have stored a mistyped key.
    host.evaluate(f"localStorage.setItem('geowv key {code}', '1'.repeat(32))")
    host.goto(f"{address}#{key}")
    host.wait_for_function(f"localStorage.getItem('geowv key {code}') === '{key}'")

    host.goto(f"{server.url}class?lesson=tolls")  # a new lecture
    expect(host.locator("#own-room")).to_be_visible()
    host.keyboard.press("PageDown")
    expect(host.locator("#chosen-count")).to_have_text("0")
    assert host.inner_text(".code") != code
