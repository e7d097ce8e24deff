"""The part of a room that runs lessons: which slide is on show, and how the class has voted.

Like the rest of a room, a lecture is built by applying the events of the room's log in order.
"""

from collections import Counter
from dataclasses import dataclass, field
from itertools import chain

from geowv.charts.standalone import csv_text
from geowv.charts.table import Cell
from geowv.play.events import Question, Show, Slide, Vote

MOST_VOTES = 20  # by one student in one ballot
# A spreadsheet runs a cell as a formula if the cell starts with one of these.
_FORMULA_SIGNS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_BYTE_ORDER_MARK = "\ufeff"


@dataclass
class Ballot:
    """The class's first or second vote on a question."""

    number: int  # of the lecturer's move that first opened the ballot
    votes: dict[str, str] = field(default_factory=dict)  # each seat's letter
    simulated: dict[str, int] = field(default_factory=dict)  # simulated votes for each letter
    times_voted: Counter[str] = field(default_factory=Counter)  # by seat
    # The number of the last tap that counted, by seat and browser tab.
    last_taps: dict[tuple[str, str], float] = field(default_factory=dict)

    @property
    def tally(self) -> Counter[str]:
        """The number of votes for each letter, real and simulated together."""
        return Counter(self.votes.values()) + Counter(self.simulated)


@dataclass
class Poll:
    """One asking of a lesson's question, with the one or two ballots that were held on it."""

    question: Question
    ballots: list[Ballot]
    # Whether the answer has been shown. Until then, going back opens the last ballot again.
    revealed: bool = False

    @property
    def has_votes(self) -> bool:
        return any(ballot.tally for ballot in self.ballots)

    def last_vote(self, seat: str) -> str:
        """The letter that a student voted for most recently, or "" if they never voted."""
        for ballot in reversed(self.ballots):
            if seat in ballot.votes:
                return ballot.votes[seat]
        return ""


@dataclass
class Lecture:
    """The slide on show, and the polls of all the lessons that the class has had."""

    moves: int = 0  # how many moves the lecturer has made
    slide: Slide = field(default_factory=Slide)
    # The last slide that was shown of each lesson. The most recent lesson comes last.
    last_slides: dict[str, Slide] = field(default_factory=dict)
    # By lesson. A lesson has a further poll for each time that its question was asked afresh.
    polls: dict[str, list[Poll]] = field(default_factory=dict)

    def latest_poll(self, lesson: str) -> Poll | None:
        """A lesson's latest poll, once its question has been asked."""
        return self.polls[lesson][-1] if lesson in self.polls else None

    @property
    def poll(self) -> Poll | None:
        """The latest poll of the lesson on show."""
        return self.latest_poll(self.slide.lesson)

    @property
    def asking(self) -> int:
        """The number of that poll within its lesson, from 1. It is 0 before the first."""
        return len(self.polls.get(self.slide.lesson, []))

    @property
    def open_ballot(self) -> Ballot | None:
        """The ballot in which students can vote now, if there is one."""
        poll = self.poll
        if poll and self.slide.step == "predict" and not poll.revealed:
            return poll.ballots[-1]
        return None

    @property
    def open_second_ballot(self) -> Ballot | None:
        """The open ballot, if it is its poll's second."""
        poll = self.poll
        return self.open_ballot if poll and len(poll.ballots) == 2 else None

    def refusal(self, vote: Vote) -> str:
        """The message that says why a vote cannot count now, or "" if it can."""
        poll = self.poll
        ballot = self.open_ballot
        if poll is None or ballot is None or ballot.number != vote.ballot:
            return "That vote closed before yours arrived."
        if vote.option not in poll.question.options:
            return "This question has no such option."
        if ballot.times_voted[vote.seat] >= MOST_VOTES:
            return f"A vote can be made {MOST_VOTES} times. Your last one stands."
        return ""

    def has_counted(self, event: Show | Vote) -> bool:
        """Whether the event, or a later one in its place, has already counted."""
        if isinstance(event, Show):
            return event.move != self.moves + 1
        for poll in chain.from_iterable(self.polls.values()):
            for ballot in poll.ballots:
                last_tap = ballot.last_taps.get((event.seat, event.by), 0)
                if ballot.number == event.ballot and event.at <= last_tap:
                    return True
        return False

    def apply(self, event: Show | Vote) -> None:
        """Counts an event. The caller has checked that the event is new and is not refused."""
        if isinstance(event, Show):
            self._show(event)
        else:
            self._count_vote(event)

    def _count_vote(self, vote: Vote) -> None:
        if ballot := self.open_ballot:
            ballot.votes[vote.seat] = vote.option
            ballot.last_taps[vote.seat, vote.by] = vote.at
            ballot.times_voted[vote.seat] += 1

    def _show(self, event: Show) -> None:
        if closing_ballot := self.open_ballot:
            closing_ballot.simulated = event.simulated

        self.moves = event.move
        self.slide = event.slide
        lesson = event.slide.lesson
        if lesson:
            self.last_slides.pop(lesson, None)  # so that the lesson moves to the end
            self.last_slides[lesson] = event.slide

        self._update_poll(event)

    def _update_poll(self, event: Show) -> None:
        """Starts or changes the poll of the lesson that the event has just put on show."""
        if event.question:
            new_poll = Poll(event.question, [Ballot(event.move)])
            polls = self.polls.setdefault(event.slide.lesson, [])
            if polls and not polls[-1].has_votes:
                polls[-1] = new_poll
            elif event.afresh or not polls:
                polls.append(new_poll)

        poll = self.poll
        if poll is None:
            return
        if event.second == "open":
            poll.ballots.append(Ballot(event.move))
        # A student's vote may have reached the log just before the cancellation.
        second_ballot = self.open_second_ballot
        if event.second == "cancel" and second_ballot and not second_ballot.votes:
            poll.ballots.pop()
        if event.slide.step == "explain":
            poll.revealed = True

    def csv(self) -> str:
        """The votes as CSV: a row for each lesson, poll, ballot and option, in the order shown."""
        rows: list[list[Cell]] = [["lesson", "vote", "option", "text", "count", "right", "asking"]]
        for lesson, polls in self.polls.items():
            for asking, poll in enumerate(polls, 1):
                rows += _poll_rows(lesson, asking, poll)
        text = csv_text(rows, in_ascii=False)
        if text.isascii():
            return text
        return _BYTE_ORDER_MARK + text  # Without the mark, Excel guesses the wrong encoding.


def _poll_rows(lesson: str, asking: int, poll: Poll) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for number, ballot in enumerate(poll.ballots, 1):
        tally = ballot.tally
        for letter, text in poll.question.options.items():
            is_right = letter == poll.question.answer
            rows.append([lesson, number, letter, _safe_cell(text), tally[letter], is_right, asking])
    return rows


def _safe_cell(text: str) -> str:
    """A text on one line, which a spreadsheet will not run as a formula."""
    line = " ".join(text.split())
    return f"'{line}" if line.startswith(_FORMULA_SIGNS) else line
