"""The headers of every reply: its type, how long a browser may cache it, and who has sent it."""

import mimetypes
import time

import dash
from flask import Flask, Response, g, request

# A Windows registry can call a script plain text, and browsers then refuse it.
_TYPES = {
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".css": "text/css",
    ".ttf": "font/ttf",
}
_YEAR = 365 * 86_400  # seconds


def _start_clock() -> None:
    g.started = time.perf_counter()


def _sign(response: Response) -> Response:
    """Adds the Server-Timing header, with our name and the time that the reply took.

    By the name, the page tells our replies from a login page's. By the time, it tells the network's
    delay from the server's.
    """
    milliseconds = 1000 * (time.perf_counter() - g.get("started", 0))
    timing = f"geowv;dur={milliseconds:.1f}"
    if request.method == "POST":  # the reply to a GET may come from a cache, after an upgrade
        timing += f';desc="dash {dash.__version__}"'
    response.headers["Server-Timing"] = timing
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def register(server: Flask) -> None:
    for extension, media_type in _TYPES.items():
        mimetypes.add_type(media_type, extension)
    server.config["SEND_FILE_MAX_AGE_DEFAULT"] = _YEAR  # Dash puts an asset's date in its address
    server.before_request(_start_clock)
    server.after_request(_sign)
