"""The figures on a phone in a room, which are sketches and need no Plotly."""

import re

import pytest
from driving import LOOK_SERIAL, answered, boxes, curves, drag, enter, resize, settle
from examples import sampled
from playwright.sync_api import expect

from geowv.figures.catalogue import CATALOGUE

LESSON = """
title = "A figure"
about = "One figure."
link = "p=0.5&mu_b=0.8&mu_v=0.4&theta=0.2&R=10&C=1&slots=1000"
scene_figure = "queue"
figure = "{figure}"
explain_figure = "stationary"
sliders = ["R", "p"]
scene = "Look."
predict = "Which?"
options = ["This", "That"]
answer = "a"
explore = "- Move R."
explain = "That is why."
"""
# The pixel in the window of a trace's point, or of a heat map's cell.
PLACE = """([name, x, y]) => {
    const holder = document.getElementById(`figure-${name}`);
    const area = scripts.svg.plotArea(scripts.plot.figureIn(holder).layout);
    const box = holder.getBoundingClientRect();
    return [box.x + area.x(x), box.y + area.y(y)];
}"""


def step_on_to(host, step):
    body = host.locator("#host-body")
    while (before := body.get_attribute("data-stage")) != step:
        host.wait_for_function("scripts.remote.isRemoteReady()")
        host.keyboard.press("PageDown")
        expect(body).not_to_have_attribute("data-stage", before)


@pytest.fixture
def trying(visit, own_lessons):
    """Gives a function that takes a lecturer and a newly loaded phone to a figure's "Try it"."""

    def start(figure):
        own_lessons("mine.toml", LESSON.format(figure=figure))
        host = visit("class?lesson=mine", reduced_motion="reduce")
        host.click("#open-room")
        expect(host.locator(".heading")).to_contain_text("Join in")
        phone = visit(f"class/{host.inner_text('#host-code')}", phone=True, real_load=True)
        phone.click("#enter-room")
        step_on_to(host, "explore")
        expect(phone.locator(f"#figure-{figure} .sketch > svg")).to_be_visible()
        return host, settle(phone)

    return start


def libraries_asked_for(page):
    fetched = page.evaluate("performance.getEntriesByType('resource').map((each) => each.name)")
    return [url for url in fetched if re.search(r"plotly|mathjax\.js|async-", url)]


def test_a_sketch_follows_everything_and_the_phone_asks_for_no_plotly(trying):
    host, phone = trying("11")
    holder = phone.locator("#figure-11")
    sketch = holder.locator(".sketch > svg")
    curve = sketch.locator("svg path").first
    expect(holder).to_have_accessible_name(re.compile("^Welfare per slot"))

    shape = curve.get_attribute("d")
    summary = phone.text_content(f"[id='{holder.get_attribute('aria-labelledby')}']")
    drag(phone, "R", 0.05, release=False)
    expect(curve).not_to_have_attribute("d", shape)
    with answered(phone):
        phone.mouse.up()
    expect(curve).not_to_have_attribute("d", shape)
    expect(holder).not_to_have_accessible_name(summary)

    width = sketch.get_attribute("width")
    resize(phone, 500, 700)
    expect(sketch).not_to_have_attribute("width", width)
    assert boxes(phone, ".sketch > svg")[0]["width"] == pytest.approx(
        holder.bounding_box()["width"], abs=1
    )

    light_ink = sketch.locator("text").first.get_attribute("fill")
    with answered(phone, LOOK_SERIAL):
        phone.emulate_media(color_scheme="dark")
    expect(sketch.locator("text").first).not_to_have_attribute("fill", light_ink)

    step_on_to(host, "explain")
    expect(phone.locator("#figure-stationary .sketch")).to_contain_text("Share of slots")
    expect(phone.locator("#figure-stationary")).to_have_accessible_name(re.compile("^Share of"))
    assert libraries_asked_for(settle(phone)) == []


@pytest.mark.parametrize(
    ("figure", "trace", "index", "reading"),
    sampled(
        [
            ("beyond-waits", "This queue", 2, r"This queue\s[\d.]+ at 2$"),
            ("stationary", "Vacation", 1, r"Vacation\s0\.\d+ at 1$"),
            ("planner", "Optimum", 0, r"100\.0% of the highest"),
        ],
        [0],
    ),
)
def test_a_tap_reads_a_sketch(trying, figure, trace, index, reading):
    _host, phone = trying(figure)
    points = curves(phone, figure)[trace]
    x, y = points["x"][index], points["y"][index]
    height = y / 2 if points.get("type") == "bar" else y
    phone.touchscreen.tap(*phone.evaluate(PLACE, [figure, x, height]))
    expect(phone.locator(".sketch-reading")).to_have_text(re.compile(reading))
    if figure != "planner":
        expect(phone.locator(".sketch-reading")).to_contain_text(f"{y:.4g} at")
    assert libraries_asked_for(phone) == []

    drag(phone, "R", 0.05)
    expect(phone.locator(".sketch-reading")).to_have_count(0)


@pytest.mark.exhaustive
def test_every_figure_is_sketched_and_follows_a_slider(trying, own_lessons):
    _host, phone = trying("11")
    for figure in CATALOGUE:
        own_lessons("mine.toml", LESSON.format(figure=figure))  # the room follows the file
        holder = phone.locator(f"#figure-{figure}")
        expect(holder.locator(".sketch > svg")).to_be_visible()
        before = settle(phone).inner_html(".sketch")
        enter(phone, "R", "4" if phone.input_value("#value-R") == "10" else "10")
        after = phone.inner_html(".sketch")
        assert after != before, figure
        assert not re.search("NaN|undefined", after), figure
        expect(holder).to_have_accessible_name(re.compile(r"\w+ \w+"))
    assert libraries_asked_for(phone) == []
