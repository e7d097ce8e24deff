"""Whether the work of reading a lesson grows in line with its text, and is done only once."""

import os
import statistics
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

from benchmarks.report import median_seconds, report, require
from geowv.lessons.catalogue import lesson_catalogue
from geowv.lessons.parts import parts

_SHORT = 19_000  # bytes
_LONG = 190_000  # A file can have 200 kB.
_ORDINARY = r"Behind $n$ others you stay $\frac{n+1}{\mu_b}$ slots, so **think** first. "
# Each of these is repeated. Most open something that they never close.
_AWKWARD = (
    "see *note and ",
    "it costs $5 and ",
    r"\[ a \( b \begin{align} ",
    r"\emph{a ``b [c ",
    r"\text{$1 $2} ",
    r"\newcommand{\a}{ ",
    "- item\n    a) inner\n",
)
_LESSON = """
title = "Long"
about = "Long"
link = "R=10"
scene_figure = "stationary"
figure = "decision"
predict = "Which?"
options = ["This", "That"]
answer = "a"
explore = "Try."
explain = "So."
"""


def _count_slides() -> int:
    """What a room asks of its lesson at every poll."""
    lessons = lesson_catalogue().lessons
    require("long" in lessons, "the long lesson was left out")
    return len(parts(lessons["long"], "scene"))


def _reading_seconds(file: Path, phrase: str, size: int) -> float:
    """Saves a scene of that size, and returns the processor's time for the first request."""
    scene = phrase * (size // len(phrase))
    file.write_text(f'{_LESSON}scene = """{scene}"""', encoding="utf-8")
    start = time.process_time()
    _count_slides()
    return time.process_time() - start


def _long_and_ratio(file: Path, phrase: str) -> tuple[float, float]:
    """The seconds to read a long text, and their ratio to those for a tenth of it."""
    short = statistics.median(_reading_seconds(file, phrase, _SHORT) for _ in range(3))
    long = _reading_seconds(file, phrase, _LONG)
    return long, long / short


def run() -> None:
    with tempfile.TemporaryDirectory() as folder, patch.dict(os.environ, GEOWV_LESSONS=folder):
        file = Path(folder) / "long.toml"
        long, ratio = _long_and_ratio(file, _ORDINARY)
        report(
            "Reading a lesson of 190 kB, of sentences with formulas",
            f"{long:.2f} s, {ratio:.0f} times as long as 19 kB",
        )
        again = median_seconds(_count_slides, runs=100)
        report("The same lesson at each later poll", f"1/{long / again:,.0f} of that")
        worst = max(_long_and_ratio(file, phrase)[1] for phrase in _AWKWARD)
        report(
            f"The worst of {len(_AWKWARD)} awkward texts, such as unclosed stars, at 190 kB",
            f"{worst:.0f} times as long as 19 kB",
        )
