"""What the server answers to a request that it cannot serve: a status and one plain line.

An error counts as the request's fault until a callback has set `g.understood`. After that it is
the server's, and so it is logged and answered with 500.
"""

from typing import NoReturn

from dash import page_registry
from dash.exceptions import DependencyException
from flask import Flask, Response, abort, g, request
from werkzeug.exceptions import BadRequest, HTTPException, NotFound

from geowv.scenario.link import STRAY_ENDING

LARGEST_BODY = 2**20  # bytes
_NOT_OUR_REQUEST = (
    "This is not a request that the dashboard sends. If you see this in the dashboard, reload it."
)
_DASH_CATCH_ALL = "/<path:path>"  # the route by which Dash serves its page at any address


def callback_failed(error: Exception) -> NoReturn:
    """Dash's `on_error`. The request has reached a callback, so the error is the server's."""
    g.understood = True
    raise error


def _require_plain_json() -> None:
    """Refuses a POST to one of our routes whose body is not uncompressed JSON."""
    is_post_to_route = request.method == "POST" and request.url_rule
    if is_post_to_route and (not request.is_json or request.content_encoding):
        abort(415, "Send plain JSON.")


def _as_plain_line(error: HTTPException) -> Response:
    """Answers with the error's status, and its description in place of Flask's HTML page."""
    has_no_cause = error.description == BadRequest.description
    message = _NOT_OUR_REQUEST if has_no_cause else error.description
    return Response(f"{message}\n", error.code, error.get_headers(), mimetype="text/plain")


def _refuse_or_raise(error: Exception) -> Response:
    """Refuses a request that has made Dash itself fail. Any other error is raised again."""
    if request.method == "POST":
        if not g.get("understood"):  # Dash trips over a malformed body before it calls anything
            return _as_plain_line(BadRequest())
    elif isinstance(error, DependencyException | FileNotFoundError):
        return _as_plain_line(NotFound())  # a script or source map that no library ships
    raise error


def _is_page(path: str) -> bool:
    """Whether a page is registered at this path, or at a template that it starts like."""
    for page in page_registry.values():
        if path == page["supplied_path"]:
            return True
        template = page["path_template"]
        if template and path.startswith(template.partition("<")[0]):
            return True
    return False


def _mark_unknown_page(response: Response) -> Response:
    """Gives the status 404 to an address that has no page.

    Dash still serves its own page there, and layouts/pages/missing.py then explains.
    """
    is_catch_all = request.url_rule and request.url_rule.rule == _DASH_CATCH_ALL
    if is_catch_all and response.status_code == 200:
        name = STRAY_ENDING.sub("", request.path).strip("/").lower()
        if not _is_page(f"/{name}"):
            response.status_code = 404
    return response


def register(server: Flask) -> None:
    server.config["MAX_CONTENT_LENGTH"] = LARGEST_BODY
    server.before_request(_require_plain_json)
    server.register_error_handler(HTTPException, _as_plain_line)
    server.register_error_handler(Exception, _refuse_or_raise)
    server.after_request(_mark_unknown_page)
