"""The words of the page "Beyond the paper": what a variant of the paper's queue changes."""

import itertools
from typing import NamedTuple

from geowv.beyond.variant import LONGEST_QUEUE, VARIATIONS, Variant, check_limits
from geowv.charts.digits import number
from geowv.core.model import Model, longest_queue
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.words import rules
from geowv.library.comparison import Comparison

# What arrivals see at each level: as a short label, and as the end of "if arrivals see …".
SEEN_LABELS = {
    "observable": "Both",
    "length": "Queue",
    "partial": "Server",
    "unobservable": "Nothing",
}
SEEN_PHRASES = {
    "observable": "the queue and the server",
    "length": "only the queue",
    "partial": "only the server",
    "unobservable": "nothing",
}

# What each choice of each variation means.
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


class Row(NamedTuple):
    """A row of the table of rules."""

    who: str
    rule: str
    welfare: str


def limit_message(model: Model) -> str:
    """The message that says why the general chain cannot solve the model, or "" if it can."""
    try:
        check_limits(model)
    except ValueError as error:
        queue = longest_queue(model).item()
        if queue <= LONGEST_QUEUE:  # so a probability is out of range
            return f"Not drawn: {error}."
        return (
            f"Customers would join queues of about {number(queue)} "
            "(R/C times the faster service chance), "
            f"and the limit here is {LONGEST_QUEUE}. Lower R, or raise C."
        )
    return ""


def describe_variant(variant: Variant) -> str:
    """The variant's vacations, service and arrivals, as the end of "This queue has …"."""
    return _listed([_choice_in_words(variant, name) for name in VARIATIONS])


def _choice_in_words(variant: Variant, variation: str) -> str:
    """The variant's choice for one variation, such as "erratic service"."""
    choice = getattr(variant, variation)
    if variation == "vacations" and choice == "single":
        return "a single vacation"
    return f"{choice} {variation}"


def _listed(phrases: list[str]) -> str:
    """The phrases as an English list: "a", "a and b", or "a, b and c"."""
    *others, last = phrases
    if not others:
        return last
    return f"{', '.join(others)} and {last}"


def rule_rows(variant: Variant, level: str, solution: Solution | None) -> list[Row]:
    """The table of rules: a row for each equilibrium, and then one for the optimum.

    `solution` is None where the search found no equilibrium.
    """
    if not solution:
        return [Row("Selfish", NONE_FOUND, "–")]

    def row(who: str, outcome: Outcome) -> Row:
        rule = " ".join(rules(level, outcome.strategy, variant.vacations))
        return Row(who, rule, number(outcome.welfare))

    equilibrium_rows = [
        row(_equilibrium_name(solution, index), equilibrium)
        for index, equilibrium in enumerate(solution.equilibria)
    ]
    return [*equilibrium_rows, row("Planner", solution.optimum)]


def _equilibrium_name(solution: Solution, index: int) -> str:
    """The heading of one equilibrium's row. A lone equilibrium needs no number."""
    if len(solution.equilibria) == 1:
        return "Selfish"
    if solution.stable[index] is False:  # None means that stability was not judged
        return f"Equilibrium {index + 1} (unstable)"
    return f"Equilibrium {index + 1}"


def verdict(comparison: Comparison, level: str) -> str:
    """The one finding that the page leads with: how many equilibria there are, or their welfare."""
    solution = comparison.this_queue[level]
    papers_solution = comparison.paper[level]
    opening = _opening(comparison.variant, level)
    if not solution:
        return f"{opening} the search finds no equilibrium."

    count = len(solution.equilibria)
    if count > 1:
        return (
            f"{opening} selfish customers can settle on at least {count} different rules, "
            "or equilibria."
        )

    welfare = _welfare_range(solution)
    finding = f"{opening} selfish customers can settle on a rule with a welfare of {welfare}"
    if comparison.variant.is_the_papers:
        return f"{finding}. This is the paper's queue."
    if not papers_solution:
        return f"{finding}."
    return f"{finding}, against {_welfare_range(papers_solution)} in the paper's queue."


def _opening(variant: Variant, level: str) -> str:
    """The start of the verdict: what differs from the paper's queue, and what arrivals see."""
    # The first choice of each variation is the paper's.
    differences = [
        _choice_in_words(variant, name)
        for name, choices in VARIATIONS.items()
        if getattr(variant, name) != choices[0]
    ]
    if not differences:
        return f"If arrivals see {SEEN_PHRASES[level]},"
    return f"With {_listed(differences)}, if arrivals see {SEEN_PHRASES[level]},"


def _welfare_range(solution: Solution) -> str:
    """The lowest and the highest welfare of the equilibria, or one number if they read the same."""
    welfares = [equilibrium.welfare for equilibrium in solution.equilibria]
    lowest = number(min(welfares))
    highest = number(max(welfares))
    if lowest == highest:
        return lowest
    return f"{lowest} to {highest}"


def explain_equilibria(comparison: Comparison, level: str) -> str:
    """The text under the verdict.

    If this level has several equilibria, the text says why. Otherwise it says what an equilibrium
    is, and names the other levels that have several.
    """
    with_several = {
        name: solution
        for name, solution in comparison.this_queue.items()
        if solution and len(solution.equilibria) > 1
    }
    if level in with_several:
        return _why_several(with_several[level])

    definition = "They have settled when nobody gains by breaking the rule alone."
    if not with_several:
        return definition
    seeing = ", or ".join(SEEN_PHRASES[name] for name in with_several)
    return f"{definition} We found several such rules if arrivals see {seeing}."


def _why_several(solution: Solution) -> str:
    """Why there are several equilibria, and what "unstable" means if one of them is."""
    if _follows_the_crowd(solution):
        reason = (
            "Why? Here, others' joining can make it pay for you to join: you follow the crowd. "
            "In the paper's own three cases, with its formulas corrected, it never does: "
            "you avoid the crowd."
        )
    else:
        reason = "Why? What pays for you depends on which rule the others follow."
    if False in solution.stable:
        return f"{reason} Unstable: if a few more join, or fewer, the rest follow."
    return reason


def _follows_the_crowd(solution: Solution) -> bool:
    """Whether one equilibrium joins at least as much as another, in every part of its strategy.

    If so, someone gains by joining under the first who did not gain under the second.
    """
    strategies = [equilibrium.strategy for equilibrium in solution.equilibria]
    for fewer, more in itertools.permutations(strategies, 2):
        if all(low <= high for low, high in zip(fewer, more, strict=True)):
            return True
    return False
