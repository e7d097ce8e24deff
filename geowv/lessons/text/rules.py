"""Our two Markdown parsers, and the rules by which they read LaTeX's text commands and stars.

Each rule is an inline rule of markdown-it. It returns whether it has read something, and while
`silent` it only moves on. A parse's `env` holds the lesson's "numbering" and a list of "problems".
"""

import re
import unicodedata

from markdown_it import MarkdownIt
from markdown_it.rules_inline.state_inline import Delimiter, StateInline

from geowv.lessons.tex import DISPLAY_ENVIRONMENT, closing_braces
from geowv.lessons.text.mathjax import KNOWN
from geowv.lessons.text.numbering import REFERENCE

# The HTML element for each command that styles its argument.
STYLES = {
    **dict.fromkeys(["emph", "textit", "textsl"], "em"),
    **dict.fromkeys(["textbf", "paragraph"], "strong"),
    **dict.fromkeys(["text", "textrm", "textsf", "textsc", "textup", "textnormal", "mbox"], "span"),
    "texttt": "code",
    "underline": "u",
    "textsuperscript": "sup",
    "textsubscript": "sub",
}
_SWITCHES = {"em": "em", "it": "em", "itshape": "em", "bf": "strong", "bfseries": "strong"}
# The text for each command without an argument.
SYMBOLS = {
    **dict.fromkeys(["noindent", "indent", "centering", "relax", "xspace"], ""),
    **dict.fromkeys(["smallskip", "medskip", "bigskip"], ""),
    **dict.fromkeys(["ldots", "dots"], "…"),
    **dict.fromkeys(["quad", "qquad"], "\u2003"),
    "textendash": "–",
    "textemdash": "—",
    "textbackslash": "\\",
    "LaTeX": "LaTeX",
    "TeX": "TeX",
    "S": "§",
    "pounds": "£",
    "euro": "€",
    "ss": "ß",
    "o": "ø",
}
_SIGNS = {" ": " ", ",": "\u202f", ";": " ", "/": "", "@": ""} | {sign: sign for sign in "$%&#_{}"}
_ACCENTS = dict(zip("'`^\"~cvH", "\u0301\u0300\u0302\u0308\u0303\u0327\u030c\u030b", strict=True))

_COMMAND = re.compile(r"\\(?:(?P<name>[a-zA-Z]+)(?P<empty>\{\})?|(?P<sign>.))")
_ACCENT = re.compile(r"""\\(['`^"~cvH])\{([a-zA-Z])\}|\\(['`^"~])([aeiounyAEIOUN])""")
_LINE_BREAK = re.compile(r"(?:\\\\(?=\s|$)|\\(?:newline|par)(?![a-zA-Z]))\s*")
_SWITCH = re.compile(rf"\{{\\({'|'.join(_SWITCHES)})(?![a-zA-Z])\s*")
_LINK = re.compile(r"\\(?P<command>url|href)\{(?P<address>[^{}]*)\}")
_QUOTATION = re.compile(r"``(?!`)([^`]+?)''")
_ENVIRONMENT = re.compile(r"\\(?:begin|end)\{([^{}]*)\}")
_STARS = re.compile(r"\*+")


def _literal(state: StateInline, text: str) -> None:
    state.push("text_special", "", 0).content = text


def _read_between(state: StateInline, start: int, end: int) -> None:
    """Reads a part of the source as a text of its own."""
    outer_end = state.posMax
    state.pos = start
    state.posMax = end
    state.md.inline.tokenize(state)
    state.posMax = outer_end


def _group(state: StateInline, tag: str, brace: int, start: int, address: str = "") -> bool:
    """Reads from `start` to the end of the group that opens at `brace`, as one element."""
    end = closing_braces(state.src).get(brace)
    if end is None or end >= state.posMax:
        return False
    state.push("group_open", tag, 1).attrSet("href", address)
    _read_between(state, start, end)
    state.push("group_close", tag, -1)
    state.pos = end + 1
    return True


def _switch(state: StateInline, silent: bool) -> bool:
    """A group such as {\\bf this}."""
    found = _SWITCH.match(state.src, state.pos, state.posMax)
    if silent or not found:
        return False
    return _group(state, _SWITCHES[found[1]], found.start(), found.end())


def _quotation(state: StateInline, silent: bool) -> bool:
    """LaTeX's ``quotes''."""
    found = _QUOTATION.match(state.src, state.pos, state.posMax)
    if not found:
        return False
    if not silent:
        _literal(state, "“")
        _read_between(state, *found.span(1))
        _literal(state, "”")
    state.pos = found.end()
    return True


def _link(state: StateInline, found: re.Match[str]) -> bool:
    address = state.md.normalizeLink(re.sub(r"\\([%#&_])", r"\1", found["address"]))
    if found["command"] == "href":
        return _group(state, "a", found.end(), found.end() + 1, address)
    state.push("link_open", "a", 1).attrSet("href", address)
    _literal(state, found["address"])
    state.push("link_close", "a", -1)
    state.pos = found.end()
    return True


def _cause(state: StateInline, name: str) -> str:
    """Why the command at the present place is not understood."""
    if found := _ENVIRONMENT.match(state.src, state.pos):
        if re.fullmatch(DISPLAY_ENVIRONMENT, found[1]):
            return rf"{found[0]} lacks its \{'end' if name == 'begin' else 'begin'}{{{found[1]}}}"
        return f"{found[0]} is not understood outside a formula"
    if name in STYLES or name in ("url", "href"):
        return rf"\{name} needs its text between {{ and }}, within one paragraph"
    if name.endswith("command") or name in ("def", "let", "DeclareMathOperator"):
        return rf"a \{name} cannot be read. Write it as in \newcommand{{\E}}{{\mathbb{{E}}}}"
    if name in KNOWN and name != "label":
        return rf"\{name} belongs in a formula. Put it between dollars"
    return rf"\{name} is not understood outside a formula"


def _named_command(state: StateInline, found: re.Match[str]) -> None:
    name = found["name"]
    brace = found.end("name")
    if name in STYLES and _group(state, STYLES[name], brace, brace + 1):
        return
    if name in SYMBOLS:
        _literal(state, SYMBOLS[name])
    else:
        state.env["problems"].append(_cause(state, name))
        _literal(state, found[0])
    state.pos = found.end()


def _command(state: StateInline, silent: bool) -> bool:
    """A backslash that starts a command. Markdown's own escapes are left to Markdown."""
    place = state.src, state.pos, state.posMax
    command = _COMMAND.match(*place)
    if silent or not command:
        return False
    if (found := _LINK.match(*place)) and _link(state, found):
        return True

    if found := REFERENCE.match(*place):
        _literal(state, state.env["numbering"].referred_to(found, state.env["problems"]))
    elif found := _ACCENT.match(*place):
        accent, letter = filter(None, found.groups())
        _literal(state, unicodedata.normalize("NFC", letter + _ACCENTS[accent]))
    elif found := _LINE_BREAK.match(*place):
        state.push("hardbreak", "br", 0)
    elif command["name"]:
        _named_command(state, command)
        return True
    elif command["sign"] in _SIGNS:
        found = command
        _literal(state, _SIGNS[command["sign"]])
    else:
        if command["sign"] in "([":
            state.env["problems"].append(f"a formula opens with {command[0]} and is never closed")
        return False
    state.pos = found.end()
    return True


def _is_unspaced(character: str) -> bool:
    """Whether a character is of a script such as Chinese or Thai, with no spaces between words."""
    return unicodedata.east_asian_width(character) in "WF" or "\u0e00" <= character <= "\u0eff"


def _is_operand(character: str, bracket: str) -> bool:
    return character == bracket or (character.isalnum() and not _is_unspaced(character))


def _stars(state: StateInline, silent: bool) -> bool:
    """Stars as Markdown has them, but those of 2*3*4 multiply, and Chinese needs no spaces."""
    found = _STARS.match(state.src, state.pos, state.posMax)
    if silent or not found:
        return False
    count = len(found[0])
    before = state.src[state.pos - 1] if state.pos else " "
    after = state.src[found.end()] if found.end() < state.posMax else " "
    if count == 1:
        multiplies = _is_operand(before, ")") and _is_operand(after, "(")
    else:
        multiplies = before.isdigit() and after.isdigit()

    usual = state.scanDelims(state.pos, True)
    can_open = usual.can_open or (_is_unspaced(before) and not after.isspace())
    can_close = usual.can_close or (_is_unspaced(after) and not before.isspace())
    for _ in range(count):
        state.push("text", "", 0).content = "*"
        if not multiplies:
            token = len(state.tokens) - 1
            state.delimiters.append(Delimiter(ord("*"), count, token, -1, can_open, can_close))
    state.pos = found.end()
    return True


class _Parser(MarkdownIt):
    """A parser that reads LaTeX's text commands, and takes HTML for text."""

    def __init__(self, preset: str) -> None:
        super().__init__(preset, {"html": False, "maxNesting": 30})
        # An indent starts no code, and an escaped sign stays apart from the text around it.
        self.disable(["code", "text_join"])
        self.inline.add_terminator_char("'")  # Plain text must stop where a quotation closes.
        for rule in (_command, _switch, _quotation):
            self.inline.ruler.before("escape", rule.__name__, rule)

    def validateLink(self, url: str) -> bool:
        """Takes every address, so that `nodes.py` can tell the author of one that it refuses."""
        return True


LINE_PARSER = _Parser("zero")  # for a title or an option, where only TeX is markup
BLOCK_PARSER = _Parser("js-default")
BLOCK_PARSER.inline.ruler.before("emphasis", "stars", _stars)
