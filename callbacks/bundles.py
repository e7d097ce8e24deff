"""Scripts and styles, compressed once. Dash would read and send megabytes anew for each visitor."""

import gzip
import hashlib
import mimetypes
import pkgutil
import re
from functools import lru_cache

from dash import Dash
from dash.fingerprint import build_fingerprint, check_fingerprint
from flask import Response, abort, request

BOOTSTRAP = ("flask_bootstrap", "static/bootstrap5/css/bootstrap.min.css")
PLOTLY = ("plotly", "package_data/plotly.min.js")
_BUNDLE = re.compile(r"/_dash-component-suites/([^/]+)/(.+)")


def address(base_path: str, package: str, path: str) -> str:
    """Named after its content, so that browsers may keep it."""
    return f"{base_path}_dash-component-suites/{package}/{build_fingerprint(path, _compressed(package, path)[1], 0)}"


@lru_cache(maxsize=64)
def _compressed(package: str, path: str) -> tuple[bytes, str]:
    data = pkgutil.get_data(package, path) or b""
    return gzip.compress(data, mtime=0), hashlib.sha256(data).hexdigest()[:16]


def register(app: Dash) -> None:
    for package, path in (BOOTSTRAP, PLOTLY):
        app.registered_paths[package].add(path)

    @app.server.before_request  # type: ignore[untyped-decorator]
    def send_bundle() -> Response | None:
        match = _BUNDLE.fullmatch(request.path)
        if not match:
            return None
        path, fingerprinted = check_fingerprint(match[2])
        try:
            data, tag = _compressed(match[1], path) if path in app.registered_paths.get(match[1], ()) else abort(404)
        except OSError:  # source maps are registered, but not all are shipped
            abort(404)
        zipped = request.accept_encodings["gzip"] > 0
        response = Response(data if zipped else gzip.decompress(data), mimetype=mimetypes.guess_type(path)[0])
        response.headers.update({"Vary": "Accept-Encoding"} | ({"Content-Encoding": "gzip"} if zipped else {}))
        response.cache_control.max_age = 31_536_000 if fingerprinted else 0
        response.set_etag(tag, weak=True)
        response.make_conditional(request)
        return response
