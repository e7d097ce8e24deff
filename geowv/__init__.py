"""When should a customer join a Geo/Geo/1 queue with multiple working vacations?"""

from geowv.core.distributions import sojourn_distribution, stationary
from geowv.core.model import Model
from geowv.core.simulation import simulate
from geowv.core.solution import evaluate, solve
from geowv.core.tolls import optimal_toll, revenue_toll

__version__ = "1.0.0"
__all__ = [
    "Model",
    "evaluate",
    "optimal_toll",
    "revenue_toll",
    "simulate",
    "sojourn_distribution",
    "solve",
    "stationary",
]
