"""An earlier commit to measure beside this one, since a shared machine's speed drifts."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.harness import ROOT
from benchmarks.report import require

COMMIT = "065074b"


@contextmanager
def checkout() -> Iterator[Path]:
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True)
    require(archive.returncode == 0, f"it needs a clone that has commit {COMMIT}")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x"], input=archive.stdout, cwd=folder, check=True)
        yield Path(folder)


def redraw_template(folder: Path) -> str:
    """That commit's one request, with PAGE, LINK and FRAME to fill in."""
    code = "from benchmarks.harness import redraw_body as b; print(b('PAGE', 'LINK', frame='FRAME').decode())"
    return subprocess.check_output([sys.executable, "-c", code], cwd=folder, text=True)
