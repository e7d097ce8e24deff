"""Answers again for a script, style or font without Flask.

A class asks for thousands at once, and Dash would read and hash Plotly for each visitor while others' drags wait.
Dash puts an asset's date in its address, so an edited one is fetched anew.
"""

import threading
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.test import run_wsgi_app

TYPES = {".js": "text/javascript", ".css": "text/css", ".ttf": "font/ttf"}
_ASKED = ("PATH_INFO", "QUERY_STRING", "HTTP_ACCEPT_ENCODING", "HTTP_IF_NONE_MATCH", "HTTP_IF_MODIFIED_SINCE")
_MOST_REPLIES = 256

Reply = tuple[str, list[tuple[str, str]], Iterable[bytes]]


def _is_for_a_file(environ: WSGIEnvironment) -> bool:
    whole = environ["REQUEST_METHOD"] == "GET" and "HTTP_RANGE" not in environ
    return whole and environ["PATH_INFO"].endswith(tuple(TYPES)) and "gzip" in environ.get("HTTP_ACCEPT_ENCODING", "")


def repeating(inner: WSGIApplication) -> WSGIApplication:
    kept: dict[tuple[object, ...], Reply] = {}
    fetching = threading.Lock()

    def fetched(key: tuple[object, ...], environ: WSGIEnvironment) -> Reply:
        with fetching:  # those who wait then find it kept
            if key in kept:
                return kept[key]
            body, status, headers = run_wsgi_app(inner, environ, buffered=True)
            reply = status, [header for header in headers if header[0] != "Date"], body
            lasting = "ETag" in headers or "max-age" in headers.get("Cache-Control", "")
            # A compressed body is shared with delivery.py, and so costs no memory here.
            if status.startswith("304") or (lasting and "Content-Encoding" in headers):
                if len(kept) >= _MOST_REPLIES:
                    kept.clear()
                kept[key] = reply
            return reply

    def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not _is_for_a_file(environ):
            return inner(environ, start_response)
        key = tuple(map(environ.get, _ASKED))
        status, headers, body = kept.get(key) or fetched(key, environ)
        start_response(status, list(headers))
        return body

    return application
