"""The addresses besides Dash's own: downloads, the health check, and the status of unknown pages."""

import fontpkg
import orjson
from flask import Flask, Response, abort, request, send_file
from werkzeug.exceptions import HTTPException

from callbacks.redraw import COMPUTING
from callbacks.request import LARGEST_BODY, guard
from callbacks.views import page_name
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.exports import exported, file_stem, to_csv
from geowv.scenario.link import read_link
from layouts.shell import PAGES


def _download(name: str, kind: str) -> Response:
    """CSV for people; JSON for assets/downloads.js, which makes the images."""
    entry = CATALOGUE.get(name) or abort(404, f"The figures are {', '.join(CATALOGUE)}.")
    scenario, problems = read_link(request.query_string.decode(errors="replace"))
    if problems:
        abort(400, " ".join(problems))
    with COMPUTING:
        if kind == "json":
            return Response(
                orjson.dumps(exported(entry, scenario), option=orjson.OPT_SERIALIZE_NUMPY), mimetype="application/json"
            )
        response = Response(to_csv(entry, scenario), mimetype="text/csv")
    response.headers.set("Content-Disposition", "attachment", filename=f"{file_stem(entry, scenario)}.csv")
    return response


def _finish(response: Response) -> Response:
    # Dash serves its page for every address, and layouts/missing.py then explains.
    if response.mimetype == "text/html" and response.status_code == 200 and page_name(request.path) not in PAGES:
        response.status_code = 404
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def _refusal(error: HTTPException) -> Response:
    return Response(f"{error.description}\n", error.code, mimetype="text/plain")


def register(server: Flask) -> None:
    server.config["MAX_CONTENT_LENGTH"] = LARGEST_BODY
    server.before_request(guard)
    server.after_request(_finish)
    server.register_error_handler(HTTPException, _refusal)
    server.add_url_rule("/download/<name>.<any(csv, json):kind>", view_func=_download)
    server.add_url_rule("/vendor/font.ttf", "font", lambda: send_file(fontpkg.path("Source Sans 3"), max_age=86_400))
    server.add_url_rule(
        "/healthz", "health", lambda: Response("ok\n", mimetype="text/plain", headers={"Cache-Control": "no-store"})
    )
