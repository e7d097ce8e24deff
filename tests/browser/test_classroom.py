import pandas as pd
import pytest
from driving import answered, click, curves, details, drag, enter, follow, linked, open_dialog, settle, thumb
from playwright.sync_api import expect

from benchmarks.harness import ROOT, served
from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.shelf import read_shelf

LESSONS = read_shelf().lessons


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)
def test_a_lesson_from_start_to_end(visit, lesson):
    page = visit("lessons?p=0.11&toll=8&level=unobservable")
    follow(page, f"text={lesson.title}")
    assert linked(page, lesson=lesson.name) == lesson.scenario.settings()
    expect(page.get_by_role("alert")).to_have_count(0)
    follow(page, ".onward")
    click(page, f"#guess-{lesson.answer}")
    expect(page.locator(f"#figure-{lesson.figure}")).to_have_count(0)
    follow(page, ".onward")
    linked(page, step="explore")
    chart = CATALOGUE[lesson.figure].chart(lesson.scenario)
    assert [each.y[-1] for each in chart.series if each.here] == [
        curves(page, lesson.figure)[each.name]["y"][-1] for each in chart.series if each.here
    ]
    assert curves(page, lesson.figure)
    expect(page.locator(".sliders .slider-row:visible")).to_have_count(len(lesson.sliders))
    follow(page, ".onward")
    expect(page.locator("#feedback")).to_contain_text("You predicted it")


def test_a_short_link_to_a_step_starts_from_the_lessons_values(visit):
    page = visit("lessons?lesson=two-humps&step=explore&R=12")
    linked(page, theta=0.05, C=3, R=12)
    click(page, "#reset")
    linked(page, theta=0.05, R=10)
    expect(thumb(page, "C")).to_be_hidden()
    page.click("#more-sliders")
    expect(thumb(page, "C")).to_be_visible()


def test_a_figure_fills_the_screen_with_the_sliders_at_hand(visit):
    page = visit("partial")
    follow(page, "#figure-7 >> xpath=.. >> .icon-expand")
    page.wait_for_function("document.querySelector('#figure-7 .main-svg').clientWidth > 950")
    expect(page.locator("#figure-7 .xtick text").first).to_have_css("font-size", "20px")
    for part in ("#loss", ".equilibrium", ".optimum"):
        expect(page.locator(part)).to_be_in_viewport()
    before = curves(page, 7)
    drag(page, "R", 0.6)
    assert curves(settle(page), 7) != before
    page.keyboard.press("Escape")
    expect(page.locator("#figure-6 .main-svg").first).to_be_visible()
    assert "focus" not in linked(page, R=page.input_value("#value-R"))


def test_a_pin_keeps_a_ghost_and_travels_in_the_link(visit, server):
    page = visit("unobservable")
    before = curves(page, 11)["Equilibrium welfare"]["y"]
    click(page, "#pin")
    enter(page, "R", "6")
    linked(page, R=6, **{"pin.R": 10})
    other = visit(page.url.removeprefix(server.url))
    assert (
        curves(other, 11)["Pinned: Equilibrium welfare"]["y"] == before != curves(other, 11)["Equilibrium welfare"]["y"]
    )
    click(other, "#pin")
    assert "Pinned: Equilibrium welfare" not in curves(other, 11)


def test_play_sweeps_until_it_is_stopped(visit):
    page = visit("observable?mu_b=0.97")
    page.click("#row-mu_b .sweep")
    page.wait_for_function("document.getElementById('value-mu_b').value < 0.95")
    click(page, "#row-mu_b .sweep")
    expect(page.locator("#row-mu_b .sweep")).to_have_attribute("aria-pressed", "false")
    stopped = float(linked(page)["mu_b"])
    page.wait_for_timeout(400)  # for a step that must not come
    assert curves(page, 1)["Sliders"]["x"][0] == float(thumb(page, "mu_b").input_value()) == stopped < 0.95


def test_the_link_is_copied_without_the_clipboard_api_that_plain_http_lacks(visit):
    page = visit("queue?view=check&strategy=own&n0=2&seed=5&toll=1&slots=1000")
    page.evaluate("delete Navigator.prototype.clipboard")
    open_dialog(page, "#open-share")
    expect(page.locator("#address")).to_have_text(page.url)
    assert page.locator(".qr").evaluate("(image) => image.decode().then(() => image.clientWidth)") > 300
    page.click("text=Copy link")
    expect(page.locator(".modal .presets [role=status]").first).to_have_text("Copied.")
    page.keyboard.press("Escape")
    page.evaluate("document.body.append(document.createElement('textarea'))")
    page.press("textarea", "ControlOrMeta+v")
    expect(page.locator("textarea")).to_have_value(page.url)
    linked(page, n0=2, seed=5, toll=1)


def test_figures_follow_the_systems_theme(visit):
    page = visit(color_scheme="dark")
    paper = page.locator("#figure-1 .main-svg").first
    expect(paper).to_have_css(
        "background-color", page.locator(".readout").evaluate("(each) => getComputedStyle(each).backgroundColor")
    )
    page.emulate_media(color_scheme="light")
    expect(paper).to_have_css("background-color", "rgb(255, 255, 255)")


@pytest.mark.parametrize(
    ("address", "figure"),
    [("partial?R=12&formulas=published", "7"), ("compare?view=map&R=12&formulas=published", "map")],
)
def test_downloads(visit, address, figure):
    page, saved = visit(address), {}
    downloads = []
    page.on("download", lambda download: downloads.append(download))
    open_dialog(page, details(figure))
    expect(page.locator(".modal tbody tr").first).to_be_visible()
    assert downloads == []
    for kind in ("png", "svg", "csv"):
        with page.expect_download() as download:
            page.click(f".modal .btn >> text={kind}")
        assert download.value.suggested_filename.endswith(f"_p0.75_mub0.8_muv0.4_theta0.2_R12_C1_published.{kind}")
        saved[kind] = download.value.path()
    assert saved["png"].read_bytes().startswith(b"\x89PNG")
    assert "R = 12, C = 1, published formulas" in saved["svg"].read_text(encoding="utf-8")
    assert '@font-face { font-family: "Source Sans 3"' in saved["svg"].read_text(encoding="utf-8")
    assert set(pd.read_csv(saved["csv"])["R"]) == {12}
    page.click("text=Show the Python")
    expect(page.locator("#python")).to_contain_text("R=12")


def test_an_explanation_stands_beside_its_own_figure(visit):
    page = visit("lessons?lesson=thresholds&step=explore&guess=a&R=20")
    follow(page, ".onward")
    linked(page, R=10, guess="a", step="explain")
    expect(page.locator("#lesson-moved")).to_be_hidden()
    expect(page.locator(".slot li")).to_have_count(4)
    enter(page, "R", "20")
    click(page, "#lesson-moved button")
    expect(page.locator("#lesson-moved")).to_be_hidden()
    linked(page, R=10)


def test_the_keyboard_comes_to_the_prediction_before_the_next_step(visit):
    page = visit("lessons?lesson=tolls")
    with answered(page, "Look.current().serial"):
        page.press(".onward", "Enter")
    expect(page.locator(".story")).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.locator(".story input").first).to_be_focused()


def test_a_lecturers_lessons_are_served_as_text_beside_the_faults(visit, tmp_path):
    text = (ROOT / "geowv/lessons/20-tolls.toml").read_text(encoding="utf-8")
    markup = "<img src=x onerror=alert(1)>"
    text = text.replace("What does a toll do?", markup).replace("Selfish customers join", f"{markup} [a](javascript:1)")
    (tmp_path / "mine.toml").write_text(text, encoding="utf-16")
    (tmp_path / "<b>.toml").write_text("title = 1")
    with served("--workers", "1", "--lessons", str(tmp_path)) as own:
        page = visit("lessons", root=own.url)
        expect(page.locator("#lesson-faults")).to_contain_text("<b>.toml is left out: it has no about")
        follow(page, ".tile:last-child")
        expect(page.locator("h1")).to_have_text(f"Lesson 8. {markup}")
        expect(page.locator(".story")).to_contain_text(markup)
        expect(page.locator("main img, a[href='javascript:1']")).to_have_count(0)
