"""The glossary, which explains a slot, the symbols and the terms."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from geowv.scenario.parameters import PARAMETERS
from layouts.parts.elements import with_subscripts
from layouts.parts.slot import one_slot

_OTHER_SYMBOLS = {
    "n": "The number of customers inside, the one in service included.",
    "n(0), n(1)": (
        "Thresholds: join if n is at most this, on vacation (0) or when busy (1). "
        "n(0) = −1 and n(1) = 0 mean never."
    ),
    "q(0), q(1), q": "The chance of joining: on vacation, when busy, or without seeing the phase.",
    "n_e, q_e, n*, q*": "The paper's names for the equilibrium (e) and the optimum (*).",
    "E[W]": "The mean sojourn.",
}
_TERMS = {
    "Slot": (
        "One tick of the clock. "
        "In a slot a customer may arrive, a service may end, and a vacation may end."
    ),
    "Geo/Geo/1": (
        "One server, with a fixed chance per slot of an arrival and of a finished service."
    ),
    "Working vacation": (
        "When the system empties, the server switches to its vacation speed, usually the slower "
        "one. If the vacation ends with nobody there, another begins: the vacations are “multiple”."
    ),
    "Phase": "Whether the server is on vacation or busy (at its regular speed).",
    "Balk": "To arrive and leave at once without joining, for no reward and no cost.",
    "Sojourn": "The slots from a customer's arrival to their departure, service included.",
    "Net benefit": "R minus C times the mean sojourn. A customer joins if it is at least 0.",
    "Observable": "An arrival sees the number of customers and the phase.",
    "Partially observable": "An arrival sees only the phase.",
    "Unobservable": "An arrival sees nothing, but knows the six parameters.",
    "Mixed threshold": (
        "A threshold such as 5.2: join behind at most 5, and behind 6 with chance 0.2."
    ),
    "Equilibrium": "A strategy that no customer wants to leave when all others follow it.",
    "Unstable equilibrium": (
        "An equilibrium that does not last: if a few more join, or fewer, the rest follow."
    ),
    "Optimum": "The strategy of the highest welfare, which a planner would impose.",
    "Welfare": "Rewards minus waiting costs per slot, summed over all customers.",
    "Harm to others": (
        "The externality: what one joiner costs all other customers. If it is negative, they help."
    ),
    "Throughput": "Customers served per slot.",
    "Stationary distribution": "The long-run share of slots spent in each state.",
    "Overloaded": (
        "Customers join a busy server at least as fast as it serves them, "
        "so the queue grows without end."
    ),
    "Toll": (
        "A price for joining. It moves money to the operator, and is no loss to society. "
        "Below 0, it is a subsidy."
    ),
    "As published": (
        "Customers decide by two formulas that the paper gets wrong. “The paper” explains them."
    ),
}


def glossary() -> list[Component]:
    """The body of the glossary's dialog."""
    return [
        html.H3("One slot"),
        *one_slot(),
        html.H3("Symbols"),
        _definitions(_parameter_symbols() | _OTHER_SYMBOLS),
        html.H3("Terms"),
        _definitions(_TERMS),
    ]


def _parameter_symbols() -> dict[str, str]:
    """The meanings of the six parameters, by symbol."""
    meanings = {}
    for parameter in PARAMETERS.values():
        noun = "chance" if parameter.is_probability else "amount"
        meanings[parameter.symbol] = f"The {noun} {parameter.detail}."
    return meanings


def _definitions(meanings: Mapping[str, str]) -> Component:
    items: list[Component] = []
    for term, meaning in meanings.items():
        items += [html.Dt(with_subscripts(term)), html.Dd(meaning)]
    return html.Dl(items, className="glossary")
