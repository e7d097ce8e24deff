"""Writes numbers for people to read. Negative numbers get a true minus sign, not a hyphen."""


def number(value: float | None, digits: int = 4) -> str:
    """A number to `digits` significant digits, or a dash for None.

    A number with more digits than that before its point is written out, as in 12,345, up to 1e12.
    """
    if value is None:
        return "–"
    if 10**digits <= abs(value) < 1e12:
        text = f"{value:,.0f}"
    else:
        value = value + 0.0  # turns −0 into 0
        text = f"{value:.{digits}g}"
    return text.replace("-", "−")


def as_shown(value: float) -> float:
    """A value rounded to the four digits of `number`, for comparisons that must match the page."""
    return float(f"{value:.4g}")


def exactly(value: float) -> str:
    """A number with all its digits, so that someone who types it in gets the same number."""
    value = float(value) + 0.0  # turns −0 into 0
    return repr(value).removesuffix(".0").replace("-", "−")


def percent(share: float) -> str:
    """A share as a percentage with at most one decimal.

    Rounding never turns a tiny share into 0%, or nearly everything into 100%.
    """
    if 0 < share < 0.001:
        return "under 0.1%"
    if 0.999 < share < 1:
        return "over 99.9%"
    return f"{100 * share:,.1f}".removesuffix(".0") + "%"


def counted(count: int, thing: str) -> str:
    """A count with its noun in the singular or the plural: "1 round", "2 rounds"."""
    if count == 1:
        return f"1 {thing}"
    return f"{count:,} {thing}s"
