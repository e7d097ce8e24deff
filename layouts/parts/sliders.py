"""A number's slider and box, other controls that pages share, and the values that they show."""

import math
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from geowv.beyond.variant import VARIATIONS
from geowv.core.levels import LEVELS
from geowv.core.model import Model
from geowv.explain.words import SHORT_LEVEL_NAMES
from geowv.scenario.parameters import PARAMETERS, TOLLS
from geowv.scenario.state import CHOICES, NUMBERS, SLIDERS, Scenario
from layouts import ids
from layouts.parts.controls import field, icon_button, select, switch
from layouts.parts.elements import with_subscripts, without_none

# The settings that have a box, a menu or a switch, whose id is `ids.box(name)`.
BOXES = [
    *NUMBERS,
    "formulas",
    "level",
    "x",
    "y",
    "pricing",
    "strategy",
    "phase",
    "slots",
    "guess",
    "lesson",
    *VARIATIONS,
    "sees",
]

# By the setting `answers`. The label says what a press will do.
ANSWERS_BUTTON_LABELS = {"shown": "Hide the answers", "hidden": "Show the answers"}

# How many significant digits a slider's box shows.
_BOX_DIGITS = 7
_TOLL_BOX_DIGITS = 15

_THRESHOLDS = LEVELS["observable"].STRATEGY
_THRESHOLD_TRACK_ENDS = (10, 20, 50, 100, 200, 500)


# The components


def slider(scenario: Scenario, name: str) -> Component:
    """The row of one number: its label, its box, its slider, and a parameter's sweep button."""
    return html.Div(
        without_none(
            [
                _label(scenario, name),
                _box(scenario, name),
                _track(scenario, name),
                _sweep_button(name) if name in PARAMETERS else None,
            ]
        ),
        id=ids.row(name),
        className="slider-row",
        hidden=name in scenario.unused,
    )


def _label(scenario: Scenario, name: str) -> Component:
    symbol = "toll" if name in TOLLS else NUMBERS[name].symbol
    return html.Label(
        [
            html.Span(with_subscripts(symbol), className="symbol"),
            " ",
            html.Span(_meaning(scenario, name), id=f"meaning-{name}", className="meaning"),
        ],
        htmlFor=ids.box(name),
    )


def _box(scenario: Scenario, name: str) -> Component:
    """The box in which a number is typed.

    It is a text field, because a number field would drop 0,4 or 2/5 before our parser saw it.
    """
    box: Component = dbc.Input(
        id=ids.box(name),
        value=_box_text(scenario, name),
        type="text",
        debounce=True,
        autocomplete="off",
        class_name="box",
    )
    return box


def _track(scenario: Scenario, name: str) -> dict[str, Any]:
    """The slider itself, which is our `Slider` component.

    assets/scripts/sliders/slider.mjs defines the component. It has no Python class, so this is
    its JSON.
    """
    number = NUMBERS[name]
    return {
        "namespace": "geowv",
        "type": "Slider",
        "props": {
            "id": ids.slider(name),
            "name": name,
            "step": number.step,
            "label": number.label,
            **_value_and_range(scenario, name),
        },
    }


def _sweep_button(name: str) -> Component:
    """The button that makes a slider move by itself."""
    return icon_button(
        "play",
        f"Sweep {NUMBERS[name].label}",
        classes="sweep",
        id=ids.sweep(name),
        aria_pressed="false",
    )


def level_switch(scenario: Scenario) -> Component:
    """The switch between the three levels of information."""
    return switch("level", "Information", SHORT_LEVEL_NAMES, scenario.level)


def phase_switch(scenario: Scenario) -> Component:
    """The switch between the server's two phases. It hides where customers cannot see the phase."""
    options = {"vacation": "On vacation", "busy": "Busy"}
    return switch("phase", "Server", options, scenario.phase, hidden="phase" in scenario.unused)


def seed_box(scenario: Scenario) -> Component:
    return field("seed", "Seed", _box(scenario, "seed"))


def simulation_controls(scenario: Scenario) -> list[Component]:
    """The controls for the length and the seed of a simulation."""
    lengths = {slots: f"{int(slots):,}" for slots in CHOICES["slots"]}
    return [select("slots", "Slots", lengths, scenario.slots), seed_box(scenario)]


# The values that they show


def control_props(scenario: Scenario) -> dict[str, dict[str, Any]]:
    """The properties that make every control show the scenario, by the control's id."""
    unused = scenario.unused
    optional_sliders = [name for name in SLIDERS if name not in PARAMETERS]
    sees_no_phase = len(LEVELS[scenario.level].STRATEGY) == 1  # so a toll cannot go by phase
    return {
        **{ids.box(name): {"value": _box_text(scenario, name)} for name in BOXES},
        **{ids.slider(name): _value_and_range(scenario, name) for name in SLIDERS},
        **{ids.row(name): {"hidden": name in unused} for name in optional_sliders},
        ids.row("pricing"): {"hidden": sees_no_phase},
        ids.row("phase"): {"hidden": sees_no_phase},
        ids.SHOW_ANSWERS: {
            "children": ANSWERS_BUTTON_LABELS[scenario.answers],
            "value": scenario.answers,
        },
        ids.TOLL_MEANING: {"children": _meaning(scenario, "toll")},
    }


def _box_text(scenario: Scenario, name: str) -> str:
    """A setting's value, as its box, menu or switch holds it."""
    if name not in SLIDERS:
        return scenario.text(name)
    digits = _TOLL_BOX_DIGITS if name in TOLLS else _BOX_DIGITS
    value = scenario[name] + 0.0  # turns −0.0 into 0.0
    return f"{value:.{digits}g}"


def _value_and_range(scenario: Scenario, name: str) -> dict[str, float]:
    """A slider's `value`, its track's `min` and `max`, and the `highest` value of its box."""
    number = NUMBERS[name]
    props = {"value": scenario[name], "min": number.low, "max": number.high, "highest": number.high}
    if name in _THRESHOLDS:
        return props | {"max": _threshold_track_end(scenario.model, scenario[name])}
    if name in TOLLS:
        limit = _toll_track_end(scenario.model, number.step)
        start = -limit if scenario.shows_subsidies else 0
        return props | {"min": start, "max": limit, "highest": scenario.model.R}
    return props


def _threshold_track_end(model: Model, threshold: float) -> int:
    """A round number beyond every queue that is worth joining, and beyond the present threshold.

    A slider that is released at the end of its track therefore gets a longer one.
    """
    longest_worth_joining = model.R * max(model.mu_b, model.mu_v) / model.C
    needed = max(1.25 * longest_worth_joining, threshold + 1)
    return next((end for end in _THRESHOLD_TRACK_ENDS if end >= needed), _THRESHOLD_TRACK_ENDS[-1])


def _toll_track_end(model: Model, step: float) -> float:
    """The largest toll on a slider's track, which follows the reward R."""
    # A slider counts its steps from its minimum, so R is rounded down to a whole number of steps.
    # The 1e-9 and the rounding to 9 places absorb floating-point errors.
    steps = math.floor(model.R / step + 1e-9)
    return round(steps * step, 9)


def _meaning(scenario: Scenario, name: str) -> str:
    """The words after a number's symbol."""
    if name == "toll" and scenario.tolls_by_phase:
        return "paid on vacation"
    return NUMBERS[name].meaning
