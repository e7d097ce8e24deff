"""When should a customer join a Geo/Geo/1 queue with multiple working vacations?"""

from geowv._distributions import sojourn_distribution, stationary
from geowv._model import Model
from geowv._simulation import simulate
from geowv._solve import evaluate, solve
from geowv._tolls import optimal_toll

__version__ = "1.0.0"
__all__ = ["Model", "evaluate", "optimal_toll", "simulate", "sojourn_distribution", "solve", "stationary"]
