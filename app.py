"""The dashboard. `python app.py` serves it, and takes the options of `geowv serve`."""

import sys
from collections.abc import Iterable
from pathlib import Path
from wsgiref.types import StartResponse, WSGIEnvironment

from dash import Dash

from callbacks import bundles, redraw, routes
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
    if not debug:  # Flask refuses the debugger's handlers once it has served a request
        bundles.warm_up(app)
    return app


if __name__ == "__main__":
    from geowv.cli.commands import main

    sys.exit(main(["serve", *sys.argv[1:]]))
