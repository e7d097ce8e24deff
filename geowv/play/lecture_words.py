"""The texts of a lecture, for the projector and for the students' phones."""

from geowv.charts.digits import counted
from geowv.lessons.text.document import document_of
from geowv.lessons.text.plain import plain
from geowv.lessons.text.tree import FORMULA, walk
from geowv.play.events import Question, Slide
from geowv.play.lecture import Lecture, Poll

LESSON_FILE_GONE = (
    "This lesson's file cannot be read any more, but its votes are kept. "
    "The list of lessons names any fault in it."
)
_STEP_NAMES = {
    "scene": "the scene",
    "predict": "the question",
    "tally": "the tally",
    "explore": "try it",
}


def next_button_label(lecture: Lecture, next_slide: Slide | None) -> str:
    """The label of the button that goes on to the next slide."""
    if lecture.open_ballot:
        return "Close the vote"
    if next_slide is None:
        return "Next"
    if next_slide.lesson != lecture.slide.lesson:
        return "Next lesson" if next_slide.lesson else "Next: the game"
    if next_slide.step == lecture.slide.step:
        return "Next"
    step_name = _STEP_NAMES.get(next_slide.step, "the answer")
    return f"Next: {step_name}"


def instruction(poll: Poll) -> str:
    """What students are asked to do while the question is on show."""
    if poll.revealed:
        return "This vote is closed. “Ask afresh” opens a new one."
    if len(poll.ballots) == 1:
        return "Vote on your own."
    return "Talk to a neighbour, and then vote again."


def turnout(poll: Poll) -> str:
    """How many voted in each ballot, as in "31 votes, then 29 votes."."""
    if not poll.has_votes:
        return "Nobody voted."
    votes = ", then ".join(counted(ballot.tally.total(), "vote") for ballot in poll.ballots)
    simulated = max(sum(ballot.simulated.values()) for ballot in poll.ballots)
    if simulated:
        return f"{votes}, with {counted(simulated, 'simulated student')}."
    return f"{votes}."


def _option_name(question: Question, letter: str) -> str:
    """An option's text in quotes. Plain text cannot show a formula, so one with TeX is numbered."""
    text = question.options[letter]
    nodes, problems = document_of(text).line(text)
    if problems or any(node.kind == FORMULA for node in walk(nodes)):
        position = list(question.options).index(letter) + 1
        return f"option {position}"
    return f"“{plain(nodes)}”"


def my_vote(lecture: Lecture, seat: str) -> str:
    """What a student's phone says about their own vote, beside the question and the tally."""
    poll = lecture.poll
    if poll is None or lecture.slide.step not in ("predict", "tally"):
        return ""

    ballot = lecture.open_ballot
    letter = poll.last_vote(seat)
    if not letter:
        return "You have not voted yet." if ballot else "You did not vote."

    option = _option_name(poll.question, letter)
    if ballot is None:
        return f"You chose {option}. The vote is closed."
    if seat in ballot.votes:
        return f"You chose {option}. You can change that until the vote closes."
    return f"You have not voted again yet. Before, you chose {option}."
