"""Runs the benchmarks that are named on the command line, or all, and prints a Markdown table.

For example: `python -m benchmarks drag core`. Each is a module here, with a function `run`.
"""

import importlib
import os
import sys

ALL = ("drag", "phone", "redraws", "hands", "load", "hall", "full_hall", "text", "beyond", "core")

# The other libraries' matrices are tiny, and threads only slow them down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

print("| what | measured |\n|---|---|")
for name in sys.argv[1:] or ALL:
    importlib.import_module(f"benchmarks.{name}").run()
