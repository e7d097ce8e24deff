"""The nine figures of the paper."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from geowv.charts.chart import Chart, Series
from geowv.core.model import Model, Models
from geowv.core.outcomes import equilibria
from geowv.explain.loss import Loss
from geowv.figures.axes import WELFARE, parameter_axis, phase_label, strategy_axis, strategy_parts
from geowv.figures.curves import (
    by_both_formulas,
    curve,
    other_formulas,
    sweep,
    swept_optima,
    with_other,
)
from geowv.figures.entry import Entry
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import Scenario

_SWEPT = {
    "observable": "mu_b",
    "partial": "p",
    "unobservable": "p",
}  # in each level's strategy figures


def loss_in_view(s: Scenario, level: str) -> Loss:
    """From the sweeps that the welfare figure needs anyway."""
    selfish, other = (each.one() for each in by_both_formulas(s, "p", level))
    informed = selfish if s.formulas == "corrected" else other
    return Loss(s.model, level, selfish, informed, swept_optima(s.model, "p", level).one())


def _strategies(s: Scenario, level: str, with_optimum: bool = False) -> Chart:
    name, steps = _SWEPT[level], level == "observable"
    x = getattr(sweep(s.model, name), name)
    chosen, other = (each.strategy for each in by_both_formulas(s, name, level))
    series: list[Series] = []
    for part, (ending, colour) in enumerate(strategy_parts(level)):
        label = f"Selfish{ending}" if with_optimum else phase_label(colour)
        selfish = curve(f"Equilibrium{ending}", label, x, chosen[part], colour, steps=steps)
        series += with_other(selfish, other[part], s.formulas)
        if with_optimum:
            best = swept_optima(s.model, name, level).strategy[part]
            series.append(
                curve(f"Optimum{ending}", f"Planner{ending}", x, best, colour, "optimum", steps)
            )
    return Chart(parameter_axis(name), strategy_axis(level), tuple(series), ({name: s[name]},))


def _welfare(s: Scenario, level: str) -> Chart:
    chosen, other = (each.welfare for each in by_both_formulas(s, "p", level))
    selfish = curve("Equilibrium welfare", "Selfish", sweep(s.model, "p").p, chosen, level)
    return Chart(
        parameter_axis("p"),
        WELFARE,
        tuple(with_other(selfish, other, s.formulas)),
        ({"p": s.model.p},),
    )


def _planners_welfare(s: Scenario, level: str) -> Series:
    selfish, best = (
        by_both_formulas(s, "p", level)[0].welfare,
        swept_optima(s.model, "p", level).welfare,
    )
    series = curve("Optimal welfare", "Planner", sweep(s.model, "p").p, best, level, "ceiling")
    return replace(series, gap=("Lost", selfish[:-1]))


def _family(s: Scenario, level: str, name: str, listed: tuple[float, ...]) -> Chart:
    """The slider's curves, over those of the values that the figure lists."""
    own, symbol = _strategies(s, level), PARAMETERS[name].symbol
    p, series = sweep(s.model, "p").p[:-1], []
    family = {
        value: Models.of(s.model, p=p, **{name: value}) for value in listed if value != s[name]
    }
    chosen = {value: equilibria(m, level, s.formulas).strategy for value, m in family.items()}
    other = chosen
    if level != "unobservable":  # where the formulas differ
        other = {
            value: equilibria(m, level, other_formulas(s.formulas)).strategy
            for value, m in family.items()
        }
    for part, (ending, colour) in enumerate(strategy_parts(level)):
        for value in family:
            label = f"{symbol} = {value:g}"
            companion = Series(
                label + ending, p, chosen[value][part], colour, "companion", label=label
            )
            series += with_other(companion, other[value][part], s.formulas)
    yours = f"{symbol} = {s[name]:.3g}"
    series += [
        replace(each, label=each.label or yours) if each.here else each for each in own.series
    ]
    return replace(own, series=tuple(series))


def _entry(
    number: int, level: str, caption: Model, draw: Callable[..., Chart], title: str, reading: str
) -> Entry:
    swept = PARAMETERS["p" if draw is _welfare else _SWEPT[level]].symbol
    reading += f" The {swept} slider moves only the marker, and you can drag the marker too."
    extra = partial(_planners_welfare, level=level) if draw is _welfare else None
    return Entry(
        str(number),
        title,
        reading,
        partial(draw, level=level),
        level=level,
        caption=caption,
        extra=extra,
    )


_both = partial(_strategies, with_optimum=True)
_WELFARE_TITLE = "What do selfish customers gain?"
_WELFARE_READING = (
    "Welfare is all customers' rewards minus their waiting costs. Solid is what selfish customers get. A "
    "level's page adds what a planner would get, dashed, and shades any gap between the two."
)
_GAP_TITLE = "Selfish customers and the planner"
_GAP_READING = "Solid is their own choice, and dashed the planner's. A higher curve is a greater readiness to join."
_PHASES_READING = f"{_GAP_READING} Where nobody joins on vacation the server is never busy, and a busy curve is moot."

PAPER = (
    _entry(
        1, "observable", Model(0.5, 0.8, 0.4, 0.2, 10, 1), _strategies,
        "How long a queue is worth joining?",
        "An arrival joins if the queue is no longer than the curve of the server's phase. A busy server has a "
        "customer, so for its curve 0 already means never.",
    ),
    _entry(3, "observable", Model(0.5, 0.8, 0.4, 0.05, 10, 1), _welfare, _WELFARE_TITLE, _WELFARE_READING),
    _entry(4, "observable", Model(0.5, 0.8, 0.4, 0.3, 10, 1), _both, _GAP_TITLE, _PHASES_READING),
    _entry(
        6, "partial", Model(0.5, 0.8, 0.4, 0.6, 8, 3), partial(_family, name="theta", listed=(0.3, 0.6, 0.9)),
        "How many join in each phase?",
        "At 1 all join, at 0 none. Strong curves follow your θ. Light ones are for θ = 0.3, 0.6 and 0.9.",
    ),
    _entry(7, "partial", Model(0.5, 0.9, 0.5, 0.05, 10, 3), _welfare, _WELFARE_TITLE, _WELFARE_READING),
    _entry(8, "partial", Model(0.5, 0.9, 0.5, 0.05, 10, 3), _both, _GAP_TITLE, _PHASES_READING),
    _entry(
        10, "unobservable", Model(0.5, 0.9, 0.5, 0.3, 4.5, 1), partial(_family, name="mu_b", listed=(0.5, 0.7, 0.9)),
        "How many join without looking?",
        "At 1 all join, at 0 none. The strong curve follows your μ_b. Light ones are for 0.5, 0.7 and 0.9.",
    ),
    _entry(11, "unobservable", Model(0.5, 0.9, 0.5, 0.3, 4.5, 1), _welfare, _WELFARE_TITLE, _WELFARE_READING),
    _entry(12, "unobservable", Model(0.5, 0.9, 0.5, 0.3, 4.5, 1), _both, _GAP_TITLE, _GAP_READING),
)  # fmt: skip
