"""Serves the dashboard under a base path, such as /queues/, behind a reverse proxy."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment


def without_base_path(base_path: str, inner: WSGIApplication) -> WSGIApplication:
    """Middleware that takes `base_path` off a request's path, unless the proxy already has."""
    prefix = base_path.removesuffix("/")

    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ["PATH_INFO"]
        if f"{path}/".startswith(base_path):
            environ["PATH_INFO"] = path.removeprefix(prefix) or "/"
        return inner(environ, start_response)

    return serve
