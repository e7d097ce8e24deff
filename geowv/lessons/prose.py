"""A lecturer's text as Markdown that shows what they meant, whether typed in an editor or Word."""

import re

from geowv.lessons.tex import Formula, formulas, ready, unknown_commands

# While the text is tidied, one of these two stands for each formula, so that nothing inside it
# is touched.
_INLINE, _DISPLAY = "\ufdd0", "\ufdd1"
# Code, and what else must stay as it is typed.
_CODE = r"(?s:```.*?```)|`[^`\n]+`|\]\([^)\s]*\)|https?://\S+|\\."
_EMPHASIS = (  # where there are three stars, an emphasis inside it may open or close with it
    r"(?<![\w)*])(?=\*{1,3}[^\s*])(?P<stars>\*{3}|\*\*(?!\*[^*]+\*\*)|\*(?!\*[^*]))"
    r"(?P<inside>(?:(?!\n\n)[\s\S])*?[^\s*](?:(?=\*{3})\*{1,2})?)(?P=stars)(?![\w(*])"
)
_BOLD = r"\*\*(?=[^\s*])[^*]+(?<=\S)\*\*"  # it may start inside a word
_PARTS = re.compile(rf"(?P<kept>{_CODE}|^ *\* )|{_EMPHASIS}|(?P<bold>{_BOLD})|[$*]", re.MULTILINE)
_WORDS_BULLET = re.compile(r"\s*(?:[•●◦○▪■‣·\uf0b7\uf0a7]\s*|[o§–]\t\s*)")
_ITEM = re.compile(r"\s*(?:[-*+]|\d+[.)])\s+")


def _escaped(text: str) -> str:
    """A star in 2*3*4 and a dollar of money are no markup."""

    def shown(part: re.Match[str]) -> str:
        if part["stars"]:
            return part["stars"] + _escaped(part["inside"]) + part["stars"]
        return part["kept"] or (
            f"**{_escaped(part['bold'][2:-2])}**" if part["bold"] else f"\\{part[0]}"
        )

    return _PARTS.sub(shown, text)


def _blocks(text: str) -> str:
    """Word indents a paragraph, has its own bullets, and leaves no blank line between paragraphs
    and lists.
    """
    lines: list[str] = []
    in_fence = in_list = after_words_bullet = False
    margin = 0  # of the list's first item
    for typed in text.splitlines():
        in_fence ^= typed.lstrip().startswith("```")
        indent = len(typed.expandtabs(4)) - len(typed.expandtabs(4).lstrip())
        margin = margin if in_list else indent
        is_later_item = in_list and not in_fence and _ITEM.match(typed)
        line = " " * (indent - margin) + typed.lstrip() if is_later_item else typed
        if in_list and line.strip() == _DISPLAY and lines[-1]:
            lines[-1] += _DISPLAY  # it belongs to the item
            continue
        bullet = _WORDS_BULLET.match(line)
        item = bullet or _ITEM.match(line)
        is_words = bullet or (after_words_bullet and not item)
        if in_fence or not line.strip() or (in_list and line[0] == " " and not is_words):
            lines.append(line)  # code, or a part of a Markdown list
            continue
        starts_anew = (
            line[0] == "\t"
            or line.startswith("    ")
            or after_words_bullet
            or not (lines and lines[-1])
        )
        if item and not (in_list or bullet or starts_anew or line.lstrip()[0] in "-*+1"):
            item = None  # a sentence that was wrapped just before its last number
        if (item and not in_list) or (starts_anew and not item):
            lines.append("")
        if item:
            marker = item[0].strip().replace(")", ".")
            if bullet:
                marker = "  -" if marker in "o◦○" and in_list else "-"
            lines.append(f"{marker} {line[item.end() :]}")
        else:
            lines.append(line.lstrip())
        in_list, after_words_bullet = bool(item) or (in_list and not starts_anew), bool(bullet)
    return "\n".join(lines)


def _without_formulas(text: str) -> tuple[str, list[Formula]]:
    text = text.replace(_INLINE, "").replace(_DISPLAY, "")
    found = list(formulas(text))
    for each in reversed(found):
        text = text[: each.start] + (_DISPLAY if each.display else _INLINE) + text[each.end :]
    text = re.sub(r"(?<!`)``([^`\n]+?)''", r"“\1”", text)  # LaTeX's quotes
    return text.replace(2 * _INLINE, f"{_INLINE} {_INLINE}"), found


def _written(formula: Formula, line: str, whole: str, may_break: bool) -> str:
    """As Dash's Markdown reads it back unchanged. One that MathJax cannot set is shown as code."""
    tex, in_table = ready(formula.typed), line.lstrip().startswith("|") or " | " in line
    if unknown_commands(tex, whole):
        return (
            "`` " + " ".join(formula.typed.split()).replace("|", r"\|" if in_table else "|") + " ``"
        )
    if formula.display and may_break and not in_table:
        indent = " " * len((_ITEM.match(line) or re.split(r"\S", line))[0])
        return "\n".join(["", "", *(indent + each for each in ("$$", tex, "$$")), "", indent])
    if in_table:  # a bar would end the cell
        tex = re.sub(r"(\\?)\|", lambda bar: r"\Vert " if bar[1] else r"\vert ", tex).strip()
    return f"$$ {tex} $$" if "$" in tex else f"${tex}$" * bool(tex)


def _with_formulas(markdown: str, found: list[Formula], whole: str, may_break: bool = True) -> str:
    waiting, lines = iter(found), []
    for line in markdown.splitlines():
        words = re.split(f"{_INLINE}|{_DISPLAY} *", line)
        lines.append(
            words[0]
            + "".join(_written(next(waiting), line, whole, may_break) + each for each in words[1:])
        )
    return "\n".join(lines).strip()


def as_markdown(text: str) -> str:
    words, found = _without_formulas(text)
    return _with_formulas(_escaped(_blocks(words)), found, text)


def as_one_line(text: str) -> str:
    """For a title or an option, where only TeX is markup."""
    words, found = _without_formulas(text)
    escaped = re.sub(
        r"([\\`*_$\[\]#+.!>~|-])", r"\\\1", " ".join(words.replace(_DISPLAY, _INLINE).split())
    )
    return _with_formulas(escaped, found, text, may_break=False)
