"""The page of queues beyond the paper."""

import re

import pandas as pd
import pytest
from driving import (
    FAILING,
    boxes,
    click,
    curves,
    details,
    drag,
    enter,
    follow,
    go_to,
    linked,
    open_dialog,
    settle,
)
from playwright.sync_api import expect


def test_it_opens_on_a_change_and_each_choice_is_kept_in_the_link(visit):
    page = visit("beyond")
    linked(page, service="erratic")
    expect(page.locator("#verdict")).to_contain_text("at least 3 different rules")
    expect(page.locator("#beyond-rules")).to_contain_text("Equilibrium 2 (unstable)")
    expect(page.locator("#beyond-table")).to_be_hidden()
    page.click(".every-rule summary")
    expect(page.locator("#beyond-table table")).to_have_count(8)
    click(page, "#reset")
    linked(page, service="erratic")
    click(page, "#service-steady")
    click(page, "#sees-observable")
    expect(page.locator("#beyond-rules")).to_contain_text("13.5% of the time if 6 are")
    expect(page.locator("#beyond-service")).to_contain_text("vary less")
    open_dialog(page, details("beyond-waits"))
    with page.expect_download() as download:
        page.click(".modal .btn >> text=csv")
    assert set(pd.read_csv(download.value.path())["service"]) == {"steady"}
    page.keyboard.press("Escape")
    click(page, "#service-geometric")
    page.reload()
    expect(page.locator("#verdict")).to_contain_text("This is the paper's queue.")
    page.go_back()
    expect(page.locator("#beyond-rules")).to_contain_text("13.5%")
    click(page, "#show-answers")
    assert not re.search(
        r"\d", "".join(page.locator("#verdict, #readout, #beyond-table").all_text_contents())
    )
    follow(page, "#figure-beyond-queue >> xpath=.. >> .icon-expand")
    click(page, "#sees-partial")
    follow(page, ".leave")
    go_to(page, "partial")
    assert "service" not in linked(page)


def test_it_redraws_on_release_and_shows_that_it_works_or_waits(visit):
    page, asked = visit("beyond", expected=FAILING), []
    before = curves(page, "beyond-welfare")

    def busy(route):
        asked.append(route)
        route.fulfill(status=503, headers={"Retry-After": "1", "Server-Timing": "geowv;dur=1"})

    page.route("**/_dash-update-component*", busy)
    drag(page, "R", 0.1, release=False)
    expect(page.locator(".solving")).to_be_hidden()
    assert asked == []
    page.mouse.up()
    expect(page.locator(".solving")).to_be_visible()
    expect(page.locator("#connection")).to_contain_text("other visitors")
    page.unroute_all()
    assert curves(settle(page), "beyond-welfare") != before
    expect(page.locator(".solving")).to_be_hidden()
    enter(page, "R", "50")
    enter(page, "C", "0.1")
    expect(page.locator("#verdict")).to_contain_text("Lower R")


@pytest.mark.exhaustive
def test_on_a_phone_full_screen_enlarges_a_figure(visit):
    page = visit("beyond", phone=True)
    (before,) = boxes(page, "#figure-beyond-welfare")
    follow(page, "#figure-beyond-welfare >> xpath=.. >> .icon-expand")
    assert boxes(page, "#figure-beyond-welfare")[0]["height"] > 1.4 * before["height"]


@pytest.mark.exhaustive
def test_a_figure_of_it_can_be_embedded(visit):
    page = visit("beyond?embed=1&focus=beyond-queue&sliders=p&arrivals=erratic")
    expect(page.locator("main")).to_contain_text("erratic arrivals")
    before = curves(page, "beyond-queue")
    drag(page, "p", 0.3)
    assert curves(settle(page), "beyond-queue")["Paper's queue"] != before["Paper's queue"]


def test_the_menu_brings_its_choices_back(visit):
    page = visit("beyond")
    for choice in ("#service-geometric", "#vacations-single", "#sees-partial"):
        click(page, choice)
    chosen = linked(page, vacations="single", sees="partial")
    go_to(page, "observable")
    assert "vacations" not in linked(page)
    go_to(page, "beyond")
    assert linked(page) == chosen
    expect(page.get_by_label("Single")).to_be_checked()
