"""How replies travel: with the right type, compressed, and under a base path."""

import mimetypes
import threading
import time
import zlib
from collections.abc import Iterable
from contextlib import nullcontext
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import dash
import msgspec
from dash.development.base_component import Component
from flask import Flask, Response, g, request
from flask.json.provider import JSONProvider
from flask_compress import Compress

_TYPES = {".js": "text/javascript", ".css": "text/css", ".ttf": "font/ttf"}
_MOST_FILES = 256


def _plain(value: Any) -> Any:
    """A component, or else a NumPy array or number."""
    return value.to_plotly_json() if isinstance(value, Component) else value.tolist()


class _FastJson(JSONProvider):
    """Faster than Flask's, and it writes NaN as null, as Plotly expects."""

    def dumps(self, obj: Any, **kwargs: Any) -> str:
        return msgspec.json.encode(obj, enc_hook=_plain).decode()

    def loads(self, s: str | bytes, **kwargs: Any) -> Any:
        try:
            return msgspec.json.decode(s)
        except (msgspec.DecodeError, RecursionError) as fault:
            raise ValueError(fault) from None  # what Flask answers with 400


class _FileCache(dict[str, bytes]):
    """For Flask-Compress, which offers it every reply. A file is compressed once for a whole class."""

    def set(self, key: str, value: bytes) -> None:
        if g.file and len(self) < _MOST_FILES:
            self[key] = value


def _start() -> None:
    g.started = time.perf_counter()


def _finish(response: Response) -> Response:
    # The page tells our replies from a login page's by this, and the network's delay from our own.
    response.headers["Server-Timing"] = (
        f"geowv;dur={1000 * (time.perf_counter() - g.get('started', 0)):.1f}"
    )
    if request.method == "POST":  # a kept reply may be from before an upgrade
        response.headers["Server-Timing"] += f';desc="dash {dash.__version__}"'
    response.headers["X-Content-Type-Options"] = "nosniff"
    g.file = None  # for a reply that browsers may keep, its key in the cache
    is_file = response.status_code == 200 and not response.is_json
    if is_file and (response.get_etag()[0] or response.cache_control.max_age):
        response.direct_passthrough = False  # a stream would not be cached
        g.file = len(response.get_data()), zlib.crc32(response.get_data())
    return response


def _with_or_without(base_path: str, inner: WSGIApplication) -> WSGIApplication:
    """Some proxies strip the base path and some pass it on."""

    def stripped(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if (path := environ["PATH_INFO"] + "/").startswith(base_path):
            environ["PATH_INFO"] = path[len(base_path) - 1 : -1] or "/"
        return inner(environ, start_response)

    return stripped


def _one_script_at_a_time(inner: WSGIApplication) -> WSGIApplication:
    """Dash reads a script anew for each visitor. For sixty at once, that costs 40 MB and holds up others' drags."""
    turn = threading.Lock()

    def in_turn(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        with (
            turn if environ["PATH_INFO"].endswith(".js") else nullcontext()
        ):  # replies are still sent side by side
            return inner(environ, start_response)

    return in_turn


def register(server: Flask, base_path: str) -> None:
    for (
        extension,
        kind,
    ) in _TYPES.items():  # a Windows registry can call .js plain text, and browsers then refuse it
        mimetypes.add_type(kind, extension)
    server.config["SEND_FILE_MAX_AGE_DEFAULT"] = (
        365 * 86_400
    )  # Dash puts an asset's date in its address
    server.json = _FastJson(server)
    server.before_request(_start)
    server.config.update(
        COMPRESS_ALGORITHM=["br", "gzip"],
        COMPRESS_BR_LEVEL=4,
        COMPRESS_LEVEL=5,
        COMPRESS_CACHE_BACKEND=_FileCache,
        COMPRESS_CACHE_KEY=lambda _request: str(g.file),
        COMPRESS_STREAMS=False,  # a range of a file stays as it is
    )
    Compress(server)
    server.after_request(_finish)  # Flask runs these last to first
    wrapped = _one_script_at_a_time(_with_or_without(base_path, server.wsgi_app))
    server.wsgi_app = wrapped  # type: ignore[method-assign, assignment]
