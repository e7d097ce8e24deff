"""Which checkouts of geowv a benchmark measures."""

import os
from pathlib import Path

from tests.harness import ROOT


def checkouts() -> list[Path]:
    """This checkout, and then the one that GEOWV_BESIDE names for comparison, if it is set."""
    if other := os.environ.get("GEOWV_BESIDE"):
        return [ROOT, Path(other)]
    return [ROOT]
