"""The page's files besides Dash's own: our scripts and styles, each joined into one file, and the libraries'."""

from functools import cache
from importlib.resources import files
from pathlib import Path

from flask import Flask, Response, abort, request, send_file
from plotly.offline import get_plotlyjs, get_plotlyjs_version
from werkzeug import Response as BaseResponse

from geowv.charts.look import FONT_FILE, font_face

ASSETS = Path(__file__).parents[2] / "assets"
_JOINED = {
    "geowv.js": ("scripts/*.js", "text/javascript"),
    "geowv.css": ("styles/*.css", "text/css"),
}
VENDOR = {
    "font.ttf": FONT_FILE,
    "bootstrap.css": files("flask_bootstrap") / "static/bootstrap5/css/bootstrap.min.css",
}
_plotly_js = cache(
    lambda: get_plotlyjs().encode()
)  # Dash would read its five megabytes anew for every visitor


def _joined(name: str) -> BaseResponse:
    """Forty files would take seven round trips. They come in order of name, and are read anew, so edits show."""
    pattern, kind = _JOINED[name]
    content = b"\n".join(file.read_bytes() for file in sorted(ASSETS.glob(pattern)))
    response = Response(content, mimetype=kind, headers={"Cache-Control": "no-cache"})
    response.add_etag()
    return response.make_conditional(request)


def _plotly() -> BaseResponse:
    """assets/scripts/plots.js fetches it, and runs it a little later from the browser's cache."""
    response = Response(
        _plotly_js(), mimetype="text/javascript", headers={"Cache-Control": "max-age=3600"}
    )
    response.set_etag(get_plotlyjs_version())
    return response.make_conditional(request)


def _vendor(name: str) -> Response:
    return send_file(str(VENDOR.get(name) or abort(404)), max_age=86_400)


def register(server: Flask) -> None:
    server.add_url_rule("/vendor/<any('geowv.js', 'geowv.css'):name>", view_func=_joined)
    server.add_url_rule("/vendor/plotly.js", view_func=_plotly)
    server.add_url_rule(
        "/vendor/font.css", "font", lambda: Response(font_face(), mimetype="text/css")
    )
    server.add_url_rule("/vendor/<name>", view_func=_vendor)
