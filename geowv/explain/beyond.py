"""What a variant of the queue changes, in words."""

import math

from geowv.beyond.variant import LONGEST_QUEUE, SEE_THE_QUEUE, Variant
from geowv.charts.digits import number, percent
from geowv.core.model import Model
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.words import SERVER_IS, rules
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


def too_large(model: Model, refusal: str) -> str:
    queue = model.R / model.C * max(model.mu_b, model.mu_v)
    if queue <= LONGEST_QUEUE:
        return f"Not drawn: {refusal}."
    return (
        f"Customers would join queues of about {number(queue)} (R/C times the faster service chance), and the limit "
        f"here is {LONGEST_QUEUE}. Lower R, or raise C."
    )


def _threshold(x: float, shortest: int) -> str:
    """`shortest` is the shortest queue that can be seen."""
    whole, chance = math.floor(x), x - math.floor(x)
    always = f"join behind at most {whole}" if whole else "join only if nobody is there"
    if not chance or whole + 1 < shortest:
        return always if whole >= shortest else "never join"
    if whole < shortest:
        return f"join only {'behind 1' if shortest else 'if nobody is there'}, {percent(chance)} of the time"
    return f"join behind at most {whole}, and {percent(chance)} of the time behind {whole + 1}"


def variant_rules(variant: Variant, level: str, strategy: tuple[float, ...]) -> list[str]:
    single = variant.vacations == "single"
    if level == "length":
        return [f"{_threshold(strategy[0], 0).capitalize()}."]
    if level == "observable":
        words = [
            f"{SERVER_IS[0]} {_threshold(strategy[0], 0)}.",
            f"{SERVER_IS[1]} {_threshold(strategy[1], int(not single))}.",
        ]
    else:
        words = rules(level, strategy)
    return [each.replace(SERVER_IS[1], "Otherwise,") for each in words] if single else words


def _part(x: float, level: str) -> str:
    """A mixed threshold never shows as a whole one."""
    if level not in SEE_THE_QUEUE:
        return percent(x)
    return next(text for digits in range(3, 18) if ("." in (text := number(x, digits))) == (x != int(x)))


def _cell(level: str, outcomes: tuple[Outcome, ...]) -> str:
    pattern = "({}, {}): {}" if len(outcomes[0].strategy) == 2 else "{}: {}"
    return ", or ".join(
        pattern.format(*(_part(x, level) for x in each.strategy), number(each.welfare)) for each in outcomes
    )


def table_row(comparison: Comparison, level: str) -> list[str]:
    both = comparison.here[level], comparison.paper[level]
    selfish = [_cell(level, each.equilibria) if each else "none found" for each in both]
    return selfish + [_cell(level, (each.optimum,)) if each else "–" for each in both]


def _welfares(solution: Solution | None) -> str:
    return " or ".join(number(each.welfare) for each in solution.equilibria) if solution else "unknown"


def _seeing(levels: list[str]) -> str:
    return ", or ".join(SEEING[level] for level in levels)


def _is_mixed(level: str, solution: Solution) -> bool:
    return level in SEE_THE_QUEUE and any(x != int(x) for each in solution.equilibria for x in each.strategy)


def verdict(c: Comparison, level: str) -> str:
    """What selfish customers do at one level, and what it comes to."""
    here, opening = c.here[level], f"If arrivals see {SEEING[level]},"
    if not here:
        return f"{opening} the search finds no equilibrium."
    ways = [" ".join(variant_rules(c.variant, level, each.strategy)) for each in here.equilibria]
    found = f"there are two equilibria. First: {ways[0]} Second: {ways[1]}" if ways[1:] else f"they do this. {ways[0]}"
    coin = " Such a mixed threshold needs a coin." if _is_mixed(level, here) else ""
    beside = (
        "and this is the paper's queue"
        if c.variant.is_the_papers
        else f"against {_welfares(c.paper[level])} in the paper's queue"
    )
    return f"{opening} {found}{coin} Welfare is {_welfares(here)}, {beside}."


def elsewhere(c: Comparison, level: str) -> str:
    """What is unusual at the other levels."""
    others = {name: each for name, each in c.here.items() if each and name != level}
    unusual = {
        "There are two equilibria": [name for name, each in others.items() if len(each.equilibria) > 1],
        "A threshold is mixed": [name for name, each in others.items() if _is_mixed(name, each)],
    }
    return " ".join(f"{what} if they see {_seeing(levels)}." for what, levels in unusual.items() if levels)


def described(variant: Variant) -> str:
    vacations = "multiple vacations" if variant.vacations == "multiple" else "a single vacation"
    return f"{vacations}, {variant.service} service and {variant.arrivals} arrivals"
