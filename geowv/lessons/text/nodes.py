"""Turns markdown-it's tokens into our tree, and puts the formulas back that were lifted out."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple
from urllib.parse import unquote

from markdown_it.token import Token

from geowv.lessons.text.lines import Markdown
from geowv.lessons.text.tree import (
    DISPLAY,
    FORMULA,
    Node,
    Nodes,
    excerpt,
    joined,
    trimmed,
    words,
)

# A formula's number stands for it between these two, which Unicode keeps out of all texts.
MARKS = "\ufdd0\ufdd1"
_PLACEHOLDER = re.compile("\ufdd0(?P<formula>[0-9]+)\ufdd1")
_IN_WORDS = re.compile(
    rf"{_PLACEHOLDER.pattern}"
    r"|(?P<address>(?:https?://|\bwww\.)[^\s<>\ufdd0]*[^\s<>\ufdd0.,;:!?)'\"”。，]"
    r"|(?<![\w.+-])[\w.+-]++@[\w-]++(?:\.[\w-]++)+)"
    r"|(?<!-)---(?!-)"
    r"|(?<=[\w\ufdd1])--(?![->])|(?<= )--(?= )"  # but not the start of --option
    r"|(?<![\s(\[~=<>])(?!(?<=\d)~\d)~(?![\s~])"  # but not "about ~5", or "5~10"
)
_SIGNS = {"---": "—", "--": "–", "~": "\xa0"}
# A dollar that is left over, and does not stand where money does.
_UNCLOSED_DOLLAR = re.compile(
    r"\$\$|(?<!\d)\$(?=[a-zA-Z\\^_{(|]|\d+[\^_]| [a-zA-Z] ?[-=+<>^_])"
    r"|(?<=[a-zA-Z})\]])(?<![A-Z]{2})\$(?! ?\d)"
)
_BROKEN_PICTURE = re.compile(r"!\[[^\[\]]*\]\(|<img\s")
_TABLE_RULE = re.compile(r"^(?=.*\|)(?=.*--)[-|: ]+$", re.MULTILINE)
_SAFE_LINK = re.compile(r"https?:|mailto:|[^:]*(?:[/?#]|$)", re.IGNORECASE)
_PICTURE = re.compile(
    r"https?://(?!.*\.(?:pdf|eps|ps|tiff?|emf)$)|data:image/(?:png|jpeg|gif|webp);", re.IGNORECASE
)
_DEEPEST = 20  # elements, one inside the other


class Lifted(NamedTuple):
    """A formula that was taken out of the text."""

    source: str  # with its delimiters
    nodes: Nodes  # what shows in its place
    problems: list[str]


def placeholder(index: int) -> str:
    return f"{MARKS[0]}{index}{MARKS[1]}"


def in_line(nodes: Nodes) -> Nodes:
    """The nodes, with no formula on a line of its own."""
    return tuple(
        replace(
            node,
            kind=FORMULA if node.kind == DISPLAY else node.kind,
            children=in_line(node.children),
        )
        for node in nodes
    )


def _paragraphs(children: Nodes) -> Iterator[Node]:
    """A paragraph, divided at each formula that has a line of its own."""
    for is_display, run in groupby(children, lambda node: node.kind == DISPLAY):
        if is_display:
            yield from run
        elif content := trimmed(run):
            yield Node("p", content)


class TreeBuilder:
    """Builds the tree of one text, and adds what cannot be shown as meant to `problems`."""

    def __init__(self, markdown: Markdown, lifted: list[Lifted], problems: list[str]) -> None:
        self.markdown = markdown
        self.lifted = lifted
        self.problems = problems

    def nodes(self, tokens: Sequence[Token], in_link: bool = False) -> Nodes:
        """The nodes of a list of tokens, in which each element opens and closes."""
        openings: list[Token] = []
        contents: list[list[Node]] = [[]]  # of the whole, and of each element that is open
        links = int(in_link)
        for token in tokens:
            links += token.nesting if token.tag == "a" else 0
            if token.nesting == 0:
                contents[-1].extend(self._leaf(token, links > 0))
            elif token.nesting > 0:
                openings.append(token)
                if len(openings) <= _DEEPEST:
                    contents.append([])
            elif len(openings) <= _DEEPEST:
                children = joined(contents.pop())
                contents[-1].extend(self._element(openings.pop(), children))
            else:
                openings.pop()
                self.problems.append("its lists, quotations or styles are nested too deeply")
        return joined(contents[0])

    def _as_typed(self, text: str) -> str:
        return _PLACEHOLDER.sub(lambda found: self.lifted[int(found["formula"])].source, text)

    def _tell(self, text: str, cause: str) -> None:
        self.problems.append(f"{excerpt(self._as_typed(text[:100]).strip(MARKS))} {cause}")

    def _leaf(self, token: Token, in_link: bool) -> Sequence[Node]:
        match token.type:
            case "inline":
                if _TABLE_RULE.search(token.content):
                    self._tell(token.content, "is no table: its first two rows differ in cells")
                return self.nodes(token.children or [])
            case "text":
                return self._words(token.content, in_link)
            case "softbreak":
                return [words(" ")]
            case "hardbreak" | "hr":
                return [Node(token.tag)]
            case "code_inline":
                return [Node("code", text=self._as_typed(token.content))]
            case "fence":
                return [Node("pre", (Node("code", text=self._as_typed(token.content)),))]
            case "image":
                return [self._picture(token)]
            case _:
                return [words(self._as_typed(token.content))]

    def _words(self, text: str, in_link: bool) -> list[Node]:
        """Running text, with its formulas, bare addresses, dashes and ties."""
        if dollar := _UNCLOSED_DOLLAR.search(text):
            word_start = text.rfind(" ", 0, dollar.start()) + 1
            self._tell(text[word_start:], r"has a $ without a partner. For money, write \$")
        if picture := _BROKEN_PICTURE.search(text):
            self._tell(text[picture.start() :], "is no picture. Write ![description](https://…)")

        nodes = []
        position = 0
        for found in _IN_WORDS.finditer(text):
            nodes.append(words(text[position : found.start()]))
            position = found.end()
            if found["formula"]:
                formula = self.lifted[int(found["formula"])]
                nodes.extend(formula.nodes)
                self.problems.extend(formula.problems)
            elif found["address"] and not in_link:
                nodes.append(_bare_link(found[0]))
            else:
                nodes.append(words(_SIGNS.get(found[0], found[0])))
        return [*nodes, words(text[position:])]

    def _picture(self, token: Token) -> Node:
        address = str(token.attrs["src"])
        description = self._as_typed(token.content)
        if _PICTURE.match(address):
            return Node("img", text=description or "A picture", address=address)
        cause = "cannot be shown. A picture needs the https:// address of an image, such as a PNG"
        self._tell(unquote(address), cause)
        return words(f"[{description or self._as_typed(unquote(address))}]")

    def _element(self, opening: Token, children: Nodes) -> Sequence[Node]:
        line = opening.map[0] if opening.map else 0
        match opening.tag:
            case "p":
                return list(_paragraphs(children))
            case "span":
                return children
            case "a":
                return self._link(str(opening.attrs["href"]), children)
            case "ol":
                start = int(opening.attrs.get("start", 1))
                numbering = self.markdown.numberings.get(line, "1")
                return [Node("ol", children, start=start, numbering=numbering)]
            case "th" | "td":
                align = str(opening.attrs.get("style", "")).removeprefix("text-align:")
                return [Node(opening.tag, in_line(children), align=align)]
            case "tr":
                row = self.markdown.lines[line]
                if len(re.split(r"(?<!\\)\|", row.strip("> ").strip("|"))) > len(children):
                    self._tell(row, "has more cells than the table's first row")
        return [Node(opening.tag, children)]

    def _link(self, address: str, children: Nodes) -> Nodes:
        if _SAFE_LINK.match(address):
            return (Node("a", children, address=address),)
        self._tell(address, "cannot be linked to. An address starts with https:, http: or mailto:")
        return children


def _bare_link(typed: str) -> Node:
    if typed.startswith("www."):
        address = f"http://{typed}"
    elif typed.startswith(("http://", "https://")):
        address = typed
    else:
        address = f"mailto:{typed}"
    return Node("a", (words(typed),), address=address)
