"""What every figure offers: full screen, hidden answers, a pin and downloads."""

import re
import struct

import pandas as pd
import pytest
from driving import (
    click,
    curves,
    details,
    drag,
    enter,
    follow,
    linked,
    open_dialog,
    serious_faults,
    settle,
)
from examples import sampled
from playwright.sync_api import expect


def png_size(path):
    content = path.read_bytes()
    assert content.startswith(b"\x89PNG")
    return struct.unpack(">II", content[16:24])


def test_a_figure_fills_the_screen_with_the_sliders_at_hand(visit):
    page = visit("partial")
    follow(page, "#figure-7 >> xpath=.. >> .icon-expand")
    page.wait_for_function("document.querySelector('#figure-7 .main-svg').clientWidth > 950")
    expect(page.locator("#figure-7 .xtick text").first).to_have_css("font-size", "20px")
    for part in ("#loss", ".equilibrium", ".welfares"):
        expect(page.locator(part)).to_be_in_viewport()
    before = curves(page, 7)
    drag(page, "R", 0.6)
    assert curves(settle(page), 7) != before
    page.keyboard.press("Escape")
    expect(page.locator("#figure-6 .main-svg").first).to_be_visible()
    assert "focus" not in linked(page, R=page.input_value("#value-R"))


def test_a_figures_menu_works_by_keyboard_and_its_escape_stays_in_full_screen(visit):
    page = visit("partial?focus=7")
    reading = page.locator("#help-of-7-text")
    expect(reading).to_be_hidden()
    page.press("#help-of-7", "Enter")
    reading.click()
    expect(reading).to_be_in_viewport(ratio=1)
    assert serious_faults(page, ".in-focus .tools") == []
    page.keyboard.press("Escape")
    expect(reading).to_be_hidden()
    for key in ("Enter", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    linked(page, C=3, focus=7)
    expect(reading).to_be_hidden()
    expect(page.locator("#help-of-7")).to_be_focused()


def test_a_pin_keeps_a_ghost_and_travels_in_the_link(visit):
    page = visit("unobservable")
    before = curves(page, 11)["Equilibrium welfare"]["y"]
    click(page, "#pin")
    enter(page, "R", "6")
    linked(page, R=6, **{"pin.R": 10})
    page.reload()
    settle(page)
    assert (
        curves(page, 11)["Pinned: Equilibrium welfare"]["y"]
        == before
        != curves(page, 11)["Equilibrium welfare"]["y"]
    )
    click(page, "#pin")
    assert "Pinned: Equilibrium welfare" not in curves(page, 11)


def test_figures_follow_the_systems_theme(visit):
    page = visit(color_scheme="dark")
    paper = page.locator("#figure-1 .main-svg").first
    expect(paper).to_have_css(
        "background-color",
        page.locator(".readout").evaluate("(each) => getComputedStyle(each).backgroundColor"),
    )
    page.emulate_media(color_scheme="light")
    expect(paper).to_have_css("background-color", "rgb(255, 255, 255)")


@pytest.mark.parametrize(
    ("address", "figure"),
    sampled(
        [
            ("partial?R=12&formulas=published", "7"),
            ("compare?view=map&R=12&formulas=published", "map"),
        ],
        [0],
    ),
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
        assert download.value.suggested_filename.endswith(
            f"_p0.75_mub0.8_muv0.4_theta0.2_R12_C1_published.{kind}"
        )
        saved[kind] = download.value.path()
    assert png_size(saved["png"]) == (2200, 1400)
    assert "R = 12, C = 1, published formulas" in saved["svg"].read_text(encoding="utf-8")
    assert '@font-face { font-family: "Source Sans 3"' in saved["svg"].read_text(encoding="utf-8")
    assert set(pd.read_csv(saved["csv"])["R"]) == {12}
    page.click("text=Show the Python")
    expect(page.locator("#python")).to_contain_text("R=12")


def test_a_saved_image_can_leave_out_the_dotted_curves(visit, some):
    page = visit("partial?mu_b=0.9&mu_v=0.5&theta=0.05&C=3")
    open_dialog(page, details("7"))
    for dotted in some([True, False]):
        page.set_checked("#with-dotted", dotted)
        with page.expect_download() as download:
            page.click(".modal .btn >> text=svg")
        assert ("Dotted: published" in download.value.path().read_text(encoding="utf-8")) == dotted


@pytest.mark.parametrize(("size", "width"), sampled([("column", 1284), ("slide", 2400)], [0]))
def test_an_image_for_lecture_notes_and_its_caption(visit, size, width):
    page, saved = visit("partial?mu_b=0.9&mu_v=0.5&theta=0.05&C=3", spoils=True), {}
    open_dialog(page, details("7"))
    page.click(f".modal >> text=For a {size}")
    for kind in ("png", "svg"):
        with page.expect_download() as download:
            page.click(f".modal .btn >> text={kind}")
        assert download.value.suggested_filename.endswith(f"_corrected_{size}.{kind}")
        saved[kind] = download.value.path()
    assert png_size(saved["png"])[0] == width
    svg = saved["svg"].read_text(encoding="utf-8")
    assert "Welfare per slot" in svg
    assert "Figure 7" not in svg

    page.click("text=Show the caption")
    caption = page.locator("#image-caption")
    expect(caption).to_contain_text("Dotted: the published formulas.")
    page.uncheck("#with-dotted")
    expect(caption).not_to_contain_text("Dotted")
    page.click("text=Copy the caption")
    expect(page.locator(".modal [role=status]").first).to_have_text("Copied.")
    assert serious_faults(page, ".modal") == []

    page.click(".modal .btn-close")
    expect(page.get_by_role("dialog")).to_have_count(0)
    open_dialog(page, details("8"))
    expect(page.get_by_label(f"For a {size}")).to_be_checked()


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
