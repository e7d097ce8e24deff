"""A lecturer's text as Markdown that shows what they meant, whether they typed it in an editor or in Word."""

import re

# As in Pandoc, a dollar beside a digit or a space is money: "$8, or $1". With a command or a sign, spaces are allowed.
TEX = re.compile(
    r"(?<!\\)\$\$[^$]+\$\$"
    r"|(?<![\\\w$])\$(?![\s$]|\d[\d.,]* [a-z]{2})(?:\\\$|[^$\n]|\n(?!\s*\n))*?(?<![\s\\])\$(?!\w*\d)"
    r"|(?<![\\\w$])\$ +(?!\d)[^$\n]*(?:\\[a-zA-Z]|[=+^_])[^$\n]*\$(?! *\d)"
)
_CODE = r"(?s:```.*?```)|`[^`\n]+`|\]\([^)\s]*\)|https?://\S+|\\."  # and what else must stay as it is typed
_EMPHASIS = r"(?<![\w)*])(?P<stars>\*{1,3})(?=[^\s*])(?P<inside>(?:(?!\n\n)[\s\S])*?[^\s*])(?P=stars)(?![\w(*])"
_BOLD = r"\*\*(?=[^\s*])[^*]+(?<=\S)\*\*"  # it may start inside a word
_PARTS = re.compile(
    rf"(?P<tex>{TEX.pattern})|(?P<kept>{_CODE}|^ *\* )|{_EMPHASIS}|(?P<bold>{_BOLD})|[$*]|(?<=\w)_(?=\w)", re.MULTILINE
)
_WORDS_BULLET = re.compile(r"\s*(?:[•●◦○▪■‣·\uf0b7\uf0a7]\s*|[o§–]\t\s*)")
_ITEM = re.compile(r"\s*(?:[-*+]|\d+[.)])\s+")


def _escaped(text: str) -> str:
    """A star in 2*3*4, a dollar of money and the underscore of mu_b are no markup."""

    def shown(part: re.Match[str]) -> str:
        if part["tex"]:
            inside = " ".join(re.sub(r"^\$+|\${1,2}$", "", part["tex"]).split())
            return f"\n\n$$\n{inside}\n$$\n\n" if part["tex"].startswith("$$") else f"${inside}$"
        if part["stars"]:
            return part["stars"] + _escaped(part["inside"]) + part["stars"]
        return part["kept"] or part["bold"] or f"\\{part[0]}"

    return _PARTS.sub(shown, text)


def _blocks(text: str) -> str:
    """Word indents a paragraph, has its own bullets, and leaves no blank line between paragraphs and lists."""
    lines: list[str] = []
    in_fence = in_list = after_words_bullet = False
    for line in text.splitlines():
        in_fence ^= line.lstrip().startswith("```")
        bullet = _WORDS_BULLET.match(line)
        item = bullet or _ITEM.match(line)
        if in_fence or not line.strip() or (in_list and line[0] == " " and not (bullet or after_words_bullet)):
            lines.append(line)  # code, or a part of a Markdown list
            continue
        starts_anew = line[0] == "\t" or line.startswith("    ") or after_words_bullet or not (lines and lines[-1])
        if item and not (in_list or bullet or starts_anew or line.startswith(("-", "*", "+", "1"))):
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


def as_markdown(text: str) -> str:
    return _escaped(_blocks(text)).strip()


def as_one_line(text: str) -> str:
    """For a title or an option, where only TeX is markup."""
    parts = re.split(f"({TEX.pattern})", " ".join(text.split()))
    return "".join(
        f"${part.strip('$ ')}$" if i % 2 else re.sub(r"([\\`*_$\[\]#+.!>~|-])", r"\\\1", part)
        for i, part in enumerate(parts)
    )
