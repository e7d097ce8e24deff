"""The dashboard of an installed package, for any WSGI server: `gunicorn geowv.wsgi:server`."""

import sys
from pathlib import Path

# The web layer (app.py, callbacks/, layouts/) is inside the package in a wheel, and beside the
# package in a checkout. Its folder must be on the path before app.py can be imported.
_PACKAGE = Path(__file__).parent
_IN_A_WHEEL = _PACKAGE / "_web"
_WEB_LAYER = _IN_A_WHEEL if _IN_A_WHEEL.is_dir() else _PACKAGE.parent
sys.path.insert(0, str(_WEB_LAYER))

from app import app, app_at, server  # noqa: E402

__all__ = ["app", "app_at", "server"]
