"""A first visit: what comes before the first curve, and what works before Plotly is there."""

import re

import pytest
from driving import assert_caught_up, curves, drag, settle
from examples import sampled
from playwright.sync_api import expect


def test_figures_are_sketched_and_sliders_work_before_plotly_is_there(borrow, server):
    page, asked, held = borrow().page, [], {"plotly": [], "redraw": []}
    page.on("request", lambda request: asked.append(request.url))
    page.route("**/plotly.js", lambda route: held["plotly"].append(route), times=1)
    page.route(
        "**/_dash-update-component*",
        lambda route: (
            held["redraw"].append(route)
            if "observable-view" in route.request.post_data
            else route.continue_()
        ),
    )
    with page.expect_request(lambda request: "observable-view" in (request.post_data or "")):
        page.goto(server.url, wait_until="commit")
    expect(page.locator(".plot")).to_have_text(["Loading the figure…"] * 3)
    assert not [url for url in asked if re.search("plotly|async-", url)]
    modules = [url for url in asked if url.endswith(".mjs")]
    assert len(modules) == len(set(modules)) <= 48
    assert len(asked) - len(modules) <= 21
    page.unroute("**/_dash-update-component*")
    curve = page.locator("#figure-3 .sketch svg svg path").first
    expect(curve).to_be_visible()
    expect(page.locator(".loading")).to_have_count(0)

    before = curve.get_attribute("d")
    drag(page, "theta", 0.9, release=False)
    expect(curve).not_to_have_attribute("d", before)
    page.mouse.up()
    page.wait_for_function("scripts.frames.isSettled()")
    expect(curve).to_be_visible()
    assert page.evaluate("typeof Plotly") == "undefined"
    held["plotly"][0].continue_()
    assert_caught_up(page)
    expect(page.locator("#figure-3 .sketch")).to_be_hidden()


def test_the_scripts_have_every_function_that_python_names(visit):
    page = visit("class")
    missing = page.evaluate("""async () => {
        const callbacks = await (await fetch("/_dash-dependencies")).json();
        return callbacks
            .map((callback) => callback.clientside_function)
            .filter((named) => named && !dash_clientside[named.namespace]?.[named.function_name]);
    }""")
    assert missing == []


@pytest.mark.parametrize(
    "source",
    sampled(['import { nope } from "../common/dom.mjs";', "nope();", "const = 1;"], [0]),
)
def test_a_broken_script_is_named_and_the_rest_of_the_page_works(borrow, server, source):
    page = borrow(spoils=True).page
    page.route(
        "**/focus.mjs", lambda route: route.fulfill(body=source, content_type="text/javascript")
    )
    page.goto(server.url)
    expect(page.get_by_role("alert")).to_contain_text("The script focus.mjs failed at line 1.")
    assert curves(settle(page), 3)
