"""Parses a lesson's TOML, and forgives two things that people do when they write it.

They type TeX without doubling its backslashes, and they paste a file from a chat together with the
Markdown fence around it.
"""

import re
import tomllib
from typing import Any

from geowv.lessons.backslashes import defined_commands, escape_tex
from geowv.lessons.mistakes import first_mistake

# A whole file in a code fence, perhaps with some words before and after the fence.
_FENCED = re.compile(r"\A[^=`]*^ *```\w* *\n(.*)^ *```[^=`]*\Z", re.DOTALL | re.MULTILINE)
# TOML's comments and strings. A backslash is an escape only in what TOML calls a basic string.
# A string that is never closed matches too, so that no part of the file is searched twice.
_COMMENT_OR_STRING = re.compile(
    r"#.*"  # a comment
    r"|'{3}[\s\S]*?(?:'{3,5}|\Z)"  # a literal string of several lines
    r"|'[^'\n]*'?"  # a literal string of one line
    r'|(?P<basic>"{3}(?:\\[\s\S]?|[^\\])*?(?:"{3,5}|\Z)'  # a basic string of several lines
    r'|"(?:\\.|[^"\\\n])*+"?)'  # a basic string of one line
)
_MOST_DOTS = 20  # in a key, such as a.b.c. Python's parser takes quadratic time over them.
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)$")


def _without_fence(text: str) -> str:
    """The TOML inside a Markdown fence, or the whole text if it has no such fence."""
    fenced = _FENCED.match(text)
    if not fenced:
        return text
    # Blank lines replace those that are dropped, so that an error names the right line.
    dropped_lines = text[: fenced.start(1)].count("\n")
    return "\n" * dropped_lines + fenced[1]


def _with_tex_escaped(text: str) -> str:
    defined = defined_commands(text)
    return _COMMENT_OR_STRING.sub(
        lambda token: escape_tex(token[0], defined) if token["basic"] else token[0], text
    )


def _check_keys_are_shallow(text: str) -> None:
    outside_strings = _COMMENT_OR_STRING.sub(lambda token: "\n" * token[0].count("\n"), text)
    for number, line in enumerate(outside_strings.split("\n"), 1):
        if line.count(".") > _MOST_DOTS:
            raise ValueError(f"Too many dots outside quotes (at line {number}, column 1)")


def _explanation(error: Exception, text: str) -> str:
    """The line of the mistake that stopped the parser, and if we know it, how to mend it."""
    if isinstance(error, RecursionError):
        return "Its brackets are nested too deeply"
    place = _PLACE.search(str(error))
    stopped_at = int(place[1]) if place and place[1] else text.rstrip().count("\n") + 1
    mistake = first_mistake(text)
    if mistake and mistake.line <= stopped_at:
        return f"Line {mistake.line} {mistake.explanation}"
    if not place:
        return str(error)
    return f"Line {stopped_at} cannot be read: {str(error)[: place.start()][:200]}"


def parse_toml(text: str) -> dict[str, Any]:
    """The values in a lesson file's text, by key. Raises a ValueError that names what is wrong."""
    text = _without_fence(text)
    try:
        _check_keys_are_shallow(text)
        return tomllib.loads(_with_tex_escaped(text))
    except (ValueError, RecursionError) as error:
        raise ValueError(f"it is not valid TOML. {_explanation(error, text)}") from None
