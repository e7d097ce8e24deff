"""Builds a callback's reply as a dict from each `Output` to its value.

Such dicts are joined with `|`, so each part of a page can be filled by a function of its own.
"""

from collections.abc import Mapping
from typing import Any

from dash import Output

from layouts import ids

Shown = dict[Output, Any]  # a reply, or a part of one


def outputs_of(prop: str, by_id: Mapping[str, object]) -> Shown:
    """Sets one property of several components, to a value for each id."""
    return {Output(component, prop): value for component, value in by_id.items()}


def texts(by_id: Mapping[str, object]) -> Shown:
    """Sets the children of several components, to a text or a component for each id."""
    return outputs_of("children", by_id)


def parts(view: str, **by_name: object) -> Shown:
    """Sets the children of the components whose ids are `ids.part(view, name)`."""
    return texts({ids.part(view, name): children for name, children in by_name.items()})


def cells(view: str, rows: list[list[str]], hidden: bool) -> Shown:
    """Fills a view's table of results. While the answers are `hidden`, each cell shows a "?"."""
    by_id = {
        ids.part(view, "cell", row, column): "?" if hidden else text
        for row, row_texts in enumerate(rows)
        for column, text in enumerate(row_texts)
    }
    return texts(by_id)


def key_of(output: Output) -> str:
    """An output's name as "id.property", which is how a reply in JSON names it."""
    return f"{output.component_id}.{output.component_property}"
