"""The page that looks inside the queue."""

from dash import html
from dash.development.base_component import Component

from geowv.core.levels import LEVELS
from geowv.scenario.parameters import STRATEGIES
from geowv.scenario.state import CHOICES, Scenario
from layouts import ids
from layouts.cards import cards, opening, results_table
from layouts.compare import level_choice
from layouts.controls import attributes, button, number_box, segments, select, slider, tabs

FIGURES = {
    "diagram": ["diagram"],
    "distributions": ["stationary", "sojourn"],
    "decision": ["decision", "planner"],
    "animation": ["average"],
    "check": ["check"],
}
CHECK_TABLE = "check-table"
_VIEWS = {
    "diagram": "States",
    "distributions": "Distributions",
    "decision": "Decision",
    "animation": "Animation",
    "check": "Check by simulation",
}
_CHECKED = [
    "Welfare",
    "Throughput",
    "Mean queue",
    "Mean sojourn",
    "Vacation sojourn, corrected",
    "Vacation sojourn, printed",
]


def _seed() -> Component:
    return html.Div(
        [html.Label("Seed", htmlFor=ids.box("seed"), className="field-name"), number_box("seed")], className="field"
    )


def run_controls(s: Scenario) -> list[Component]:
    return [select("slots", "Slots", {slots: f"{int(slots):,}" for slots in CHOICES["slots"]}, s.slots), _seed()]


def _stage() -> Component:
    """assets/playback.js fills this."""
    speeds = [html.Option(f"{speed:,} slots a second", value=str(speed)) for speed in (2, 10, 50, 1000)]
    controls = [
        button("Play", "with-icon icon-play", id="play"),
        button("Step", "with-icon icon-step", id="step"),
        button("Restart", "with-icon icon-reset", id="restart"),
        html.Select(speeds, id="speed", className="form-select form-select-sm", **attributes(aria_label="Speed")),
    ]
    scene = [
        html.Div([html.Div(id="door"), html.Span("Arrival")], className="spot"),
        html.Div([html.Div(id="line"), html.Span("Waiting")], className="spot waiting"),
        html.Div([html.Div(id="server"), html.Span(id="phase")], className="spot"),
        html.Div([html.Div(id="exit"), html.Span("Served")], className="spot"),
    ]
    counts: list[Component | str] = []
    for name, words in {
        "arrived": " arrived = ",
        "balked": " balked + ",
        "served": " served + ",
        "inside": " still inside",
    }.items():
        counts += [html.B(id=f"count-{name}"), words]
    return html.Section(
        [
            html.Div(
                [html.Div(controls, className="presets"), html.P(counts, className="counts")], className="stage-top"
            ),
            html.Div(scene, className="scene", **attributes(aria_hidden="true")),
            html.P(id="narration", role="status"),
        ],
        id="stage",
        className="stage",
        **attributes(aria_label="The queue, slot by slot"),
    )


def _check_table() -> Component:
    table = results_table(
        CHECK_TABLE, "Simulated and exact values", ["Measure", "Simulated", "Exact", "Exact lies"], _CHECKED
    )
    about = (
        "The simulator follows the slot rules and uses none of the formulas. Each ± is a 95% interval, so a "
        "right formula falls outside about 1 time in 20: change the seed to tell bad luck from an error."
    )
    return html.Section(
        [html.H2("Simulation against the formulas"), table, html.P(about, className="reading")], className="text-card"
    )


def queue_page(s: Scenario, view: str) -> list[Component]:
    strategies = {"equilibrium": "Equilibrium", "optimum": "Optimum", "own": "Your own"}
    controls = [level_choice(s), segments("strategy", "Strategy", strategies, s.strategy)]
    controls += {"animation": [_seed()], "check": run_controls(s)}.get(view, [])
    if s.strategy == "own":
        controls.append(
            html.Div([slider(STRATEGIES[name], s[name]) for name in LEVELS[s.level].STRATEGY], className="controls own")
        )
    return [
        opening(
            "Inside the queue",
            "Where the figures come from: pick what customers see and the strategy that they follow.",
        ),
        tabs("queue", _VIEWS, view),
        html.Div(controls, className="controls"),
        html.P(id=ids.STRATEGY, className="in-use"),
        *([_stage()] if view == "animation" else []),
        cards(FIGURES[view], *([_check_table()] if view == "check" else [])),
    ]
