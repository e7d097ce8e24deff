"""The named tuples that the three levels of information take and return."""

from typing import NamedTuple

from geowv.core.model import Array


class Flows(NamedTuple):
    """The long-run averages from which all other measures follow, with a value for each model.

    The joins are per slot of the whole run, so that the two add up to the throughput.
    """

    joins_on_vacation: Array
    joins_when_busy: Array
    mean_queue: Array


class Patience(NamedTuple):
    """The longest mean sojourn that a customer accepts in each phase: (R − toll)/C."""

    on_vacation: Array
    when_busy: Array


class PatienceRange(NamedTuple):
    """The least and the most patience at which customers choose a given part of a strategy."""

    least: float
    most: float
