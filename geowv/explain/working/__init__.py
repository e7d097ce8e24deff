"""The working: the paper's argument at each level, step by step, with the sliders' numbers put in.

Each level has its own module, and `common.py` has the steps that they share. The core computes the
same formulas again, in forms that are made for speed.
"""

from geowv.core.model import Model
from geowv.core.outcomes import Outcome
from geowv.explain.sheet import Step
from geowv.explain.working.common import Working
from geowv.explain.working.observable import ObservableWorking
from geowv.explain.working.partial import PartialWorking
from geowv.explain.working.unobservable import UnobservableWorking

_WORKINGS: dict[str, type[Working]] = {
    "observable": ObservableWorking,
    "partial": PartialWorking,
    "unobservable": UnobservableWorking,
}
_DIGITS = range(6, 16)


def working(model: Model, level: str, formulas: str, equilibrium: Outcome) -> list[Step]:
    """The steps that lead to the equilibrium and its welfare.

    The numbers have as few digits as still let a reader with a calculator get the same results.
    """
    for digits in _DIGITS:
        attempt = _WORKINGS[level](model, level, formulas, equilibrium, digits)
        attempt.write()
        if attempt.sheet.reproducible:
            break
    return attempt.sheet.steps
