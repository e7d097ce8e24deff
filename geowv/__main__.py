"""The entry point of the `geowv` command and of `python -m geowv`.

The commands in geowv/cli/ know nothing of Dash, so this file hands them a way to load the app.
"""

import os
import sys
from typing import Any

from geowv.cli.commands import run


def _load_app(base_path: str) -> Any:
    """The Dash app, served under `base_path`."""
    # app.py reads this variable when it is imported, and --base-path must override the variable.
    os.environ["GEOWV_BASE_PATH"] = base_path
    from geowv.wsgi import app_at  # slow to import, and only `serve` needs it

    return app_at(base_path)


def main(arguments: list[str] | None = None) -> int:
    """Runs the command that `arguments` name, or else the command line, and returns its status."""
    return run(_load_app, arguments)


if __name__ == "__main__":
    sys.exit(main())
