"""Outcomes as a small table, for a notebook and for `print`."""

from collections.abc import Iterable
from typing import Any


def _shown(value: Any) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(_shown, value))})"
    return "none" if value is None else f"{value:.6g}"


def _rows(outcomes: Iterable[tuple[str, Any]]) -> list[list[str]]:
    """A column for each outcome, under its name."""
    names, columns = zip(*((name, vars(outcome)) for name, outcome in outcomes), strict=True)
    return [
        ["", *names],
        *([field, *(_shown(column[field]) for column in columns)] for field in columns[0]),
    ]


def as_text(outcomes: Iterable[tuple[str, Any]]) -> str:
    rows = _rows(outcomes)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def as_html(outcomes: Iterable[tuple[str, Any]]) -> str:
    header, *rows = _rows(outcomes)
    head = "".join(f"<th>{name}</th>" for name in header)
    body = "".join(
        f"<tr><th>{field}</th><td>{'</td><td>'.join(cells)}</td></tr>" for field, *cells in rows
    )
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
