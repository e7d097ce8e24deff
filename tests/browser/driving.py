"""What a visitor does and sees."""

import re
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

DESKTOP = {"width": 1366, "height": 768}
PHONE = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}
VIEWS = [
    *("observable", "partial", "unobservable", "paper", "lessons", "lessons?lesson=tolls&step=predict"),
    *("lessons?lesson=subsidy&step=explain", "compare", "compare?view=map", "compare?view=tolls&pricing=phase"),
    *(
        "queue?strategy=own",
        "queue?view=distributions",
        "queue?view=decision",
        "queue?view=animation",
        "queue?view=check",
    ),
    "partial?focus=8",
]


def settle(page):
    """Wait until the page has drawn the server's answer to everything that was set."""
    page.evaluate("new Promise((resume) => setTimeout(resume, 60))")
    page.wait_for_function(
        """() => document.body.dataset.kind && !geowv.gate.busy()
            && [...document.querySelectorAll('.plot')].every((at) => !at.offsetWidth || at.querySelector('.main-svg'))
            && [...document.querySelectorAll('.track')].every((track) => track.querySelector('[aria-label]'))"""
    )
    return page


def thumb(page, name):
    return page.locator(f"#slider-{name} [role=slider]")


def enter(page, name, text):
    page.fill(f"#value-{name}", text)
    page.press(f"#value-{name}", "Enter")
    settle(page)


def click(page, selector):
    page.click(selector)
    settle(page)


def drag(page, name, share, release=True):
    track = page.locator(f"#slider-{name}").bounding_box()
    thumb(page, name).hover()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=8)
    if release:
        page.mouse.up()


def curves(page, figure):
    traces = page.evaluate(f"document.querySelector('#figure-{figure} .js-plotly-plot').data")
    return {trace.get("name"): trace for trace in traces}


def linked(page, **settings):
    """The address's settings, once it holds `settings`."""
    expect(page).to_have_url(re.compile("".join(f"(?=.*[?&]{name}={text}(&|$))" for name, text in settings.items())))
    return dict(parse_qsl(urlsplit(page.url).query))
