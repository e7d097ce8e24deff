"""When should a customer join a Geo/Geo/1 queue with multiple working vacations?"""

from geowv.beyond.variant import Variant
from geowv.core.distributions import sojourn_distribution
from geowv.core.model import Model
from geowv.core.simulation import simulate
from geowv.core.tolls import optimal_toll, revenue_toll
from geowv.library.calls import evaluate, solve, stationary
from geowv.library.sweeps import sweep

__version__ = "1.0.0"
__all__ = [  # noqa: RUF022 (grouped by what they accept)
    "Model",
    "Variant",
    # These calls take a Model or a Variant.
    "evaluate",
    "solve",
    "stationary",
    "sweep",
    # These calls take only a Model, which is the paper's queue.
    "optimal_toll",
    "revenue_toll",
    "simulate",
    "sojourn_distribution",
]
