"""The class's game: its rules, its limits, and where rooms live."""

import io
import itertools
import math
import shutil
import time

import diskcache
import msgspec
import pandas as pd
import pytest
from bodies import CALLBACK, open_room_body, room_body
from chain import Chain, mean
from examples import slider_positions
from harness import ROOT
from playing import Class, answer
from pytest import approx

from callbacks.parts.storage import remove_expired
from geowv import Model, evaluate
from geowv.charts.area import y_limits
from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.play import room as rules
from geowv.play import room_words
from geowv.play import rooms as limits
from geowv.play.events import stored
from geowv.play.location import StorageLocation, storage_location
from geowv.play.payoffs import class_equilibrium
from geowv.play.room import MODEL
from geowv.play.room_charts import room_chart
from geowv.play.rooms import Refused, read_code

OTHERS = list(itertools.product((0, 1), repeat=3))


@pytest.fixture
def game(tmp_path):
    return Class(tmp_path)


@pytest.mark.parametrize(("joiners", "toll"), [(1, 0), (3, 2.5), (5, -1)])
def test_payoffs_are_the_chains(game, joiners, toll):
    game.add("set", name="toll", value=toll)
    game.add("enter", seat="undecided")
    for seat in range(5):
        game.choose(str(seat), seat < joiners)
    closed, chain = game.close(), Chain(MODEL, "unobservable", (joiners / 5,), top=100)
    wait = mean(chain.sojourn(900))
    assert closed.result == approx((joiners / 5, wait, 8 - wait - toll, chain.welfare), rel=1e-6)
    assert (closed.payoff("0"), closed.payoff("undecided")) == (closed.result.payoff, 0)
    assert closed.payoff("4") == closed.result.payoff * (joiners == 5)
    said = room_words.last_round(game.room)
    assert said.joined == f"In round 1, {20 * joiners}% joined."
    assert f"stay was {wait:.3g} slots" in said.detail


def test_a_result_stays_until_the_next_round_is_opened(game):
    with pytest.raises(Refused, match="Nobody has chosen"):
        game.close()
    game.choose("a", True)
    for _ in range(2):  # the second press is made on a page that already shows the result
        game.close(and_go_on=False)
    with pytest.raises(Refused, match="closed before your choice"):
        game.choose("a", True)
    assert (len(game.room.closed_rounds), game.room.stage) == (1, "result")
    game.add("set", name="toll", value=2)
    for _ in range(2):
        game.add("next", round=2)
    game.choose("a", True)
    assert game.close(and_go_on=False).toll == 2
    game.add("next", round=2)  # a repeat that arrives late
    assert game.room.stage == "result"


def test_the_ending_puts_each_round_on_its_curve_and_each_total_beside_the_mean(game):
    with pytest.raises(Refused, match="No round has been played"):
        game.add("set", name="ended", value=True)
    game.add("enter", seat="who never chose")
    for toll, joiners in (0, "ab"), (2, "a"):
        game.add("set", name="toll", value=toll)
        for seat in "abcd":
            game.choose(seat, seat in joiners)
        game.close()
    assert room_chart(game.room, "class-payoff").reason
    game.add("set", name="ended", value=True)
    first, second = (
        8 - mean(Chain(MODEL, "unobservable", (q,), top=100).sojourn(900)) for q in (0.5, 0.25)
    )
    drawn = {each.name: each for each in room_chart(game.room, "class-payoff").series}
    assert [*drawn["Round 1"].y, drawn["No toll"].y[50]] == approx([first] * 2)
    assert [*drawn["Round 2"].y, drawn["Toll 2"].y[25]] == approx([second - 2] * 2)
    said = f"Your total is {first:.3g}. The class's mean is {(2 * first + second - 2) / 4:.3g}."
    assert room_words.my_score(game.room, "b") == said
    with pytest.raises(Refused):
        game.choose("a", True)
    game.add("next", round=3)  # it was ended by mistake
    assert game.room.stage == "choosing"


def test_a_toll_is_the_operators_gain_and_not_the_classs(game):
    game.add("set", name="toll", value=2.566)
    for seat in "abc":
        game.choose(seat, seat == "a")
    game.close()
    said = room_words.last_round(game.room).detail
    assert "0.368 a slot: the class kept 0.026, and the toll's operator took 0.342" in said
    drawn = {each.name: each.y[0] for each in room_chart(game.room, "class-welfare").series}
    assert (drawn["The class"], drawn["The operator"]) == approx((0.026, 0.342), abs=5e-4)
    assert pd.read_csv(io.StringIO(game.room.csv()))["revenue"][0] == approx(0.4 / 3 * 2.566)


def test_a_lone_joiner_would_have_got_what_the_game_pays(game):
    for joiners in "", "a":
        for seat in "abc":
            game.choose(seat, seat in joiners)
        said = room_words.last_round(game.room).paid
        paid = game.close().payoff("a")
    assert paid == approx(2.764, abs=5e-4)
    assert said == "A lone joiner would have got 2.76."
    game.add("set", name="ended", value=True)
    dot = room_chart(game.room, "class-payoff").series[0]
    assert dot.name == "Round 1 (had one joined), 2"
    assert (*dot.x, *dot.y) == approx((1 / 3, paid))


@pytest.mark.parametrize(
    ("students", "share"), [(1, 0), (5, 0.509), (10, 0.582), (20, 0.613), (1300, 0.640)]
)
def test_the_equilibrium_of_a_class_that_is_not_endless(students, share):
    assert class_equilibrium(MODEL, students) == approx(share, abs=6e-4)


def test_nobody_gains_by_leaving_a_small_classs_equilibrium():
    for model in (each for each in slider_positions(60, seed=8) if each.p < each.mu_b):
        x = class_equilibrium(model, 4)
        paid = [
            model.R - model.C * evaluate(model, "unobservable", (k / 4,)).mean_sojourn
            for k in range(1, 5)
        ]
        chances = [
            (math.prod(x if joins else 1 - x for joins in others), sum(others)) for others in OTHERS
        ]
        gain = sum(chance * paid[joiners] for chance, joiners in chances)
        assert {0: gain <= 1e-9, 1: gain >= -1e-9}.get(x, gain == approx(0, abs=1e-7))


def test_a_deep_loss_stays_on_the_chart(game):
    for joins in (True, False):
        game.choose("a", True)
        game.choose("b", joins)
        game.close()
    assert (
        y_limits(room_chart(game.room, "class-welfare"))[0]
        < game.room.closed_rounds[0].result.welfare
        < -2
    )


@pytest.mark.parametrize("name", ["class-share", "class-welfare"])
def test_a_single_round_is_named_beside_its_dot_and_needs_no_legend(game, name):
    game.choose("a", True)
    game.choose("b", False)
    game.close()
    game.add("set", name="revealed", value=True)
    figure = to_plotly(room_chart(game.room, name), Look(400, 300))
    assert "The class" in figure["data"][-1]["text"]
    assert "The class" not in [shape["label"]["text"] for shape in figure["layout"]["shapes"]]


def test_the_reveal_at_the_defaults(game):
    for seat in range(5):
        game.choose(str(seat), True)
    game.close()
    game.choose("0", True)  # a last round that was cut short
    game.close()
    assert room_words.revealed_answer(game.room) == ""
    game.add("set", name="revealed", value=True)
    said = room_words.revealed_answer(game.room)
    parts = (
        "class of 5 is that 50.9% join",
        "endless class it is 64%",
        "own choice counts",
        "36.2%",
        "of 2.566",
    )
    assert [part for part in parts if part not in said] == []


def test_a_choice_counts_once_and_only_in_its_round(game):
    game.choose("a", True)
    game.choose("a", False, at=100)
    game.choose("a", True, at=99)  # an earlier tap that arrives late
    closing = game.room.close_event(1)
    for _ in range(2):
        game.rooms.add(game.code, closing)
    game.choose("a", False, at=100, round=1)  # a repeat, whose answer was lost
    with pytest.raises(Refused, match="closed before your choice"):
        game.choose("b", True, round=1)
    assert (game.room.round, game.room.closed_rounds[0].result.q, game.room.current.choices) == (
        2,
        0,
        {},
    )


def test_a_reloaded_phone_is_heard_whatever_its_earlier_taps_were_numbered(game):
    game.choose("a", True, at=10**12)
    game.choose("a", False, at=1, by="the page after a reload")
    game.choose("a", True, at=10**12)  # the first again, whose answer was lost
    assert game.room.current.joins == 0


def test_the_log_decides_a_race_between_workers(game):
    game.choose("b", False)
    game.add("enter", seat="a")
    late = {"kind": "choose", "seat": "a", "joins": True, "round": 1, "toll": 0, "at": 5}
    for event in (stored(game.room.close_event(1)), late, stored(game.room.close_event(1))):
        game.store.publish(f"log:{game.code}", event)
    assert (
        game.room.round,
        set(game.room.closed_rounds[0].choices),
        game.room.current.choices,
    ) == (
        2,
        {"b"},
        {},
    )


def test_a_toll_never_changes_under_a_choice(game):
    game.add("set", name="toll", value=1)
    with pytest.raises(Refused, match="toll changed"):
        game.choose("a", True, toll=0)
    game.choose("a", True)
    game.add("set", name="toll", value=2)
    assert "From the next round: toll 2." in room_words.status_line(game.room)
    assert (game.close().toll, game.room.current.toll) == (1, 2)


def test_a_late_setting_does_not_undo_a_newer_one_from_the_same_tab(game):
    for toll, at in (2, 200), (5, 100):
        game.add("set", name="toll", value=toll, at=at)
    assert game.room.current.toll == 2
    game.add("set", name="toll", value=3, at=50, by="a computer whose clock is behind")
    assert game.room.current.toll == 3


def test_simulated_students_hover_around_the_equilibrium_and_follow_a_toll(game):
    game.add("set", name="simulated", value=100)
    for toll, q in (0, 0.64), (2.566, 0.362):
        game.add("set", name="toll", value=toll)
        assert sum([game.close().result.q for _ in range(18)][6:]) / 12 == approx(q, abs=0.08)
    assert "With 100 simulated students" in room_words.last_round(game.room).detail


def test_limits_are_refused_by_name(game, monkeypatch):
    for name in ("MOST_SEATS", "MOST_ROUNDS", "MOST_CHANGES"):
        monkeypatch.setattr(rules, name, 2)
    for seat in "aab":
        game.choose(seat, True)
    for seat, cause in ("c", "it has 2 seats"), ("a", "2 times in a round"):
        with pytest.raises(Refused, match=cause):
            game.choose(seat, False)
    game.add("set", name="locked", value=True)
    with pytest.raises(Refused, match="locked"):
        game.choose("c", True)
    game.close()
    game.choose("a", True)
    with monkeypatch.context() as patch, pytest.raises(Refused, match="taps that it can store"):
        patch.setattr(limits, "MOST_EVENTS", 2000)
        game.choose("b", True)
    game.close()
    with pytest.raises(Refused, match="a room has 2 rounds"):
        game.add("next", round=3)
    game.time += 7 * 86_400 + 1
    with pytest.raises(Refused, match="lasts 7 days"):
        game.close()


def test_only_a_room_without_players_gives_way_and_not_in_its_first_hours(game, monkeypatch):
    monkeypatch.setattr(limits, "MOST_ROOMS", 3)
    game.choose("a", True)
    stale = game.rooms.open("stale", MODEL)
    game.time += 6 * 86_400
    new, newer = (game.rooms.open(key, MODEL) for key in ("new", "newer"))
    with pytest.raises(Refused, match="no room"):
        game.rooms.room(stale)
    game.time += 11 * 3600
    with pytest.raises(Refused, match="3 rooms are all in use"):
        game.rooms.open("late", MODEL)
    assert [len(game.rooms.room(code).seats) for code in (game.code, new, newer)] == [1, 0, 0]
    game.time += 14 * 3600  # the first room's week is over
    game.rooms.open("late", MODEL)
    assert game.rooms.room(new).round == 1


def test_expired_rooms_leave_the_disk(game, tmp_path, monkeypatch):
    for seat in range(50):
        game.choose(str(seat), True)
    with diskcache.Cache(str(tmp_path)) as rows:
        remove_expired(str(tmp_path))
        assert len(rows) > 100
        monkeypatch.setattr("time.time", lambda now=time.time(): now + 30 * 86_400)  # noqa: B008
        remove_expired(str(tmp_path))
        assert len(rows) == 0


@pytest.mark.parametrize("typed", ["СНКМРТ", "снкмрт", "CΗΚΜΡΤ", "ＣＨＫＭＰＴ", "chk-mpt."])
def test_a_code_may_be_typed_in_letters_that_look_like_ours(typed):
    assert read_code(typed) == "CHKMPT"


def test_codes(game):
    assert (
        game.rooms.open("key", MODEL)
        == game.code
        == read_code(f" {game.code[:3].lower()}\xa0{game.code[3:]}).")
    )
    assert not set("".join(game.rooms.open(str(key), MODEL) for key in range(40))) & set(
        "0OQ1IL5S2Z8B6GUV"
    )
    with pytest.raises(Refused, match=r"p = 0\.5 is not below μb = 0\.5"):
        game.rooms.open("other", Model(0.5, 0.5, 0.25, 0.05, 8, 1))


def test_a_room_of_format_1_opens_whole_and_a_later_one_is_refused(game):
    first, *rest = map(
        msgspec.json.decode, (ROOT / "tests/room-format-1.jsonl").read_text().splitlines()
    )
    for code, version in ("CCCCCC", 1), ("DDDDDD", 5):
        game.store.set(f"room:{code}", {"opened": 1e9, "active": 1e9, "used": True})
        for event in (first | {"format": version}, *rest):
            game.store.publish(f"log:{code}", event)
    room = game.rooms.room_for_host("CCCCCC", "key")
    assert [(each.toll, each.result.q) for each in room.closed_rounds] == [(0, 0.75)]
    assert (room.current.toll, room.current.joins, len(room.seats), room.settings["locked"]) == (
        2.5,
        1,
        2,
        True,
    )
    assert room.stage == "choosing"
    game.store.publish(
        "log:CCCCCC", {"kind": "close", "round": 2, "simulated": 0, "simulated_joins": 0}
    )
    game.store.publish(
        "log:CCCCCC", {"kind": "close", "round": 3, "simulated": 0, "simulated_joins": 0}
    )
    rows = pd.read_csv(io.StringIO(game.rooms.room("CCCCCC").csv()))
    assert list(rows)[6:] == ["q", "mean_sojourn", "payoff", "welfare", *vars(MODEL), "revenue"]
    assert rows["q"].fillna(-1).tolist() == [0.75, 1, -1]  # its empty round is still there
    with pytest.raises(Refused, match="newer version"):
        game.rooms.room("DDDDDD")


def test_a_room_of_format_2_opens_whole_and_plays_on(game):
    game.store.set("room:CCCCCC", {"opened": 1e9})
    for line in (ROOT / "tests/room-format-2.jsonl").read_text().splitlines():
        game.store.publish("log:CCCCCC", msgspec.json.decode(line))
    game.code = "CCCCCC"
    room = game.rooms.room_for_host(game.code, "key")
    assert (room.stage, room.round, room.current.toll, room.current.joins, len(room.seats)) == (
        "choosing",
        3,
        2.5,
        1,
        3,
    )
    game.choose("a", False)
    game.close()
    rows = pd.read_csv(io.StringIO(game.room.csv()))
    assert rows[["toll", "students", "students_joined"]].to_numpy().tolist() == [
        [0, 2, 1],
        [2.5, 2, 0],
        [2.5, 2, 1],
    ]
    assert rows["q"].tolist()[:2] == [0.75, 0]


def test_with_nowhere_to_write_rooms_go_to_shared_memory(tmp_path, monkeypatch):
    monkeypatch.setattr("geowv.play.location.user_data_path", lambda *_, **__: tmp_path / "data")
    assert storage_location("") == StorageLocation(tmp_path / "data/rooms")
    shutil.rmtree(tmp_path / "data")
    (tmp_path / "data").touch()
    where = storage_location("", memory=str(tmp_path))
    assert (where.where.parent, where.lasting) == (tmp_path, False)
    where.where.chmod(0o777)
    for setting, cause in (
        ("", "nowhere"),
        (str(tmp_path / "data/x"), "written to"),
        ("http://x", "redis://"),
    ):
        with pytest.raises(ValueError, match=cause):
            storage_location(setting, memory=str(tmp_path))


def test_only_the_key_runs_a_room_and_no_reply_holds_a_secret(client, monkeypatch, tmp_path):
    monkeypatch.setenv("GEOWV_ROOMS", str(tmp_path))
    monkeypatch.setattr(
        "callbacks.parts.storage.storage_location",
        lambda _: StorageLocation(tmp_path, lasting=False),
    )

    def post(body):
        return answer(client.post(CALLBACK, data=body, content_type="application/json").data)

    def ask(view, who, action="", text=""):
        return post(
            room_body(client.callbacks, view, code, who, action, {"round": 1, "toll": 0}, text)
        )

    code = post(open_room_body(client.callbacks, "lecturer"))["lobby-opened"]["code"]
    assert "Enter the room" in ask("seat", "student", "choose-join")["seat-notice"]
    for action in (
        "",
        "close-round",
        "set-room-toll",
        "lock-room",
        "reveal",
        "room-csv",
        "next-round",
        "end-game",
    ):
        refused = ask("host", "student", action, "1")
        assert refused.pop("host-watch") is None
        assert set(refused) == {"host-fault", "host-notice", "host-body", "host-answered"}
        assert "Only the lecturer" in refused["host-fault"]
        ask("seat", "student", action, "1")
    shown = ask("host", "lecturer", "set-room-toll", "nine")
    assert (shown["host-heading"], shown["host-present"]) == (
        "Round 1, no toll",
        "0 students entered.",
    )
    assert "from -8 to 8, but “nine” is not a number" in shown["host-notice"]
    assert "as long as its container" in shown["host-storage"]
    assert limits.hashed("lecturer".ljust(32)) not in str(shown) + str(ask("seat", "student"))
