"""Reads and checks one lesson file. Every refusal is a ValueError that names its cause."""

import dataclasses
import difflib
import re
import unicodedata
from pathlib import Path
from typing import Any

from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.decoding import decoded
from geowv.lessons.lesson import RUNNING_QUEUE, Lesson
from geowv.lessons.syntax import parsed
from geowv.scenario.link import read_link
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.reading import quoted, read_choice
from geowv.scenario.state import GUESSES

LARGEST_FILE = 200_000  # bytes
ENDING = re.compile(r"(\.toml)+(\.txt)?$", re.IGNORECASE)  # Notepad adds .txt
_KEYS = {each.name: each for each in dataclasses.fields(Lesson) if each.name != "name"}
_NEEDED = [
    key for key, each in _KEYS.items() if each.default is each.default_factory
]  # both are MISSING
_KINDS = {
    "options": list,
    "sliders": list,
    "claims": list,
    "numbers": dict,
    "slot_picture": bool,
    "hide_answers": bool,
}
_KIND_NAMES = {
    str: "text in quotes",
    list: "a list of texts in [ ]",
    dict: "a table",
    bool: "true or false",
}


def order_and_name(file: Path) -> tuple[float, str]:
    """In 10-slots.toml, the number sets the order and the rest goes into links. A name without a number comes last."""
    stem = unicodedata.normalize("NFKD", ENDING.sub("", file.name)).casefold()
    words = re.findall(
        r"[a-z0-9]+", "".join(letter for letter in stem if not unicodedata.combining(letter))
    )
    order = float(words[0]) if words and words[0].isdigit() else float("inf")
    return order, "-".join(words[1:] if len(words) > 1 and words[0].isdigit() else words)[:60]


def _keys(text: str) -> dict[str, Any]:
    keys = {key.lower(): value for key, value in parsed(text).items()}
    for key in keys.keys() - _KEYS.keys():
        close = difflib.get_close_matches(key, _KEYS, 1)
        raise ValueError(
            f"{quoted(key)} is no key of a lesson"
            + (f"; perhaps you meant {close[0]}" if close else "")
        )
    if missing := [key for key in _NEEDED if key not in keys]:
        hint = ". Keys below a [numbers] line belong to that table" if "numbers" in keys else ""
        raise ValueError(f"it has no {', '.join(missing)}{hint}")
    return keys | {
        key: str(keys[key]) for key in keys if key.endswith("figure") and isinstance(keys[key], int)
    }


def _query(key: str, link: str) -> str:
    """A whole address will do, as Share or the address bar gives it."""
    query = re.sub(r"^<?([^?=]*\?|[^?=]*[/:][^?=]*$)|#[\w-]*>?$|>$", "", link.strip())
    if problems := read_link(query)[1]:
        raise ValueError(
            f"its {key} cannot be used. {problems[0].partition(' It stays')[0].removesuffix('.')}"
        )
    page = re.search(r"/(observable|partial|unobservable)\b", link.partition("?")[0])
    return f"{query}&level={page[1]}" if page and "level=" not in query else query


def read_lesson(file: Path) -> Lesson:
    name = order_and_name(file)[1]
    if not name:
        raise ValueError("its name needs a Latin letter or a digit, to go into links")
    try:
        with file.open("rb") as opened:
            data = opened.read(LARGEST_FILE + 1)
    except OSError as fault:
        raise ValueError(f"it cannot be opened: {fault.strerror}") from None
    if len(data) > LARGEST_FILE:
        raise ValueError(f"it is over {LARGEST_FILE:,} bytes long")
    keys = _keys(decoded(data))
    for key, value in keys.items():
        kind = _KINDS.get(key, str)
        if not isinstance(value, kind) or (
            isinstance(value, list) and not all(isinstance(v, str) for v in value)
        ):
            raise ValueError(f"{key} must be {_KIND_NAMES[kind]}")
    if not keys["title"].strip():
        raise ValueError("its title is empty")
    if not 1 <= len(keys["options"]) <= len(GUESSES):
        raise ValueError(
            f"options must list 1 to {len(GUESSES)} predictions, not {len(keys['options'])}"
        )
    letters = GUESSES[: len(keys["options"])]
    keys["answer"] = read_choice("answer", letters, keys["answer"])
    keys["order"] = re.sub(r"[\s,;]", "", keys.get("order", letters).lower())
    if sorted(keys["order"]) != list(letters):
        raise ValueError(
            f"order must have each of the letters {letters} once, not {quoted(keys['order'])}"
        )
    keys |= {
        key: read_choice(key, CATALOGUE, keys[key])
        for key in ("figure", "explain_figure")
        if key in keys
    }
    keys["scene_figure"] = read_choice(
        "scene_figure", [*CATALOGUE, RUNNING_QUEUE], keys["scene_figure"]
    )
    keys |= {key: _query(key, keys[key]) for key in ("link", "explain_link") if key in keys}
    keys["sliders"] = [
        read_choice("a slider", PARAMETERS, each) for each in keys.get("sliders", PARAMETERS)
    ]
    return Lesson(name, **keys)
