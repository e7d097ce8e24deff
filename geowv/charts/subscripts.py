"""Subscripts in plain text."""

import re

SUBSCRIPT = re.compile(r"(?<=[μnq])_(\w)")


def marked_up(text: str) -> str:
    return SUBSCRIPT.sub(r"<sub>\1</sub>", text) if "_" in text else text


def plain(text: str) -> str:
    return SUBSCRIPT.sub(r"\1", text) if "_" in text else text
