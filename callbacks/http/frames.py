"""Serves the frames of a drag, by the names that callbacks/parts/frame_names.py gives them.

Each frame is made once and cached, since a class asks for the same few hundred again and again.
"""

import gzip
import threading
import time
from collections import deque
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from cachetools import LRUCache, cached
from flask import Flask, Response, abort, json, request

from callbacks.parts.frame_names import LONGEST_NAME, cache_version, read_name
from callbacks.parts.priority import HallComesFirst, admit_frame
from callbacks.parts.redraw import VIEWS_WITH_FRAMES, frame
from callbacks.parts.screen import Screen
from geowv.lessons.catalogue import one_listing

MOST_BYTES = 16_000_000  # in each worker
_ONE_VISITORS_RATE = 200  # the most requests a second that one drag sends
_IDLE_ANSWER_SECONDS = 2  # how long a page relies on an answer, in sliders/idle.mjs
_CACHEABLE = {"Cache-Control": "public, max-age=86400, immutable", "Vary": "Accept-Encoding"}
_NOT_CACHEABLE = {"Cache-Control": "no-store"}
_GZIPPED = {"Content-Encoding": "gzip"}
# With the status 204. The page asks for no frame for a while, and then for its newest.
_DROPPED = _NOT_CACHEABLE | {"Retry-After": "1"}

# Gzipped frames, by their address as (path, query).
FRAME_CACHE: LRUCache[tuple[str, str], bytes] = LRUCache(
    MOST_BYTES, getsizeof=lambda gzipped: len(gzipped) + LONGEST_NAME
)
_cache_lock = threading.Condition()  # whoever asks for a frame that is being made waits for it
_request_times = deque([float("-inf")], maxlen=_ONE_VISITORS_RATE)
_idle_question_times = deque([float("-inf")], maxlen=3)
_busy_threads: set[int] = set()


def _address(view: str, version: str, query: str) -> tuple[str, str]:
    return f"/frames/{view}/{version}", query


@cached(FRAME_CACHE, key=_address, condition=_cache_lock)
def _gzipped_frame(view: str, _version: str, query: str) -> bytes:
    """Makes the frame of a name. The version is only part of the cache's key."""
    scenario, looks = read_name(query)
    text = json.dumps(frame(view, scenario, Screen(looks)))
    return gzip.compress(text.encode(), compresslevel=5, mtime=0)


def _serve_idle() -> Response:
    """The Flask route that tells a page whether it may prefetch frames.

    It may while this worker has about one visitor. A frame cannot say so, because caches would go
    on saying it. A proxy may hide a whole class's frames from us, so these questions count too.
    """
    now = time.monotonic()
    is_alone = len(_busy_threads) == 1
    is_calm = now - _request_times[0] > 1
    is_seldom_asked = now - _idle_question_times[0] > _IDLE_ANSWER_SECONDS
    _idle_question_times.append(now)
    idle = {"Geowv-Idle": "1"} if is_alone and is_calm and is_seldom_asked else {}
    return Response(status=204, headers=_NOT_CACHEABLE | idle)


def _serve_frame(view: str, asked_version: str) -> Response:
    """The Flask route for a frame, which makes it if need be."""
    query = request.environ["QUERY_STRING"]
    if view not in VIEWS_WITH_FRAMES or len(query) > LONGEST_NAME:
        abort(404)
    version = cache_version()
    try:
        gzipped = _gzipped_frame(view, version, query)
    except HallComesFirst:
        return Response(status=204, headers=_DROPPED)
    # A page from before an upgrade or an edit gets today's frame, which nobody may cache under
    # the old name.
    headers = _CACHEABLE if asked_version == version else _NOT_CACHEABLE
    if request.accept_encodings["gzip"]:
        return Response(gzipped, headers=headers | _GZIPPED, mimetype="application/json")
    return Response(gzip.decompress(gzipped), headers=headers, mimetype="application/json")


def _asks_for_frame(environ: WSGIEnvironment) -> bool:
    return bool(environ["REQUEST_METHOD"] == "GET" and environ["PATH_INFO"].startswith("/frames/"))


def _must_drop(environ: WSGIEnvironment) -> bool:
    """Whether a request is for a frame that would hold up a hall. The projector's never does."""
    if not _asks_for_frame(environ) or "&view=slides&" in environ["QUERY_STRING"]:
        return False
    return not admit_frame()


def _cached_frame(environ: WSGIEnvironment) -> bytes | None:
    """The frame that a request asks for, if it is in the cache and can be sent as it is."""
    path = environ["PATH_INFO"]
    if not _asks_for_frame(environ):
        return None
    first_encoding = environ.get("HTTP_ACCEPT_ENCODING", "").partition(",")[0]
    if first_encoding != "gzip" or not path.endswith(cache_version()):
        return None
    with _cache_lock:
        return FRAME_CACHE.get((path, environ["QUERY_STRING"]))


def _cached_frames_first(flask: WSGIApplication) -> WSGIApplication:
    """Middleware that answers from the cache, since Flask's work on a request costs far more.

    It sees every request, so it also counts how busy this worker is.
    """

    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        _request_times.append(time.monotonic())
        if _must_drop(environ):
            start_response("204 No Content", [*_DROPPED.items(), ("Server-Timing", "geowv;dur=0")])
            return []
        _busy_threads.add(threading.get_ident())
        try:
            with one_listing():
                gzipped = _cached_frame(environ)
                if gzipped is None:
                    return flask(environ, start_response)
            headers = {
                "Content-Type": "application/json",
                "Content-Length": str(len(gzipped)),
                "Server-Timing": "geowv;dur=0",
                **_CACHEABLE,
                **_GZIPPED,
            }
            start_response("200 OK", list(headers.items()))
            return [gzipped]
        finally:
            _busy_threads.discard(threading.get_ident())

    return serve


def register(server: Flask) -> None:
    server.add_url_rule("/frames/<view>/<asked_version>", view_func=_serve_frame)
    server.add_url_rule("/idle", view_func=_serve_idle)
    wsgi_app = _cached_frames_first(server.wsgi_app)
    server.wsgi_app = wsgi_app  # type: ignore[method-assign, assignment]
