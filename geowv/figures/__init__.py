"""Every figure of the dashboard, and `figure`, which gives one of them as a Plotly figure.

A figure is declared as an `Entry` (entry.py), and catalogue.py lists all the entries.
"""

from typing import TYPE_CHECKING

from geowv.beyond.variant import VARIATIONS, Variant
from geowv.core.checks import FORMULAS, checked_model_and_level, one_of
from geowv.core.model import Model
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.entry import scenario_for
from geowv.figures.exports import standalone_figure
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
    """Draws the paper's Figure 1, 3, 4, 6, 7, 8, 10, 11 or 12, or one of the dashboard's own.

    A figure of the paper has the values of its caption, unless `model` is given.

    `number` may also name one of the dashboard's own figures, such as "levels". Those take
    `settings` under the names that links use, such as `level="partial"`. The figures whose names
    start with "beyond-" also take a Variant as their `model`. With `dotted="hidden"`, any figure
    leaves out the dotted curves of the other formulas. With `advice="hidden"`, a figure of a toll
    does not mark the best tolls.
    """
    from plotly.graph_objects import Figure  # slow to import, and the server never needs it

    one_of("figure", str(number), CATALOGUE)
    one_of("formulas", formulas, FORMULAS)
    entry = CATALOGUE[str(number)]

    if model is None:
        model = entry.caption or DEFAULT_MODEL
    elif isinstance(model, Variant):
        if not entry.is_beyond:
            raise ValueError(
                f"figure {number} cannot draw a Variant: "
                "only those whose names start with beyond- can"
            )
        variations = {name: getattr(model, name) for name in VARIATIONS}
        settings = variations | settings
        model = model.model
    checked_model_and_level(model, "observable")

    scenario = scenario_for(entry, model, formulas, settings)
    return Figure(standalone_figure(entry, scenario))
