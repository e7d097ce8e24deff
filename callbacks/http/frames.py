"""Serves a drag's frames by name. Each is made once, since a class asks for the same few hundred again and again."""

import gzip
import threading
import time
from collections import deque
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from cachetools import LRUCache, cached
from flask import Flask, Response, abort, json, request

from callbacks.parts.frame_names import LONGEST_NAME, edition, read_name
from callbacks.parts.redraw import VIEWS_WITH_FRAMES, frame
from callbacks.parts.screen import Screen
from geowv.lessons.catalogue import one_listing

MOST_BYTES = 16_000_000  # in each worker
_ONE_HAND = 200  # requests a second, at most
_KEPT = {"Cache-Control": "public, max-age=86400, immutable", "Vary": "Accept-Encoding"}
_ZIPPED = {"Content-Encoding": "gzip"}

KEPT_FRAMES: LRUCache[tuple[str, str], bytes] = LRUCache(
    MOST_BYTES, lambda made: len(made) + LONGEST_NAME
)
_making = threading.Condition()  # whoever asks for a frame that is being made waits for that one
_arrivals = deque([float("-inf")], _ONE_HAND)  # of the last requests
_at_work: set[int] = set()  # threads


@cached(
    KEPT_FRAMES,
    lambda view, present, query: (f"/frames/{view}/{present}", query),
    condition=_making,
)
def _made(view: str, _present: str, query: str) -> bytes:
    s, looks = read_name(query)
    return gzip.compress(json.dumps(frame(view, s, Screen(looks))).encode(), 5, mtime=0)


def _idleness() -> dict[str, str]:
    """While this worker has about one visitor, their browser may fetch ahead of the hand."""
    return {"Geowv-Idle": "1"} if len(_at_work) == 1 and time.monotonic() - _arrivals[0] > 1 else {}


def _frame(view: str, asked: str) -> Response:
    query, present = request.environ["QUERY_STRING"], edition()
    if view not in VIEWS_WITH_FRAMES or len(query) > LONGEST_NAME:
        abort(404)
    made = _made(view, present, query)
    # A page from before an upgrade or an edit gets today's frame, which nobody may keep under that name.
    headers = (_KEPT if asked == present else {"Cache-Control": "no-store"}) | _idleness()
    if request.accept_encodings["gzip"]:
        return Response(made, headers=headers | _ZIPPED, mimetype="application/json")
    return Response(gzip.decompress(made), headers=headers, mimetype="application/json")


def _known(environ: WSGIEnvironment) -> bytes | None:
    path, usual = (
        environ["PATH_INFO"],
        environ.get("HTTP_ACCEPT_ENCODING", "").partition(",")[0] == "gzip",
    )
    if not (
        path.startswith("/frames/")
        and usual
        and environ["REQUEST_METHOD"] == "GET"
        and path.endswith(edition())
    ):
        return None
    with _making:
        return KEPT_FRAMES.get((path, environ["QUERY_STRING"]))


def _known_frames_first(flask: WSGIApplication) -> WSGIApplication:
    """Flask's own work on a request costs far more than finding a frame."""

    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        _arrivals.append(time.monotonic())
        _at_work.add(threading.get_ident())
        try:
            with one_listing():
                if (made := _known(environ)) is None:
                    return flask(environ, start_response)
            own = {
                "Content-Type": "application/json",
                "Content-Length": str(len(made)),
                "Server-Timing": "geowv;dur=0",
            }
            start_response("200 OK", list((own | _KEPT | _ZIPPED | _idleness()).items()))
            return [made]
        finally:
            _at_work.discard(threading.get_ident())

    return serve


def register(server: Flask) -> None:
    server.add_url_rule("/frames/<view>/<asked>", view_func=_frame)
    server.wsgi_app = _known_frames_first(server.wsgi_app)  # type: ignore[method-assign, assignment]
