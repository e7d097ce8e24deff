"""Finds the usual mistakes in a file that TOML has refused, and says how to mend them.

TOML's parser names the place where it gave up, which can be many lines below the mistake. So this
walks through the keys and values again, as far as the first one that looks wrong. It never decides
whether a file is valid.

Each function takes the text and a position in it, and returns the position after what it has read.
"""

import re
from typing import NamedTuple

from geowv.scenario.reading import quoted

_BLANK = re.compile(r"(?:[ \t\n]|#.*)*+")
_LINE_END = re.compile(r"[ \t]*+(?:#.*)?(?:\n|\Z)")
_REST_OF_LINE = re.compile(r".*")
_TABLE = re.compile(r"\[[\w. -]++\]")
_KEY = re.compile(r"""([\w.-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+=[ \t]*+""")
_KEY_WITHOUT_EQUALS = re.compile(r"""([a-z_]++)[ \t]*+(?::|["\[])""")
# A line that starts the next key or table, and so is unlikely to be part of a text.
_NEXT_KEY = re.compile(
    r"""^[ \t]*+(?:[A-Za-z_]{4,}+[ \t]*+=[ \t]*+(?:["'“\[]|true|false)|\[numbers\])""", re.MULTILINE
)
_PLAIN_VALUE = re.compile(r"(?:true|false|[+-]?\d[\d._]*+)(?=[ \t]*+(?:[,\]#\n]|\Z))")
_UNQUOTED_ITEM = re.compile(r"[^,\]\n]*")
# What stands between a text's quotes, by its opening quotes.
_CONTENTS = {
    '"""': re.compile(r'(?:\\[\s\S]|[^"\\]|"(?!"")|"(?="""))*+'),
    "'''": re.compile(r"(?:[^']|'(?!'')|'(?='''))*+"),
    '"': re.compile(r'(?:\\.|[^"\n])*+'),
    "'": re.compile(r"[^'\n]*+"),
}
_CURLY_QUOTES = tuple("“”„‘’«»")
_CURLY_ENDING = re.compile(r'(?:[“”]["“”]{2}|"[“”]["“”]|""[“”])[ \t]*+$', re.MULTILINE)
_TOO_FEW_QUOTES = re.compile(r'(?:^[ \t]*+"|"")[ \t]*+$', re.MULTILINE)
_CURLY = 'has a curly quote. Texts must open and close with straight quotes ("), not “curly” ones'
_TRUTH_VALUES = {"true": "true", "yes": "true", "false": "false", "no": "false"}


class Mistake(NamedTuple):
    line: int
    explanation: str  # worded to follow "Line 7 "


class _Stop(Exception):
    """Ends the walk: at a mistake, or without an explanation at TOML that it does not know."""

    def __init__(self, position: int, explanation: str = "") -> None:
        self.position = position
        self.explanation = explanation


def _end(pattern: re.Pattern[str], text: str, at: int) -> int:
    """The position after what the pattern matches here, if anything."""
    match = pattern.match(text, at)
    return match.end() if match else at


def _rest_of_line(text: str, at: int) -> str:
    return text[at : _end(_REST_OF_LINE, text, at)].strip()


def _line(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1


def _long_text(text: str, at: int, key: str, quotes: str) -> int:
    """Reads a text between triple quotes."""
    start = at + len(quotes)
    end = _end(_CONTENTS[quotes], text, start)
    is_closed = text.startswith(quotes, end)
    next_key = _NEXT_KEY.search(text, start, end + len(quotes))
    if is_closed and not next_key:
        after = end + len(quotes)
        if not _rest_of_line(text, after)[:1].isalnum():
            return after
        raise _Stop(end, f"goes on after the {quotes} that closes {key}. Move them to its end")

    meant_end = next_key.start() if next_key else len(text)
    if curly := _CURLY_ENDING.search(text, start, meant_end):
        raise _Stop(curly.start(), _CURLY)
    if too_few := _TOO_FEW_QUOTES.search(text, start, meant_end):
        raise _Stop(too_few.start(), f"has too few quotes to close {key}. Write three: {quotes}")
    last_line = _line(text, len(text[:meant_end].rstrip()))
    raise _Stop(
        at, f"opens {key} with {quotes}, but nothing closes it. Add {quotes} after line {last_line}"
    )


def _why_left_open(text: str, at: int, key: str, quote: str) -> str:
    """Explains a text in single or double quotes that its line does not close."""
    line = _rest_of_line(text, at).rstrip(",] ")
    if line.endswith(_CURLY_QUOTES):
        return _CURLY
    if line.endswith('\\"'):
        return "has a backslash before its closing quote. Remove the backslash, or double it"
    following = _end(_BLANK, text, _end(_REST_OF_LINE, text, at))
    next_line = _rest_of_line(text, following)
    starts_anew = next_line.startswith((quote, "]")) and next_line.strip(quote) != ""
    if not next_line or starts_anew or _NEXT_KEY.match(next_line):
        return f"has a text with no closing quote. Add {quote} at the end of that text"
    return (
        f"has a line break in a one-line text of {key}. "
        f"Join the lines, or open and close the text with {quote * 3}"
    )


def _short_text(text: str, at: int, key: str, quote: str) -> int:
    """Reads a text of one line."""
    end = _end(_CONTENTS[quote], text, at + 1)
    if not text.startswith(quote, end):
        raise _Stop(at, _why_left_open(text, at, key, quote))
    return end + 1


def _quote_inside(quote: str) -> str:
    if quote == "'":
        return 'has an apostrophe inside a text in single quotes. Put the text in double quotes (")'
    return 'has a quote (") inside a text. Write it as \\", or use “curly” quotes inside the text'


def _list(text: str, at: int, key: str) -> int:
    """Reads a list of plain values."""
    item = _end(_BLANK, text, at + 1)
    end = at
    while not text.startswith("]", item):
        if item == len(text) or _KEY.match(text, item):
            raise _Stop(end, f"ends the list of {key} without a ]. Add one after its last item")
        if text[item] == ",":
            raise _Stop(item, f"has a comma too many in {key}. Remove it")
        if text[item] == "[":
            raise _Stop(item)
        end = _value(text, item, key, in_list=True)
        following = _end(_BLANK, text, end)
        if text.startswith(",", following):
            following = _end(_BLANK, text, following + 1)
        elif following < len(text) and text[following] != "]" and not _KEY.match(text, following):
            starts_item = text[following] in "\"';" or _LINE_END.match(text, end)
            if starts_item or text[item] not in "\"'":
                raise _Stop(end, f"lacks a comma between two items of {key}. Add one after each")
            raise _Stop(end, _quote_inside(text[item]))
        item = following
    return item + 1


def _why_unquoted(text: str, at: int, key: str, in_list: bool) -> str:
    """Explains a value that has no opening quote, and is no number or truth value."""
    typed = text[at : _end(_UNQUOTED_ITEM if in_list else _REST_OF_LINE, text, at)]
    typed = typed.partition(" #")[0].strip()
    if typed.startswith(_CURLY_QUOTES):
        return _CURLY
    if not typed or typed.startswith("#"):
        return f'has nothing after “{key} =”. Start its value on this line, with " or """'
    if typed.lower() in _TRUTH_VALUES and not in_list:
        return f"has {typed}. Write {_TRUTH_VALUES[typed.lower()]}, in small letters"
    if typed.endswith('"'):
        return f'has a text with no opening quote. Add " before {quoted(typed[:-1])}'
    if len(typed) > 30:
        return f'has a text without quotes. Put " around it, or """ if {key} has several lines'
    mended = f'"{typed}"' if in_list else f'{key} = "{typed}"'
    return f"has a text without quotes. Write {mended}"


def _value(text: str, at: int, key: str, in_list: bool = False) -> int:
    for quotes in _CONTENTS:
        if text.startswith(quotes, at):
            read = _long_text if len(quotes) == 3 else _short_text
            return read(text, at, key, quotes)
    if text.startswith("[", at):
        return _list(text, at, key)
    if text.startswith("{", at):
        raise _Stop(at)
    if plain := _PLAIN_VALUE.match(text, at):
        return plain.end()
    raise _Stop(at, _why_unquoted(text, at, key, in_list))


def _why_line_goes_on(value: str, rest: str, key: str) -> str:
    """Explains what follows a complete value on its line."""
    if rest in (",", ";", "."):
        return f"ends with {quoted(rest)} after the value of {key}. Remove it"
    if _NEXT_KEY.match(rest.lstrip(",; ")):
        return "has two keys. Give each a line of its own"
    if re.match(r""",\s*["']""", rest):
        return f"has several texts for {key}. If they are a list, put [ and ] around them"
    if value[0] in "\"'" and value[0] in rest:
        return _quote_inside(value[0])
    return f"has {quoted(rest)} after the value of {key}. Move it inside, or remove it"


def _key_and_value(text: str, at: int, earlier: dict[str, int]) -> int:
    """Reads one key with its value, and adds the key's position to `earlier`."""
    assignment = _KEY.match(text, at)
    if not assignment:
        if key_alone := _KEY_WITHOUT_EQUALS.match(text, at):
            raise _Stop(at, f"has no = after its key. Start it with “{key_alone[1][:40]} = ”")
        raise _Stop(
            at, 'is outside any text. Put it between the """ of a text, or make it a comment with #'
        )
    key = assignment[1][:40]
    if key in earlier:
        first = _line(text, earlier[key])
        raise _Stop(at, f"gives {key} again, after line {first}. Remove one of the two")
    earlier[key] = at

    start = assignment.end()
    end = _value(text, start, key)
    if not _LINE_END.match(text, end):
        raise _Stop(end, _why_line_goes_on(text[start:end], _rest_of_line(text, end), key))
    if text[start:end] == '""' and not _starts_entry(text, _end(_BLANK, text, end)):
        raise _Stop(start, f'has too few quotes to open {key}. Write three: """')
    return end


def _starts_entry(text: str, at: int) -> bool:
    return at == len(text) or bool(_KEY.match(text, at) or _TABLE.match(text, at))


def first_mistake(text: str) -> Mistake | None:
    """The first of the usual mistakes in a file, if it has one."""
    keys: dict[str, int] = {}
    at = 0
    try:
        while (at := _end(_BLANK, text, at)) < len(text):
            if table := _TABLE.match(text, at):
                keys = {}
                at = table.end()
            else:
                at = _key_and_value(text, at, keys)
    except _Stop as stop:
        if stop.explanation:
            return Mistake(_line(text, stop.position), stop.explanation)
    return None
