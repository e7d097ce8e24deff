"""A first visit: what comes before the first curve, and what works before Plotly is there."""

import re

from driving import assert_caught_up, drag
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
    assert len(asked) <= 22
    page.unroute("**/_dash-update-component*")
    curve = page.locator("#figure-3 .sketch svg svg path").first
    expect(curve).to_be_visible()
    expect(page.locator(".loading")).to_have_count(0)

    before = curve.get_attribute("d")
    drag(page, "theta", 0.9, release=False)
    expect(curve).not_to_have_attribute("d", before)
    page.mouse.up()
    page.wait_for_function("Frames.settled()")
    expect(curve).to_be_visible()
    assert page.evaluate("typeof Plotly") == "undefined"
    held["plotly"][0].continue_()
    assert_caught_up(page)
    expect(page.locator("#figure-3 .sketch")).to_be_hidden()
