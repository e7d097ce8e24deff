"""The part of a room that runs lessons: what is on show, and the votes. Like the game, it is the fold of the log."""

from collections import Counter
from dataclasses import dataclass, field

from geowv.charts.standalone import csv_text
from geowv.charts.table import Cell
from geowv.play.events import Question, Show, Slide, Vote

MOST_VOTES = 20  # of one student in one ballot
_FORMULA_SIGNS = (
    "=",
    "+",
    "-",
    "@",
    "＝",
    "＋",
    "－",
    "＠",
)  # with which a spreadsheet would run a text


@dataclass
class Ballot:
    """The first or the second vote on a question."""

    number: int
    votes: dict[str, str] = field(default_factory=dict)  # by seat
    simulated: dict[str, int] = field(default_factory=dict)
    changes: Counter[str] = field(default_factory=Counter)
    taps: dict[tuple[str, str], float] = field(default_factory=dict)  # the last, by seat and tab

    @property
    def tally(self) -> Counter[str]:
        return Counter(self.votes.values()) + Counter(self.simulated)


@dataclass
class Poll:
    question: Question
    ballots: list[Ballot]
    revealed: bool = False  # going back opens a vote again, but not once the answer has been shown

    @property
    def has_votes(self) -> bool:
        return any(each.tally for each in self.ballots)

    def last_vote(self, seat: str) -> str:
        return next((each.votes[seat] for each in reversed(self.ballots) if seat in each.votes), "")


@dataclass
class Lecture:
    moves: int = 0
    slide: Slide = field(default_factory=Slide)
    left_at: dict[str, Slide] = field(default_factory=dict)  # by lesson, the most recent last
    polls: dict[str, Poll] = field(default_factory=dict)

    @property
    def poll(self) -> Poll | None:
        return self.polls.get(self.slide.lesson)

    @property
    def open_ballot(self) -> Ballot | None:
        poll = self.poll
        return (
            poll.ballots[-1]
            if poll and self.slide.step == "predict" and not poll.revealed
            else None
        )

    @property
    def awaits_second_votes(self) -> bool:
        """Whether the second vote is open, and nobody has voted in it."""
        poll, ballot = self.poll, self.open_ballot
        return bool(poll and ballot and len(poll.ballots) == 2 and not ballot.votes)

    def refusal(self, vote: Vote) -> str:
        poll, ballot = self.poll, self.open_ballot
        if not (poll and ballot and ballot.number == vote.ballot):
            return "That vote closed before yours arrived."
        if vote.option not in poll.question.options:
            return "This question has no such option."
        if ballot.changes[vote.seat] >= MOST_VOTES:
            return f"A vote can be made {MOST_VOTES} times. Your last one stands."
        return ""

    def has(self, event: Show | Vote) -> bool:
        if isinstance(event, Show):
            return event.move != self.moves + 1
        ballots = (
            each
            for poll in self.polls.values()
            for each in poll.ballots
            if each.number == event.ballot
        )
        return any(event.at <= each.taps.get((event.seat, event.by), 0) for each in ballots)

    def apply(self, event: Show | Vote) -> None:
        """Only an event that is new and not refused."""
        if isinstance(event, Show):
            self._show(event)
        elif ballot := self.open_ballot:
            ballot.votes[event.seat], ballot.taps[event.seat, event.by] = event.option, event.at
            ballot.changes[event.seat] += 1

    def _show(self, event: Show) -> None:
        if closing := self.open_ballot:
            closing.simulated = event.simulated
        self.moves, self.slide, lesson = event.move, event.slide, event.slide.lesson
        if lesson:
            self.left_at.pop(lesson, None)
            self.left_at[lesson] = event.slide
        if event.question and not (self.poll and self.poll.has_votes):
            self.polls[lesson] = Poll(event.question, [Ballot(event.move)])
        if self.poll and event.second == "open":
            self.poll.ballots.append(Ballot(event.move))
        if self.poll and event.second == "cancel" and self.awaits_second_votes:
            self.poll.ballots.pop()
        if self.poll and event.slide.step == "explain":
            self.poll.revealed = True

    def csv(self) -> str:
        """A row for each lesson, vote and option, in the order in which the class saw them."""
        rows: list[list[Cell]] = [["lesson", "vote", "option", "text", "count", "right"]]
        for lesson, poll in self.polls.items():
            for vote, ballot in enumerate(poll.ballots, 1):
                for letter, typed in poll.question.options.items():
                    text = " ".join(typed.split())
                    text = f"'{text}" if text.startswith(_FORMULA_SIGNS) else text
                    rows.append(
                        [
                            lesson,
                            vote,
                            letter,
                            text,
                            ballot.tally[letter],
                            letter == poll.question.answer,
                        ]
                    )
        file = csv_text(rows, in_ascii=False)
        return file if file.isascii() else f"\ufeff{file}"  # or Excel guesses wrong
