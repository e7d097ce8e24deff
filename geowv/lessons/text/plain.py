"""Writes a line with formulas in plain letters, for a place such as a menu that takes no more."""

import re

from geowv.lessons.text.mathjax import greek_letter
from geowv.lessons.text.tree import DISPLAY, FORMULA, Nodes, walk

_SYMBOL_PAIRS = """
    le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ ne ≠ neq ≠ lt < gt > ll ≪ gg ≫ approx ≈ sim ∼
    equiv ≡ propto ∝ times × cdot · div ÷ pm ± mp ∓ ast * star * infty ∞ to → rightarrow →
    leftarrow ← Rightarrow ⇒ implies ⇒ iff ⇔ uparrow ↑ downarrow ↓ in ∈ notin ∉ subset ⊂ cup ∪
    cap ∩ sum Σ prod Π int ∫ partial ∂ nabla ∇ ell ℓ ldots … dots … cdots … mid | vert | Vert ‖
    lvert | rvert | lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ langle ⟨ rangle ⟩ prime ′ circ ° forall ∀
"""
_SPACES = [",", ";", ":", " ", "\\", "quad", "qquad"]
_SYMBOLS = dict(re.findall(r"(\S+) (\S+)", _SYMBOL_PAIRS)) | dict.fromkeys(_SPACES, " ")
_ACCENTS = {
    "bar": "\u0304",
    "overline": "\u0304",
    "hat": "\u0302",
    "widehat": "\u0302",
    "tilde": "\u0303",
    "widetilde": "\u0303",
    "dot": "\u0307",
    "vec": "\u20d7",
}
# Commands that only choose a font or a size.
_STYLE = re.compile(
    r"(math|text|sym)\w*|\w+style|[bB]igg?[lrm]?|left|right|operatorname|[mh]box|pmb|rm|bf|it|cal|!"
)
_UNSEEN = re.compile(r"\\(?:begin|end|tag)\*?\{[^{}]*\}|\\mmlToken\{mi\}\[[^]]*\]")
_RAISED = dict(zip("0123456789+-=()ni*′°", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ*′°", strict=True))
_LOWERED = dict(zip("0123456789+-=()", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎", strict=True))
_DEEPEST = 50  # Beyond this many levels, braces and commands are not followed.


def _bracketed(text: str) -> str:
    return text if re.fullmatch(r"[\w.]*", text) else f"({text})"


def _script(sign: str, text: str) -> str:
    """A superscript or a subscript. Letters follow their symbol, as in our sliders' "μb"."""
    small = _RAISED if sign == "^" else _LOWERED
    if all(letter in small for letter in text):
        return "".join(small[letter] for letter in text)
    return f"^{_bracketed(text)}" if sign == "^" else _bracketed(text)


def _pop_argument(unread: list[str], depth: int) -> str:
    while unread and unread[-1] == " ":
        unread.pop()
    return _pop(unread, depth + 1) if unread else ""


def _pop(unread: list[str], depth: int = 0) -> str:
    """Takes the next symbol, group or command with its arguments, and returns its plain text."""
    token = unread.pop()
    if depth > _DEEPEST:
        return token
    if token == "{":
        pieces = []
        while unread and unread[-1] != "}":
            pieces.append(_pop(unread, depth + 1))
        del unread[-1:]
        return "".join(pieces)
    if token in ("^", "_"):
        return _script(token, _pop_argument(unread, depth))
    if not token.startswith("\\"):
        return {"$": "", "&": "", "~": " "}.get(token, token)

    name = token[1:]
    if name.endswith(("frac", "binom")):
        above = _pop_argument(unread, depth)
        below = _pop_argument(unread, depth)
        if name.endswith("binom"):
            return f"C({above}, {below})"
        return f"{_bracketed(above)}/{_bracketed(below)}"
    if name == "sqrt":
        return f"√{_bracketed(_pop_argument(unread, depth))}"
    if name in _ACCENTS:
        return _pop_argument(unread, depth) + _ACCENTS[name]
    if _STYLE.fullmatch(name):
        return ""
    return _SYMBOLS.get(name) or greek_letter(name.removeprefix("var")) or name


def _plain_formula(tex: str) -> str:
    unread = re.findall(r"\\[a-zA-Z]+|\\.|.", _UNSEEN.sub("", tex))[::-1]
    pieces = []
    while unread:
        pieces.append(_pop(unread))
    return "".join(pieces).strip()


def plain(nodes: Nodes) -> str:
    """The text of a line, such as "Is ρ ≤ 1/2?"."""
    pieces = [
        _plain_formula(node.text) if node.kind in (FORMULA, DISPLAY) else node.text
        for node in walk(nodes)
    ]
    return re.sub(" +", " ", "".join(pieces))
