"""The tree that a text is read into."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

TEXT = "text"
FORMULA = "formula"
DISPLAY = "display"  # a formula on a line of its own
LISTS = ("ul", "ol")


@dataclass(frozen=True, eq=False, slots=True)
class Node:
    """A piece of a text, such as a paragraph, an emphasis or a formula."""

    kind: str  # TEXT, FORMULA, DISPLAY, or the name of an HTML element
    children: tuple["Node", ...] = ()
    text: str = ""  # the words of a text, a formula's TeX, code, or a picture's description
    address: str = ""  # of a link or a picture
    start: int = 1  # the number of a list's first item
    numbering: str = "1"  # how a list counts: "1", "a", "A" or "i"
    align: str = ""  # of a table's cell


Nodes = tuple[Node, ...]


def words(text: str) -> Node:
    return Node(TEXT, text=text)


def walk(nodes: Iterable[Node]) -> Iterator[Node]:
    """The nodes and all that they hold, in reading order."""
    for node in nodes:
        yield node
        yield from walk(node.children)


def joined(nodes: Iterable[Node]) -> Nodes:
    """The nodes, with each run of texts made into one."""
    result: list[Node] = []
    for is_text, run in groupby(nodes, lambda node: node.kind == TEXT):
        if not is_text:
            result.extend(run)
        elif text := "".join(node.text for node in run):
            result.append(words(text))
    return tuple(result)


def trimmed(nodes: Iterable[Node]) -> Nodes:
    """The nodes without the spaces at their start and at their end."""
    result = list(joined(nodes))
    if result and result[0].kind == TEXT:
        result[0] = words(result[0].text.lstrip())
    if result and result[-1].kind == TEXT:
        result[-1] = words(result[-1].text.rstrip())
    return joined(result)


def is_right_to_left(nodes: Iterable[Node]) -> bool:
    """Whether most of the letters are of a script such as Hebrew or Arabic."""
    text = "".join(node.text for node in walk(nodes) if node.kind == TEXT)
    if text.isascii():
        return False
    directions = [unicodedata.bidirectional(letter) for letter in text]
    return directions.count("R") + directions.count("AL") > directions.count("L")


def excerpt(text: str) -> str:
    """The start of a text in quotes, by which its author can find it."""
    line = " ".join(text[:200].split())
    return f"“{line[:40]}…”" if len(line) > 40 else f"“{line}”"
