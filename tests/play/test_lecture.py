"""A lesson with a class, through the callbacks that the projector and the phones use."""

import io
import json
import re

import pandas as pd
import pytest
from harness import ROOT
from playing import Class, Hall

from geowv.lessons.catalogue import read_catalogue
from geowv.play import lecture as rules
from geowv.play import moves
from geowv.play.events import stored
from geowv.play.rooms import Refused

LESSONS = read_catalogue().lessons
TOLLS = (
    (ROOT / "geowv/lessons/20-tolls.toml").read_text(encoding="utf-8").replace('order = "cab"', "")
)


@pytest.fixture
def hall(client):
    return Hall(client, "lesson=tolls")


@pytest.fixture
def own(client, tmp_path, monkeypatch):
    """Writes a lecturer's lesson, which comes second."""
    monkeypatch.setenv("GEOWV_LESSONS", str(tmp_path))

    def write(options=("One", "Two", "Three"), answer="a"):
        text = re.sub(
            r"options = .*\nanswer = .*",
            lambda _: f"options = {json.dumps(options)}\nanswer = '{answer}'",
            TOLLS,
        )
        (tmp_path / "15-mine.toml").write_text(text, encoding="utf-8")
        return tmp_path / "15-mine.toml"

    return write


def votes(hall):
    return pd.read_csv(
        io.StringIO(hall.press("votes-csv")["download"]["content"]), keep_default_na=False
    )


def counts(hall):
    return [
        [*row]
        for row in votes(hall)
        .query("count > 0")[["vote", "option", "count"]]
        .itertuples(index=False)
    ]


def test_one_room_goes_through_every_lesson_to_the_game_and_all_the_way_back(client):
    hall, way = Hall(client, "lesson=thresholds"), []
    while hall.step != "inviting":
        way.append((hall.step, hall.projector))
        hall.press("step-on")
    steps = [step for (step, _), (before, _) in zip(way[1:], way, strict=False) if step != before]
    assert steps == ["scene", "predict", "tally", "explore", "explain"] * len(LESSONS)
    for step, _ in reversed(way):
        hall.press("step-back")
        assert hall.step == step
    assert len(votes(hall)) == sum(len(each.options) for each in LESSONS.values())
    assert "Nobody voted." in next(shown for step, shown in way if step == "tally")


def test_nothing_gives_the_tally_or_the_answer_away_early(client):
    """Two classes that vote differently get the same replies, to the letter."""
    halls = {letter: Hall(client, "lesson=tolls") for letter in "ac"}

    def sent(who):
        # What a page polls with has the room's code, and a hash of the events' random ids.
        unnamed = {"host-watch": None, "seat-watch": None}
        return {str(hall.ask(who, fresh=True) | unnamed) for hall in halls.values()}

    for letter, hall in halls.items():
        hall.until("predict")
        hall.vote("me", "b")
        hall.vote("other", letter)
    assert len(sent("host")) == len(sent("me")) == 1
    assert halls["a"].press("")["chosen-count"] == "2"
    for step in ("tally", "explore"):
        for hall in halls.values():
            hall.until(step)
            whole = str(hall.ask("host", fresh=True)) + str(hall.ask("me", fresh=True))
            assert not re.search(r"Right|[ ']right'|The answer|Imagine a", whole)
        assert len(sent("me")) == 1
        assert step != "tally" or "50%" in halls["a"].projector
    for hall in halls.values():
        hall.until("explain")
    assert re.search("Raise welfare[^%]*Right[^%]*50%", halls["c"].projector)
    assert "You were right." in halls["c"].phone("other")
    assert all(
        re.search(said, halls["c"].phone("me"))
        for said in ("Not this time.", "The answer: +Raise welfare", "lesson=tolls")
    )
    assert "You were right." not in halls["c"].phone("latecomer")


@pytest.mark.parametrize("step", ["predict", "tally"])
def test_a_second_vote_stands_beside_the_first(hall, step):
    hall.until("predict")
    for who, letter in ("ann", "a"), ("bob", "a"), ("cy", "c"), ("bob", "b"):
        hall.vote(who, letter)
    hall.until(step)
    assert hall.press("vote-again")["chosen-count"] == "0"
    assert not re.search(r"% +\(\d", hall.projector)
    assert "Before, you chose “Only lower welfare" in hall.ask("ann")["my-choice"]
    for who in ("ann", "bob"):
        hall.vote(who, "c")
    hall.press("vote-again")  # there is no third
    hall.until("tally")
    assert all(
        said in hall.projector
        for said in ("Vote 1", "33%  (1)", "Vote 2", "100%", "3 votes, then 2 votes.")
    )
    assert counts(hall) == [[1, "c", 1], [1, "a", 1], [1, "b", 1], [2, "c", 2]]
    table = votes(hall)
    assert list(table) == ["lesson", "vote", "option", "text", "count", "right", "asking"]
    assert table["right"].tolist() == [True, False, False] * 2
    assert table["text"].tolist() == [*LESSONS["tolls"].options_by_letter.values()] * 2


def test_going_back_cancels_a_second_vote_only_while_it_is_empty(hall):
    hall.until("predict")
    hall.vote("ann", "a")
    hall.press("vote-again")
    assert hall.press("step-back")["chosen-count"] == "1"
    hall.press("vote-again")
    hall.vote("ann", "b")
    hall.press("step-back")
    assert (hall.step, counts(hall)) == ("scene", [[1, "a", 1], [2, "b", 1]])


@pytest.mark.parametrize("detour", ["", "vote-again"])
def test_a_vote_that_nobody_has_cast_opens_again(hall, detour):
    hall.until("predict")
    hall.press(detour)
    hall.until("explain")
    hall.until("predict", "step-back")
    assert "Vote on your own." in hall.projector
    assert hall.vote("ann", "b")["seat-notice"] == ""
    assert counts(hall) == [[1, "b", 1]]
    assert set(votes(hall)["asking"]) == {1}


@pytest.mark.parametrize("step", ["predict", "tally", "explain"])
def test_asking_afresh_starts_without_votes_and_keeps_the_earlier_ones(hall, step):
    hall.until("predict")
    assert hall.press("ask-afresh")["ask-afresh"] is True  # disabled, since it is still fresh
    for letter, move in ("a", "vote-again"), ("c", ""):
        hall.vote("ann", letter)
        hall.press(move)
    hall.until(step)
    before = hall.seen["host"]
    assert hall.press("ask-afresh")["chosen-count"] == "0"
    assert "Vote on your own." in hall.projector
    late = hall.ask("ann", "vote-b")
    assert "closed before yours" in late["seat-notice"]
    assert late["my-choice"] == "You have not voted yet."
    hall.vote("bob", "b")
    hall.seen["host"] = before
    assert hall.press("ask-afresh")["chosen-count"] == "1"  # a repeated request
    hall.until("explain")
    assert "1 vote." in hall.projector
    assert "You were right." not in hall.phone("ann")
    cast = votes(hall).query("count > 0")[["asking", "vote", "option"]]
    assert cast.to_numpy().tolist() == [[1, 1, "a"], [1, 2, "c"], [2, 1, "b"]]


def test_a_phone_that_slept_through_a_new_asking_loses_its_old_verdict(hall):
    hall.until("predict")
    hall.vote("ann", "c")
    hall.until("explain")
    hall.ask("ann")
    hall.press("ask-afresh")
    hall.vote("bob", "a")
    hall.until("explain")
    assert "seat-slide" in hall.ask("ann")


def test_asking_afresh_takes_the_edited_question_or_else_the_rooms_copy(client, own):
    own(["Old 1", "Old 2"])
    hall = Hall(client, "lesson=mine")
    hall.until("predict")
    hall.vote("ann", "a")
    file = own(["New 1", "New 2"])
    hall.press("ask-afresh")
    hall.vote("ann", "a")
    file.unlink()
    hall.press("ask-afresh")
    assert votes(hall).query("right")["text"].tolist() == ["Old 1", "New 1", "New 1"]


@pytest.mark.parametrize("simulated_later", ["30", "0"])
def test_going_back_keeps_a_second_vote_of_simulated_students(hall, simulated_later):
    hall.press("set-room-simulated", "30")
    hall.until("predict")
    hall.press("vote-again")
    hall.until("tally")
    cast = counts(hall)
    hall.press("set-room-simulated", simulated_later)
    hall.until("scene", "step-back")
    assert counts(hall) == cast
    assert votes(hall).groupby("vote")["count"].sum().tolist() == [30, 30]


def test_a_room_of_format_3_opens_whole_and_plays_on(tmp_path):
    """Its release cancelled a simulated second vote, and left an unused vote closed."""
    game = Class(tmp_path)
    game.code = "CCCCCC"
    game.store.set("room:CCCCCC", {"opened": game.time})
    for line in (ROOT / "tests/room-format-3.jsonl").read_text().splitlines():
        game.store.publish("log:CCCCCC", json.loads(line))
    lecture = game.room.lecture
    assert (lecture.slide.lesson, lecture.slide.step) == ("thresholds", "predict")
    assert lecture.open_ballot is None
    assert [(each.toll, each.result.q) for each in game.room.closed_rounds] == [
        (0, 0.75),
        (2, 0.25),
    ]
    heading, *rows = (ROOT / "tests/room-format-3-votes.csv").read_text("utf-8").splitlines()
    assert lecture.csv().splitlines() == [f"{heading},asking", *(f"{row},1" for row in rows)]

    assert moves.can_ask_afresh(game.room)
    game.rooms.add(game.code, moves.afresh_event(game.room, LESSONS))
    game.add("enter", seat="cy")
    game.add("vote", seat="cy", ballot=game.room.lecture.open_ballot.number, option="a")
    assert game.room.lecture.poll.ballots[0].votes == {"cy": "a"}
    game.add("next", round=3)
    game.choose("cy", True)
    assert game.close().result.q == 1


def test_the_menu_follows_the_folder_of_lessons(hall, own):
    own()
    assert [each["props"]["id"]["go_to"] for each in hall.press("")["go-to"]][:3] == [
        "thresholds",
        "mine",
        "tolls",
    ]


def test_a_repeated_press_counts_once_and_going_back_loses_no_vote(hall):
    hall.until("predict")
    hall.vote("ann", "a")
    before = dict(hall.seen["host"])
    for _ in range(3):
        hall.seen["host"] = before
        hall.press("step-on")
    assert hall.step == "tally"
    assert "closed before yours" in hall.ask("ann", "vote-b")["seat-notice"]
    assert hall.press("step-back")["chosen-count"] == "1"
    hall.vote("bob", "b")
    hall.until("explain")
    hall.until("predict", "step-back")
    hall.seen["ann"] = {"ballot": hall.ballot}
    assert (
        "closed before yours" in hall.ask("ann", "vote-c")["seat-notice"]
    )  # the answer has been shown
    assert counts(hall) == [[1, "a", 1], [1, "b", 1]]


def test_the_phones_follow_to_the_game_and_back(hall):
    hall.until("predict")
    hall.vote("ann", "b")
    hall.press("go_to", "")
    assert hall.ask("ann")["my-choice"] == "You have not chosen yet."
    hall.ask("ann", "choose-join")
    assert "100% joined" in hall.press("close-round")["host-joined"]
    hall.press("step-back")
    assert hall.step == "result"  # a stray key does not leave a game
    hall.press("go_to", "tolls")
    assert "You chose “Nothing" in hall.ask("ann", fresh=True)["my-choice"]
    assert "cannot be read" in hall.press("go_to", "none")["host-notice"]


def test_a_phones_page_is_built_once_for_all_the_tasks(hall):
    hall.ask("ann", "enter-room")
    hall.until("explore")
    first = hall.ask("ann")["seat-slide"]
    assert "seat-slide" not in hall.ask("ann")
    hall.press("step-on")
    second = hall.ask("ann")["seat-slide"]
    assert (second["key"], second["part"]) == (first["key"], 1)


def test_votes_keep_their_question_when_the_file_is_edited_or_removed(client, own):
    own(["Old 1", "Old 2"])
    hall = Hall(client, "lesson=mine")
    hall.until("predict")
    own(["Mended 1", "Mended 2"], "b")
    hall.press("step-back")
    hall.press("step-on")
    assert "Mended 1" in hall.projector  # since nobody had voted
    hall.vote("ann", "b")
    file = own(["New 1", "New 2", "New 3"], "c")
    for move in ("step-back", "step-on", "vote-again"):
        hall.press(move)
    assert "New" not in hall.projector + hall.phone("ann")
    assert "no such option" in hall.ask("ann", "vote-c")["seat-notice"]
    file.unlink()
    hall.until("explain")
    assert re.search("Mended 2.*Right.*cannot be read", hall.projector)
    assert "You were right." in hall.phone("ann")
    assert votes(hall).query("right")[["text", "count"]].to_numpy().tolist() == [
        ["Mended 2", 1],
        ["Mended 2", 0],
    ]
    hall.press("step-on")
    assert LESSONS["tolls"].title in hall.projector


def test_a_lecturers_text_stays_text_in_the_csv(client, own):
    options = ["=1+1", "-2", " @SUM(A1)", 'A, "B"\r\nC', "μ = $\\mu$", "+3"]
    own(options, "f")
    hall = Hall(client, "lesson=mine")
    hall.until("predict")
    assert hall.vote("ann", "e")["my-choice"].startswith("You chose option 5.")
    assert votes(hall)["text"].tolist() == [
        "'=1+1",
        "'-2",
        "'@SUM(A1)",
        'A, "B" C',
        "μ = $\\mu$",
        "'+3",
    ]
    assert hall.press("votes-csv")["download"]["content"].startswith("\ufefflesson,")


def test_simulated_students_vote_when_a_vote_closes_and_learn_from_talking(hall):
    hall.press("set-room-simulated", "200")
    hall.until("predict")
    for move in ("step-on", "step-back", "vote-again", "step-on"):
        hall.press(move)
    table = votes(hall)
    assert table.groupby("vote")["count"].sum().tolist() == [200, 200]
    first, second = table.query("right")["count"]
    assert 67 < first < second < 200
    assert "with 200 simulated students" in hall.projector


def test_only_the_key_moves_a_lecture_and_only_a_seat_votes(hall):
    hall.until("predict")
    hall.seen["stranger"] = hall.seen["host"] | {"ballot": hall.ballot}
    for action in ("step-on", "step-back", "vote-again", "ask-afresh", "go_to", "votes-csv"):
        assert set(hall.ask("stranger", action, view="host")) == {
            "host-fault",
            "host-notice",
            "host-body",
            "host-answered",
            "host-watch",
        }
    assert "Enter the room" in hall.ask("stranger", "vote-a")["seat-notice"]
    assert (hall.press("")["chosen-count"], hall.step) == ("0", "predict")


def test_a_lesson_leaves_the_games_values_alone(client):
    for link in ("lesson=information", "lesson=information&p=0.9"):  # neither queue could be played
        assert "you earn 8," in Hall(client, link).press("go_to", "")["host-terms"]


def test_the_log_decides_the_order_of_votes(tmp_path, monkeypatch):
    game = Class(tmp_path)
    game.rooms.add(
        game.code, moves.show_event(game.room, moves.start_of("tolls", LESSONS, "predict"), LESSONS)
    )
    for seat in "ab":
        game.add("enter", seat=seat)
    for option, at, by in (
        ("a", 5, "tab"),
        ("b", 9, "tab"),
        ("c", 7, "tab"),
        ("a", 1, "reloaded"),
        ("b", 9, "tab"),
    ):
        game.add("vote", seat="a", ballot=1, option=option, at=at, by=by)
    monkeypatch.setattr(rules, "MOST_VOTES", 3)
    with pytest.raises(Refused, match="can be made 3 times"):
        game.add("vote", seat="a", ballot=1, option="c", at=20)
    closing = stored(moves.show_event(game.room, moves.next_slide(game.room, LESSONS), LESSONS))
    for event in (
        closing,
        {"kind": "vote", "seat": "b", "ballot": 1, "option": "b", "at": 1, "by": ""},
        closing,
    ):
        game.store.publish(f"log:{game.code}", event)
    game.add(
        "vote", seat="a", ballot=1, option="a", at=1, by="reloaded"
    )  # a repeat is no late vote
    assert (game.room.lecture.moves, game.room.lecture.poll.ballots[0].votes) == (2, {"a": "a"})
