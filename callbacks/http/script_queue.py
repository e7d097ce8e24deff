"""Makes the replies for Dash's large scripts one at a time.

Dash reads a script from disk anew for each visitor. For sixty visitors at once, that costs 40 MB
and holds up others' drags.
"""

import threading
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment


def one_script_at_a_time(inner: WSGIApplication) -> WSGIApplication:
    """Middleware that queues requests for scripts. The replies are still sent side by side."""
    lock = threading.Lock()

    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not environ["PATH_INFO"].endswith(".js"):
            return inner(environ, start_response)
        with lock:
            return inner(environ, start_response)

    return serve
