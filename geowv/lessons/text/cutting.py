"""Cuts a text's tree into the screens of a projector, or into tasks."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from geowv.lessons.text.tree import LISTS, TEXT, Node, Nodes, trimmed, walk, words

_SCREENFUL = 380  # letters, in type for the back row
_TASK = 200  # letters, under a figure on a phone
# The letters that an element counts for, besides its text. Stored rooms hold the numbers of parts,
# so a change here would move their slides.
_EXTRA_LETTERS = {
    "strong": 4,
    "em": 2,
    "code": 2,
    "formula": 2,
    "display": 6,
    "li": 2,
    "td": 3,
    "img": 200,
}
_SENTENCE_END = re.compile(r"(?<=[.?!؟] )(?![\sa-z])|(?<=[。？！])(?![”」）])")


def _size(nodes: Nodes) -> int:
    return sum(len(node.text) + _EXTRA_LETTERS.get(node.kind, 0) for node in walk(nodes))


def _packed(pieces: Iterable[Nodes], most: int, gap: int = 2) -> list[Nodes]:
    """The pieces, joined while they fit. Each `gap` between two counts for some letters."""
    packs: list[list[Node]] = []
    filled = 0
    for piece in pieces:
        size = _size(piece)
        if packs and filled + size <= most:
            packs[-1].extend(piece)
            filled += size + gap
        else:
            packs.append(list(piece))
            filled = size
    return [tuple(pack) for pack in packs]


def _sentences(paragraph: Node) -> Iterator[Nodes]:
    """A paragraph's sentences. None ends inside an emphasis, a link or a formula."""
    sentence: list[Node] = []
    for node in paragraph.children:
        if node.kind != TEXT:
            sentence.append(node)
            continue
        *endings, rest = _SENTENCE_END.split(node.text)
        for ending in endings:
            yield (*sentence, words(ending))
            sentence = []
        sentence.append(words(rest))
    yield tuple(sentence)


def _item_pieces(item: Node) -> list[Nodes]:
    """What a list's item holds: in one piece, unless that is too long for a screen."""
    return [_rejoined(pack) for pack in _packed(_pieces(item.children), _SCREENFUL)] or [()]


def _pieces(blocks: Nodes) -> Iterator[Nodes]:
    """The blocks, with a list in its items, and a long paragraph in runs of sentences."""
    for block in blocks:
        if block.kind == "p":
            for pack in _packed(_sentences(block), _SCREENFUL + 2, gap=0):
                yield (Node("p", trimmed(pack)),)
        elif block.kind in LISTS:
            for number, item in enumerate(block.children, block.start):
                first, *others = _item_pieces(item)
                yield (replace(block, children=(Node("li", first),), start=number),)
                yield from others
        else:
            yield (block,)


def _continues(before: Node, block: Node) -> bool:
    """Whether a block is the next part of the list before it."""
    is_same_kind = (before.kind, before.numbering) == (block.kind, block.numbering)
    is_next = block.start == before.start + len(before.children)
    return block.kind in LISTS and is_same_kind and is_next


def _rejoined(blocks: Nodes) -> Nodes:
    """The blocks, with the items of a list in one list again."""
    result: list[Node] = []
    for block in blocks:
        if result and _continues(result[-1], block):
            result[-1] = replace(result[-1], children=result[-1].children + block.children)
        else:
            result.append(block)
    return tuple(result)


def screens(blocks: Nodes) -> list[Nodes]:
    """A text in parts that each fit a screen. A paragraph is cut only if it is too long itself."""
    return [_rejoined(pack) for pack in _packed(_pieces(blocks), _SCREENFUL)] or [()]


def tasks(blocks: Nodes) -> list[Nodes]:
    """A text as tasks. Each item of a list is one, and a short remark before it stays with it."""
    found: list[Nodes] = []
    remarks: list[Nodes] = []
    for block in blocks:
        if block.kind not in LISTS:
            remarks.extend(_pieces((block,)))
            continue
        for item in block.children:
            found += _packed([*remarks, *_item_pieces(item)], _TASK)
            remarks = []
    return found + _packed(remarks, _TASK) or [()]
