"""A server that stops, alone or behind nginx."""

import re

import pytest
from driving import FAILING, assert_caught_up, drag, go_to, linked, open_dialog
from harness import fetch, served
from playwright.sync_api import expect
from prepare import find_nginx
from processes import until
from proxy import nginx


def stop(server):
    server.process.terminate()
    server.process.wait()


def test_a_server_that_stops_mid_drag_and_returns(visit, server):
    page = visit(expected=FAILING)
    drag(page, "theta", 0.5, release=False)
    server.stop()
    drag(page, "theta", 0.9)
    expect(page.get_by_role("alert")).to_contain_text("not answering")
    expect(page.locator("#figure-3")).to_have_css("opacity", "0.3")
    linked(page, theta=page.input_value("#value-theta"))
    server.start()
    assert_caught_up(page)


def test_a_lost_reply_is_asked_for_again(visit):
    page = visit(expected=FAILING)
    page.route("**/_dash-update-component*", lambda route: None, times=1)
    drag(page, "theta", 0.9)
    expect(page.get_by_role("alert")).to_contain_text("slow to answer")
    assert_caught_up(page)


def test_a_fault_on_the_server_is_not_called_silence(visit):
    page = visit(expected=(*FAILING, "Callback"))
    page.route("**/_dash-update-component*", lambda route: route.fulfill(status=500), times=1)
    drag(page, "theta", 0.5)
    expect(page.get_by_role("alert")).to_contain_text(
        "The server failed at these values (HTTP 500)"
    )
    page.evaluate(
        "fetch(`/${document.querySelector('.view').dataset.frames}`)"
    )  # as one that was fetched ahead
    assert "HTTP 500" in page.inner_text("#connection")
    drag(page, "theta", 0.9)
    assert_caught_up(page)


@pytest.mark.skipif(not find_nginx(), reason="nginx is not installed")
@pytest.mark.exhaustive
def test_two_replicas_under_a_path_with_one_stopped_mid_drag(visit, tmp_path):
    options = ("--workers", "1", "--base-path", "/queues/")
    with (
        served(*options) as first,
        served(*options) as second,
        nginx(tmp_path, (first.port, second.port)) as root,
    ):
        page = visit("paper", root=root)
        expect(page.locator(".formula mjx-container")).to_have_count(6)
        go_to(page, "observable")
        drag(page, "theta", 0.5, release=False)
        stop(first)
        drag(page, "theta", 0.9)
        assert_caught_up(page)
        open_dialog(page, "#open-share")
        expect(page.locator("#address")).to_contain_text(f"{root}observable?p=0.75")
        frame = root + page.get_attribute(".view", "data-frames")
        made = fetch(frame)
        stop(second)
        assert fetch(frame) == made  # nginx has kept it


@pytest.mark.skipif(not find_nginx(), reason="nginx is not installed")
@pytest.mark.exhaustive
def test_nginx_stores_a_lone_visitors_frames_but_not_that_the_server_was_idle(visit, tmp_path):
    with (
        served("--workers", "1", "--base-path", "/queues/") as only,
        nginx(tmp_path, (only.port, only.port)) as root,
    ):
        page = visit("observable", root=root, spoils=True)
        asked = []
        page.on("request", lambda request: asked.append(request.url))

        def has_fetched_ahead():
            for place in (0.6, 0.7):
                drag(page, "R", place, release=False)
                page.mouse.up()
            rewards = [
                float(text) for text in re.findall(r"/frames/\S*\bR=([\d.]+)", " ".join(asked))
            ]
            return max(rewards, default=0) > float(page.input_value("#value-R"))

        until(has_fetched_ahead)
        page.goto("about:blank")
        stop(only)
    stored = [file.read_bytes() for file in (tmp_path / "frames").rglob("*") if file.is_file()]
    assert stored
    assert not any(b"geowv-idle" in reply.lower() for reply in stored)
