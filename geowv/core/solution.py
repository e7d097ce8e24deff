"""The result of `geowv.solve`: the equilibrium and the optimum of one model."""

from dataclasses import dataclass

import numpy as np

from geowv.core.display import as_html, as_text
from geowv.core.outcomes import Outcome, share_lost


@dataclass(frozen=True)
class Solution:
    """What selfish customers do, and what a planner would have them do. It prints as a table."""

    equilibrium: Outcome
    optimum: Outcome

    @property
    def share_lost(self) -> float:
        """The share of the optimum's welfare that the equilibrium loses, or 0 if there is none."""
        selfish = np.array(self.equilibrium.welfare)
        best = np.array(self.optimum.welfare)
        return float(share_lost(selfish, best))

    @property
    def equilibria(self) -> tuple[Outcome, ...]:
        """All the equilibria that were found, by rising throughput.

        The paper's queue has exactly one at each of the paper's three levels.
        """
        return (self.equilibrium,)

    @property
    def stable(self) -> tuple[bool | None, ...]:
        """Whether customers return to each of `equilibria` after a few more or fewer have joined.

        None means that this was not judged. The closed forms do not judge it, and neither does the
        search for a strategy of two numbers.
        """
        return tuple(None for _ in self.equilibria)

    def _columns(self) -> list[tuple[str, Outcome]]:
        """Pairs each outcome with its heading in the table."""
        columns = []
        for outcome, stable in zip(self.equilibria, self.stable, strict=True):
            heading = "unstable equilibrium" if stable is False else "equilibrium"
            columns.append((heading, outcome))
        columns.append(("optimum", self.optimum))
        return columns

    def __str__(self) -> str:
        return as_text(self._columns())

    def _repr_html_(self) -> str:
        return as_html(self._columns())
