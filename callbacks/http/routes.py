"""The addresses besides Dash's own: downloads and the health check."""

from flask import Flask, Response, abort, jsonify, request

from callbacks.parts.turns import turn
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.exports import exported, file_stem, to_csv
from geowv.scenario.link import read_link


def _download(name: str, kind: str, extended: bool = True) -> Response:
    """CSV for people; JSON for assets/scripts/take-home.js, which makes the images."""
    entry = CATALOGUE.get(name) or abort(404, f"The figures are {', '.join(CATALOGUE)}.")
    scenario, problems = read_link(request.query_string.decode(errors="replace"))
    if problems:
        abort(400, " ".join(problems))
    with turn(scenario, [name]):
        if kind == "json":
            return jsonify(exported(entry, scenario, extended))
        response = Response(to_csv(entry, scenario, extended), mimetype="text/csv")
    response.headers.set(
        "Content-Disposition", "attachment", filename=f"{file_stem(entry, scenario)}.csv"
    )
    return response


def _health() -> Response:
    """Dash's own `health_endpoint` answers "OK", and scripts that watch geowv expect "ok"."""
    return Response("ok\n", mimetype="text/plain", headers={"Cache-Control": "no-store"})


def register(server: Flask) -> None:
    file = "<name>.<any(csv, json):kind>"
    server.add_url_rule(f"/download/{file}", view_func=_download)
    server.add_url_rule(f"/download/paper/{file}", "paper", _download, defaults={"extended": False})
    server.add_url_rule("/healthz", view_func=_health)
