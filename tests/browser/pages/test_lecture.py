"""A lesson with a class: the projector, its remote, and the phones."""

import json
import re

import pandas as pd
import pytest
from driving import (
    CLASHES,
    COVERED,
    assert_place,
    boxes,
    curves,
    drag,
    enter,
    follow,
    linked,
    resize,
    serious_faults,
    settle,
    thumb,
)
from examples import sampled
from harness import ROOT
from playwright.sync_api import expect

SEEN = "dash_component_api.getLayout('host-seen').props.data"
PROGRESS = f"[{SEEN}.move, {SEEN}.round, {SEEN}.stage].join()"
SHOWN = f"""() => document.getElementById('host-holder').dataset.key
    === JSON.stringify({SEEN}.slide)
    && (!document.querySelector('.pager') || !document.querySelectorAll('.fitted > div > div')
        [dash_component_api.getLayout('host-slide').props.data.part].hidden)"""
FITS = """() => [document.documentElement, document.querySelector('.fitted')].every((box) =>
    box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth)
    && scripts.frames.isSettled() && !scripts.look.isLookOutdated()"""
# As if a request for an update had left just before the finger came down.
ASK_NOW = """dash_clientside.set_props('seat-request',
    { data: { ...dash_component_api.getLayout('seat-request').props.data, serial: 1e6 } })"""
A_MINUTE_LATER = """() => {
    const now = performance.now.bind(performance);
    performance.now = () => now() + 60_000;
    document.dispatchEvent(new Event("visibilitychange")); // which makes the page poll
}"""
TYPE = "parseFloat(getComputedStyle(document.querySelector('.fitted')).fontSize)"


def opened(page):
    page.keyboard.press("PageDown")
    expect(page.locator(".heading")).to_contain_text("Join in")
    return page.inner_text(".code")


def press(page, key="PageDown"):
    """The step that it leads to."""
    page.wait_for_function("scripts.remote.isRemoteReady()")
    before = page.evaluate(PROGRESS)
    page.keyboard.press(key)
    page.wait_for_function(f"{PROGRESS} !== '{before}'")
    page.wait_for_function(SHOWN)
    assert page.evaluate("document.activeElement !== document.body")
    return page.get_attribute("#host-body", "data-stage")


def go_on(page, step):
    while press(page) != step:
        pass


def simulate(page, count):
    page.fill("#room-simulated", str(count))
    page.press("#room-simulated", "Enter")
    expect(page.locator("#host-present")).to_contain_text(f"{count} simulated")


def assert_fits(page, smallest_type):
    page.wait_for_function(FITS)
    assert page.evaluate(TYPE) >= smallest_type
    assert page.evaluate(COVERED) == []
    if not page.locator(".one-slot").is_visible():  # An unseen figure lies in that one's place.
        assert page.evaluate(CLASHES) == []
    expect(page.locator("#host-qr")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("lessons", sampled([1, 3], [0]))
def test_the_guides_demo_by_two_keys(visit, lessons):
    guide = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
    page = visit(re.search(r"`/(class\?lesson=[\w-]+)`", guide)[1], reduced_motion="reduce")
    resize(page, 1280, 720)
    opened(page)
    simulate(page, 30)
    titles, steps = re.findall(r"^\| \d+–\d+ \| \d\. (.*?) \|", guide, re.M), []
    assert len(titles) == 3
    while True:
        step = press(page)
        if page.inner_text(".heading h1") not in titles[:lessons]:
            break
        assert_fits(page, 26)
        if steps[-1:] != [step]:
            steps.append(step)
            expect(page.locator("#tally")).to_be_visible(visible=step in ("tally", "explain"))
            expect(page.locator("#tally .right")).to_have_count(int(step == "explain"))
            if len(steps) in (2, 3, 5):
                assert serious_faults(page) == []
    assert steps == ["scene", "predict", "tally", "explore", "explain"] * lessons
    assert press(page, "PageUp") == "explain"
    with page.expect_download() as download:
        page.click("#votes-csv")
    assert (
        pd.read_csv(download.value.path()).groupby("lesson")["count"].sum().tolist()
        == [30] * lessons
    )


def test_a_phone_has_its_own_trail_of_tolls_and_cannot_reveal(visit):
    host = visit("class?lesson=tolls")
    phone = visit(f"class/{opened(host)}", phone=True)
    phone.click("#enter-room")
    go_on(host, "explore")
    expect(phone.locator(".trail")).to_be_visible()
    settle(phone).keyboard.press("a")
    for toll in ("3", "6.5"):
        phone.fill("#value-toll", toll)
        phone.press("#value-toll", "Enter")
        expect(thumb(phone, "toll")).to_have_attribute("aria-valuenow", toll)
    expect(phone.locator(".trail path").first).to_have_attribute("d", re.compile("^(M[^M]+){3}$"))
    expect(host.locator(".trail path").first).to_have_attribute("d", re.compile("^M[^M]+$"))


def test_a_new_room_shows_no_tolls_from_the_rehearsal(visit):
    host = visit("lessons?lesson=tolls&step=explore")
    enter(host, "toll", "6.5")
    follow(host, "text=Run it with a class")
    opened(host)
    go_on(host, "explore")
    expect(host.locator(".trail path").first).to_have_attribute("d", re.compile("^M[^M]+$"))


def test_phones_vote_try_it_and_follow_to_the_game(visit):
    host = visit("class?lesson=zero-welfare")
    code = opened(host)
    phone = visit(f"class/{code}", phone=True)
    phone.click("#enter-room")
    press(host)
    # Two presses in a row, the second as soon as the vote shows, and then a key that is held.
    host.evaluate("""new Promise((done) => {
        const press = (repeat) =>
            dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown", repeat }));
        const again = new MutationObserver(() => {
            if (!document.querySelector(".options")) return;
            again.disconnect();
            press(false);
            done();
        });
        again.observe(document.body, { childList: true, subtree: true });
        press(false);
    })""")
    host.wait_for_function("scripts.remote.isRemoteReady()")
    host.evaluate("dispatchEvent(new KeyboardEvent('keydown', { key: 'PageDown', repeat: true }))")
    for letter, text in ("a", "Higher"), ("d", "Below zero"):
        phone.click(f"#vote-{letter}")
        expect(phone.locator("#my-choice")).to_contain_text(f"You chose “{text}")
    expect(host.locator(".count")).to_have_text("1 of 1 voted")
    phone.reload()
    expect(phone.locator("#vote-d")).to_have_css("background-color", "rgb(31, 79, 191)")
    assert serious_faults(phone) == phone.evaluate(CLASHES) == []
    fetched = phone.evaluate("performance.getEntries().map((each) => each.name)")
    libraries = [name for name in fetched if "/scripts/" not in name]
    assert not re.search("plotly|mathjax", " ".join(libraries), re.IGNORECASE)

    host.focus("#vote-again")  # which goes away
    press(host, "v")
    expect(phone.locator("#my-choice")).to_contain_text("not voted again yet")
    phone.click("#vote-c")
    expect(host.locator(".count")).to_have_text("1 of 1 voted")
    go_on(host, "explore")
    expect(phone.locator("#figure-11 .sketch svg svg path").first).to_be_attached()
    settle(phone).wait_for_function(FITS)
    (figure,), (task,), (track,) = (
        boxes(phone, each) for each in ("#figure-11", ".fitted", "#slider-p")
    )
    assert figure["height"] > 200
    assert figure["bottom"] < task["top"] < track["top"] < 620

    thumb(host, "p").press("ArrowRight")
    expect(host.locator("#value-p")).to_have_value("0.51")
    press(host)
    expect(host.locator("#value-p")).to_have_value("0.51")
    expect(phone.locator("#part-count")).to_have_text("2 of 3")
    drag(phone, "p", 0.9, release=False)
    held = thumb(phone, "p").input_value()
    go_on(host, "explain")
    phone.evaluate(ASK_NOW)
    phone.wait_for_function(
        "dash_component_api.getLayout('seat-slide').props.data.key.includes('explain')"
    )
    assert (thumb(phone, "p").input_value(), boxes(phone, "#slider-p")) == (held, [track])
    phone.mouse.up()
    expect(phone.locator("#feedback")).to_contain_text("You were right.")
    phone.wait_for_function(
        "scripts.frames.isSettled()"
        " && scripts.edits.currentScenario().link.includes('step=explain')"
    )
    assert curves(phone, 11)["Sliders"]["x"][0] == 0.95
    tops = [
        boxes(phone, each)[0]["top"]
        for each in ("#feedback", "#figure-11", ".story", "#take-home", ".following")
    ]
    assert tops == sorted(tops)
    assert serious_faults(phone) == []

    host.click("#go-to .btn")
    host.click("#go-to >> text=The game")
    phone.click("#choose-join")
    expect(host.locator(".count")).to_have_text("1 of 1 chose")
    host.focus("#close-round")
    assert [press(host), press(host)] == ["result", "choosing"]
    expect(phone.locator("h2:visible")).to_have_text("Round 2, no toll")


def test_a_room_keeps_each_place_until_the_lecturer_moves_on(visit):
    host = visit("class?lesson=tolls")
    phone = visit(f"class/{opened(host)}", phone=True)
    phone.click("#enter-room")
    go_on(host, "explore")
    assert_place(phone, "1 of", toll="0")
    enter(host, "toll", "2")
    enter(phone, "toll", "5")
    phone.click("#part-on")
    phone.click("#part-on")
    assert_place(phone, "3 of")
    for page, count, toll in (host, "1 of", "2"), (phone, "3 of", "5"):
        page.reload()
        assert_place(page, count, toll=toll)
        assert set(linked(page)) <= {"utm"}  # which only a reused tab has added

    host.go_back()
    expect(host.locator("#open-room")).to_be_visible()
    host.go_forward()
    assert_place(host, "1 of", toll="2")

    press(host)
    assert_place(phone, "2 of", toll="5")
    go_on(host, "explain")
    expect(phone.locator("#feedback")).to_be_visible()
    press(host, "PageUp")
    for page in host, phone:
        expect(page.locator("#value-toll")).to_have_value("0")


def test_a_vote_from_a_long_outage_is_told_that_it_came_late(visit):
    host = visit("class?lesson=tolls")
    phone = visit(f"class/{opened(host)}", phone=True, spoils=True, expected=("Failed to load",))
    phone.click("#enter-room")
    go_on(host, "predict")
    expect(phone.locator("#vote-a")).to_be_visible()
    phone.route("**/*", lambda route: route.abort())
    with phone.expect_request(lambda request: '"action":"vote-a"' in (request.post_data or "")):
        phone.click("#vote-a")
    phone.evaluate(A_MINUTE_LATER)
    assert press(host) == "tally"
    phone.unroute("**/*")
    expect(phone.locator("#seat-notice")).to_have_text("That vote closed before yours arrived.")
    expect(phone.locator("#my-choice")).to_have_text("You did not vote.")


@pytest.mark.exhaustive
def test_six_options_with_tex_and_a_long_text_fit_the_smallest_projector(visit, own_lessons):
    text = (ROOT / "geowv/lessons/30-zero-welfare.toml").read_text(encoding="utf-8")
    options = json.dumps(
        [
            rf"The load $\rho = \frac{{p}}{{{n}}}$ is what settles it, in the long run"
            for n in range(1, 7)
        ]
    )
    text = re.sub("options = .*", lambda _: f"options = {options}", text)
    own_lessons("mine.toml", text.replace("As long as", "It goes on and on. " * 40 + "As long as"))
    page = visit("class?lesson=mine")
    opened(page)
    simulate(page, 50)
    resize(page, 1024, 600)
    for key in ("PageDown", "PageDown", "v", *["PageDown"] * 7):
        step = press(page, key)
        expect(page.locator(".options mjx-container")).to_have_count(
            0 if step in ("scene", "explore") else 6
        )
        assert_fits(page, 12 if page.locator("#tally").is_visible() else 17)
    expect(page.locator("#part-count")).to_have_text(re.compile("3 of [5-9]"))


def test_without_a_room_the_remote_steps_through_slides(visit):
    page = visit("lessons?lesson=zero-welfare&step=explore&view=slides")
    thumb(page, "p").focus()
    for count in (2, 3):
        page.keyboard.press("PageDown")
        expect(page.locator("#part-count")).to_have_text(f"{count} of 3")
    linked(page, p=0.5)
    for key, step, count in ("PageDown", "explain", "1 of"), ("PageUp", "explore", "3 of 3"):
        page.keyboard.press(key)
        linked(page, step=step, view="slides")
        expect(page.locator("#part-count")).to_contain_text(count)
        page.wait_for_function(FITS)
        assert page.evaluate(TYPE) > 26
        assert page.evaluate("document.activeElement !== document.body")
    assert serious_faults(page) == []
    page.click("text=Leave the slides")
    expect(page.locator("#run-with-class")).to_have_attribute("href", "/class?lesson=zero-welfare")
