"""The `geowv` command: hands the dashboard to the commands, which know nothing of it."""

import os
import sys
from typing import Any

from geowv.cli.commands import run


def _load_app(base_path: str) -> Any:
    os.environ["GEOWV_BASE_PATH"] = (
        base_path  # app.py reads it at import, and --base-path overrides it
    )
    from geowv.wsgi import app_at  # slow to import, and only `serve` needs it

    return app_at(base_path)


def main(arguments: list[str] | None = None) -> int:
    return run(_load_app, arguments)


if __name__ == "__main__":
    sys.exit(main())
