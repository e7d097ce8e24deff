"""Lays out a text's lines as Markdown wants them, whether they come from an editor, Word or LaTeX.

Word indents a paragraph, has bullets of its own, and leaves no blank lines. People indent a list by
any amount, and wrap a sentence just before a number or a ">".
"""

import re
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

_ITEM = re.compile(
    r"(?:(?P<bullet>[-*+])\s"
    r"|(?P<words_bullet>[•●◦○▪■□‣·➢➤➔►▶❖◆✓✔\uf020-\uf0ff]|[→⇒](?=\s)|[o§–ØüvÞ](?=\t))"
    r"|(?P<number>\d{1,9})[.)]\s"
    r"|\(?(?P<letter>[a-zA-Z]|[ivx]{2,4})(?:\)\s|\.\t|(?<=[a-z])\. )"
    r")\s*"
)
_INNER_BULLETS = "o◦○§▪\uf0a7"  # Word has these for its inner lists, and may paste no indent.
_COUNTING = {
    "a": list(ascii_lowercase),
    "A": list(ascii_uppercase),
    "i": ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"],
}
_RULE = re.compile(r"([-*_])(?: *\1){2,} *")
_FENCE = re.compile(r"`{3,}(?=[^`]*$)|~{3,}")
_LATEX_LIST = re.compile(r"\s*\\(?P<side>begin|end)\{(?P<name>itemize|enumerate)\}\s*")
_LATEX_ITEM = re.compile(r"\s*\\item(?![a-zA-Z])\s*")
# Markdown would hide a line such as "[1]: Naor", as the target of a link.
_NO_LINK_TARGET = re.compile(r"\[[^]]*\]:[^/:]*$")


class Markdown(NamedTuple):
    lines: list[str]
    numberings: dict[int, str]  # "a", "A" or "i", by the index of each item that counts that way


class _Item(NamedTuple):
    """The latest item of a list that is still open."""

    indent: int  # as typed
    style: str  # "-", one of _INNER_BULLETS, "1", or a key of _COUNTING
    number: int = 0

    @property
    def marker(self) -> str:
        if not self.number:
            return "- "
        return f"{self.number}. " if self.style == "1" else f"{self.number}) "


def _indent(line: str) -> int:
    spaced = line.expandtabs(4)
    return len(spaced) - len(spaced.lstrip())


class _Writer:
    """Takes a text's lines one by one, and writes each with the indent of the list it is in."""

    def __init__(self, letters: set[str]) -> None:
        self.markdown = Markdown([], {})
        self.letters = letters  # all that start a line as an item's letter would
        self.items: list[_Item] = []  # from the outermost list to the innermost
        self.latex_lists: list[str] = []  # the marker of each open itemize or enumerate
        self.latest_lettered: list[_Item] = []  # Its list may go on after a paragraph.
        self.previous = ""  # the line before, without its indent
        self.after_words_item = False
        self.in_quote = False
        self.fence = ""  # what closes the block of code that is open
        self.fence_indent = 0

    def add(self, typed: str) -> None:
        if self.fence:
            self._add_code(typed)
            return
        typed = self._without_latex_list(typed)
        line = typed.lstrip()
        found = None if _RULE.fullmatch(line) else _ITEM.match(line)
        item = self._item(found, _indent(typed)) if found else None
        if found and item:
            self._add_item(item, line[found.end() :])
        elif line:
            self._add_text(typed)
        else:
            self._write("")
            self.in_quote = False
        is_words = found and (found["words_bullet"] or ("\t" in found[0] and not found["bullet"]))
        self.after_words_item = bool(item and is_words)
        self.previous = line

    def _write(self, line: str) -> None:
        margin = sum(len(item.marker) for item in self.items)
        self.markdown.lines.append(" " * margin + line if line else "")

    def _add_code(self, typed: str) -> None:
        self._write(typed[min(self.fence_indent, len(typed) - len(typed.lstrip())) :])
        if typed.strip().startswith(self.fence) and not typed.strip().strip(self.fence[0]):
            self.fence = ""

    def _without_latex_list(self, typed: str) -> str:
        """A line of an itemize or an enumerate, as Markdown has it. Other lines stay."""
        if found := _LATEX_LIST.fullmatch(typed):
            if found["side"] == "begin":
                self.latex_lists.append("- " if found["name"] == "itemize" else "1. ")
            else:
                del self.latex_lists[-1:]
                del self.items[len(self.latex_lists) :]
            return ""
        if not self.latex_lists:
            return typed
        indent = "  " * min(len(self.latex_lists) - 1, 50)
        if found := _LATEX_ITEM.match(typed):
            return indent + self.latex_lists[-1] + typed[found.end() :]
        return f"{indent} {typed.lstrip()}"

    def _item(self, found: re.Match[str], indent: int) -> _Item | None:
        """The item that a marker starts, or None if it only happens to look like a marker."""
        if found["letter"]:
            return self._lettered_item(found["letter"], indent)
        if not found["number"]:
            bullet = found["bullet"] or found["words_bullet"]
            is_wrapped_arrow = bullet in "→⇒" and self._is_mid_sentence() and "\t" not in found[0]
            if is_wrapped_arrow and not self.items:
                return None
            return _Item(indent, bullet if bullet in _INNER_BULLETS else "-")

        number = int(found["number"])
        goes_on = any(item.style == "1" and indent <= item.indent + 1 for item in self.items)
        is_set_off = not self.previous or self.after_words_item or "\t" in found[0]
        if number == 1 or goes_on or is_set_off or (indent >= 4 and not self.items):
            return _Item(indent, "1", number) if number else None
        return None

    def _lettered_item(self, letter: str, indent: int) -> _Item | None:
        for item in [*reversed(self.items), *self.latest_lettered]:
            if _COUNTING.get(item.style, [])[item.number : item.number + 1] == [letter]:
                return _Item(indent, item.style, item.number + 1)
        if letter in _COUNTING and _COUNTING[letter][1] in self.letters:
            return _Item(indent, letter, 1)
        return None

    def _depth(self, item: _Item) -> int:
        """How many of the open items hold a new one."""
        for depth, other in enumerate(self.items):
            if item.indent > other.indent + 1:
                continue
            # Letters and Word's inner bullets go inside another kind of list, even unindented.
            is_inner = item.style not in ("-", "1") and item.style != other.style
            if not is_inner or item.indent < other.indent:
                return depth
        return len(self.items)

    def _add_item(self, item: _Item, text: str) -> None:
        del self.items[min(self._depth(item), 50) :]
        self._write("")
        if item.style in _COUNTING:
            self.markdown.numberings[len(self.markdown.lines)] = item.style
            self.latest_lettered = [item]
        self._write(item.marker + ("\\" + text if text.startswith(">") else text))
        self.items.append(item)
        self.in_quote = False

    def _is_mid_sentence(self) -> bool:
        last = self.previous.rstrip(' *_"”)')[-1:]
        return last not in ("", ":", ".", "!", "?") and not self.previous.startswith("#")

    def _add_text(self, typed: str) -> None:
        line = typed.lstrip()
        indent = _indent(typed)
        if not self.previous or self.after_words_item:
            self.items = [item for item in self.items if item.indent < indent]
            if typed.startswith("\t") and self.after_words_item:
                self.items = []
            if not (self.items and self.previous):
                self._write("")
        elif typed.startswith("\t") or (indent >= 4 and not self.items):
            if not ("|" in line and "|" in self.previous):  # The rows of a table stay together.
                self.items = []
                self._write("")
        elif indent == 0 and (line.startswith(("#", "|")) or _RULE.fullmatch(line)):
            self.items = []

        if line.startswith(">") and not self.in_quote:
            is_comparison = self._is_mid_sentence() or re.match(r">=|> ?[\d$]", line)
            self.in_quote = not is_comparison
            line = "\\" + line if is_comparison else line
        elif _NO_LINK_TARGET.match(line):
            line = "&#91;" + line[1:]
        elif fence := _FENCE.match(line):
            self.fence = fence[0]
            self.fence_indent = len(typed) - len(line)
        self._write(line)


def as_markdown(text: str) -> Markdown:
    """The text's lines, with the blank lines, markers and indents that Markdown needs."""
    lines = text.splitlines()
    markers = (_ITEM.match(line.lstrip()) for line in lines)
    writer = _Writer({found["letter"] for found in markers if found})
    for line in lines:
        writer.add(line)
    return writer.markdown
