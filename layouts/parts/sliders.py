"""A number's slider and box, and the controls that several pages share."""

import math
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from geowv.beyond.variant import VARIATIONS
from geowv.core.levels import LEVELS
from geowv.explain.words import SHORT_LEVEL_NAMES
from geowv.scenario.parameters import PARAMETERS, TOLLS
from geowv.scenario.state import CHOICES, NUMBERS, SLIDERS, Scenario
from layouts import ids
from layouts.parts.controls import field, icon_button, select, switch
from layouts.parts.elements import rich

_CHOSEN = (
    "formulas",
    "level",
    "x",
    "y",
    "pricing",
    "strategy",
    "slots",
    "guess",
    "lesson",
    *VARIATIONS,
    "sees",
)
BOXES = [*NUMBERS, *_CHOSEN]
ANSWERS_BUTTON = {"shown": "Hide the answers", "hidden": "Show the answers"}


def _box_text(s: Scenario, name: str) -> str:
    return f"{s[name] + 0.0:.{15 if name in TOLLS else 7}g}" if name in SLIDERS else s.text(name)


def _range(s: Scenario, name: str) -> dict[str, float]:
    number = NUMBERS[name]
    if name not in TOLLS:
        return {"value": s[name], "min": number.low, "max": number.high}
    limit = round(
        math.floor(s.model.R / number.step + 1e-9) * number.step, 9
    )  # steps count from the minimum
    return {"value": s[name], "min": -limit, "max": limit}


def _meaning(s: Scenario, name: str) -> str:
    return "paid on vacation" if name == "toll" and s.tolls_by_phase else NUMBERS[name].meaning


def control_props(s: Scenario) -> dict[str, dict[str, Any]]:
    """What every control shows of a scenario, by id."""
    props: dict[str, dict[str, Any]] = {
        ids.box(name): {"value": _box_text(s, name)} for name in BOXES
    }
    props |= {ids.slider(name): _range(s, name) for name in SLIDERS}
    props |= {
        ids.row(name): {"hidden": name in s.unused} for name in SLIDERS if name not in PARAMETERS
    }
    props[ids.row("pricing")] = {"hidden": len(LEVELS[s.level].STRATEGY) == 1}
    props[ids.SHOW_ANSWERS] = {"children": ANSWERS_BUTTON[s.answers], "value": s.answers}
    return props | {ids.TOLL_MEANING: {"children": _meaning(s, "toll")}}


def _box(s: Scenario, name: str) -> Any:
    # Text, not a number field: the browser would drop 0,4 or 2/5 before our parser saw it.
    text = _box_text(s, name)
    return dbc.Input(
        id=ids.box(name),
        value=text,
        type="text",
        debounce=True,
        autocomplete="off",
        class_name="box",
    )


def slider(s: Scenario, name: str) -> Component:
    number = NUMBERS[name]
    symbol = html.Span(rich("toll" if name in TOLLS else number.symbol), className="symbol")
    meaning = html.Span(_meaning(s, name), id=f"meaning-{name}", className="meaning")
    props = {
        "id": ids.slider(name),
        "name": name,
        "step": number.step,
        "label": number.label,
    } | _range(s, name)
    parts: list[Any] = [
        html.Label([symbol, " ", meaning], htmlFor=ids.box(name)),
        _box(s, name),
        {"namespace": "geowv", "type": "Slider", "props": props},  # assets/scripts/slider.js
    ]
    if name in PARAMETERS:
        parts.append(
            icon_button(
                "play sweep", f"Sweep {number.label}", id=ids.sweep(name), aria_pressed="false"
            )
        )
    return html.Div(parts, id=ids.row(name), className="slider-row", hidden=name in s.unused)


def level_switch(s: Scenario) -> Component:
    return switch("level", "Information", SHORT_LEVEL_NAMES, s.level)


def seed_box(s: Scenario) -> Component:
    return field("seed", "Seed", _box(s, "seed"))


def run_controls(s: Scenario) -> list[Component]:
    return [
        select("slots", "Slots", {slots: f"{int(slots):,}" for slots in CHOICES["slots"]}, s.slots),
        seed_box(s),
    ]
