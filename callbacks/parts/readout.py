"""Fills layouts/parts/readout.py."""

from dash import Output

from callbacks.parts.outputs import Shown, texts
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.level import outcome_numbers, picture
from geowv.explain.words import rules
from layouts import ids


def outcome(view: str, name: str, level: str, result: Outcome | None, more: str = "") -> Shown:
    """Without a `result`, it is hidden."""
    first, second, *_ = *(rules(level, result.strategy) if result else ["?"]), ""
    lines = {0: first, 1: second, "numbers": f"{outcome_numbers(result)}{more}." if result else ""}
    return texts({ids.part(view, name, line): text for line, text in lines.items()})


def queue_picture(level: str, solution: Solution | None) -> Shown:
    lanes, caption = picture(level, solution)
    shown = texts({ids.part(level, "caption"): caption})
    for i, lane in enumerate(lanes):
        variables = {
            f"--{name}": str(getattr(lane, name))
            for name in ("figures", "places", "selfish", "planner")
        }
        shown[Output(ids.part(level, "lane", i), "style")] = variables
        stops = (ids.part(level, who, "stop", i) for who in ("selfish", "planner"))
        shown |= texts(dict(zip(stops, lane.labels, strict=True)))
    return shown
