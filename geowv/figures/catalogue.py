"""Every figure's entry, by its name. A new figure is added to `_ENTRIES`."""

from geowv.figures.beyond import BEYOND
from geowv.figures.compare import COMPARE
from geowv.figures.decision import DECISION
from geowv.figures.diagram import DIAGRAM
from geowv.figures.distributions import DISTRIBUTIONS
from geowv.figures.joiners import JOINERS
from geowv.figures.paper import PAPER
from geowv.figures.planner import PLANNER
from geowv.figures.pricing import PRICING
from geowv.figures.runs import RUNS

_ENTRIES = (
    *PAPER,
    *COMPARE,
    JOINERS,
    *PRICING,
    DIAGRAM,
    *DISTRIBUTIONS,
    DECISION,
    PLANNER,
    *RUNS,
    *BEYOND,
)
CATALOGUE = {entry.name: entry for entry in _ENTRIES}
