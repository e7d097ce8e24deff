"""The dashboard of an installed package, for any WSGI server: `gunicorn geowv.wsgi:server`."""

import sys
from pathlib import Path

# The web layer is inside the package in a wheel, and beside it in a checkout.
_PACKAGE = Path(__file__).parent
sys.path.insert(0, str(_PACKAGE / "_web" if (_PACKAGE / "_web").is_dir() else _PACKAGE.parent))

from app import app, app_at, server  # noqa: E402

__all__ = ["app", "app_at", "server"]
