"""Answers a room's polls, each with the present version of the page that asks.

A full hall sends 700 a second, so they are answered ahead of Flask, as cached frames are.
"""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask

from callbacks.parts.room_versions import PATH, present_version

_HEADERS = {
    "Content-Type": "application/json",
    "Cache-Control": "no-store",
    "Server-Timing": "geowv;dur=0",
    "X-Content-Type-Options": "nosniff",
}


def _polls_first(flask: WSGIApplication) -> WSGIApplication:
    """Middleware that answers GET /room-version/<code> with a JSON string."""

    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ["PATH_INFO"]
        if environ["REQUEST_METHOD"] != "GET" or not path.startswith(PATH):
            return flask(environ, start_response)
        # In the address, the seat would stand beside a phone's network address in a proxy's log.
        seat = environ.get("HTTP_GEOWV_SEAT", "")
        body = f'"{present_version(path.removeprefix(PATH), seat)}"'.encode()
        start_response("200 OK", [*_HEADERS.items(), ("Content-Length", str(len(body)))])
        return [body]

    return serve


def register(server: Flask) -> None:
    wsgi_app = _polls_first(server.wsgi_app)
    server.wsgi_app = wsgi_app  # type: ignore[method-assign, assignment]
