"""What the browser has measured, and how the figures in view must therefore be drawn."""

from typing import NamedTuple

import msgspec
from flask import abort

from geowv.charts.look import Look
from geowv.scenario.state import DEFAULT, Scenario


class Measured(msgspec.Struct, frozen=True):
    """The theme and the figures' sizes, as the browser writes them into the `look` store."""

    dark: bool
    sizes: dict[str, tuple[float, float]]  # the width and height of each figure that is in view
    serial: int  # counts the browser's measurements


class Screen(NamedTuple):
    """The look of each figure that is in view, by the figure's name.

    Each figure carries the `stamp` back, so that the browser can tell which request it answers.
    """

    looks: dict[str, Look]
    stamp: str = ""


NO_FIGURES = Screen({})


def read_measured(sent: object) -> Measured:
    """Checks the contents of the `look` store. Anything else is a bad request."""
    try:
        return msgspec.convert(sent, Measured, strict=False)
    except msgspec.ValidationError:
        abort(400)


def _use_of(figure: str, scenario: Scenario) -> str:
    """Where a figure is shown, which decides how large its type is."""
    if figure == scenario.focus and scenario.embed == "0":
        return "focus"
    if scenario.view == "slides" and scenario.lesson:
        return "slide"
    return "page"


def screen_for(
    measured: Measured, link: str, scenario: Scenario = DEFAULT, mid_drag: bool = False
) -> Screen:
    """The screen on which the figures of `link` are to be drawn."""
    looks = {}
    for figure, (width, height) in measured.sizes.items():
        use = _use_of(figure, scenario)
        try:
            looks[figure] = Look.of_size(width, height, measured.dark, mid_drag, use)
        except ValueError:  # the size is NaN
            abort(400)
    return Screen(looks, stamp=f"{measured.serial} {link}")
