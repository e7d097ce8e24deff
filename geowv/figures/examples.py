"""The named examples on each level's page: values of the parameters that are worth a look."""

from typing import NamedTuple

from geowv.core.model import Model
from geowv.figures.catalogue import CATALOGUE


class Example(NamedTuple):
    """Some values, under a name that gives no answer away."""

    name: str
    finding: str  # what happens at the values, under either set of formulas
    model: Model


def _from_the_paper(figures: str, first: str, finding: str) -> Example:
    """The example that the captions of some figures share. `first` names one of them."""
    caption = CATALOGUE[first].caption
    assert caption, f"Figure {first} is not the paper's"
    return Example(f"The paper's {figures}", finding, caption)


_TOO_MANY_JOIN = "All join, but a planner would turn some away."

EXAMPLES = {
    "observable": (
        Example(
            "Rush hour",
            "Selfishness loses over 90% of the welfare.",
            Model(p=0.9, mu_b=0.6, mu_v=0.3, theta=0.1, R=20, C=1),
        ),
        Example(
            "Faster on vacation",
            "Customers join a longer queue on vacation.",
            Model(p=0.6, mu_b=0.4, mu_v=0.8, theta=0.2, R=10, C=1),
        ),
        _from_the_paper("Figure 1", "1", "Customers join a longer queue at a busy server."),
        _from_the_paper("Figure 3", "3", "Welfare rises with arrivals, and then falls."),
        _from_the_paper("Figure 4", "4", "A planner would keep both queues shorter."),
    ),
    "partial": (
        Example(
            "Costly waiting",
            "A mixed equilibrium: in each phase, only some join.",
            Model(p=0.7, mu_b=0.6, mu_v=0.3, theta=0.1, R=8, C=2),
        ),
        Example(
            "Short vacations",
            "All join on vacation, but only some at a busy server.",
            Model(p=0.6, mu_b=0.5, mu_v=0.3, theta=0.5, R=6, C=1),
        ),
        _from_the_paper("Figure 6", "6", _TOO_MANY_JOIN),
        _from_the_paper(
            "Figures 7 and 8", "7", "All join a busy server, but only some on vacation."
        ),
    ),
    "unobservable": (
        Example(
            "A slow server",
            "A mixed equilibrium: about half join, and gain nothing.",
            Model(p=0.7, mu_b=0.5, mu_v=0.3, theta=0.2, R=6, C=1),
        ),
        Example(
            "A large reward",
            _TOO_MANY_JOIN,
            Model(p=0.45, mu_b=0.5, mu_v=0.3, theta=0.2, R=20, C=1),
        ),
        _from_the_paper("Figures 10 to 12", "10", "All join, as a planner would ask."),
    ),
}
