"""Subscripts in our texts: after μ, n or q, an underscore starts a subscript of one letter."""

import re

SUBSCRIPT = re.compile(r"(?<=[μnq])_(\w)")


def marked_up(text: str) -> str:
    """The text with HTML subscripts: "μ_b" becomes "μ<sub>b</sub>"."""
    if "_" not in text:  # much quicker than the pattern, and true of most texts
        return text
    return SUBSCRIPT.sub(r"<sub>\1</sub>", text)


def without_subscripts(text: str) -> str:
    """The text for a place that cannot show subscripts: "μ_b" becomes "μb"."""
    if "_" not in text:
        return text
    return SUBSCRIPT.sub(r"\1", text)
