"""Every figure, by name."""

from geowv.figures._compare import COMPARE
from geowv.figures._decision import DECISION
from geowv.figures._diagram import DIAGRAM
from geowv.figures._inside import DISTRIBUTIONS
from geowv.figures._paper import PAPER
from geowv.figures._pricing import PRICING
from geowv.figures._runs import RUNS

CATALOGUE = {entry.name: entry for entry in (*PAPER, *COMPARE, *PRICING, DIAGRAM, *DISTRIBUTIONS, *DECISION, *RUNS)}
