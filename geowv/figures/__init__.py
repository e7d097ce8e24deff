"""The paper's figures, and the dashboard's own, as Plotly figures."""

from typing import TYPE_CHECKING

from geowv.beyond.variant import VARIATIONS, Variant
from geowv.core.checks import FORMULAS, checked, one_of
from geowv.core.model import Model
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.entry import scenario_for
from geowv.figures.exports import exported
from geowv.scenario.state import DEFAULT_MODEL

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

__all__ = ["figure"]


def figure(
    number: int | str,
    model: Model | Variant | None = None,
    formulas: str = "corrected",
    **settings: object,
) -> "Figure":
    """The paper's Figure 1, 3, 4, 6, 7, 8, 10, 11 or 12, at its caption's values unless `model` is given.

    `number` may also name one of the dashboard's own figures, such as "levels". Those take `settings`
    under the names that links use, such as `level="partial"`.
    Those that start with "beyond-" also take a Variant. With `dotted="hidden"`, any figure leaves out
    the dotted curves of the other formulas.
    """
    from plotly.graph_objects import Figure  # slow to import, and the server never needs it

    one_of("figure", str(number), CATALOGUE)
    one_of("formulas", formulas, FORMULAS)
    entry = CATALOGUE[str(number)]
    if isinstance(model, Variant):
        if not entry.is_beyond:
            raise ValueError(
                f"figure {number} cannot draw a Variant: only those whose names start with beyond- can"
            )
        model, settings = (
            model.model,
            {name: getattr(model, name) for name in VARIATIONS} | settings,
        )
    model = (entry.caption or DEFAULT_MODEL) if model is None else model
    checked(model, "observable")
    return Figure(exported(entry, scenario_for(entry, model, formulas, settings)))
