"""The equilibrium and the optimum of one model."""

from dataclasses import dataclass

import numpy as np

from geowv.core.display import as_html, as_text
from geowv.core.outcomes import Outcome, share_lost


@dataclass(frozen=True)
class Solution:
    equilibrium: Outcome
    optimum: Outcome

    @property
    def share_lost(self) -> float:
        """The share of the optimum's welfare that the equilibrium loses; 0 when the optimum is 0."""
        return float(share_lost(*np.array([self.equilibrium.welfare, self.optimum.welfare])))

    @property
    def equilibria(self) -> tuple[Outcome, ...]:
        """Those that were found, by rising throughput. The paper's three levels give one."""
        return (self.equilibrium,)

    @property
    def stable(self) -> tuple[bool | None, ...]:
        """For each of `equilibria`, whether customers return to it after a few more or fewer have joined.

        It is None where that was not judged: by the closed forms, and for a strategy of two numbers.
        """
        return (None,) * len(self.equilibria)

    @property
    def _named(self) -> list[tuple[str, Outcome]]:
        names = ["unstable equilibrium" if each is False else "equilibrium" for each in self.stable]
        return [*zip(names, self.equilibria, strict=True), ("optimum", self.optimum)]

    def __str__(self) -> str:
        return as_text(self._named)

    def _repr_html_(self) -> str:
        return as_html(self._named)
