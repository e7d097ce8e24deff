"""Helpers for browser tests: what a visitor does and sees."""

import dataclasses
import re
from contextlib import contextmanager
from urllib.parse import parse_qsl, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from examples import DEFAULT
from harness import ROOT
from playwright.sync_api import expect

from geowv import solve

DESKTOP = {"width": 1366, "height": 768}
PHONE = {"viewport": {"width": 360, "height": 640}, "is_mobile": True, "has_touch": True}
VIEWS = [
    "observable",
    "partial",
    "unobservable",
    "paper",
    "lessons",
    "lessons?lesson=tolls&step=predict",
    "lessons?lesson=thresholds",
    "lessons?lesson=subsidy&step=explain",
    "compare",
    "compare?view=map",
    "compare?view=tolls&pricing=phase",
    "queue?strategy=own",
    "queue?view=distributions",
    "queue?view=decision",
    "queue?view=animation",
    "queue?view=check",
    "play?choices=j",
    "play?choices=jjbjbbjjbjbj",
    "class",
    "beyond",
    "unobservable?focus=11",
    "partial?view=working&formulas=published",
]
FAILING = ("Failed to load",)  # what the console says of a request that a test makes fail
POLL_MS = 30  # by default a wait makes the browser draw sixty frames a second


def _read_function(name):
    """The source of the one function in a script of this folder."""
    source = (ROOT / "tests" / "browser" / name).read_text(encoding="utf-8")
    return source.strip().removesuffix(";")


CLASHES = _read_function("clashes.js")
CLIPPED = _read_function("clipped.js")
COVERED = _read_function("covered.js")
# Makes the global `scripts`, through which tests call the page's modules. Every `Tab` runs it.
EXPOSE_SCRIPTS = f"({_read_function('modules.js')})();"

SETTLED = """() => {
    if (!window.scripts || !window.dash_component_api) return false;
    const { address, edits, frames, look, plot } = window.scripts;
    if (![address, edits, frames, look, plot].every(Boolean)) return false;

    const isMeasured = look.currentLook().serial > 0 && !look.isLookOutdated();
    if (!isMeasured || look.visibleHolders().some(plot.awaitsPlotly)) return false;
    if (!address.addressHoldsScenario()) return true;

    const { link } = edits.currentScenario();
    if (!frames.isSettled() || document.querySelector(".moving")) return false;
    if (location.search !== `?${link}`) return false;

    // The menu's links follow last, except on pages whose values the menu does not take along.
    const checkedLink = dash_component_api.getLayout("checked").props.data?.link;
    if (/class|lesson=/.test(location.href) && checkedLink === link) return true;
    const [parameters] = location.search.split("&formulas");
    return document.querySelector(".skip ~ nav a").search.startsWith(parameters);
}"""
# Counters in the page. One goes up with each answer of the server, and one with each new page.
_ANSWER_SERIAL = "dash_component_api.getLayout('checked').props.data.serial"
LOOK_SERIAL = "scripts.look.currentLook().serial"


def settle(page):
    """Waits until the page has drawn the server's answer to everything that was set."""
    page.wait_for_function(SETTLED, polling=POLL_MS)
    return page


@contextmanager
def answered(page, counter=_ANSWER_SERIAL):
    """After the block, waits until a counter in the page has gone up and the page has settled."""
    before = page.evaluate(counter)
    yield
    page.wait_for_function(f"{counter} > {before}", polling=POLL_MS)
    settle(page)


@contextmanager
def unanswered(page):
    """Holds back the page's callbacks until the block ends, as a slow network would."""
    held = []
    is_holding = True

    def hold(route):
        if is_holding:
            held.append(route)
        else:
            route.continue_()

    page.route("**/_dash-update-component*", hold)
    yield
    is_holding = False
    for route in held:
        route.continue_()


def thumb(page, name):
    """A setting's slider."""
    return page.locator(f"#slider-{name} [role=slider]")


def enter(page, name, text):
    """Types into a setting's box, and waits for the answer."""
    with answered(page):
        page.fill(f"#value-{name}", text)
        page.press(f"#value-{name}", "Enter")


def click(page, selector):
    """Clicks something that changes the scenario, and waits for the answer."""
    with answered(page):
        page.click(selector)


def follow(page, selector):
    """Clicks a link, and waits for its page."""
    with answered(page, LOOK_SERIAL):
        page.click(selector)


def go_to(page, name, wait=True):
    """Goes to a page by the menu."""
    if name != "lessons":  # the only link outside the menu's groups
        page.click(f".group:has(#nav-{name}) > button")
    if wait:
        follow(page, f"#nav-{name}")
    else:
        page.click(f"#nav-{name}")


def reveal(page, selector):
    """Opens the dropdown that holds an element, if one does and is closed."""
    closed = page.locator(selector).first.locator(
        "xpath=ancestor::*[@class='drop-items']/../button[@aria-expanded='false']"
    )
    page.locator(selector).first.wait_for(state="attached")
    if closed.count():
        closed.click()


def choose(page, selector):
    """Clicks a dropdown's item that changes the scenario, and waits for the answer."""
    reveal(page, selector)
    click(page, selector)


def open_dialog(page, selector):
    reveal(page, selector)
    page.click(selector)
    expect(page.get_by_role("dialog")).to_be_visible()


def details(figure):
    """The selector of the item in a figure's menu that opens its numbers and downloads."""
    return f"#figure-{figure} >> xpath=.. >> .icon-download"


def resize(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.wait_for_function(f"innerWidth === {width} && innerHeight === {height}")
    return settle(page)


def drag(page, name, share, release=True):
    """Drags a setting's slider to a share of its track, from 0 to 1."""
    track = page.locator(f"#slider-{name}").bounding_box()
    thumb(page, name).hover()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=3)
    if release:
        page.mouse.up()


def curves(page, figure):
    """The traces of a figure by name, once Plotly has drawn them on a page that loads it."""
    holder = f"document.getElementById('figure-{figure}')"
    shown = f"window.scripts && {holder} && scripts.plot.figureIn({holder})"
    page.wait_for_function(
        f"({shown})?.layout?.meta && !scripts.plot.awaitsPlotly({holder})", polling=POLL_MS
    )
    traces = page.evaluate(f"({shown}).data")
    return {trace.get("name"): trace for trace in traces}


def linked(page, **settings):
    """Waits until the address holds `settings`, and gives all of the address's settings."""
    lookaheads = [f"(?=.*[?&]{name}={text}(&|$))" for name, text in settings.items()]
    expect(page).to_have_url(re.compile("^" + "".join(lookaheads)))
    return dict(parse_qsl(urlsplit(page.url).query))


def serious_faults(page, within=None, **options):
    """The serious violations of accessibility that axe finds, each with its first element."""
    results = Axe().run(page, within, options={"resultTypes": ["violations"]} | options)
    return [
        (violation["id"], violation["nodes"][0]["html"])
        for violation in results.response["violations"]
        if violation["impact"] in ("serious", "critical")
    ]


def boxes(page, selector):
    """The rectangles of the visible elements that match a selector."""
    found = page.eval_on_selector_all(
        selector, "(all) => all.map((each) => each.getBoundingClientRect().toJSON())"
    )
    return [box for box in found if box["width"]]


def assert_place(page, count, **values):
    """Checks which part of a lesson's text is shown, as in "2 of", and some sliders' values."""
    expect(page.locator("#part-count")).to_contain_text(count)
    for name, text in values.items():
        expect(page.locator(f"#value-{name}")).to_have_value(text)
        expect(thumb(page, name)).to_have_value(text)
    settle(page)


def assert_caught_up(page):
    """Checks that the first page shows a drag of theta to about 0.9, and no sign of trouble."""
    settle(page)
    model = dataclasses.replace(DEFAULT, theta=float(page.input_value("#value-theta")))
    assert model.theta > 0.8
    welfare = solve(model, "observable").equilibrium.welfare
    assert curves(page, 3)["Sliders"]["y"][0] == pytest.approx(welfare)
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.locator("#figure-3")).to_have_css("opacity", "1")
