"""`python -m benchmarks [core] [redraws] [drag] [phone] [hands] [load] [hall] [beyond]` prints a Markdown table."""

import importlib
import os
import sys

os.environ.setdefault(
    "OPENBLAS_NUM_THREADS", "1"
)  # the peers' matrices are tiny, and threads only slow them

print("| what | measured |\n|---|---|")
for name in sys.argv[1:] or ("drag", "phone", "redraws", "hands", "load", "hall", "beyond", "core"):
    importlib.import_module(f"benchmarks.{name}").run()
