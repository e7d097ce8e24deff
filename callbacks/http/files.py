"""Serves the page's files besides Dash's own: our scripts and styles, the font, and libraries.

Our scripts are the ES modules in assets/. Their URLs start with a version that changes whenever any
of them does, so a browser may cache them for ever. A relative import stays inside that version,
which gives each module exactly one URL, so that it runs only once.
"""

import hashlib
import json
import re
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from flask import Flask, Response, abort, request, send_file
from plotly.offline import get_plotlyjs, get_plotlyjs_version
from werkzeug import Response as BaseResponse

from geowv.charts.font import FONT_FILE, font_face

ASSETS = Path(__file__).parents[2] / "assets"
VENDOR = {
    "font.ttf": FONT_FILE,
    "bootstrap.css": files("flask_bootstrap") / "static/bootstrap5/css/bootstrap.min.css",
    # Dash loads its own MathJax only with its Markdown, which needs a newer browser than we do.
    "mathjax.js": files("mathjax") / "static/mathjax/es5/tex-svg.js",
}

_CSS_COMMENT = re.compile(rb"/\*.*?\*/", re.DOTALL)
_HOUR = 3600  # seconds
_DAY = 24 * _HOUR
_YEAR = 365 * _DAY
_JAVASCRIPT = "text/javascript"  # spelled out, because a Windows registry may have it wrong


class _Modules(NamedTuple):
    """All our scripts, as they were at one moment."""

    version: str
    sources: dict[str, bytes]  # by path inside assets/


_last_read = _Modules(version="", sources={})


def _read_modules() -> _Modules:
    """Reads the scripts from the disk. Each page load does that, so an edit shows at once."""
    global _last_read
    sources = {}
    digest = hashlib.sha256()
    for file in sorted(ASSETS.rglob("[!.]*.mjs")):  # a hidden file is an editor's, or the system's
        path = file.relative_to(ASSETS).as_posix()
        sources[path] = file.read_bytes()
        digest.update(path.encode() + sources[path])
    modules = _Modules(version=digest.hexdigest()[:12], sources=sources)
    _last_read = modules
    return modules


def module_urls(vendor_url: str) -> list[str]:
    """The URLs of all our scripts, given the URL of the folder /vendor/."""
    modules = _read_modules()
    return [f"{vendor_url}modules/{modules.version}/{quote(path)}" for path in modules.sources]


def _module(version: str, path: str) -> Response:
    """One of our scripts."""
    modules = _last_read
    if modules.version != version:
        modules = _read_modules()  # another worker may have served the page
    if path not in modules.sources:
        abort(404)

    response = Response(modules.sources[path], mimetype=_JAVASCRIPT)
    if modules.version == version:
        response.headers["Cache-Control"] = f"max-age={_YEAR}, immutable"
    else:
        # The page is from another version. It gets what there is, but must not cache it.
        response.headers["Cache-Control"] = "no-store"
    return response


def _revalidated(content: bytes, mimetype: str) -> BaseResponse:
    """A file that browsers may cache, but must ask about before each use."""
    response = Response(content, mimetype=mimetype, headers={"Cache-Control": "no-cache"})
    response.add_etag()
    return response.make_conditional(request)


def _module_loader() -> BaseResponse:
    """One script that loads all our modules, for a page that does not name each of them."""
    imports = [f"import({json.dumps(url)});\n" for url in module_urls("./")]
    return _revalidated("".join(imports).encode(), _JAVASCRIPT)


def _styles() -> BaseResponse:
    """Our stylesheets, joined in order of name to save round trips, and read anew to show edits."""
    sheets = [file.read_bytes() for file in sorted(ASSETS.glob("styles/*.css"))]
    # The comments would double the size of a file that the first paint waits for.
    styles = _CSS_COMMENT.sub(b"", b"\n".join(sheets))
    return _revalidated(styles, "text/css")


@cache
def _plotly_source() -> bytes:
    """Plotly's five megabytes, which Dash would read anew for every visitor."""
    return str(get_plotlyjs()).encode()


def _plotly() -> BaseResponse:
    """Plotly. assets/scripts/figures/plot.mjs fetches it, and later runs it from the cache."""
    response = Response(_plotly_source(), mimetype=_JAVASCRIPT)
    response.cache_control.max_age = _HOUR
    response.set_etag(get_plotlyjs_version())
    return response.make_conditional(request)


def _font_css() -> Response:
    """A stylesheet with our font inside it, for saved images."""
    return Response(font_face(), mimetype="text/css")


def _vendor(name: str) -> Response:
    """A file that one of our dependencies ships."""
    if name not in VENDOR:
        abort(404)
    return send_file(str(VENDOR[name]), max_age=_DAY)


def register(server: Flask) -> None:
    server.add_url_rule("/vendor/modules/<version>/<path:path>", view_func=_module)
    server.add_url_rule("/vendor/geowv.js", view_func=_module_loader)
    server.add_url_rule("/vendor/geowv.css", view_func=_styles)
    server.add_url_rule("/vendor/plotly.js", view_func=_plotly)
    server.add_url_rule("/vendor/font.css", view_func=_font_css)
    server.add_url_rule("/vendor/<name>", view_func=_vendor)
