"""The page's files besides Dash's own: our scripts and styles, each joined into one file, and the libraries'."""

from functools import cache
from importlib.resources import files
from pathlib import Path

from flask import Flask, Response, abort, request, send_file
from plotly.offline import get_plotlyjs, get_plotlyjs_version

from geowv.charts.font import FONT_FILE, font_face

ASSETS = Path(__file__).parents[2] / "assets"
_JOINED = {"geowv.js": ("scripts/*.js", "text/javascript"), "geowv.css": ("styles/*.css", "text/css")}
VENDOR = {
    "font.ttf": FONT_FILE,
    "bootstrap.css": files("flask_bootstrap") / "static/bootstrap5/css/bootstrap.min.css",
}


def _checked_at_each_visit(content: bytes, kind: str, tag: str = "") -> Response:
    response = Response(content, mimetype=kind, headers={"Cache-Control": "no-cache"})
    response.set_etag(tag) if tag else response.add_etag()
    response.make_conditional(request)
    return response


def _joined(name: str) -> Response:
    """Forty files would take seven round trips. They come in order of name, as Dash would load them."""
    pattern, kind = _JOINED[name]
    return _checked_at_each_visit(b"\n".join(file.read_bytes() for file in sorted(ASSETS.glob(pattern))), kind)


@cache
def _plotly_js() -> bytes:
    """Dash would read its five megabytes anew for every visitor."""
    return str(get_plotlyjs()).encode()


def _plotly() -> Response:
    """assets/scripts/plots.js fetches it, and runs it a little later from the browser's cache."""
    response = _checked_at_each_visit(_plotly_js(), "text/javascript", get_plotlyjs_version())
    response.headers["Cache-Control"] = "max-age=3600"
    return response


def _vendor(name: str) -> Response:
    return send_file(str(VENDOR.get(name) or abort(404)), max_age=86_400)


def _font_face() -> Response:
    """For an image to take along."""
    return Response(font_face(), mimetype="text/css")


def register(server: Flask) -> None:
    server.add_url_rule("/vendor/<any('geowv.js', 'geowv.css'):name>", view_func=_joined)
    server.add_url_rule("/vendor/plotly.js", view_func=_plotly)
    server.add_url_rule("/vendor/font.css", view_func=_font_face)
    server.add_url_rule("/vendor/<name>", view_func=_vendor)
