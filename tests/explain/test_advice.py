"""The advice on tolls: its buttons and marks do what they promise, and it waits to be asked for."""

import pytest
from examples import DEFAULT, FIXED_MODELS, LEVELS, slider_positions
from explain.cases import Position, alike
from pytest import approx

from callbacks.pages import compare
from geowv.explain.prices import prices
from geowv.explain.tolls import most_revenue_settings, optimal_settings
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.entry import scenario_for
from geowv.scenario import state


@pytest.mark.parametrize("level", LEVELS)
def test_the_buttons_and_the_marked_tolls_do_what_they_promise(level, some):
    for model in some([*FIXED_MODELS, *slider_positions(40, seed=2)]):
        case = Position(model, level)
        advised = prices(model, level)

        optimal, problems = state.edited(case.scenario, optimal_settings(advised))
        tolled = case.under(optimal.tolls if optimal.tolls_by_phase else optimal.toll)
        assert problems == []
        assert not advised.reachable or alike(tolled.welfare, case.planner.welfare), case

        richest, _ = state.edited(case.scenario, most_revenue_settings(advised))
        assert case.under(richest.toll).revenue == approx(advised.most_revenue)

        for span in CATALOGUE["toll-strategy"].chart(case.scenario).spans:
            assert case.is_optimal(case.under(span.high)), case
            assert case.is_optimal(case.under(min(span.low + 1e-9, span.high))), case


def test_the_advice_at_the_defaults():
    assert Position(DEFAULT, "observable").page(compare.show_tolls)["toll-advice"] == (
        "The optimum (welfare 4.881) comes with a toll above 6, up to and including 6.9467. "
        "The flat toll of most revenue is 6.9467, which earns 4.401 a slot."
    )


def test_the_advice_waits_for_a_click_on_the_page_only():
    entry = CATALOGUE["toll-welfare"]
    spans = entry.chart(scenario_for(entry, DEFAULT, "corrected", {})).spans
    assert spans
    assert entry.on_page(state.DEFAULT).spans == ()
    assert entry.on_page(state.DEFAULT.changed(advice="shown")).spans == spans
