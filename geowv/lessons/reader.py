"""Reads one lesson file, and checks its keys.

A file that cannot be used raises a ValueError. Its message names the cause, and is worded to follow
"25-patience.toml is left out: ".
"""

import dataclasses
import difflib
import math
import re
import unicodedata
from pathlib import Path
from typing import Any, NamedTuple

from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.decoding import decoded
from geowv.lessons.lesson import RUNNING_QUEUE, Lesson
from geowv.lessons.syntax import parse_toml
from geowv.scenario.link import read_link
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.reading import quoted, read_choice
from geowv.scenario.state import GUESSES

LARGEST_FILE = 200_000  # bytes
ENDING = re.compile(r"(\.toml)+(\.txt)?$", re.IGNORECASE)  # Notepad adds .txt
_LONGEST_NAME = 60  # A link takes no longer name.
_LONGEST_LINK = 2000

_FIELDS = [field for field in dataclasses.fields(Lesson) if field.name != "name"]
_KEYS = [field.name for field in _FIELDS]
_REQUIRED_KEYS = [
    field.name
    for field in _FIELDS
    if field.default is dataclasses.MISSING and field.default_factory is dataclasses.MISSING
]
# Every other key holds a string.
_KEY_TYPES = {
    "options": list,
    "sliders": list,
    "claims": list,
    "numbers": dict,
    "slot_picture": bool,
    "hide_answers": bool,
}
_TYPE_NAMES = {
    str: "text in quotes",
    list: "a list of texts in [ ]",
    dict: "a table",
    bool: "true or false",
}
# All of a pasted address but its query string.
_AROUND_QUERY = re.compile(
    r"^<?([^?=]*\?"  # everything up to the ?
    r"|[^?=]*[/:][^?=]*$)"  # or a whole address that has no query
    r"|#[\w-]*>?$"  # a fragment
    r"|>$"  # the end of an <address> in angle brackets
)
_LEVEL_PAGE = re.compile(r"/(observable|partial|unobservable)\b")

_Keys = dict[str, Any]  # a file's values, by key


class OrderAndName(NamedTuple):
    order: float  # Lessons are listed by this number.
    name: str  # for links


def order_and_name(file: Path) -> OrderAndName:
    """What a file's name says: in 10-slots.toml, the order is 10 and the lesson's name is "slots".

    A file without a number comes last. A file with nothing but a number has that as its name too.
    """
    stem = unicodedata.normalize("NFKD", ENDING.sub("", file.name)).casefold()
    without_accents = "".join(letter for letter in stem if not unicodedata.combining(letter))
    words = re.findall(r"[a-z0-9]+", without_accents)

    order = math.inf
    if words and words[0].isdigit():
        order = float(words[0])
        if len(words) > 1:
            words = words[1:]
    return OrderAndName(order, "-".join(words)[:_LONGEST_NAME])


def _read_bytes(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            data = stream.read(LARGEST_FILE + 1)
    except OSError as error:
        raise ValueError(f"it cannot be opened: {error.strerror}") from None
    if len(data) > LARGEST_FILE:
        raise ValueError(f"it is over {LARGEST_FILE:,} bytes long")
    return data


def _parse_keys(text: str) -> _Keys:
    """The file's values, with the keys in small letters."""
    keys = {key.lower(): value for key, value in parse_toml(text).items()}
    for key, value in keys.items():
        # Some figures are named by a number, which a writer may leave without quotes.
        if key.endswith("figure") and isinstance(value, int):
            keys[key] = str(value)
    return keys


def _check_no_unknown_key(keys: _Keys) -> None:
    for key in keys:
        if key not in _KEYS:
            message = f"{quoted(key)} is no key of a lesson"
            if similar := difflib.get_close_matches(key, _KEYS, n=1):
                message += f"; perhaps you meant {similar[0]}"
            raise ValueError(message)


def _text_that_holds(key: str, keys: _Keys) -> str:
    """The key whose text has swallowed another key's line, or "" if there is none."""
    for holder, text in keys.items():
        if isinstance(text, str) and f"\n{key} =" in text:
            return holder
    return ""


def _check_no_missing_key(keys: _Keys) -> None:
    missing = [key for key in _REQUIRED_KEYS if key not in keys]
    if missing:
        message = f"it has no {', '.join(missing)}"
        if holder := _text_that_holds(missing[0], keys):
            message += f'. The text of {holder} runs on into {missing[0]}. Close it with """'
        elif "numbers" in keys:
            message += ". Keys below a [numbers] line belong to that table"
        raise ValueError(message)


def _has_type(value: object, expected: type) -> bool:
    """Whether a value has that type. A list must also hold only strings."""
    if not isinstance(value, expected):
        return False
    if isinstance(value, list):
        return all(isinstance(item, str) for item in value)
    return True


def _check_types(keys: _Keys) -> None:
    for key, value in keys.items():
        expected = _KEY_TYPES.get(key, str)
        if not _has_type(value, expected):
            raise ValueError(f"{key} must be {_TYPE_NAMES[expected]}")


def _option_letters(options: list[str]) -> str:
    """The letters of the options, such as "abc" for three."""
    if not 1 <= len(options) <= len(GUESSES):
        raise ValueError(f"options must list 1 to {len(GUESSES)} predictions, not {len(options)}")
    return GUESSES[: len(options)]


def _read_order(typed: str, letters: str) -> str:
    """The order in which the options are shown, such as "cab" for "C, A, B"."""
    order = re.sub(r"[\s,;]", "", typed.lower())
    if sorted(order) != list(letters):
        raise ValueError(f"order must have each of the letters {letters} once, not {quoted(order)}")
    return order


def _read_query(key: str, typed: str) -> str:
    """The query string of a link. A whole address will do, as Share or the address bar gives it."""
    if len(typed) > _LONGEST_LINK:
        raise ValueError(f"its {key} is over {_LONGEST_LINK:,} characters long")
    query = _AROUND_QUERY.sub("", typed.strip())
    _, messages = read_link(query)
    if messages:
        # A visitor would also be told which value stays, but here the whole file is left out.
        cause, _, _ = messages[0].partition(" It stays")
        raise ValueError(f"its {key} cannot be used. {cause.removesuffix('.')}")

    # The address of a level's page names the level in its path, and not in its query.
    path, _, _ = typed.partition("?")
    page = _LEVEL_PAGE.search(path)
    if page and "level=" not in query:
        return f"{query}&level={page[1]}"
    return query


def _normalise_values(keys: _Keys) -> None:
    """Checks the values that name something, and replaces each with its standard spelling."""
    letters = _option_letters(keys["options"])
    keys["answer"] = read_choice("answer", letters, keys["answer"])
    keys["order"] = _read_order(keys.get("order", letters), letters)

    for key in ("figure", "explain_figure"):
        if key in keys:
            keys[key] = read_choice(key, CATALOGUE, keys[key])
    scene_figures = [*CATALOGUE, RUNNING_QUEUE]
    keys["scene_figure"] = read_choice("scene_figure", scene_figures, keys["scene_figure"])

    for key in ("link", "explain_link"):
        if key in keys:
            keys[key] = _read_query(key, keys[key])

    sliders = keys.get("sliders", PARAMETERS)
    keys["sliders"] = [read_choice("a slider", PARAMETERS, slider) for slider in sliders]


def read_lesson(file: Path) -> Lesson:
    """The lesson in a file. Raises ValueError if the file cannot be used."""
    name = order_and_name(file).name
    if not name:
        raise ValueError("its name needs a Latin letter or a digit, to go into links")

    keys = _parse_keys(decoded(_read_bytes(file)))
    _check_no_unknown_key(keys)
    _check_no_missing_key(keys)
    _check_types(keys)
    if not keys["title"].strip():
        raise ValueError("its title is empty")
    _normalise_values(keys)
    return Lesson(name, **keys)
