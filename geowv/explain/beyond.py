"""What a variant of the queue changes, in words."""

import itertools
import operator

from geowv.beyond.variant import LONGEST_QUEUE, VARIATIONS, Variant, check_limits
from geowv.charts.digits import number
from geowv.core.model import Model, longest_queue
from geowv.core.solution import Solution
from geowv.explain.words import rules
from geowv.library.study import Comparison

SEEN = {"observable": "Both", "length": "Queue", "partial": "Server", "unobservable": "Nothing"}
SEEING = {
    "observable": "the queue and the server",
    "length": "only the queue",
    "partial": "only the server",
    "unobservable": "nothing",
}
MEANINGS = {
    "vacations": {
        "multiple": "As in the paper: if nobody is there when a vacation ends, another one starts.",
        "single": "After one vacation the server is ready, and waits for the next customer.",
    },
    "service": {
        "geometric": "As in the paper: a service ends in every slot with the same chance.",
        "steady": "Services take as long on average, but vary less.",
        "erratic": "As long on average, but most are quicker, and one in ten drags on.",
    },
    "arrivals": {
        "geometric": "As in the paper: someone arrives in every slot with the same chance.",
        "steady": "As many arrive on average, but more evenly spaced.",
        "erratic": "As many arrive on average, but in bursts, with long gaps between.",
    },
}
NONE_FOUND = "The search found no equilibrium here."
_SETTLED = "They have settled when nobody gains by breaking the rule alone."
_FOLLOW = (
    "Why? Here, others' joining can make it pay for you to join: you follow the crowd. "
    "In the paper's own three cases, with its formulas corrected, it never does: you avoid the crowd."
)
Row = tuple[str, str, str]  # who, their rule in words, and its welfare


def too_large(model: Model) -> str:
    """Why the general chain cannot solve it, if it cannot."""
    try:
        check_limits(model)
    except ValueError as refusal:
        if (queue := longest_queue(model).item()) <= LONGEST_QUEUE:
            return f"Not drawn: {refusal}."
        long = f"Customers would join queues of about {number(queue)} (R/C times the faster service chance)"
        return f"{long}, and the limit here is {LONGEST_QUEUE}. Lower R, or raise C."
    return ""


def rule_rows(variant: Variant, level: str, solution: Solution | None) -> list[Row]:
    """Each equilibrium, and then the optimum."""
    if not solution:
        return [("Selfish", NONE_FOUND, "–")]
    names = [
        f"Equilibrium {i}{' (unstable)' * (each is False)}"
        for i, each in enumerate(solution.stable, 1)
    ]
    whos, outcomes = (
        [*(names if names[1:] else ["Selfish"]), "Planner"],
        (*solution.equilibria, solution.optimum),
    )
    said = [" ".join(rules(level, each.strategy, variant.vacations)) for each in outcomes]
    return list(zip(whos, said, (number(each.welfare) for each in outcomes), strict=True))


def _welfares(solution: Solution) -> str:
    welfares = sorted(each.welfare for each in solution.equilibria)
    return " to ".join(dict.fromkeys(map(number, (welfares[0], welfares[-1]))))


def _supposing(variant: Variant) -> str:
    """The start of a sentence that names what differs from the paper's queue."""
    changed = [
        f"{kind} {name}"
        for name, kinds in VARIATIONS.items()
        if (kind := getattr(variant, name)) != kinds[0]
    ]
    listed = " and ".join(changed).replace(" and", ",", max(len(changed) - 2, 0))
    return (
        f"With {listed.replace('single vacations', 'a single vacation')}, if" if changed else "If"
    )


def verdict(c: Comparison, level: str) -> str:
    """The one finding that the page leads with."""
    here, paper, opening = (
        c.here[level],
        c.paper[level],
        f"{_supposing(c.variant)} arrivals see {SEEING[level]},",
    )
    if not here:
        return f"{opening} the search finds no equilibrium."
    if (count := len(here.equilibria)) > 1:
        return f"{opening} selfish customers can settle on at least {count} different rules, or equilibria."
    found = f"{opening} selfish customers can settle on a rule with a welfare of {_welfares(here)}"
    if c.variant.is_the_papers:
        return f"{found}. This is the paper's queue."
    return f"{found}, against {_welfares(paper)} in the paper's queue." if paper else f"{found}."


def why(c: Comparison, level: str) -> str:
    """Why there are several equilibria, or else at which other levels there are."""
    several = {name: each for name, each in c.here.items() if each and len(each.equilibria) > 1}
    if level not in several:
        seeing = ", or ".join(SEEING[name] for name in several)
        return (
            f"{_SETTLED} We found several such rules if arrivals see {seeing}."
            if several
            else _SETTLED
        )
    # If one equilibrium joins more in every part, someone gains by joining under it who did not under the other.
    pairs = itertools.permutations((each.strategy for each in several[level].equilibria), 2)
    follows = any(all(map(operator.le, fewer, more)) for fewer, more in pairs)
    unstable = " Unstable: if a few more join, or fewer, the rest follow." * (
        False in several[level].stable
    )
    return (
        _FOLLOW if follows else "Why? What pays for you depends on which rule the others follow."
    ) + unstable


def described(variant: Variant) -> str:
    vacations = "multiple vacations" if variant.vacations == "multiple" else "a single vacation"
    return f"{vacations}, {variant.service} service and {variant.arrivals} arrivals"
