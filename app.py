"""The dashboard. `python app.py` serves it, and takes the options of `geowv serve`."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path
from wsgiref.types import StartResponse, WSGIEnvironment

from dash import Dash

from callbacks import bundles, redraw, routes
from geowv.cli.commands import read_base_path, run
from layouts.shell import INDEX, shell


def create_app(base_path: str = "/", debug: bool = False) -> Dash:
    """`base_path` is where a reverse proxy shows the dashboard, such as "/queues/"."""
    app = Dash(
        __name__,
        title="geowv",
        update_title="",
        index_string=INDEX,
        assets_folder=str(Path(__file__).with_name("assets")),
        external_stylesheets=[bundles.address(base_path, *bundles.BOOTSTRAP)],
        external_scripts=[bundles.address(base_path, *bundles.PLOTLY)],
        requests_pathname_prefix=base_path,
        routes_pathname_prefix="/",
        suppress_callback_exceptions=True,
        shared_storage=None,
    )
    app.layout = shell()
    redraw.register(app)
    routes.register(app.server)
    bundles.register(app)
    inner = app.server.wsgi_app

    def without_base_path(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        """Some proxies strip the base path and some pass it on, so accept both."""
        if (path := environ["PATH_INFO"] + "/").startswith(base_path):
            environ["PATH_INFO"] = path[len(base_path) - 1 : -1] or "/"
        body: Iterable[bytes] = inner(environ, start_response)
        return body

    app.server.wsgi_app = without_base_path
    return app


def app_at(base_path: str) -> Dash:
    """`app` with all that was added to it, unless another base path is asked for."""
    return app if base_path == app.config.requests_pathname_prefix else create_app(base_path)


app = create_app(read_base_path(os.environ.get("GEOWV_BASE_PATH", "/")))
server = app.server

if __name__ == "__main__":
    sys.exit(run(app_at, ["serve", *sys.argv[1:]]))
