"""Reads the commands that a lesson defines, and writes them out where they are used.

MathJax never sees a definition, so one formula cannot change how it sets another.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from geowv.lessons.tex import VERBATIM, closing_braces, without_comments

NOTHING = r"\relax{}"  # shows as nothing, but keeps the two dollars around it apart

_NAME = r"\\[a-zA-Z]+"
_DEFINITION = re.compile(
    rf"{VERBATIM}"
    r"|\\(?P<how>(?:new|renew|provide)command|DeclareMathOperator|def)(?P<star>\*?)"
    rf"\s*+\{{?\s*+(?P<name>{_NAME})\s*+\}}?\s*+"
    r"(?:\[(?P<count>\d)\]\s*+(?:\[(?P<default>[^\[\]]*)\]\s*+)?|(?P<parameters>(?:#\d)*))(?=\{)"
    rf"|\\let\s*+(?P<alias>{_NAME})\s*+=?\s*+(?P<original>{_NAME})"
    r"|\\."
)
_TOKEN = re.compile(rf"{VERBATIM}|{_NAME}|\\.|#\d|(?s:.)")
# How many tokens a text's commands may stand for: a start, and some for each of its letters.
_BUDGET = 20_000
_BUDGET_PER_LETTER = 10


class Macro(NamedTuple):
    """What a command of the lesson's own stands for."""

    body: str
    arguments: int = 0
    default: str | None = None  # of the first argument, if that is optional


def _macro(definition: re.Match[str], body: str) -> Macro:
    body = without_comments(body) or NOTHING
    if definition["how"] == "DeclareMathOperator":
        return Macro(rf"\operatorname{definition['star']}{{{body}}}")
    if definition["count"]:
        return Macro(body, int(definition["count"]), definition["default"])
    return Macro(body, definition["parameters"].count("#"))


def lift_definitions(text: str) -> tuple[str, dict[str, Macro]]:
    """The text without its definitions, and what they define, by the command."""
    macros = {}
    pieces = []
    piece_start = 0
    position = 0
    while found := _DEFINITION.search(text, position):
        position = found.end()
        if found["alias"]:
            macros[found["alias"]] = Macro(found["original"])
        elif found["name"] and (end := closing_braces(text).get(position)):
            macros[found["name"]] = _macro(found, text[position + 1 : end])
            position = end + 1
        else:
            continue
        pieces.append(text[piece_start : found.start()])
        piece_start = position
    return NOTHING.join([*pieces, text[piece_start:]]), macros


def _pop_until(closing: str, unread: list[str], command: str) -> list[str]:
    """Takes the tokens up to a closing bracket that is not inside braces."""
    tokens: list[str] = []
    depth = 0
    while unread:
        token = unread.pop()
        if token == closing and depth == 0:
            return tokens
        depth += {"{": 1, "}": -1}.get(token, 0)
        tokens.append(token)
    raise ValueError(f"an argument of {command} has no closing {closing}")


def _pop_argument(unread: list[str], command: str) -> list[str]:
    while unread and unread[-1].isspace():
        unread.pop()
    if not unread or unread[-1] in ("}", "$", r"\)", r"\]"):
        raise ValueError(f"{command} lacks an argument")
    token = unread.pop()
    return _pop_until("}", unread, command) if token == "{" else [token]


def _pop_call(command: str, macro: Macro, unread: list[str]) -> Iterator[str]:
    """Takes a command's arguments, and yields the tokens that the call stands for."""
    arguments = []
    if macro.default is not None and unread[-1:] == ["["]:
        unread.pop()
        arguments.append(_pop_until("]", unread, command))
    elif macro.default is not None:
        arguments.append(_TOKEN.findall(macro.default))
    while len(arguments) < macro.arguments:
        arguments.append(_pop_argument(unread, command))
    if not arguments and unread[-2:] == ["}", "{"]:
        del unread[-2:]  # These braces only end the command's name.

    by_parameter = {f"#{number}": tokens for number, tokens in enumerate(arguments, 1)}
    for part in _TOKEN.findall(macro.body):
        yield from by_parameter.get(part, [part])


def expanded(text: str, macros: Mapping[str, Macro]) -> str:
    """The text with each of the commands written out. Raises ValueError if one cannot be."""
    if not macros or "\\" not in text:
        return text
    budget = _BUDGET + _BUDGET_PER_LETTER * len(text)
    unread = _TOKEN.findall(text)[::-1]  # The next token is the last.
    written = [""]
    while unread:
        token = unread.pop()
        if token in macros:
            replacement = list(islice(_pop_call(token, macros[token], unread), budget + 1))
            unread.extend(reversed(replacement))
            budget -= len(replacement) + len(macros[token].body)
            if budget < 0:
                raise ValueError(f"{token} is defined by itself, or stands for too much text")
            continue
        if token.isalpha() and re.fullmatch(_NAME, written[-1]):
            written.append(" ")  # The letter is no part of the command before it.
        written.append(token)
    return "".join(written)
