"""A network that loses requests, delays them, or answers in our place."""

import re

import pytest
from driving import FAILING, assert_caught_up, curves, drag, settle
from examples import sampled
from harness import ROOT
from playwright.sync_api import expect

LOGIN = {"status": 200, "content_type": "text/html", "body": "<!DOCTYPE html><h1>Log in</h1>"}


@pytest.fixture
def tab(borrow):
    """Its console may complain."""
    return borrow().page


def assert_whole(page):
    expect(page.locator("#figure-3 .js-line").first).to_be_attached()
    expect(page.locator("#connection")).to_be_hidden()
    expect(page.locator(".app")).to_have_css("display", "grid")
    expect(page.locator("header .group.nav")).to_have_css("display", "flex")  # by Bootstrap
    assert curves(settle(page), 3)


@pytest.mark.parametrize(
    "lost",
    sampled(
        [
            ["_dash-layout", "_dash-dependencies", "bootstrap.css", "geowv.css", "font.ttf"],
            ["dash_renderer", "plotly.js"],
            ["dom.mjs", "async-graph"],
        ],
        [1],
    ),
    ids=" ".join,
)
def test_a_first_visit_survives_lost_requests(tab, server, lost):
    for part in lost:
        tab.route(re.compile(part), lambda route: route.abort(), times=2)
    tab.goto(server.url, wait_until="commit")
    assert_whole(tab)
    assert tab.evaluate("history.state.reloads") == 0, "a later loss must get its own reloads"


@pytest.mark.exhaustive
def test_a_login_page_in_place_of_a_script_or_the_layout(tab, server):
    for part in ("slider.mjs", "_dash-layout"):
        tab.route(re.compile(part), lambda route: route.fulfill(**LOGIN), times=2)
    tab.goto(server.url, wait_until="commit")
    assert_whole(tab)


@pytest.mark.exhaustive
def test_the_page_waits_for_a_lost_module_that_others_import(tab, server):
    loads = []
    tab.on("request", lambda request: request.is_navigation_request() and loads.append(request))
    tab.route(re.compile("svg.mjs"), lambda route: route.abort(), times=6)
    tab.goto(server.url, wait_until="commit")
    assert_whole(tab)
    assert len(loads) == 2


def test_a_script_that_is_always_lost_does_not_reload_for_ever(tab, server):
    loads = []
    tab.on("request", lambda request: request.is_navigation_request() and loads.append(request))
    tab.route(
        re.compile("slider.mjs"),
        lambda route: (
            route.abort() if route.request.resource_type == "script" else route.continue_()
        ),
    )
    tab.goto(f"{server.url}class", wait_until="commit")
    expect(tab.locator("#connection")).to_contain_text("keeps getting lost")
    assert len(loads) == 4
    tab.unroute_all()
    with tab.expect_navigation():
        tab.click("#connection button")
    expect(settle(tab).locator("#connection")).to_be_hidden()


@pytest.mark.parametrize(
    "answer",
    sampled([{"status": 302, "headers": {"Location": "/healthz"}}, LOGIN, {"json": {}}], [1]),
    ids=str,
)
def test_an_answer_that_is_not_ours_is_a_failure(visit, answer):
    page = visit(expected=FAILING)
    page.route(re.compile("_dash-update-component|/frames/"), lambda route: route.fulfill(**answer))
    drag(page, "theta", 0.9)
    expect(page.get_by_role("alert")).to_contain_text("Something else answered")
    page.unroute_all()
    assert_caught_up(page)


def test_a_proxys_own_503_is_silence_and_another_version_of_dash_is_named(visit):
    page = visit(expected=FAILING)
    page.route(
        "**/_dash-update-component*",
        lambda route: route.fulfill(status=503, headers={"Retry-After": "1"}),
    )
    drag(page, "theta", 0.9)
    expect(page.get_by_role("alert")).to_contain_text("not answering")
    page.unroute_all()
    assert_caught_up(page)

    def upgraded(route):
        reply = route.fetch()
        signature = reply.headers["server-timing"].replace('"dash ', '"dash 1')
        route.fulfill(response=reply, headers=reply.headers | {"server-timing": signature})

    page.route("**/_dash-update-component*", upgraded)
    drag(page, "theta", 0.5)
    expect(page.get_by_role("alert")).to_contain_text("The server was upgraded")
    settle(page)


# Drives frame-requests.mjs on a clock of its own, and returns the most requests that were under
# way at once.
WIDEST = """async ([source, network, server]) => {
  let [now, open, widest, drawn, timers] = [0, 0, 0, [], []];
  const setTimeout = (then, ms) => {
    const timer = { at: now + ms, then };
    timers.push(timer);
    return timer;
  };
  const clearTimeout = (timer) => { timers = timers.filter((each) => each !== timer); };
  const fetch = (body) => new Promise((resolve) => {
    widest = Math.max(widest, ++open);
    const headers = new Headers({ "Server-Timing": `geowv;dur=${server}` });
    const jitter = network && body % 7 === 0 ? 60 : 0;
    setTimeout(() => {
      open -= 1;
      resolve({ ok: true, headers, json: async () => body });
    }, network + server + jitter);
  });
  const performance = { now: () => now };
  const requests = eval(`${source.replace("export ", "")}; frameRequests`)({
    neededUrl: () => Math.min(now, 2000),
    likelyUrl: () => undefined,
    deliver: (_, reply) => drawn.push(reply),
  });
  for (; now < 4000; now += 1) {
    if (now <= 2000) requests.wantFrame();
    for (const timer of timers.filter((each) => each.at <= now)) {
      clearTimeout(timer);
      timer.then();
    }
    for (let turn = 0; turn < 10; turn += 1) await null;
  }
  return { widest, drawn, busy: requests.isBusy() };
}"""


def test_only_a_slow_network_is_sent_more_requests_at_once(visit):
    page = visit("class")
    source = (ROOT / "assets/scripts/sliders/frame-requests.mjs").read_text(encoding="utf-8")
    for network, server, widths in (
        (0, 10, [1]),
        (100, 10, [5, 6]),
        (100, 400, [1]),
    ):  # one may be overtaken
        run = page.evaluate(WIDEST, [source, network, server])
        assert run["widest"] in widths
        assert run["drawn"] == sorted(run["drawn"])
        assert (run["drawn"][-1], run["busy"]) == (2000, False)


def test_a_typed_value_takes_one_request(visit):
    page, sent = visit(), []
    page.route(
        "**/_dash-update-component*", lambda route: (sent.append(route.request), route.continue_())
    )
    page.fill("#value-theta", "0.9")
    page.press("#value-theta", "Enter")
    page.wait_for_url(re.compile("theta=0.9&"))
    assert_caught_up(page)
    assert len(sent) == 1


def test_a_drag_whose_frames_are_dropped_keeps_its_released_value(visit):
    page = visit(expected=FAILING)
    signed = {"Retry-After": "1", "Server-Timing": "geowv;dur=0"}
    page.route("**/frames/**", lambda route: route.fulfill(status=204, headers=signed))
    page.route(
        "**/_dash-update-component*",
        lambda route: route.fulfill(status=503, headers=signed),
        times=1,
    )
    before = page.input_value("#value-theta")
    drag(page, "theta", 0.9, release=False)
    expect(page.locator("#value-theta")).not_to_have_value(before)
    expect(page.locator("#connection")).to_be_hidden()
    released = page.input_value("#slider-theta input")
    page.mouse.up()
    page.wait_for_url(re.compile(f"theta={released}(&|$)"))
    page.unroute_all()
    assert_caught_up(page)
