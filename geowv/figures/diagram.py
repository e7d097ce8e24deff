"""The state diagram: the paper's Figures 2, 5 and 9, with numbers."""

import itertools
from collections import defaultdict

import numpy as np

from geowv.charts.chart import Arrow, Axis, Chart, Node
from geowv.core.distributions import stationary_within
from geowv.core.model import Model
from geowv.core.outcomes import Outcome
from geowv.explain.inside import commonest_state
from geowv.explain.words import PHASE_NAMES, rules
from geowv.figures.inside import MOST_ENTRIES, strategy_entry
from geowv.scenario.state import Scenario

_COLUMNS = 9
# By the chance that an arrival joins, which a run of states lacks.
_KINDS = {
    None: ("Several states", "hexagon2"),
    1.0: ("Arrivals join", "circle"),
    0.0: ("Arrivals balk", "square"),
}
_SOME_BALK = ("Some balk", "octagon")


def _runs(level: str, strategy: tuple[float, ...], length: int) -> list[range]:
    """Queue lengths by column. Those around each threshold stand alone, and the rest fold into runs."""
    edges = [int(n) + step for n in strategy for step in (0, 1, 2)] if level == "observable" else []
    cuts = {0, 1, length} | {edge for edge in edges if 0 < edge < length}
    most_cuts = (
        _COLUMNS if level == "observable" else _COLUMNS - 1
    )  # the endless run needs more room
    for n in range(2, min(length, 2 * _COLUMNS)):
        if len(cuts) <= most_cuts:
            cuts.add(n)
    return [range(*pair) for pair in itertools.pairwise(sorted(cuts))]


def _moves(model: Model, joining: float, n: int, phase: int) -> dict[tuple[int, int], float]:
    """Where one slot leads from (n, phase), and how likely."""
    chances = (
        model.p * joining,
        (model.mu_v, model.mu_b)[phase] if n else 0.0,
        1.0 if phase else model.theta,
    )
    moves: dict[tuple[int, int], float] = defaultdict(float)
    for (joins, a), (leaves, b), (busy, c) in itertools.product(
        *(enumerate((1 - each, each)) for each in chances)
    ):
        if a * b * c > 0:
            moves[n + joins - leaves, busy if n + joins - leaves else 0] += a * b * c
    return moves


def _diagram(s: Scenario, outcome: Outcome) -> Chart:
    strategy, endless = outcome.strategy, s.level != "observable" and outcome.throughput > 0
    shares = stationary_within(s.model, s.level, strategy, MOST_ENTRIES)
    if endless:
        shares = np.pad(shares, ((0, 2 * _COLUMNS), (0, 0)))
    # Reachability comes from the strategy, because a reachable state's share can underflow to 0.
    vacation_end = int(strategy[0]) + 2 if s.level == "observable" else len(shares)
    runs = _runs(s.level, strategy, len(shares) if outcome.throughput > 0 else 1)

    def joining(n: int, phase: int) -> float:
        return (
            float(n <= strategy[phase])
            if s.level == "observable"
            else strategy[phase % len(strategy)]
        )

    nodes: dict[tuple[int, int], Node] = {}  # by the first and the last state of each
    for (column, run), phase in itertools.product(enumerate(runs), (0, 1)):
        if run.start > 0 if phase else run.start < vacation_end:
            name = (
                str(run[0]) if len(run) == 1 else f"{run[0]}+" if endless else f"{run[0]}–{run[-1]}"
            )
            kind = _KINDS.get(joining(run[0], phase) if len(run) == 1 else None, _SOME_BALK)
            share, colour = float(shares[run.start : run.stop, phase].sum()), PHASE_NAMES[phase]
            node = Node(f"{name} {colour}", name, column, phase, colour, *kind, share)
            nodes[run[0], phase] = nodes[run[-1], phase] = node
    arrows = [
        Arrow(source, nodes[target], chance)
        for state, source in nodes.items()
        for target, chance in _moves(s.model, joining(*state), *state).items()
        if target in nodes and not source.kind == nodes[target].kind == _KINDS[None][0]
    ]
    shown = tuple(dict.fromkeys(nodes.values()))
    remark = " ".join([commonest_state(shares), *rules(s.level, strategy)])
    return Chart(
        y=Axis("phase", "", ticks=("Vacation", "Busy")),
        nodes=shown,
        arrows=tuple(arrows),
        remark=remark,
    )


DIAGRAM = strategy_entry(
    "diagram",
    "The states, and how the queue moves between them",
    "A state is a queue length in a phase. Each shape is one state, or a long stretch of them folded together; the "
    "stronger its shade, the more slots are spent in it. Arrows give the chance of each move in one slot; "
    "from a stretch, that of its nearest state. For a single state, what is left is the chance to stay.",
    _diagram,
)
