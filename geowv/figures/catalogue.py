"""Every figure, by name."""

from geowv.figures.compare import COMPARE
from geowv.figures.decision import DECISION
from geowv.figures.diagram import DIAGRAM
from geowv.figures.inside import DISTRIBUTIONS
from geowv.figures.paper import PAPER
from geowv.figures.pricing import PRICING
from geowv.figures.runs import RUNS

CATALOGUE = {entry.name: entry for entry in (*PAPER, *COMPARE, *PRICING, DIAGRAM, *DISTRIBUTIONS, *DECISION, *RUNS)}
