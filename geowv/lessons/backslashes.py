r"""Tells TeX's backslashes from TOML's escapes, so that a text reaches its reader as it was typed.

Between double quotes, TOML reads \theta as a tab and "heta", and refuses \emph. So TeX's
backslashes are doubled before TOML sees them. Real escapes, such as the \n of "One.\nTwo.", stay.
"""

import re
from collections.abc import Collection, Iterator

from geowv.lessons.tex import formulas

# The commands that start like TOML's \n or \t, and that people write outside formulas. Those that
# could be an escape before a word are left out: \ne.g., \nless, \tan and \to.
_COMMANDS = frozenset(
    """
    nabla nameref neq newblock newcommand newenvironment newline newpage newtheorem nobreak
    nobreakspace noindent nolinebreak nonumber nopagebreak normalfont normalsize notag notin nu
    tableofcontents tabularnewline tau text textasciitilde textbackslash textbar textbf textbullet
    textdegree textdollar textemdash textendash texteuro textgreater textit textless textrm textsc
    textsf textstyle texttt textwidth tfrac therefore theta thinspace tilde times tiny today
    toprule tt ttfamily
    """.split()  # noqa: SIM905
)
_DEFINES = r"\\(?:(?:re)?newcommand|providecommand|def|DeclareMathOperator)\*?"
_DEFINED_NAME = re.compile(_DEFINES + r" ?\{? ?\\([a-zA-Z]{2,})")
_BRACES = r"\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\})*+\}"  # up to four deep
# A definition's body is mathematics, though it has no dollars around it.
_DEFINITION = re.compile(
    rf"(?<!\\){_DEFINES}(?:\{{\\[a-zA-Z]++\}}|\\[a-zA-Z]++)(?:\[\d\]|#\d)*+ ?{_BRACES}"
)
# In a formula: one of the TOML escapes \\, \" and \uXXXX, or else a lone backslash.
_IN_FORMULA = re.compile(r'\\(?:\\|"|u[0-9a-fA-F]{4})|\\')
_TEX_LINE_BREAK = re.compile(r"(?<!\\)\\\\\s")
# Outside a formula: a backslash, and what belongs to it.
_IN_PROSE = re.compile(
    r'\\(?:(?P<escape>[\\"]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[ \t]*+\n)'
    r"|(?P<word>[a-zA-Z]+)(?P<brace>\{)?)?"
)


def defined_commands(text: str) -> frozenset[str]:
    """The names of the commands that a file defines, but for those of one letter."""
    return frozenset(_DEFINED_NAME.findall(text))


def _escape_formula(tex: str) -> str:
    """Doubles a formula's backslashes, unless the writer has already doubled them all."""
    has_lone_backslash = "\\" in _IN_FORMULA.findall(tex)
    if not has_lone_backslash and not _TEX_LINE_BREAK.search(tex):
        return tex

    def doubled(match: re.Match[str]) -> str:
        escape = match[0]
        is_only_backslashes = escape in ("\\", "\\\\")
        return escape * 2 if is_only_backslashes else escape

    return _IN_FORMULA.sub(doubled, tex)


def _is_tex(backslash: re.Match[str], defined: Collection[str]) -> bool:
    """Whether a backslash outside any formula is TeX's, and not TOML's."""
    if backslash["escape"]:
        return False
    word = backslash["word"]
    if not word or word[0] not in "bfnrt":
        return True  # TOML has no such escape
    if word in _COMMANDS or word in defined:
        return True
    if word[0] == "n":
        return bool(backslash["brace"]) and word.startswith(("new", "no", "num"))
    if word[0] == "t":
        return bool(backslash["brace"]) and word[1:].islower()
    return word[1:2].islower()  # Nobody means a backspace, a form feed or a return before a word.


def _escape_prose(prose: str, defined: Collection[str]) -> str:
    """Doubles TeX's backslashes in a stretch of text that has no formula."""
    has_tex = any(_is_tex(backslash, defined) for backslash in _IN_PROSE.finditer(prose))

    def escaped(backslash: re.Match[str]) -> str:
        is_line_break = has_tex and prose.startswith("\\\\ ", backslash.start())
        if is_line_break:
            return backslash[0] * 2
        return "\\" + backslash[0] if _is_tex(backslash, defined) else backslash[0]

    return _IN_PROSE.sub(escaped, prose)


def _mathematics(source: str) -> Iterator[tuple[int, int]]:
    """Where each formula and each definition starts and ends, in order and without overlaps."""
    spans = [(formula.start, formula.end) for formula in formulas(source)]
    spans += [definition.span() for definition in _DEFINITION.finditer(source)]
    reached = 0
    for start, end in sorted(spans):
        if start >= reached:
            yield start, end
            reached = end


def escape_tex(source: str, defined: Collection[str]) -> str:
    """The source of a TOML basic string, with TeX's backslashes doubled. Its lines stay."""
    if "\\" not in source:
        return source
    pieces = []
    prose_start = 0
    for start, end in _mathematics(source):
        pieces.append(_escape_prose(source[prose_start:start], defined))
        pieces.append(_escape_formula(source[start:end]))
        prose_start = end
    pieces.append(_escape_prose(source[prose_start:], defined))
    return "".join(pieces)
