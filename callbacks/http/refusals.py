"""What the server answers to a request that it cannot serve: a status and one plain line."""

from typing import NoReturn

from dash import page_registry
from dash.exceptions import DependencyException
from flask import Flask, Response, abort, g, request
from werkzeug.exceptions import BadRequest, HTTPException, NotFound

from geowv.scenario.link import STRAY_ENDING

LARGEST_BODY = 2**20
_FOREIGN = (
    "This is not a request that the dashboard sends. If you see this in the dashboard, reload it."
)


def callback_failed(error: Exception) -> NoReturn:
    """Dash's `on_error`. The request reached a callback, so the fault is ours."""
    g.understood = True
    raise error


def _plain_json_only() -> None:
    if (
        request.method == "POST"
        and request.url_rule
        and (not request.is_json or request.content_encoding)
    ):
        abort(415, "Send plain JSON.")


def _refusal(error: HTTPException) -> Response:
    said = _FOREIGN if error.description == BadRequest.description else error.description
    return Response(f"{said}\n", error.code, error.get_headers(), mimetype="text/plain")


def _unforeseen(error: Exception) -> Response:
    if isinstance(error, DependencyException | FileNotFoundError) and request.method != "POST":
        return _refusal(NotFound())  # a script or source map that no library ships
    if request.method == "POST" and not g.get("understood"):
        return _refusal(BadRequest())  # Dash trips over a malformed body before it calls anything
    raise error


def _is_page(path: str) -> bool:
    pages = page_registry.values()
    starts = tuple(
        page["path_template"].partition("<")[0] for page in pages if page["path_template"]
    )
    return path.startswith(starts) or any(path == page["supplied_path"] for page in pages)


def _unknown_page(response: Response) -> Response:
    """Dash serves its page for every address that has no route, and layouts/pages/missing.py then explains."""
    if request.url_rule and request.url_rule.rule == "/<path:path>" and response.status_code == 200:
        path = STRAY_ENDING.sub("", request.path).strip("/").lower()
        if not _is_page(f"/{path}"):
            response.status_code = 404
    return response


def register(server: Flask) -> None:
    server.config["MAX_CONTENT_LENGTH"] = LARGEST_BODY
    server.before_request(_plain_json_only)
    server.register_error_handler(HTTPException, _refusal)
    server.register_error_handler(Exception, _unforeseen)
    server.after_request(_unknown_page)
