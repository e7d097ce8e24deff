"""Parses a lesson's TOML, and forgives two things that people do when they write it.

They type TeX without doubling its backslashes, and they paste a file from a chat together with the
Markdown fence around it.
"""

import re
import tomllib
from typing import Any

from geowv.lessons.tex import formulas

# A whole file in a code fence, perhaps with some words before and after the fence.
_FENCED = re.compile(r"\A[^=`]*^ *```\w* *\n(.*)^ *```[^=`]*\Z", re.DOTALL | re.MULTILINE)
# TOML's comments and strings. A backslash is an escape only in what TOML calls a basic string.
_COMMENT_OR_STRING = re.compile(
    r"#.*"  # a comment
    r"|'{3}[\s\S]*?'{3,5}"  # a literal string of several lines
    r"|'.*?'"  # a literal string of one line
    r'|(?P<basic>"{3}(?:\\[\s\S]|[^\\])*?"{3,5}'  # a basic string of several lines
    r'|"(?:\\.|[^\\\n])*?")'  # a basic string of one line
)
# In a formula: one of the TOML escapes \\, \" and \uXXXX, or else a lone backslash.
_ESCAPE = re.compile(r'\\(?:\\|"|u[0-9a-fA-F]{4})|\\')
_TEX_LINE_BREAK = re.compile(r"(?<!\\)\\\\\s")
# Outside a formula: the backslash of TeX that TOML would misread, such as \theta as a tab and
# "heta". The pattern also matches a doubled backslash, so that its second half is left alone.
_TEX_BACKSLASH = re.compile(
    r"\\\\|\\(?=[bfr][a-z]|(?:theta|tau|times|tilde|nu|neq)\b|t[a-z]+\{|\$)"
)
# Curly quotes in a place where TOML needs straight ones.
_CURLY_DELIMITER = re.compile(
    r"=\s*\[?[“”„‘’]"  # at the start of a value
    r"|[“”]{3}"  # as triple quotes
    r'|""[“”]\s*$|[“”]["“”]{2}\s*$'  # among closing triple quotes
    r"|^\s*[“„].*[”“],\s*$",  # around an item of a list
    re.MULTILINE,
)
_OPENS_ONE_LINE_STRING = re.compile(r'\s*(\w+\s*=\s*\[?)?"(?!"")')


def _without_fence(text: str) -> str:
    """The TOML inside a Markdown fence, or the whole text if it has no such fence."""
    fenced = _FENCED.match(text)
    if not fenced:
        return text
    # Blank lines replace those that are dropped, so that an error names the right line.
    dropped_lines = text[: fenced.start(1)].count("\n")
    return "\n" * dropped_lines + fenced[1]


def _escape_formula(tex: str) -> str:
    """Doubles a formula's backslashes, unless the writer has already doubled them all."""
    has_lone_backslash = "\\" in _ESCAPE.findall(tex)
    if not has_lone_backslash and not _TEX_LINE_BREAK.search(tex):
        return tex

    def doubled(match: re.Match[str]) -> str:
        escape = match[0]
        is_only_backslashes = escape in ("\\", "\\\\")
        return escape * 2 if is_only_backslashes else escape

    return _ESCAPE.sub(doubled, tex)


def _escape_prose(prose: str) -> str:
    """Doubles the backslashes of TeX commands that stand outside any formula."""
    return _TEX_BACKSLASH.sub(r"\\\\", prose)


def _escape_tex(token: re.Match[str]) -> str:
    """Escapes the TeX in a basic string, so that TOML reads it as typed. Other tokens stay."""
    source = token[0]
    if not token["basic"]:
        return source
    pieces = []
    prose_start = 0
    for formula in formulas(source):
        pieces.append(_escape_prose(source[prose_start : formula.start]))
        pieces.append(_escape_formula(source[formula.start : formula.end]))
        prose_start = formula.end
    pieces.append(_escape_prose(source[prose_start:]))
    return "".join(pieces)


def _has_curly_delimiter(line: str) -> bool:
    """Whether a line seems to open or close a string with a curly quote."""
    if _CURLY_DELIMITER.search(line):
        return True
    is_left_open = _OPENS_ONE_LINE_STRING.match(line) and line.count('"') % 2 == 1
    return bool(is_left_open and re.search("[“”]", line))


def _hint(error: Exception, text: str) -> str:
    """Advice to append to TOML's error, or "" if we cannot tell what the writer did wrong."""
    if "Unescaped '\\'" in str(error) or "hex value" in str(error):
        return ". Put TeX between dollars, as in $\\mu$, and double any other backslash"
    for number, line in enumerate(text.splitlines(), 1):
        if _has_curly_delimiter(line):
            return (
                f". Line {number} has a curly quote. "
                'Texts must open and close with straight quotes ("), not “curly” ones'
            )
    return ""


def parse_toml(text: str) -> dict[str, Any]:
    """The values in a lesson file's text, by key. Raises a ValueError that names what is wrong."""
    text = _without_fence(text)
    try:
        return tomllib.loads(_COMMENT_OR_STRING.sub(_escape_tex, text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise ValueError(f"it is not valid TOML: {error}{_hint(error, text)}") from None
