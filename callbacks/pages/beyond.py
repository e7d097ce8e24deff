"""The page of queues beyond the paper."""

from dash import Dash
from dash.development.base_component import Component

from callbacks.parts.address import add_page
from callbacks.parts.cards import figures
from callbacks.parts.outputs import Shown, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.screen import Screen
from geowv.beyond.variant import VARIATIONS, Variant
from geowv.explain.beyond import (
    MEANINGS,
    SEEN_PHRASES,
    Row,
    explain_equilibria,
    limit_message,
    rule_rows,
    verdict,
)
from geowv.library.comparison import Comparison, comparison
from geowv.scenario.link import link_parts
from geowv.scenario.state import DEFAULT, Scenario
from layouts.pages.beyond import FIGURES, layout, rules_table


def _tables_of_all_levels(compared: Comparison) -> list[Component]:
    """The rules at every level of information, each for this queue and then for the paper's."""
    papers_queue = Variant(compared.variant.model)
    tables = []
    for level, seeing in SEEN_PHRASES.items():
        if compared.variant != papers_queue:
            rows = rule_rows(compared.variant, level, compared.this_queue[level])
            tables.append(rules_table(f"This queue, if arrivals see {seeing}", rows))
        rows = rule_rows(papers_queue, level, compared.paper[level])
        tables.append(rules_table(f"The paper's queue, if arrivals see {seeing}", rows))
    return tables


def _answers(scenario: Scenario) -> Shown:
    """What the chosen queue changes, why, and the rules that its customers follow."""
    compared = comparison(scenario.variant)
    level = scenario.sees
    return parts(
        "beyond",
        verdict=verdict(compared, level),
        why=explain_equilibria(compared, level),
        rules=rules_table("Rule", rule_rows(compared.variant, level, compared.this_queue[level])),
        table=_tables_of_all_levels(compared),
    )


def _no_answers(message: str) -> Shown:
    """The same outputs as `_answers`, with a message and question marks."""
    unknown = rules_table("Rule", [Row("Selfish", "?", "?"), Row("Planner", "?", "?")])
    return parts("beyond", verdict=message, why="", rules=unknown, table="?")


def show(scenario: Scenario, screen: Screen) -> Shown:
    """The figures, what each of the three choices means, and the answers if there are any."""
    refusal = limit_message(scenario.model)
    if refusal:
        answers = _no_answers(refusal)
    elif scenario.hides_answers:
        answers = _no_answers("What do you expect this to change?")
    else:
        answers = _answers(scenario)
    meanings = {name: MEANINGS[name][scenario[name]] for name in VARIATIONS}
    return figures("beyond", FIGURES, scenario, screen) | answers | parts("beyond", **meanings)


def _start(link: str) -> Scenario:
    """The values that a link leaves out. A link that chooses nothing starts with erratic service.

    A full link names the formulas. It leaves out only the choices that are the paper's.
    """
    settings, _problems = link_parts(link)
    if settings.keys() & {"formulas", *VARIATIONS}:
        return DEFAULT
    return DEFAULT.changed(service="erratic")


def register(app: Dash) -> None:
    add_page(
        "beyond", "Beyond the paper", layout, start=_start, tab="service=erratic", group="The paper"
    )
    on_redraw(app, "beyond", show, frames=False)
