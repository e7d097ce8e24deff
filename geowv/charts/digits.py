"""Numbers as they are shown."""


def number(value: float | None, digits: int = 4) -> str:
    if value is None:
        return "–"
    return (
        f"{value:,.0f}" if 10**digits <= abs(value) < 1e12 else f"{value + 0.0:.{digits}g}"
    ).replace("-", "−")


def as_shown(value: float) -> float:
    """To the four digits of `number`, for a comparison that must agree with the page."""
    return float(f"{value:.4g}")


def exactly(value: float) -> str:
    """For a number that someone may type in."""
    return repr(float(value) + 0.0).removesuffix(".0").replace("-", "−")


def percent(share: float) -> str:
    """Rounding never turns some into none, or most into all."""
    if 0 < share < 0.001:
        return "under 0.1%"
    if 0.999 < share < 1:
        return "over 99.9%"
    return f"{100 * share:,.1f}".removesuffix(".0") + "%"


def counted(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count:,} {thing}s"
