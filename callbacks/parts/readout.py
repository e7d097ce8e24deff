"""Fills layouts/parts/readout.py."""

from dash import Output

from callbacks.parts.redraw import Shown, texts
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.level import hidden_picture, outcome_numbers, picture
from geowv.explain.words import rules
from layouts import ids


def outcome(view: str, name: str, level: str, result: Outcome | None, more: str = "") -> Shown:
    """Without a `result`, it is hidden."""
    first, second, *_ = *(rules(level, result.strategy) if result else ["?"]), ""
    lines = {0: first, 1: second, "numbers": f"{outcome_numbers(result)}{more}." if result else ""}
    return texts({ids.part(view, name, line): text for line, text in lines.items()})


def queue_picture(level: str, solution: Solution | None) -> Shown:
    drawn = picture(level, solution) if solution else hidden_picture(level)
    shown = texts({ids.part(level, "caption"): drawn.caption})
    for lane, (selfish, planner) in enumerate(zip(drawn.selfish, drawn.planner, strict=True)):
        variables: dict[str, float] = {"--figures": drawn.figures, "--places": drawn.places}
        variables |= {"--selfish": selfish.share, "--planner": planner.share}
        shown[Output(ids.part(level, "lane", lane), "style")] = {name: str(each) for name, each in variables.items()}
        stops = {"selfish": selfish, "planner": planner}
        shown |= texts({ids.part(level, who, "stop", lane): stop.label for who, stop in stops.items()})
    return shown
