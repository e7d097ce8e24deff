"""What a pin draws over a bar chart, and what it is called."""

import pytest
from pytest import approx

from geowv.charts.table import table
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.state import DEFAULT


def series_of(figure, scenario):
    return {series.name: series for series in CATALOGUE[figure].chart(scenario).series}


def test_a_fresh_pin_outlines_the_stacked_bars():
    series = series_of("stationary", DEFAULT.changed(pin=DEFAULT))
    assert series["Pinned: Vacation"].y == approx(series["Vacation"].y)
    assert series["Pinned: Busy"].y == approx(series["Vacation"].y + series["Busy"].y)


def test_the_table_has_each_pinned_bars_own_height():
    header, rows = table(CATALOGUE["stationary"].chart(DEFAULT.changed(pin=DEFAULT)))
    columns = dict(zip(header, zip(*rows, strict=True), strict=True))
    assert columns["Pinned: Busy"] == columns["Busy"]


def test_an_outline_is_scaled_to_wider_bars():
    slow = DEFAULT.changed(mu_b=0.05, mu_v=0.05, strategy="own", pin=DEFAULT)
    series = series_of("sojourn", slow)
    width = series["Sojourn"].x[1] - series["Sojourn"].x[0]
    assert width > 1
    assert series["Pinned: Sojourn"].y.sum() == approx(width, rel=0.002)


@pytest.mark.parametrize(("figure", "label"), [("sojourn", "Pinned, partial"), ("3", "Pinned")])
def test_a_pin_names_its_level_where_that_differs_from_the_figures(figure, label):
    series = series_of(figure, DEFAULT.changed(pin=DEFAULT.changed(level="partial")))
    assert {each.label for each in series.values() if each.style == "pinned"} == {label}
