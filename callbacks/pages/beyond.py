"""The page of queues beyond the paper."""

from dash import Dash

from callbacks.parts.address import add_page
from callbacks.parts.cards import figures
from callbacks.parts.outputs import Shown, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.screen import Screen
from geowv.beyond.variant import VARIATIONS, Variant
from geowv.explain.beyond import MEANINGS, SEEING, rule_rows, too_large, verdict, why
from geowv.library.study import comparison
from geowv.scenario.link import link_parts
from geowv.scenario.state import DEFAULT, Scenario
from layouts.pages.beyond import FIGURES, layout, rules_table


def show(s: Scenario, screen: Screen) -> Shown:
    refusal = too_large(s.model)
    said, more = refusal or "What do you expect this to change?", ""
    rules, tables = rules_table("Rule", [("Selfish", "?", "?"), ("Planner", "?", "?")]), []
    if not (refusal or s.hides_answers):
        c = comparison(s.variant)
        said, more = verdict(c, s.sees), why(c, s.sees)
        rules = rules_table("Rule", rule_rows(c.variant, s.sees, c.here[s.sees]))
        queues = {
            c.variant: ("This queue", c.here),
            Variant(s.model): ("The paper's queue", c.paper),
        }
        tables = [
            rules_table(
                f"{name}, if arrivals see {seeing}", rule_rows(variant, level, levels[level])
            )
            for level, seeing in SEEING.items()
            for variant, (name, levels) in queues.items()
        ]
    meanings = {name: MEANINGS[name][s[name]] for name in VARIATIONS}
    words = parts("beyond", verdict=said, why=more, rules=rules, table=tables or "?", **meanings)
    return figures("beyond", FIGURES, s, screen) | words


def _start(link: str) -> Scenario:
    """A full link names the formulas, and leaves out the choices that are the paper's."""
    chooses = link_parts(link)[0].keys() & {"formulas", *VARIATIONS}
    return DEFAULT if chooses else DEFAULT.changed(service="erratic")


def register(app: Dash) -> None:
    add_page(
        "beyond", "Beyond the paper", layout, start=_start, tab="service=erratic", group="The paper"
    )
    on_redraw(app, "beyond", show, frames=False)
