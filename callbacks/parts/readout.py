"""Fills the read-out of layouts/parts/readout.py: an outcome in words, and the queue's picture."""

from dash import Output

from callbacks.parts.outputs import Shown, texts
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.level import picture, welfare_sentence
from geowv.explain.words import rules
from layouts import ids


def outcome(view: str, name: str, level: str, result: Outcome | None, more: str = "") -> Shown:
    """Fills one outcome's lines: one or two rules, and its numbers, which `more` continues.

    Without a `result`, a question mark hides the outcome.
    """
    lines = rules(level, result.strategy) if result else ["?"]
    return texts(
        {
            ids.part(view, name, 0): lines[0],
            ids.part(view, name, 1): lines[1] if len(lines) > 1 else "",
            ids.part(view, name, "numbers"): f"{welfare_sentence(result)}{more}." if result else "",
        }
    )


def queue_picture(level: str, solution: Solution | None) -> Shown:
    """Fills the rows of people that show where selfish customers stop, and where a planner would.

    The stylesheet draws each row from four CSS variables.
    """
    lanes, scale = picture(level, solution)
    shown = texts({ids.part(level, "caption"): scale})
    for number, lane in enumerate(lanes):
        shown[Output(ids.part(level, "lane", number), "style")] = {
            "--figures": str(lane.figures),
            "--places": str(lane.places),
            "--selfish": str(lane.selfish),
            "--planner": str(lane.planner),
        }
        selfish_label, planner_label = lane.labels
        shown[Output(ids.part(level, "selfish", "stop", number), "children")] = selfish_label
        shown[Output(ids.part(level, "planner", "stop", number), "children")] = planner_label
    return shown
