"""`python -m benchmarks [core] [redraws] [drag] [load]` prints a Markdown table."""

import importlib
import os
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the peers' matrices are tiny, and threads only slow them

print("| work | measured | target | |\n|---|---|---|---|")
for name in sys.argv[1:] or ("core", "redraws", "drag", "load"):
    importlib.import_module(f"benchmarks.{name}").run()
