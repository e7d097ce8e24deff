"""The sliders, their boxes, and a drag."""

import re
import sys

import pytest
from driving import click, curves, drag, enter, linked, settle, thumb, unanswered
from examples import sampled
from harness import ROOT, started
from playwright.sync_api import expect
from pytest import approx

from geowv.scenario.parameters import PARAMETERS

DRAWN = "JSON.stringify([...document.querySelectorAll('.js-plotly-plot')].map((each) => each.data))"


SHAPES = (ROOT / "tests" / "browser" / "shapes.js").read_text(encoding="utf-8")


TEXTS = (
    "[...document.querySelectorAll('#readout, .in-use, .verdict')].map((each) => each.innerText)"
)


@pytest.mark.parametrize(
    "address",
    sampled(
        [
            "observable?pin.R=12",
            "partial?theta=0.5&R=8&C=3",
            "unobservable",
            "compare",
            "compare?view=tolls&level=partial",
            "queue",
            "queue?view=distributions",
            "queue?view=decision",
        ],
        [0],
    ),
)
def test_a_frame_in_mid_drag_is_like_a_full_draw_and_each_slider_changes_it(visit, address, some):
    page = visit(address)
    before = page.evaluate(SHAPES, ".js-plotly-plot")
    drag(page, "R", 0.8, release=False)  # far enough to change the axes
    page.wait_for_function("!scripts.frames.isAwaitingFrame()")
    page.evaluate(
        "new Promise((resume) => requestAnimationFrame(() => requestAnimationFrame(resume)))"
    )
    expect(page.locator(".sketch").first).to_be_visible()
    expect(page.locator("#value-R")).to_have_value(thumb(page, "R").input_value())
    sketched, said = page.evaluate(SHAPES, ".sketch"), page.evaluate(TEXTS)
    page.mouse.up()
    expect(settle(page).locator(".sketch").first).to_be_hidden()
    drawn = page.evaluate(SHAPES, ".js-plotly-plot")
    assert drawn != before
    assert said == page.evaluate(TEXTS)  # these are now Dash's
    assert [name for name, _ in sketched] == [name for name, _ in drawn]
    for (name, one), (_, other) in zip(sketched, drawn, strict=True):
        assert one == approx(other, abs=3), name
    for name, share in some(zip(PARAMETERS, (0.6, 0.9, 0.2, 0.6, 0.3, 0.2), strict=True)):
        before = page.evaluate(DRAWN)
        drag(page, name, share)
        assert settle(page).evaluate(DRAWN) != before, name


SIGNED = {"Server-Timing": "geowv;dur=0"}
STEPS = """async (values) => {
  const [input, shown] = [document.querySelector("#slider-R input"), []];
  input.dispatchEvent(new Event("pointerdown"));
  for (const value of values) {
    scripts.slider.moveSlider(input, value);
    do await new Promise(requestAnimationFrame);
    while (document.getElementById("value-R").value !== `${value}`);
    shown.push(document.querySelector(".sketch").innerHTML);
  }
  return shown;
}"""


def test_the_way_back_needs_no_request_and_a_busy_server_is_asked_for_nothing_ahead(visit):
    page = visit("compare?view=tolls&toll=9", real_load=True, spoils=True)
    asked, values = [], [9.5, 9, 8.5, 8]

    def note(route):
        asked.append(re.search(r"R=([\d.]+).*&toll=([\d.]+)", route.request.url).groups())
        route.continue_()

    page.route("**/idle", lambda route: route.fulfill(status=204, headers=SIGNED))
    page.route("**/frames/**", note)
    there, back = page.evaluate(STEPS, values), page.evaluate(STEPS, values[-2::-1])
    assert asked == [("9.5", "9"), ("9", "9"), ("8.5", "8.5"), ("8", "8")]  # R bounds the toll
    assert back == there[-2::-1]
    assert len(set(there)) == 4
    page.unroute_all()
    thumb(page, "R").dispatch_event("pointerup")
    settle(page)


def test_an_idle_server_is_asked_for_frames_ahead(visit):
    page = visit("compare?view=tolls&toll=9", real_load=True)
    idle = SIGNED | {"Geowv-Idle": "1"}
    page.route("**/idle", lambda route: route.fulfill(status=204, headers=idle))
    with page.expect_request(re.compile(r"R=13&")):
        page.evaluate(STEPS, [10.5])
    page.unroute_all()
    thumb(page, "R").dispatch_event("pointerup")
    settle(page)


def test_without_the_script_for_frames_a_release_redraws(visit, server):
    page = visit("class", spoils=True)
    # What the other scripts import from it.
    stub = "export const isAwaitingFrame = () => false, isSlowView = () => false;"
    page.route(
        "**/frames.mjs", lambda route: route.fulfill(body=stub, content_type="text/javascript")
    )
    page.goto(server.url)
    expect(page.locator("#loss")).to_have_text("21.1%")
    drag(page, "p", 0.02)
    expect(page.locator("#loss")).to_have_text("0%")


@pytest.mark.exhaustive
def test_the_documented_component_and_callback_work(visit, tmp_path):
    example = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "code.md").read_text(encoding="utf-8"), re.S
    )[0]
    (tmp_path / "mine.py").write_text(example, encoding="utf-8")
    with started(sys.executable, tmp_path / "mine.py", PYTHONPATH=str(ROOT), PORT="0") as server:
        page = visit("class?p=0.25", root=server.url)
        expect(page.locator("#gap")).to_contain_text("every 4.0 slots")
        thumb(page, "p").fill("0.5")
        expect(page.locator("#gap")).to_contain_text("every 2.0 slots")
        enter(page, "p", "1/10")
        expect(page.locator("#gap")).to_contain_text("every 10.0 slots")


def test_a_marker_can_be_dragged_and_nothing_zooms(visit):
    page = visit("observable")
    area = page.locator("#figure-3 .nsewdrag").bounding_box()
    for start, end, p in ((0.75, 0.4, 0.4), (0.1, 0.25, 0.4)):
        page.mouse.move(area["x"] + start * area["width"], area["y"] + 40)
        page.mouse.down()
        page.mouse.move(area["x"] + end * area["width"], area["y"] + 140, steps=4)
        page.mouse.up()
        assert curves(settle(page), 3)["Marker"]["x"] == [p, p]
        expect(thumb(page, "p")).to_have_attribute("aria-valuenow", str(p))
    assert page.evaluate(
        "document.querySelector('#figure-3 .js-plotly-plot').layout.xaxis.range"
    ) == [0, 1]


def test_typing(visit, some):
    page = visit("observable")
    enter(page, "p", " 0,333 ")
    expect(page.locator("#value-p")).to_have_value("0.333")
    expect(thumb(page, "p")).to_have_attribute("aria-valuenow", "0.333")
    expect(page.get_by_role("alert")).to_have_count(0)
    for bad in some(["abc", "", "1", "x" * 50_000]):
        enter(page, "p", bad)
        expect(page.get_by_role("alert")).to_contain_text(
            "p (arrival chance) must be a number from 0.01 to 0.99"
        )
        expect(page.locator("#value-p")).to_have_value("0.333")
    enter(page, "R", "12")
    expect(page.get_by_role("alert")).to_have_count(0)
    linked(page, p=0.333, R=12)


def test_play_sweeps_until_it_is_stopped(visit):
    page = visit("observable?mu_b=0.97")
    page.click("#row-mu_b .sweep")
    page.wait_for_function("document.getElementById('value-mu_b').value < 0.95")
    click(page, "#row-mu_b .sweep")
    expect(page.locator("#row-mu_b .sweep")).to_have_attribute("aria-pressed", "false")
    stopped = float(linked(page)["mu_b"])
    page.wait_for_timeout(400)  # for a step that must not come
    assert (
        curves(page, 1)["Sliders"]["x"][0]
        == float(thumb(page, "mu_b").input_value())
        == stopped
        < 0.95
    )


def test_pin_during_a_sweep_keeps_the_value_on_the_screen(visit):
    page = visit("observable?p=0.2")
    page.click("#row-p .sweep")
    page.wait_for_function("document.getElementById('value-p').value > 0.22")
    shown = page.evaluate("""() => {
        const { value } = document.getElementById("value-p");
        document.getElementById("pin").click();
        return value;
    }""")
    linked(page, **{"pin.p": shown})
    page.wait_for_function(f"document.getElementById('value-p').value > {shown}")  # it goes on
    click(page, "#row-p .sweep")
    assert float(linked(page, **{"pin.p": shown})["p"]) > float(shown)


@pytest.mark.parametrize(
    ("address", "name", "typed", "stepped"),
    sampled(
        [
            ("queue?strategy=own", "n0", "100", "101"),
            ("observable", "p", "2/5", "0.41"),
            ("observable", "p", "7", "0.76"),
            ("compare?view=tolls", "toll", "−1,5", "-1.45"),
        ],
        [0, 1],
    ),
)
def test_tab_and_an_arrow_step_from_the_typed_value(visit, address, name, typed, stepped):
    page = visit(address)
    with unanswered(page):
        page.fill(f"#value-{name}", typed)
        page.keyboard.press("Tab")
        page.keyboard.press("ArrowRight")
    linked(settle(page), **{name: stepped})
    expect(page.locator(f"#value-{name}")).to_have_value(stepped)


def test_typing_in_a_phones_dock_leaves_the_figure_in_view(visit):
    page = visit("unobservable", phone=True)
    box = page.locator("#value-R").bounding_box()
    page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.keyboard.press("Control+a")
    page.keyboard.type("5")
    page.keyboard.press("Enter")
    linked(page, R=5)
    assert settle(page).evaluate("scrollY") == 0


def test_a_box_without_a_slider_takes_its_value_when_the_focus_leaves(visit):
    page = visit("queue?view=animation")
    page.fill("#value-seed", "42")
    page.keyboard.press("Tab")
    linked(settle(page), seed=42)
