"""A room's polls, and how a hall's requests go ahead of figures."""

from collections import deque
from types import SimpleNamespace

import pytest
from bodies import CALLBACK, move_body
from harness import ROOT
from playing import Hall

from callbacks.pages import seat
from callbacks.parts import priority, room_versions

LESSON = "lesson=zero-welfare"
TRY_IT = f"{LESSON}&step=explore"


@pytest.fixture
def hall(client, monkeypatch):
    monkeypatch.setattr(room_versions, "_FRESH_SECONDS", 0)
    return Hall(client, LESSON)


def watch_of(hall, who):
    return hall.ask(who)["host-watch" if who == "host" else "seat-watch"]


def has_changed(hall, watch):
    reply = hall.client.get(watch["url"], headers={"Geowv-Seat": watch["seat"]})
    assert reply.cache_control.no_store
    return reply.json != watch["version"]


def test_a_vote_is_a_change_for_its_own_seat_and_the_lecturer_only(hall):
    hall.until("predict")
    hall.ask("bob", "enter-room")
    watches = [watch_of(hall, who) for who in ("ann", "bob", "host")]
    assert [has_changed(hall, watch) for watch in watches] == [False, False, False]
    hall.vote("ann", "a")
    assert [has_changed(hall, watch) for watch in watches] == [True, False, True]
    hall.press("step-on")
    assert has_changed(hall, watches[1])


def test_a_newcomer_is_a_change_once_the_games_answer_depends_on_the_class(client):
    game = Hall(client, "")
    game.ask("ann", "enter-room")
    game.press("reveal")
    watch = watch_of(game, "ann")
    game.ask("bob", "enter-room")
    assert has_changed(game, watch)


def test_a_poll_notices_an_edited_lesson_and_an_outage(hall, tmp_path, monkeypatch):
    monkeypatch.setenv("GEOWV_LESSONS", str(tmp_path))
    text = (ROOT / "geowv/lessons/20-tolls.toml").read_text(encoding="utf-8")
    (tmp_path / "mine.toml").write_text(text, encoding="utf-8")
    watch = watch_of(hall, "ann")
    (tmp_path / "mine.toml").write_text(text.replace('title = "', 'title = "My '), encoding="utf-8")
    assert has_changed(hall, watch)

    watch = watch_of(hall, "ann")
    monkeypatch.setenv("GEOWV_ROOMS", f"unix://{tmp_path}/no-such-socket")
    assert has_changed(hall, watch)


def test_polls_share_one_reading_of_the_store(hall, monkeypatch):
    watch = watch_of(hall, "ann")
    monkeypatch.setattr(room_versions, "_FRESH_SECONDS", 3600)
    monkeypatch.setattr(room_versions, "with_rooms", None)
    assert not has_changed(hall, watch)


def test_a_slide_is_built_once_for_each_vote(hall, monkeypatch):
    hall.until("predict")
    votes = {"ann": "a", "bob": "b", "cy": "a"}
    for who, letter in votes.items():
        hall.vote(who, letter)
    hall.until("explain")
    build, built = seat.phone, []
    monkeypatch.setattr(seat, "phone", lambda *given: built.append(given) or build(*given))
    ann, bob, cy = map(hall.phone, votes)
    assert ann == cy != bob
    assert len(built) == 2


@pytest.fixture
def crowded(hall, monkeypatch):
    """A worker that has learnt of a hall from a poll, with a ration of two frames."""
    monkeypatch.setattr(priority, "HALL_SEATS", 1)
    monkeypatch.setattr(priority, "_hall_until", float("-inf"))
    monkeypatch.setattr(priority, "_frame_times", deque([float("-inf")] * 2, maxlen=2))
    clock = SimpleNamespace(now=0, thread_time=lambda: 0, sleep=lambda _seconds: None)
    clock.monotonic = lambda: clock.now
    monkeypatch.setattr(priority, "time", clock)
    monkeypatch.setattr(priority, "_next_figures_at", float("-inf"))
    hall.ask("ann", "enter-room")
    has_changed(hall, watch_of(hall, "ann"))
    return clock


def redrawn(client, link):
    body = move_body(client.callbacks, "lesson", link, ["11"])
    return client.post(CALLBACK, data=body, content_type="application/json")


def frame_address(client, link):
    return "/" + redrawn(client, link).json["response"]["lesson-view"]["data-frames"]


def test_frames_are_rationed_only_while_there_is_a_hall(client, crowded):
    address = frame_address(client, TRY_IT)
    replies = [client.get(address) for _ in range(3)]
    assert [reply.status_code for reply in replies] == [200, 200, 204]
    assert (replies[-1].cache_control.no_store, replies[-1].headers["Retry-After"]) == (True, "1")
    crowded.now = 1
    assert client.get(address).status_code == 200
    crowded.now = 60
    assert {client.get(address).status_code for _ in range(5)} == {200}


@pytest.mark.usefixtures("crowded")
def test_only_the_projector_gets_figures_while_rooms_wait(client, monkeypatch):
    links = (TRY_IT, f"{TRY_IT}&view=slides")
    addresses = [frame_address(client, link) for link in links]
    with monkeypatch.context() as patch:
        patch.setattr(priority, "_room_requests", set(range(priority._BACKLOG)))
        assert [redrawn(client, link).status_code for link in links] == [503, 200]
        assert [client.get(address).status_code for address in addresses] == [204, 200]
    assert redrawn(client, TRY_IT).status_code == 200
