"""What a visitor does and sees."""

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
    *(
        "observable",
        "partial",
        "unobservable",
        "paper",
        "lessons",
        "lessons?lesson=tolls&step=predict",
    ),
    "lessons?lesson=thresholds",
    *(
        "lessons?lesson=subsidy&step=explain",
        "compare",
        "compare?view=map",
        "compare?view=tolls&pricing=phase",
    ),
    *(
        "queue?strategy=own",
        "queue?view=distributions",
        "queue?view=decision",
        "queue?view=animation",
        "queue?view=check",
    ),
    *("play?choices=j", "play?choices=jjbjbbjjbjbj", "class", "beyond"),
    "unobservable?focus=11",
    "partial?view=working&formulas=published",
]


FAILING = ("Failed to load",)
SETTLED = """() => window.dash_component_api && Look.current().serial && !Look.changed()
    && !Look.shown().some(Plots.early) && (!Address.holdsScenario()
    || Frames.settled() && !document.querySelector('.moving') && location.search === `?${Scenario.state().link}`
    && (/class|lesson=/.test(location.href)
    && dash_component_api.getLayout('checked').props.data?.link === Scenario.state().link
    || document.querySelector('.skip ~ nav a').search.startsWith(location.search.split('&formulas')[0])))"""
POLL_MS = 30  # by default a wait makes the browser draw sixty frames a second
_CHECKS = "dash_component_api.getLayout('checked').props.data.serial"
_PAGES = "Look.current().serial"


def settle(page):
    """Wait until the page has drawn the server's answer to everything that was set."""
    page.wait_for_function(SETTLED, polling=POLL_MS)
    return page


@contextmanager
def answered(page, counter=_CHECKS):
    before = page.evaluate(counter)
    yield
    page.wait_for_function(f"{counter} > {before}", polling=POLL_MS)
    settle(page)


def thumb(page, name):
    return page.locator(f"#slider-{name} [role=slider]")


def enter(page, name, text):
    with answered(page):
        page.fill(f"#value-{name}", text)
        page.press(f"#value-{name}", "Enter")


def click(page, selector):
    """On what changes the scenario."""
    with answered(page):
        page.click(selector)


def follow(page, selector):
    with answered(page, _PAGES):
        page.click(selector)


def go_to(page, name, wait=True):
    """By the menu."""
    if name != "lessons":
        page.click(f".group:has(#nav-{name}) > button")
    follow(page, f"#nav-{name}") if wait else page.click(f"#nav-{name}")


def open_dialog(page, selector):
    page.click(selector)
    expect(page.get_by_role("dialog")).to_be_visible()


def details(figure):
    return f"#figure-{figure} >> xpath=.. >> .icon-download"


def resize(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.wait_for_function(f"innerWidth === {width} && innerHeight === {height}")
    return settle(page)


def drag(page, name, share, release=True):
    track = page.locator(f"#slider-{name}").bounding_box()
    thumb(page, name).hover()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=3)
    if release:
        page.mouse.up()


def curves(page, figure):
    graph = f"document.querySelector('#figure-{figure} .js-plotly-plot')"
    page.wait_for_function(
        f"{graph}?.layout?.meta", polling=POLL_MS
    )  # Plotly comes after the first curve
    traces = page.evaluate(f"{graph}.data")
    return {trace.get("name"): trace for trace in traces}


def linked(page, **settings):
    """The address's settings, once it holds `settings`."""
    expect(page).to_have_url(
        re.compile(
            "^" + "".join(f"(?=.*[?&]{name}={text}(&|$))" for name, text in settings.items())
        )
    )
    return dict(parse_qsl(urlsplit(page.url).query))


def serious_faults(page, within=None, **options):
    violations = (
        Axe()
        .run(page, within, options={"resultTypes": ["violations"]} | options)
        .response["violations"]
    )
    return [
        (each["id"], each["nodes"][0]["html"])
        for each in violations
        if each["impact"] in ("serious", "critical")
    ]


CLASHES = (ROOT / "tests" / "browser" / "clashes.js").read_text(encoding="utf-8")


def boxes(page, selector):
    found = page.eval_on_selector_all(
        selector, "(all) => all.map((each) => each.getBoundingClientRect().toJSON())"
    )
    return [box for box in found if box["width"]]


def assert_caught_up(page):
    model = dataclasses.replace(DEFAULT, theta=float(settle(page).input_value("#value-theta")))
    assert model.theta > 0.8
    assert curves(page, 3)["Sliders"]["y"][0] == pytest.approx(
        solve(model, "observable").equilibrium.welfare
    )
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.locator("#figure-3")).to_have_css("opacity", "1")
