"""In front of a class, and inside a course site."""

import itertools
import re

import pytest
from driving import FAILING, click, curves, details, drag, linked, open_dialog, resize, serious_faults, settle
from playwright.sync_api import expect
from test_screens import CLASHES, boxes

from benchmarks.harness import ROOT
from layouts.pages.embed import SANDBOX

# Each side of every limit in the stylesheets.
GRID = list(itertools.product((1024, 1200, 1280, 1366, 1920), (600, 720, 768, 1080)))
SMALLEST_TYPE = """Math.min(...[...document.querySelectorAll('.in-focus .plot text')]
    .filter((text) => text.checkVisibility({ visibilityProperty: true }) && text.textContent)
    .map((text) => parseFloat(getComputedStyle(text).fontSize)))"""


@pytest.mark.parametrize(
    "address",
    [
        "unobservable?focus=11",
        "observable?focus=4",
        "compare?focus=levels",
        "compare?view=tolls&focus=toll-welfare",
        "queue?focus=diagram",
        "queue?view=animation&focus=average",
        "lessons?lesson=tolls&step=explore&focus=toll-welfare",
        *("partial", "compare?view=tolls", "queue?view=decision", "lessons?lesson=tolls", "play", "paper", "class"),
        "class?room",
    ],
)
def test_every_kind_of_page_over_a_grid_of_sizes(visit, address):
    page = visit(address.removesuffix("?room"))
    if address.endswith("?room"):
        page.click("#open-room")
        expect(page.locator("#figure-class-share .main-svg").first).to_be_visible()
    for width, height in GRID:
        resize(page, width, height)
        page.wait_for_function("Look.shown().every((each) => Sketch.graph(each).layout.height === each.clientHeight)")
        assert page.evaluate("document.documentElement.scrollWidth") == width
        assert page.evaluate(CLASHES) == [], (width, height)
        assert all(plot["width"] > 260 for plot in boxes(page, ".plot")), (width, height)
        if "focus" in address:
            (plot,), (title,) = boxes(page, ".plot"), boxes(page, ".in-focus h2")
            assert plot["width"] > 0.68 * width, (width, height)
            assert title["height"] < 70, (width, height)
            assert plot["bottom"] <= height, (width, height)
            assert (width, height) != (1280, 720) or page.evaluate(SMALLEST_TYPE) >= 18


def test_hidden_answers_are_shown_by_a_key_or_a_button(visit):
    page = visit("observable?answers=hidden")
    assert not re.search("21|at most|≤", page.text_content("main"))
    assert serious_faults(page) == []
    click(page, "#reset")
    page.press("#value-R", "a")
    linked(page, answers="hidden")
    page.fill("#value-R", "10")
    page.press("#reset", "a")
    expect(page.locator("#loss")).to_have_text("21.1%")
    assert "Equilibrium welfare" in curves(settle(page), 3)
    for said in ("?", "21.1%"):
        click(page, "#show-answers")
        expect(page.locator("#loss")).to_have_text(said)


@pytest.mark.parametrize(
    ("address", "figure"),
    [("partial?focus=8&sliders=p,R", "8"), ("compare?view=tolls&sliders=p,mu_b,mu_v,theta,R,C,toll", "toll-strategy")],
)
def test_an_embedded_page_is_its_figure_and_the_named_sliders(visit, address, figure):
    page = visit(f"{address}&embed=1")
    for width, height in (520, 360), (700, 450), (1000, 400), (1366, 768):
        resize(page, width, height)
        assert page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == [
            width,
            height,
        ]
        assert page.evaluate(CLASHES) == [], (width, height)
        (plot,), rows = boxes(page, ".plot"), boxes(page, ".slider-row")
        assert len(rows) == address.count(",") + 1
        assert 150 < plot["height"] < plot["bottom"] <= min(row["top"] for row in rows)
        assert boxes(page, "header, .readout, h1, #pin") == []
    before = curves(page, figure)
    drag(page, "R", 0.6)
    assert curves(settle(page), figure) != before
    assert serious_faults(page) == []


def test_the_iframes_code_works_and_its_sandbox_lets_a_rooms_link_open(visit, server):
    page = visit("partial?R=12", expected=(*FAILING, "can escape its sandboxing"))
    open_dialog(page, "#open-share")
    page.click("text=Put a figure in a course site")
    page.select_option("#embedded-figure", "8")
    page.click("#embedded-sliders >> text=R")
    expect(page.locator("#iframe-code")).to_contain_text("focus=8&amp;sliders=p,R")
    code = page.inner_text("#iframe-code")
    (markup,) = re.findall(r"```html\n(.*?)```", (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8"), re.S)
    assert f'sandbox="{SANDBOX}"' in markup
    markup = markup.replace("https://example.edu/queues/", server.url)

    page.goto(f"{server.url}healthz")
    page.set_content(code + re.sub(r'src="[^"]*"', f'src="{server.url}class"', code) + markup)
    figure, lobby, documented = (page.locator("iframe").nth(i).content_frame for i in range(3))
    expect(documented.locator("#figure-3")).to_contain_text("Lost")
    documented.locator("#value-R").fill("1")
    documented.locator("#value-R").press("Enter")
    expect(documented.locator("#figure-3")).not_to_contain_text("Lost")
    expect(figure.locator("#figure-8")).to_contain_text("Planner")
    expect(figure.locator("#value-R")).to_have_value("12")
    lobby.locator("#open-room").click()
    with page.expect_popup() as opened:
        lobby.locator("#room-link[href]").click()
    expect(opened.value.locator("#enter-room")).to_be_visible()
    opened.value.close()


def test_a_saved_image_can_leave_out_the_dotted_curves(visit):
    page = visit("partial?mu_b=0.9&mu_v=0.5&theta=0.05&C=3")
    open_dialog(page, details("7"))
    for dotted in (True, False):
        page.set_checked("#with-dotted", dotted)
        with page.expect_download() as download:
            page.click(".modal .btn >> text=svg")
        assert ("Dotted: published" in download.value.path().read_text(encoding="utf-8")) == dotted
