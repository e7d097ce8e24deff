"""How replies travel: with the right type, compressed, and under a base path."""

import gzip
import mimetypes
import time
import zlib
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import msgspec
from dash.development.base_component import Component
from flask import Flask, Response, g, request
from flask.json.provider import JSONProvider

from callbacks.files import TYPES, repeating

_SMALLEST = 500  # bytes that are worth compressing
_files: dict[tuple[int, int], bytes] = {}  # only what we ship gets in, so it is bounded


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


def _compressed_file(data: bytes) -> bytes:
    """Once for all visitors: Plotly alone takes a third of a second."""
    key = len(data), zlib.crc32(data)
    if key not in _files:
        _files[key] = gzip.compress(data, mtime=0)
    return _files[key]


def _start() -> None:
    g.started = time.perf_counter()


def _finish(response: Response) -> Response:
    # The page tells our replies from a login page's by this, and the network's delay from our own.
    response.headers["Server-Timing"] = f"geowv;dur={1000 * (time.perf_counter() - g.get('started', 0)):.1f}"
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers.add("Vary", "Accept-Encoding")
    if response.status_code != 200 or not request.accept_encodings["gzip"]:
        return response
    response.direct_passthrough = False
    if len(data := response.get_data()) >= _SMALLEST:
        is_file = response.mimetype in TYPES.values()
        response.set_data(_compressed_file(data) if is_file else gzip.compress(data, 1, mtime=0))
        response.content_encoding = "gzip"
    return response


def _with_or_without(base_path: str, inner: WSGIApplication) -> WSGIApplication:
    """Some proxies strip the base path and some pass it on."""

    def stripped(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if (path := environ["PATH_INFO"] + "/").startswith(base_path):
            environ["PATH_INFO"] = path[len(base_path) - 1 : -1] or "/"
        return inner(environ, start_response)

    return stripped


def register(server: Flask, base_path: str) -> None:
    for extension, kind in TYPES.items():  # a Windows registry can call .js plain text, and browsers then refuse it
        mimetypes.add_type(kind, extension)
    server.config["SEND_FILE_MAX_AGE_DEFAULT"] = 365 * 86_400  # Dash puts an asset's date in its address
    server.json = _FastJson(server)
    server.before_request(_start)
    server.after_request(_finish)
    server.wsgi_app = _with_or_without(base_path, repeating(server.wsgi_app))  # type: ignore[method-assign, assignment]
