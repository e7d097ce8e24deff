"""A lesson's TOML, as people write it: with TeX that is not escaped, or pasted from a chat in its Markdown fence."""

import re
import tomllib
from itertools import pairwise
from typing import Any

from geowv.lessons.tex import formulas

_FENCED = re.compile(r"\A[^=`]*^ *```\w* *\n(.*)^ *```[^=`]*\Z", re.DOTALL | re.MULTILINE)
# A comment, the two kinds of literal string, and then the two kinds in which a backslash is an escape.
_TOKEN = re.compile(
    r'#.*|\'{3}[\s\S]*?\'{3,5}|\'.*?\'|(?P<basic>"{3}(?:\\[\s\S]|[^\\])*?"{3,5}|"(?:\\.|[^\\\n])*?")'
)
_ESCAPE = re.compile(r'\\(?:\\|"|u[0-9a-fA-F]{4})|\\')
# Outside dollars too, TOML would read \theta as a tab and "heta", and so on.
_SWALLOWED = re.compile(r"\\\\|\\(?=[bfr][a-z]|(?:theta|tau|times|tilde|nu|neq)\b|t[a-z]+\{|\$)")
_CURLY = re.compile(
    r'=\s*\[?[“”„‘’]|[“”]{3}|""[“”]\s*$|[“”]["“”]{2}\s*$|^\s*[“„].*[”“],\s*$', re.MULTILINE
)


def _doubled(tex: str) -> str:
    """TeX's backslashes, unless the writer has already doubled them all."""
    if "\\" not in _ESCAPE.findall(tex) and not re.search(
        r"(?<!\\)\\\\\s", tex
    ):  # that is a new line of TeX
        return tex
    return _ESCAPE.sub(
        lambda escape: escape[0] * 2 if escape[0] in ("\\", "\\\\") else escape[0], tex
    )


def _as_typed(string: str) -> str:
    edges = [
        0,
        *(edge for each in formulas(string) for edge in (each.start, each.end)),
        len(string),
    ]
    pieces = [string[start:end] for start, end in pairwise(edges)]
    return "".join(
        _doubled(each) if i % 2 else _SWALLOWED.sub(r"\\\\", each) for i, each in enumerate(pieces)
    )


def _curly_line(text: str) -> int | None:
    for number, line in enumerate(text.splitlines(), 1):
        left_open = re.match(r'\s*(\w+\s*=\s*\[?)?"(?!"")', line) and line.count('"') % 2
        if _CURLY.search(line) or (left_open and re.search("[“”]", line)):
            return number
    return None


def parsed(text: str) -> dict[str, Any]:
    """Raises a ValueError that names the cause."""
    if fenced := _FENCED.match(text):
        text = (
            "\n" * text[: fenced.start(1)].count("\n") + fenced[1]
        )  # the lines keep their numbers
    try:
        return tomllib.loads(
            _TOKEN.sub(lambda token: _as_typed(token[0]) if token["basic"] else token[0], text)
        )
    except (tomllib.TOMLDecodeError, RecursionError) as fault:
        hint = ""
        if "Unescaped '\\'" in str(fault) or "hex value" in str(fault):
            hint = ". Put TeX between dollars, as in $\\mu$, and double any other backslash"
        elif line := _curly_line(text):
            hint = f". Line {line} has a curly quote. "
            hint += 'Texts must open and close with straight quotes ("), not “curly” ones'
        raise ValueError(f"it is not valid TOML: {fault}{hint}") from None
