"""The state diagram: the paper's Figures 2, 5 and 9, with numbers.

A state is a queue length in a phase. The diagram has a row for each phase and few columns, so a
column may stand for a whole stretch of queue lengths.
"""

import itertools
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from geowv.charts.chart import Arrow, Axis, Chart, Node
from geowv.core.distributions import stationary_within
from geowv.core.model import Array, Model
from geowv.core.outcomes import Outcome
from geowv.explain.inside import commonest_state
from geowv.explain.words import PHASE_NAMES, rules
from geowv.figures.chosen_strategy import LONGEST_DISTRIBUTION, STRATEGY_SETTINGS, with_outcome
from geowv.figures.entry import Entry
from geowv.figures.unanswered import unless_own_strategy
from geowv.scenario.state import Scenario

_MOST_COLUMNS = 9
_VACATION = 0
_BUSY = 1


class _State(NamedTuple):
    n: int  # the customers inside
    phase: int


class _Kind(NamedTuple):
    """A kind of node: its name in the key, and its Plotly symbol."""

    name: str
    symbol: str


_STRETCH = _Kind("Several states", "hexagon2")
_ALL_JOIN = _Kind("Arrivals join", "circle")
_ALL_BALK = _Kind("Arrivals balk", "square")
_SOME_BALK = _Kind("Some balk", "octagon")


def _columns(level: str, strategy: tuple[float, ...], lengths: int) -> list[range]:
    """Divides the queue lengths below `lengths` into columns.

    The lengths at and just past each threshold have a column each, and so have as many of the
    shortest as there is room for. The rest are folded into stretches.
    """
    borders = {0, 1, lengths}
    if level == "observable":
        most_columns = _MOST_COLUMNS
        for threshold in strategy:
            nearby = range(int(threshold), int(threshold) + 3)
            borders.update(n for n in nearby if 0 < n < lengths)
    else:
        most_columns = _MOST_COLUMNS - 1  # the last stretch is endless, and needs more room

    for n in range(2, min(lengths, 2 * _MOST_COLUMNS)):
        if len(borders) <= most_columns:
            borders.add(n)
    return [range(start, stop) for start, stop in itertools.pairwise(sorted(borders))]


def _joining_chance(level: str, strategy: tuple[float, ...], state: _State) -> float:
    """The chance that an arrival who finds the queue in this state joins it."""
    if level == "observable":
        return 1.0 if state.n <= strategy[state.phase] else 0.0
    if level == "partial":
        return strategy[state.phase]
    return strategy[0]


def _kind_of_state(joining_chance: float) -> _Kind:
    if joining_chance == 1:
        return _ALL_JOIN
    if joining_chance == 0:
        return _ALL_BALK
    return _SOME_BALK


def _column_label(column: range, endless: bool) -> str:
    if len(column) == 1:
        return str(column[0])
    if endless:
        return f"{column[0]}+"
    return f"{column[0]}–{column[-1]}"


def _nodes(level: str, outcome: Outcome, shares: Array, endless: bool) -> dict[_State, Node]:
    """The diagram's nodes, each under the first and under the last state that it stands for.

    `shares[n, phase]` is the share of slots spent in a state.
    """
    strategy = outcome.strategy
    # The strategy says which states can be reached. Their shares do not, as one can underflow to 0.
    lengths = len(shares) if outcome.throughput > 0 else 1
    longest_on_vacation = int(strategy[_VACATION]) + 1 if level == "observable" else len(shares) - 1

    nodes = {}
    for place, column in enumerate(_columns(level, strategy, lengths)):
        phases = []
        if column.start <= longest_on_vacation:
            phases.append(_VACATION)
        if column.start > 0:  # a busy server has a customer
            phases.append(_BUSY)

        label = _column_label(column, endless)
        for phase in phases:
            first = _State(column[0], phase)
            last = _State(column[-1], phase)
            if first == last:
                kind = _kind_of_state(_joining_chance(level, strategy, first))
            else:
                kind = _STRETCH
            node = Node(
                name=f"{label} {PHASE_NAMES[phase]}",
                label=label,
                column=place,
                row=phase,
                colour=PHASE_NAMES[phase],
                kind=kind.name,
                symbol=kind.symbol,
                share=float(shares[column.start : column.stop, phase].sum()),
            )
            nodes[first] = node
            nodes[last] = node
    return nodes


def _coin(chance: float) -> list[tuple[int, float]]:
    """The two results of an event, 0 for no and 1 for yes, each with its chance."""
    return [(0, 1 - chance), (1, chance)]


def _moves(model: Model, joining_chance: float, state: _State) -> dict[_State, float]:
    """The states to which one slot can lead from `state`, each with its chance."""
    if state.phase == _BUSY:
        service_chance = model.mu_b
        busy_chance = 1.0
    else:
        service_chance = model.mu_v if state.n > 0 else 0.0
        busy_chance = model.theta

    events = itertools.product(
        _coin(model.p * joining_chance), _coin(service_chance), _coin(busy_chance)
    )
    moves: dict[_State, float] = defaultdict(float)
    for (joins, a), (leaves, b), (phase, c) in events:
        chance = a * b * c
        if chance > 0:
            n = state.n + joins - leaves
            next_phase = phase if n > 0 else _VACATION  # an empty queue sends the server away
            moves[_State(n, next_phase)] += chance
    return moves


def _arrows(scenario: Scenario, outcome: Outcome, nodes: dict[_State, Node]) -> list[Arrow]:
    """An arrow for each move between the states in `nodes`, except from a stretch to a stretch."""
    arrows = []
    for state, source in nodes.items():
        joining_chance = _joining_chance(scenario.level, outcome.strategy, state)
        for next_state, chance in _moves(scenario.model, joining_chance, state).items():
            target = nodes.get(next_state)
            if target is None:
                continue
            between_stretches = source.kind == _STRETCH.name and target.kind == _STRETCH.name
            if not between_stretches:
                arrows.append(Arrow(source, target, chance))
    return arrows


def _diagram_chart(scenario: Scenario, outcome: Outcome) -> Chart:
    """The states and the moves between them, under the outcome's strategy."""
    level = scenario.level
    shares = stationary_within(scenario.model, level, outcome.strategy, LONGEST_DISTRIBUTION)
    endless = level != "observable" and outcome.throughput > 0  # no threshold bounds the queue
    if endless:
        # However soon the shares fade, there must be enough lengths to fill every column.
        shares = np.pad(shares, ((0, 2 * _MOST_COLUMNS), (0, 0)))

    nodes = _nodes(level, outcome, shares, endless)
    return Chart(
        y=Axis("phase", title="", ticks=("Vacation", "Busy")),
        nodes=tuple(dict.fromkeys(nodes.values())),  # each once, in order
        arrows=tuple(_arrows(scenario, outcome, nodes)),
        remark=" ".join([commonest_state(shares), *rules(level, outcome.strategy)]),
    )


DIAGRAM = Entry(
    name="diagram",
    title="The states, and how the queue moves between them",
    reading=(
        "A state is a queue length in a phase. Each shape is one state, or a long stretch of them "
        "folded together; the stronger its shade, the more slots are spent in it. Arrows give the "
        "chance of each move in one slot; from a stretch, that of its nearest state. For a single "
        "state, what is left is the chance to stay."
    ),
    draw=with_outcome(_diagram_chart),
    settings=STRATEGY_SETTINGS,
    unanswered=unless_own_strategy,
)
