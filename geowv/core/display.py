"""Shows outcomes as a small table: as HTML in a notebook, and as text for `print`."""

from collections.abc import Iterable
from typing import Any

# Each `Outcome` with the heading of its column. That class imports this module, hence the Any.
NamedOutcomes = Iterable[tuple[str, Any]]


def _cell_text(value: Any) -> str:
    """Writes a number, or each number of a strategy, to six digits."""
    if value is None:
        return "none"
    if isinstance(value, tuple):
        parts = ", ".join(map(_cell_text, value))
        return f"({parts})"
    return f"{value:.6g}"


def _rows(outcomes: NamedOutcomes) -> list[list[str]]:
    """Lays out the table: a header with the outcomes' names, and then a row for each field."""
    names, columns = zip(*outcomes, strict=True)
    rows = [["", *names]]
    for field in vars(columns[0]):
        cells = [_cell_text(getattr(outcome, field)) for outcome in columns]
        rows.append([field, *cells])
    return rows


def as_text(outcomes: NamedOutcomes) -> str:
    """Writes the table with its columns aligned by spaces."""
    rows = _rows(outcomes)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        padded = [cell.ljust(width) for cell, width in zip(row, widths, strict=True)]
        lines.append("  ".join(padded).rstrip())
    return "\n".join(lines)


def _html_row(row: list[str]) -> str:
    field, *values = row
    cells = "".join(f"<td>{value}</td>" for value in values)
    return f"<tr><th>{field}</th>{cells}</tr>"


def as_html(outcomes: NamedOutcomes) -> str:
    header, *rows = _rows(outcomes)
    head = "".join(f"<th>{name}</th>" for name in header)
    body = "".join(_html_row(row) for row in rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
