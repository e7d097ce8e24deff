"""The components of a text in Markdown and TeX, built from its tree."""

from functools import lru_cache
from typing import Any

from dash import html
from dash.development.base_component import Component

from geowv.lessons.text.document import Document, document_of
from geowv.lessons.text.tree import DISPLAY, FORMULA, TEXT, Node, Nodes, is_right_to_left
from layouts.parts.formula import formula

# The elements that run in the direction of their own text.
_DIRECTED = {"p", "ul", "ol", "blockquote", "table", "h1", "h2", "h3", "h4", "h5", "h6"}
_LIST_STYLES = {"a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman"}


def _direction(nodes: Nodes) -> str:
    """A browser goes by the first letter alone, which may be the R of "R גדול"."""
    return "rtl" if is_right_to_left(nodes) else "auto"


def _properties(node: Node) -> dict[str, Any]:
    properties: dict[str, Any] = {}
    if node.kind in _DIRECTED:
        properties["dir"] = _direction(node.children)
    if node.kind == "code":
        properties["dir"] = "ltr"
    if node.kind == "a":
        properties["href"] = node.address
    if node.kind == "ol":
        properties["start"] = str(node.start)
    if node.numbering in _LIST_STYLES:
        properties["style"] = {"listStyleType": _LIST_STYLES[node.numbering]}
    if node.align:
        properties["style"] = {"textAlign": node.align}
    return properties


def _content(node: Node) -> Nodes:
    """A node's children. An item that has only one paragraph holds that paragraph's words."""
    paragraphs = [child for child in node.children if child.kind == "p"]
    if node.kind == "li" and len(paragraphs) == 1 and paragraphs[0] is node.children[0]:
        return paragraphs[0].children + node.children[1:]
    return node.children


def _component(node: Node) -> Component | str:
    if node.kind == TEXT:
        return node.text
    if node.kind in (FORMULA, DISPLAY):
        return formula(node.text, display=node.kind == DISPLAY)
    if node.kind == "img":
        return html.Img(src=node.address, alt=node.text)
    children = node.text or _components(_content(node)) or None
    element: Component = getattr(html, node.kind.capitalize())(children, **_properties(node))
    return html.Div(element, className="prose-table") if node.kind == "table" else element


def _components(nodes: Nodes) -> list[Component | str]:
    return [_component(node) for node in nodes]


@lru_cache(maxsize=1024)
def prose_part(blocks: Nodes) -> Component:
    """Some blocks of a text, such as one screen or one task. Callers must not change the result."""
    return html.Div(_components(blocks), className="prose")


def prose(text: str, document: Document | None = None) -> Component:
    """A whole text. `document` has the definitions and the equations that it may refer to."""
    return prose_part((document or document_of(text)).blocks(text).nodes)


def one_line(text: str, document: Document | None = None) -> Component | str:
    """A short text, such as a title or an option, in which only TeX is markup."""
    nodes = (document or document_of(text)).line(text).nodes
    direction = _direction(nodes)
    if direction == "auto" and all(node.kind == TEXT for node in nodes):
        return "".join(node.text for node in nodes)
    return html.Span(_components(nodes), className="one-line", dir=direction)
