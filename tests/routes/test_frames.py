"""Frames by name, and what is kept of them."""

import gzip
import json
import random
import threading
from collections import deque
from concurrent.futures import ThreadPoolExecutor

import pytest
from bodies import CALLBACK, callback_body
from examples import slider_positions
from harness import ROOT
from processes import PATIENCE, until

from callbacks.http import frames
from callbacks.parts import frame_names, redraw
from geowv.lessons.catalogue import read_catalogue
from geowv.scenario.state import CHOICES, DEFAULT
from layouts.pages import compare, inside
from layouts.pages.level import level_figures

VIEWS = (
    {level: level_figures(level) for level in CHOICES["level"]} | compare.FIGURES | inside.FIGURES
)
VIEWS |= {"lesson": ["toll-welfare"], "embed": ["planner"]}
OTHER_VALUES = {
    **{name: CHOICES[name] for name in CHOICES.keys() - {"slots", "view"}},
    **dict.fromkeys(("toll", "toll_busy", "q0", "q1", "q", "pin.p"), (0.1, 0.45)),
    **dict.fromkeys(("n0", "n1", "seed"), (1, 4)),
    "focus": ("", "3", "decision"),
}
GZIP = {"Accept-Encoding": "gzip, br"}


def look(view, size=(540, 400), dark=False):
    return {"dark": dark, "sizes": dict.fromkeys(VIEWS[view], size), "serial": 1}


def named(client, view, link="", **how):
    body = callback_body(
        client.callbacks,
        f"{view}-view",
        request={"link": link, "edits": []},
        look=look(view, **how),
    )
    return (
        "/"
        + client.post(CALLBACK, data=body, content_type="application/json").json["response"][
            f"{view}-view"
        ]["data-frames"]
    )


def fetched(client, name):
    return json.loads(gzip.decompress(client.get(name, headers=GZIP).data))


def seen(frame):
    """What the browser uses of a frame. It measures each figure's size itself."""
    for figure in (value for key, value in frame.items() if key.endswith(".figure")):
        figure["layout"] |= {
            "width": 0,
            "height": 0,
            "meta": figure["layout"]["meta"] | {"stamp": ""},
        }
    return {
        key: value
        for key, value in frame.items()
        if key.endswith((".figure", ".children", ".style"))
    }


def fresh(client, view, link, **how):
    """By the released POST, which keeps nothing."""
    return seen(client.post(f"/frames/{view}", json={"link": link, "look": look(view, **how)}).json)


@pytest.mark.parametrize("view", VIEWS)
def test_a_kept_frame_equals_a_fresh_one_whatever_was_set(client, view, some):
    """So whatever changes a frame changes its name, for two frames of one name are the same."""
    draw = random.Random(view)
    for model in some(slider_positions(2 if view == "map" else 6, seed=len(view))):
        settings = {
            name: draw.choice(OTHER_VALUES[name])
            for name in sorted(OTHER_VALUES)
            if draw.random() < 0.7
        }
        settings |= {"slots": 1000} | (
            {"lesson": "tolls", "step": "explore"} if view == "lesson" else {}
        )
        link = "&".join(
            f"{name}={value}"
            for name, value in (DEFAULT.changed(model=model).settings() | settings).items()
        )
        how = {
            "size": (draw.randrange(200, 1400), draw.randrange(150, 700)),
            "dark": draw.random() < 0.5,
        }
        name = named(client, view, link, **how)
        assert (
            seen(fetched(client, name))
            == seen(fetched(client, name))
            == fresh(client, view, link, **how)
        ), link


def test_a_name_has_what_changes_the_frame_and_no_more(client):
    usual = named(client, "observable", size=(334, 330))
    links = ("answers=hidden", "pin.R=12", "formulas=published", "dotted=hidden", "theta=0.21")
    others = [named(client, "observable", link, size=(334, 330)) for link in links]
    others += [
        named(client, "observable", size=(334, 330), dark=True),
        named(client, "observable", size=(334, 430)),
    ]
    assert len({str(fetched(client, name)) for name in (usual, *others)}) == 8
    assert {
        named(client, "observable", "toll=3&guess=a&seed=9", size=size)
        for size in ((349, 357), (404, 399))
    } == {usual}


def test_a_lessons_tasks_share_their_frames(client):
    link = "lesson=tolls&step=explore"
    assert named(client, "lesson", f"{link}&part=2") == named(client, "lesson", link)


def test_a_hidden_answer_does_not_come_from_a_frame_that_showed_it(client):
    assert fetched(client, named(client, "observable"))["observable-loss.children"] == "21.1%"
    hidden = fetched(client, named(client, "observable", "answers=hidden"))
    assert "21.1" not in str(hidden)
    assert {trace["name"] for trace in hidden["observable-graph-0.figure"]["data"]} <= {
        "Marker",
        "Labels",
    }


def test_sixty_requests_wait_for_one_frame_and_later_ones_do_no_work(client, monkeypatch):
    name, made, go_on = named(client, "partial", "theta=0.123"), [], threading.Event()
    monkeypatch.setitem(
        redraw.VIEWS_WITH_FRAMES,
        "partial",
        lambda s, _: go_on.wait(PATIENCE) and (made.append(s) or {}),
    )
    with ThreadPoolExecutor(60) as threads:
        replies = [
            threads.submit(client.application.test_client().get, name, headers=GZIP)
            for _ in range(60)
        ]
        until(lambda: len(frames._busy_threads) == 60)
        assert "Geowv-Idle" not in client.get("/idle").headers
        go_on.set()
        assert {each.result().status_code for each in replies} == {200}
    monkeypatch.setattr(frames, "read_name", None)
    for headers in (GZIP, {}):
        reply = client.get(name, headers=headers)
        assert (reply.cache_control.max_age, reply.headers["Vary"]) == (86400, "Accept-Encoding")
        assert "geowv" in reply.headers["Server-Timing"]
    assert (reply.json, len(made)) == ({}, 1)


def test_only_a_reply_that_nobody_stores_says_that_the_server_is_idle(client, monkeypatch):
    name = named(client, "partial", "theta=0.321")
    monkeypatch.setattr(frames, "_request_times", deque([float("-inf")]))
    monkeypatch.setattr(frames, "_idle_question_times", deque([float("-inf")], maxlen=3))
    monkeypatch.setattr(frames, "_IDLE_ANSWER_SECONDS", PATIENCE)
    for _made_and_then_kept in range(2):
        assert "Geowv-Idle" not in client.get(name, headers=GZIP).headers
    replies = [client.get("/idle") for _ in range(5)]  # as from a class behind a proxy's cache
    assert ["Geowv-Idle" in reply.headers for reply in replies] == [True] * 3 + [False] * 2
    assert all(reply.cache_control.no_store for reply in replies)


def test_the_cache_version_follows_data_files_and_libraries(tmp_path, monkeypatch):
    hashes = [frame_names._release_hash([tmp_path])]
    for name in ("code.py", "paper.toml", "tex-commands.txt"):
        (tmp_path / name).write_text(name)
        hashes.append(frame_names._release_hash([tmp_path]))
    (tmp_path / "__pycache__").mkdir()
    (tmp_path / "__pycache__/code.pyc").write_text("compiled")
    assert frame_names._release_hash([tmp_path]) == hashes[-1]
    for library in ("numpy", "scipy", "plotly", "dash"):
        monkeypatch.setattr(
            frame_names.metadata, "version", lambda name, new=library: str(name == new)
        )
        hashes.append(frame_names._release_hash([tmp_path]))
    assert len(set(hashes)) == 8


def test_no_more_bytes_are_kept_than_stated(client, monkeypatch):
    name, noise = named(client, "partial"), random.Random(1).randbytes(700_000).hex()
    monkeypatch.setattr(frames, "frame", lambda *_: noise)
    for number in range(25):
        client.get(name.replace("R=10", f"R=10.0{number}1"))
    assert 0.9 * frames.MOST_BYTES < sum(map(len, frames.FRAME_CACHE.values())) <= frames.MOST_BYTES
    frames.FRAME_CACHE.clear()


def test_a_frame_of_an_edited_lesson_or_another_release_is_never_served(
    client, tmp_path, monkeypatch
):
    monkeypatch.setenv("GEOWV_LESSONS", str(tmp_path))
    text = (ROOT / "geowv/lessons/20-tolls.toml").read_text(encoding="utf-8")
    (tmp_path / "mine.toml").write_text(text, encoding="utf-8")
    link = read_catalogue(str(tmp_path)).lessons["mine"].scenario_at("explore").link()
    before = named(client, "lesson", link)
    assert "lesson-graph-0.figure" in fetched(client, before)
    (tmp_path / "mine.toml").write_text(
        text.replace('figure = "toll-welfare"', 'figure = "3"'), encoding="utf-8"
    )
    assert "lesson-graph-0.figure" not in fetched(client, before)
    assert client.get(before, headers=GZIP).cache_control.no_store
    after = named(client, "lesson", link)
    monkeypatch.setattr(frame_names, "_RELEASE", "next")
    assert len({before, after, named(client, "lesson", link)}) == 3


def test_a_frame_lists_the_folder_of_lessons_once(client, tmp_path, monkeypatch):
    monkeypatch.setenv("GEOWV_LESSONS", str(tmp_path))
    name, listed = named(client, "lesson", "lesson=tolls&step=explore&R=9.87"), []
    monkeypatch.setattr(
        "geowv.lessons.catalogue._lesson_files", lambda folder: listed.append(str(folder)) or []
    )
    assert fetched(client, name)
    assert listed == [str(tmp_path)]


@pytest.mark.parametrize(
    ("old", "new", "status"),
    [
        ("p=0.75", "p=7", 400),
        ("light", "sepia", 400),
        ("520x320", "521x320", 400),
        ("x1,", "xnan,", 400),
        ("3:", "3", 400),
        ("&look=", "&", 400),
        ("observable", "beyond", 404),
        ("R=10", "R=10" + "0" * 2000, 404),
    ],
    ids=range(8),
)
def test_a_name_that_no_page_gives_is_refused(client, old, new, status):
    reply = client.get(named(client, "observable").replace(old, new), headers=GZIP)
    assert (reply.status_code, reply.cache_control.max_age) == (status, None)
