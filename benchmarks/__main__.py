"""`python -m benchmarks [core] [redraws] [drag] [load] [hall]` prints a Markdown table."""

import importlib
import os
import sys

from benchmarks.report import median_seconds

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the peers' matrices are tiny, and threads only slow them

# A shared machine's speed can halve for minutes, so say how fast it was during each part.
print("| work | measured | target | |\n|---|---|---|---|")
for name in sys.argv[1:] or ("core", "redraws", "drag", "load", "hall"):
    pace = 1000 * median_seconds(lambda: sum(i * i for i in range(10**6)), 5)
    print(f"| **{name}** (summing a million squares in Python takes {pace:.0f} ms) | | | |", flush=True)
    importlib.import_module(f"benchmarks.{name}").run()
