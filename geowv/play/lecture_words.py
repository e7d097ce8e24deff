"""What a lecture says, to the lecturer and to a student."""

from geowv.charts.digits import counted
from geowv.lessons.tex import has_tex
from geowv.play.events import Question, Slide
from geowv.play.lecture import Lecture, Poll

GONE = "This lesson's file cannot be read any more, but its votes are kept. The list of lessons names any fault in it."
_STEPS = {
    "scene": "the scene",
    "predict": "the question",
    "tally": "the tally",
    "explore": "try it",
}


def onward(lecture: Lecture, to: Slide | None) -> str:
    """The button's text."""
    if lecture.open_ballot:
        return "Close the vote"
    if not to or (to.lesson, to.step) == (lecture.slide.lesson, lecture.slide.step):
        return "Next"
    if to.lesson != lecture.slide.lesson:
        return "Next lesson" if to.lesson else "Next: the game"
    return f"Next: {_STEPS.get(to.step, 'the answer')}"


def instruction(poll: Poll) -> str:
    if poll.revealed:
        return "This vote is closed."
    return (
        "Vote on your own."
        if len(poll.ballots) == 1
        else "Talk to a neighbour, and then vote again."
    )


def turnout(poll: Poll) -> str:
    if not poll.has_votes:
        return "Nobody voted."
    counts = [each.tally.total() for each in poll.ballots]
    simulated = max(sum(each.simulated.values()) for each in poll.ballots)
    among = f", with {counted(simulated, 'simulated student')}" if simulated else ""
    return f"{', then '.join(counted(count, 'vote') for count in counts)}{among}."


def _named(question: Question, letter: str) -> str:
    """In plain text, which cannot show a formula."""
    text = question.options[letter]
    return f"option {list(question.options).index(letter) + 1}" if has_tex(text) else f"“{text}”"


def my_vote(lecture: Lecture, seat: str) -> str:
    poll, ballot = lecture.poll, lecture.open_ballot
    if not poll or lecture.slide.step not in ("predict", "tally"):
        return ""
    chosen = (last := poll.last_vote(seat)) and _named(poll.question, last)
    if not ballot:
        return f"You chose {chosen}. The vote is closed." if last else "You did not vote."
    if seat in ballot.votes:
        return f"You chose {chosen}. You can change that until the vote closes."
    return (
        f"You have not voted again yet. Before, you chose {chosen}."
        if last
        else "You have not voted yet."
    )
