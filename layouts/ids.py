"""The ids that callbacks fill. The scripts in assets/ use the same names."""

REQUEST = "request"
REPLY = "reply"
PAGE = "page"
DIALOG = "dialog"
PIN = "pin"
PINNED = "pinned-values"
RESET = "reset"
READOUT = "readout"
LOSS = "loss"
NOTES = "notes"
VERDICT = "verdict"
STRATEGY = "strategy-in-use"
TOLL_ADVICE = "toll-advice"
TOLL_NOTE = "toll-note"
OPTIMAL_TOLL = "set-optimal-toll"
RICHEST_TOLL = "set-richest-toll"
FEEDBACK = "feedback"


def slider(name: str) -> str:
    return f"slider-{name}"


def box(name: str) -> str:
    return f"value-{name}"


def choice(name: str, value: str) -> str:
    return f"{name}-{value}"


def nav(page: str) -> str:
    return f"nav-{page}"


def graph(figure: str) -> str:
    return f"figure-{figure}"


def of_figure(figure: str, part: str) -> str:
    return f"{part}-of-{figure}"


def cell(table: str, row: int | str, column: int | str) -> str:
    return f"{table}-{row}-{column}"
