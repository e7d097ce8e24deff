"""Where rooms live: a folder or Redis, shared by servers, and what happens when the store fails."""

import csv
import os
import shutil
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager

import pytest
import redis
from bodies import CALLBACK, open_room_body, room_body
from dash import SharedStorageGap
from examples import sampled
from playing import Class, answer
from processes import PATIENCE, address, free_port, launched, post, until
from redis.backoff import NoBackoff
from redis.retry import Retry

from callbacks.parts import storage_thread
from callbacks.parts.storage import store_at
from geowv.__main__ import main
from geowv.play.location import StorageLocation, storage_location
from geowv.play.rooms import Rooms


@contextmanager
def redis_server(folder, *options, port=0):
    if not shutil.which("redis-server"):
        pytest.skip("redis-server is not installed")
    port = port or free_port()
    command = [
        "redis-server",
        "--bind",
        "127.0.0.1",
        "--port",
        str(port),
        "--save",
        "",
        "--dir",
        folder,
        *options,
    ]

    def answers():
        try:
            return redis.Redis("127.0.0.1", port, retry=Retry(NoBackoff(), 0)).ping()
        except redis.ConnectionError as fault:
            return isinstance(fault, redis.AuthenticationError)

    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            until(answers)
            yield port
        finally:
            process.kill()


@pytest.fixture(params=sampled(["folder", "redis"], [0]))
def where(request, tmp_path):
    if request.param == "folder":
        yield str(tmp_path)
    else:
        with redis_server(tmp_path) as port:
            yield f"redis://127.0.0.1:{port}"


def test_two_servers_share_a_room_and_one_may_be_killed(client, where):
    def ask(url, view, who, action="", move=1, text=""):
        seen = {"round": 1, "toll": 0, "move": move, "ballot": 2}
        return answer(
            post(url, CALLBACK, room_body(client.callbacks, view, code, who, action, seen, text))
        )

    def student(number):
        ask(urls[number % 2], "seat", str(number), "enter-room")
        return ask(
            urls[1 - number % 2],
            "seat",
            str(number),
            "choose-join" if number < 10 else "choose-balk",
        )

    def voter(number):
        ask(urls[number % 2], "seat", str(number), "vote-a")
        return ask(urls[1 - number % 2], "seat", str(number), "vote-c" if number < 10 else "vote-b")

    command = ["-m", "geowv", "serve", "--port", "0", "--workers", "2", "--rooms", where]
    with launched(*command) as first, launched(*command) as second, ThreadPoolExecutor(8) as phones:
        urls = address(first), address(second)
        code = answer(post(urls[0], CALLBACK, open_room_body(client.callbacks, "host")))[
            "lobby-opened"
        ]["code"]
        assert all(
            each["my-choice"].startswith("You chose") for each in phones.map(student, range(40))
        )
        ask(urls[0], "host", "host", "go_to", text="zero-welfare")
        for url in urls:  # the second is a repeat
            ask(url, "host", "host", "step-on", 2)
        assert all(
            each["my-choice"].startswith("You chose") for each in phones.map(voter, range(40))
        )
        os.killpg(first.pid, signal.SIGKILL)
        votes = ask(urls[1], "host", "host", "votes-csv")["download"]["content"]
        assert [row["count"] for row in csv.DictReader(votes.splitlines())] == [
            "0",
            "30",
            "10",
            "0",
        ]
        ask(urls[1], "host", "host", "go_to", 3)
        assert ask(urls[1], "host", "host")["chosen-count"] == "40"
        assert "25% joined" in ask(urls[1], "host", "host", "close-round")["host-joined"]


def test_a_store_that_is_away_is_a_503(client, monkeypatch, tmp_path):
    monkeypatch.setenv("GEOWV_ROOMS", f"unix://{tmp_path}/no-such-socket")
    body = room_body(client.callbacks, "seat", "CCCCCC", "student", "", {})
    assert client.post(CALLBACK, data=body, content_type="application/json").status_code == 503


@pytest.mark.parametrize("later_choices", [0, 1, 5])
def test_every_worker_follows_a_redis_that_returns_from_a_snapshot(tmp_path, later_choices):
    with redis_server(tmp_path) as port:
        url = f"redis://127.0.0.1:{port}"
        game = Class(url)
        other = Rooms(store_at(StorageLocation(url)), SharedStorageGap, lambda: game.time)
        game.choose("a", False)
        redis.Redis("127.0.0.1", port).save()
        game.choose("b", True)
        assert other.room(game.code).current.joins == 1
        version = other.last_changes(game.code).for_page("b")
    with redis_server(tmp_path, port=port):
        for seat in range(later_choices):
            game.choose(str(seat), False)
        seen = other.room(game.code).current
        assert (seen.joins, len(seen.choices)) == (0, 1 + later_choices)
        assert seen == game.room.current
        assert other.last_changes(game.code).for_page("b") != version


def test_options_for_the_form_of_replies_do_not_keep_a_room_from_opening(tmp_path):
    with redis_server(tmp_path) as port:
        for database, options in enumerate(
            ["protocol=3", "decode_responses=True&client_name=a", "encoding=utf-16"]
        ):
            game = Class(f"redis://127.0.0.1:{port}/{database}?{options}")
            game.choose("a", True)
            assert game.close().result.q == 1


def test_a_store_that_hangs_holds_only_a_few_threads(monkeypatch):
    monkeypatch.setattr(storage_thread, "_TIMEOUT", PATIENCE)
    thread, store_answers = storage_thread.StorageThread(), threading.Event()
    with ThreadPoolExecutor(30) as threads:
        requests = as_completed([threads.submit(thread.run, store_answers.wait) for _ in range(30)])
        try:
            assert all(isinstance(next(requests).exception(), TimeoutError) for _ in range(22))
        finally:
            store_answers.set()
        assert [each.result() for each in requests] == [True] * 8
    assert thread.run(lambda: "well again") == "well again"


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("redis://:wrong-cret@127.0.0.1:{}", "password or user that Redis refuses"),
        ("redis://127.0.0.1:{}", "password or user that Redis refuses"),
        ("redis://:secret@127.0.0.1:{}/99", "database that Redis does not have"),
        ("redis://:secret@127.0.0.1:{}/rooms", "number of a database"),
        ("redis://:se/cret@127.0.0.1:{}", "%2F"),
        ("redis://:secret@127.0.0.1:{}?timeout=5", "option"),
    ],
)
def test_a_wrong_redis_url_is_named_and_its_password_is_not(
    client, tmp_path, monkeypatch, capsys, caplog, url, cause
):
    with redis_server(tmp_path, "--requirepass", "secret") as port:
        with pytest.raises(SystemExit):
            main(["serve", "--rooms", url.format(port)])
        monkeypatch.setenv("GEOWV_ROOMS", url.format(port))  # as under another WSGI server
        body = room_body(client.callbacks, "seat", "CCCCCC", "student", "", {})
        shown = answer(client.post(CALLBACK, data=body, content_type="application/json").data)[
            "seat-fault"
        ]
    printed = capsys.readouterr().err
    assert cause in printed
    assert "cause in its log" in shown
    assert "cret" not in printed + shown + caplog.text


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    assert storage_location("~/rooms").where == tmp_path / "rooms"
