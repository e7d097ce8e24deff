"""Numbers a lesson's equations as LaTeX does, and resolves the references to them.

MathJax gets each number as a \\tag, and never a \\label, which it would remember.
"""

import re
from typing import NamedTuple

from geowv.lessons.tex import DISPLAY_ENVIRONMENT

_ENVIRONMENT = re.compile(
    rf"(?P<opening>\\begin\{{(?P<name>{DISPLAY_ENVIRONMENT})\}})"
    r"(?P<body>.*)(?P<closing>\\end\{(?P=name)\})"
)
_LABEL = re.compile(r"\\label\s*\{([^{}]*)\}")
_TAG = re.compile(r"\\tag\*?\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_NO_NUMBER = re.compile(r"\\(?:nonumber|notag)(?![a-zA-Z])")
REFERENCE = re.compile(r"\\(?P<command>eqref|ref)\s*\{(?P<label>[^{}]*)\}")


class _Equation(NamedTuple):
    """A displayed formula, in the rows that can each have a number."""

    rows: list[str]
    opening: str = ""
    closing: str = ""
    is_numbered: bool = False  # even where it has no label


def _rows(body: str) -> list[str]:
    """An environment's rows. A line break in braces or in an inner environment ends none."""
    rows = []
    row_start = 0
    depth = 0
    for found in re.finditer(r"\\begin\b|\\end\b|\\.|[{}]", body):
        depth += {"{": 1, r"\begin": 1, "}": -1, r"\end": -1}.get(found[0], 0)
        if found[0] == r"\\" and depth == 0:
            rows.append(body[row_start : found.start()])
            row_start = found.end()
    return [*rows, body[row_start:]]


def _equation(tex: str) -> _Equation:
    found = _ENVIRONMENT.fullmatch(tex)
    if not found:
        return _Equation([tex])
    name = found["name"]
    has_one_number = name.startswith(("equation", "multline"))
    rows = [found["body"]] if has_one_number else _rows(found["body"])
    return _Equation(rows, found["opening"], found["closing"], not name.endswith("*"))


def without_labels(tex: str) -> str:
    return _LABEL.sub("", tex)


class Numbering:
    """The numbers of one lesson's equations. An equation that is repeated keeps its number."""

    def __init__(self) -> None:
        self._by_row: dict[str, str] = {}
        self._by_label: dict[str, str] = {}

    def add(self, tex: str) -> None:
        """Gives the next numbers to a displayed formula's rows, where they take one."""
        equation = _equation(tex)
        for row in equation.rows:
            labels = _LABEL.findall(row)
            takes_number = equation.is_numbered and row.strip() and not _NO_NUMBER.search(row)
            if tag := _TAG.search(row):
                number = tag[1]
            elif labels or takes_number:
                number = self._by_row.setdefault(row.strip(), str(len(self._by_row) + 1))
            else:
                continue
            for label in labels:
                self._by_label.setdefault(label.strip(), number)

    def tagged(self, tex: str, problems: list[str]) -> str:
        """A displayed formula with its numbers in place of its labels."""
        equation = _equation(tex)
        rows = []
        for row in equation.rows:
            labels = _LABEL.findall(row)
            number = self._by_row.get(row.strip()) if labels or equation.is_numbered else None
            for label in labels:
                if number and self._by_label.get(label.strip()) != number:
                    problems.append(rf"two equations have \label{{{label}}}")
            bare = _NO_NUMBER.sub("", without_labels(row))
            rows.append(rf"{bare}\tag{{{number}}}" if number else bare)
        return equation.opening + r"\\".join(rows) + equation.closing

    def referred_to(self, reference: re.Match[str], problems: list[str]) -> str:
        """What a match of `REFERENCE` shows, such as "(2)"."""
        number = self._by_label.get(reference["label"].strip())
        if number is None:
            problems.append(rf"{reference[0]} names no \label of a displayed equation")
            number = "??"
        return f"({number})" if reference["command"] == "eqref" else number
