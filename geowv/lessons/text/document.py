"""Reads a lesson's texts into trees, each of them once.

A text goes through four passes:

1. The commands that the lesson defines are written out (`macros.py`).
2. The formulas are lifted out (`../tex.py`), numbered (`numbering.py`) and checked (`mathjax.py`).
3. The lines that are left are laid out as Markdown wants them (`lines.py`).
4. markdown-it parses them (`rules.py`), and its tokens become our tree (`nodes.py`).
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from geowv.lessons.tex import Formula, formulas, without_comments
from geowv.lessons.text import mathjax
from geowv.lessons.text.lines import Markdown, as_markdown
from geowv.lessons.text.macros import NOTHING, Macro, expanded, lift_definitions
from geowv.lessons.text.nodes import MARKS, Lifted, TreeBuilder, in_line, placeholder
from geowv.lessons.text.numbering import REFERENCE, Numbering, without_labels
from geowv.lessons.text.rules import BLOCK_PARSER, LINE_PARSER
from geowv.lessons.text.tree import DISPLAY, FORMULA, Node, Nodes, excerpt, trimmed


class Parsed(NamedTuple):
    """A text's tree, and the cause of each thing in it that cannot be shown as meant."""

    nodes: Nodes
    problems: tuple[str, ...]


def _tex(formula: Formula) -> str:
    """A formula on one line, without its comments or a trace of its definitions."""
    return without_comments(formula.typed.replace(NOTHING, " "))


class Document:
    """Texts that share their definitions and the numbers of their equations, as in one paper."""

    def __init__(self, texts: Iterable[str]) -> None:
        texts = list(texts)
        self._macros: dict[str, Macro] = {}
        for text in reversed(texts):  # The first definition is the lesson's.
            _, macros = lift_definitions(text)
            self._macros |= macros

        self._numbering = Numbering()
        for text in texts:
            for formula in formulas(self._written_out(text, problems=[])):
                if formula.display:
                    self._numbering.add(_tex(formula))

        self._blocks: dict[str, Parsed] = {}
        self._lines: dict[str, Parsed] = {}

    def blocks(self, text: str) -> Parsed:
        """A step's text, as paragraphs, lists and the like."""
        if text not in self._blocks:
            self._blocks[text] = self._parse(text, is_line=False)
        return self._blocks[text]

    def line(self, text: str) -> Parsed:
        """A title or an option, in which only TeX is markup."""
        if text not in self._lines:
            self._lines[text] = self._parse(text, is_line=True)
        return self._lines[text]

    def _written_out(self, text: str, problems: list[str]) -> str:
        """The text without definitions or their commands. Its own go before the lesson's."""
        text, own_macros = lift_definitions(re.sub(f"[{MARKS}]", "", text))
        try:
            return expanded(text, self._macros | own_macros)
        except ValueError as error:
            problems.append(str(error))
            return text

    def _lifted(self, formula: Formula, source: str) -> Lifted:
        """A formula that needs no other to be set. One that cannot be set shows as code."""
        problems: list[str] = []

        def number(reference: re.Match[str]) -> str:
            return rf"\text{{{self._numbering.referred_to(reference, problems)}}}"

        tex = _tex(formula)
        tex = self._numbering.tagged(tex, problems) if formula.display else without_labels(tex)
        tex = mathjax.ready(REFERENCE.sub(number, tex))
        if cause := mathjax.fault(tex):
            code = Node("code", text=" ".join(formula.typed.split()))
            return Lifted(source, (code,), [f"the formula {excerpt(formula.typed)} {cause}"])
        node = Node(DISPLAY if formula.display else FORMULA, text=tex)
        return Lifted(source, (node,) if tex else (), problems)

    def _lift_formulas(self, text: str) -> tuple[str, list[Lifted]]:
        """The text with a placeholder for each formula, and the formulas."""
        pieces = []
        lifted: list[Lifted] = []
        position = 0
        for formula in formulas(text):
            pieces += [text[position : formula.start], placeholder(len(lifted))]
            lifted.append(self._lifted(formula, text[formula.start : formula.end]))
            position = formula.end
        return "".join(pieces) + text[position:], lifted

    def _parse(self, text: str, is_line: bool) -> Parsed:
        problems: list[str] = []
        source, lifted = self._lift_formulas(self._written_out(text, problems))
        env = {"numbering": self._numbering, "problems": problems}
        if is_line:
            line = re.sub(r"[ \t\r\n]+", " ", source)
            (inline,) = LINE_PARSER.parseInline(line, env)
            builder = TreeBuilder(Markdown([line], {}), lifted, problems)
            # A line may be the label of a link or a button, so it has no links of its own.
            nodes = trimmed(in_line(builder.nodes(inline.children or [], in_link=True)))
        else:
            markdown = as_markdown(source)
            tokens = BLOCK_PARSER.parse("\n".join(markdown.lines), env)
            nodes = TreeBuilder(markdown, lifted, problems).nodes(tokens)
        return Parsed(nodes, tuple(dict.fromkeys(problems)))


@lru_cache(maxsize=256)
def document_of(*texts: str) -> Document:
    """The document of these texts, which is kept for the next call."""
    return Document(texts)
