"""Finds the wording in a module's source, so that a text which no case reaches is noticed too."""

import ast
import re
from typing import NamedTuple

# Words with a space or a closing mark, or one word with a capital. A key such as "flat" is neither.
_IS_WORDING = re.compile(r"[a-z]{2} | [A-Za-z]{2}|[a-z][.?!]$|^[A-Z][a-z]+$")


class Wording(NamedTuple):
    """A string literal that a visitor may read."""

    place: str  # its file and line
    pieces: list[str]  # its fixed text, cut at the fields of an f-string

    def occurs_in(self, text):
        pattern = ".*".join(map(re.escape, self.pieces))
        return re.search(pattern, text, re.IGNORECASE)  # a rule may be capitalized later


def wordings(path):
    """The wording in a Python file, or in all the files of a package."""
    files = sorted(path.rglob("*.py")) if path.is_dir() else [path]
    found = []
    for file in files:
        tree = ast.parse(file.read_text(encoding="utf-8"))
        for line, pieces in _literals(tree):
            text = "".join(pieces)
            is_tex = "\\" in text  # test_working.py checks the formulas
            if _IS_WORDING.search(text) and not is_tex:
                found.append(Wording(f"{file.name}:{line}", pieces))
    return found


def _literals(node):
    """The line and the fixed pieces of each string and f-string under the node."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.lineno, [node.value]
    elif isinstance(node, ast.JoinedStr):
        yield node.lineno, [part.value for part in node.values if isinstance(part, ast.Constant)]
        for part in node.values:
            if isinstance(part, ast.FormattedValue):
                yield from _literals(part.value)
    else:
        for child in ast.iter_child_nodes(node):
            if not _is_never_shown(child, parent=node):
                yield from _literals(child)


def _is_never_shown(node, parent):
    """Whether the node is a docstring, a type, or the text that `str.replace` takes out."""
    match parent:
        case ast.Expr(value=ast.Constant()):
            return True
        case ast.arg(annotation=annotation) | ast.FunctionDef(returns=annotation):
            return node is annotation
        case ast.Call(func=ast.Attribute(attr="replace"), args=[old, _]):
            return node is old
    return False
