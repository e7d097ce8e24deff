"""Which checkouts of geowv a benchmark measures."""

import os
from pathlib import Path

from tests.harness import ROOT


def checkouts() -> list[Path]:
    """This one, and then the one that GEOWV_BESIDE names, to compare with."""
    return [ROOT, *map(Path, filter(None, [os.environ.get("GEOWV_BESIDE")]))]
