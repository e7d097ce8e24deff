"""The paper's figures, and the dashboard's own, as Plotly figures."""

from typing import TYPE_CHECKING

from geowv.core.checks import FORMULAS, checked, one_of
from geowv.core.model import Model
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.exports import exported
from geowv.scenario.state import DEFAULT, DEFAULT_MODEL, read_setting

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

__all__ = ["figure"]


def figure(number: int | str, model: Model | None = None, formulas: str = "corrected", **settings: object) -> "Figure":
    """The paper's Figure 1, 3, 4, 6, 7, 8, 10, 11 or 12, at its caption's values unless `model` is given.

    `number` may also name one of the dashboard's own figures, such as "levels". Those take `settings`
    under the names that links use, such as `level="partial"`. With `dotted="hidden"`, any figure leaves out
    the dotted curves of the other formulas.
    """
    from plotly.graph_objects import Figure  # slow to import, and the server never needs it

    one_of("figure", str(number), CATALOGUE)
    one_of("formulas", formulas, FORMULAS)
    entry = CATALOGUE[str(number)]
    model = (entry.caption or DEFAULT_MODEL) if model is None else model
    checked(model, "observable")
    for name in settings:
        one_of(f"a setting of figure {number}", name, (*entry.settings, "dotted"))
    values = {name: read_setting(name, str(value), model.R) for name, value in settings.items()}
    return Figure(exported(entry, DEFAULT.changed(model=model, formulas=formulas, **values)))
