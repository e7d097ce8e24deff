"""The routes for downloads and for the health check."""

from flask import Flask, Response, abort, jsonify, request

from callbacks.parts.concurrency import turn_to_compute
from geowv.charts.notes import LOOKS, for_notes
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.entry import WITH_ADVICE
from geowv.figures.exports import file_stem, standalone_figure, to_csv
from geowv.scenario.link import read_link


def _download(name: str, kind: str, extended: bool = True, size: str = "") -> Response:
    """A figure at the request's link: as CSV for people, or as JSON for saving an image.

    An `extended` figure is as its page shows it. Otherwise it has only the paper's curves. With
    a `size`, the image is one for lecture notes.
    """
    if name not in CATALOGUE:
        abort(404, f"The figures are {', '.join(CATALOGUE)}.")
    entry = CATALOGUE[name]
    scenario, problems = read_link(request.query_string.decode(errors="replace"), WITH_ADVICE)
    if problems:
        abort(400, " ".join(problems))
    with turn_to_compute(scenario, [name]):
        if size:
            return jsonify(for_notes(entry.chart(scenario, extended), size))
        if kind == "json":
            return jsonify(standalone_figure(entry, scenario, extended))
        response = Response(to_csv(entry, scenario, extended), mimetype="text/csv")
    filename = f"{file_stem(entry, scenario)}.csv"
    response.headers.set("Content-Disposition", "attachment", filename=filename)
    return response


def _health() -> Response:
    """Answers "ok", which programs that watch geowv expect. Dash's own check would answer "OK"."""
    return Response("ok\n", mimetype="text/plain", headers={"Cache-Control": "no-store"})


def register(server: Flask) -> None:
    files = (
        "<name>.<any(csv, json):kind>",
        f"<any({', '.join(LOOKS)}):size>/<name>.<any(json):kind>",
    )
    for file in files:
        server.add_url_rule(f"/download/{file}", view_func=_download)
        server.add_url_rule(
            f"/download/paper/{file}",
            endpoint="paper",
            view_func=_download,
            defaults={"extended": False},
        )
    server.add_url_rule("/healthz", view_func=_health)
