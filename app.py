"""The dashboard. `python app.py` serves it, and takes the options of `geowv serve`."""

import os
import sys
from typing import Any

from dash import Dash, __version__

from callbacks.http import delivery, files, frames, polls, refusals, routes
from callbacks.pages import beyond, classroom, compare, embed, inside, lessons, level, paper, play
from callbacks.parts import address, dialogs, scenario, share, shell, storage
from geowv.cli.commands import read_base_path, run
from layouts.parts.index import INDEX, START_RENDERER, boot_hash, with_modules

PAGES = (level, lessons, compare, inside, play, classroom, paper, beyond, embed)


class _DashWithModules(Dash):
    """A Dash app whose page loads our scripts, as they are on the disk at each visit."""

    def interpolate_index(self, *args: Any, **parts: Any) -> str:
        document = super().interpolate_index(*args, **parts)  # type: ignore[no-untyped-call]
        vendor_url = f"{self.config.requests_pathname_prefix}vendor/"
        return with_modules(document, files.module_urls(vendor_url))

    def csp_hashes(self, hash_algorithm: str = "sha256") -> list[str]:
        """The hashes of all the page's inline scripts, for a Content-Security-Policy."""
        # Dash adds its script for the pages' titles only as it prepares for the first request.
        with self.server.test_request_context():
            self.server.preprocess_request()
        return [*super().csp_hashes(hash_algorithm), boot_hash(hash_algorithm)]


def create_app(base_path: str = "/", debug: bool = False) -> Dash:
    """Builds the dashboard.

    `base_path` is where a reverse proxy shows it, such as "/queues/".
    """
    app: Dash = _DashWithModules(
        __name__,
        title="geowv",
        update_title="",
        index_string=INDEX,
        meta_tags=[
            {"name": "base-path", "content": base_path},
            {"name": "dash-version", "content": __version__},
        ],
        assets_folder=str(files.ASSETS),
        # callbacks/http/files.py serves our scripts and styles, so Dash must not add them too.
        assets_ignore=r"\.mjs$",
        assets_path_ignore=["^styles$"],
        external_stylesheets=[f"{base_path}vendor/bootstrap.css", f"{base_path}vendor/geowv.css"],
        requests_pathname_prefix=base_path,
        routes_pathname_prefix="/",
        use_pages=True,
        pages_folder="",
        include_pages_meta=False,
        routing_callback_inputs=address.ROUTING,
        suppress_callback_exceptions=True,
        on_error=refusals.callback_failed,
        shared_storage=None,  # callbacks/parts/storage.py opens it when a room first needs it
    )
    app.renderer = START_RENDERER
    for part in (*PAGES, address, scenario, dialogs, share, shell):
        part.register(app)
    app.setup_apis()
    # These two come first, so that they see addresses without the base path.
    polls.register(app.server)
    frames.register(app.server)
    delivery.register(app.server, base_path)
    files.register(app.server)
    routes.register(app.server)
    refusals.register(app.server)
    storage.register(app.server)
    return app


def app_at(base_path: str) -> Dash:
    """The dashboard at a base path: `app`, with all that was added to it, or else a new one."""
    if base_path == app.config.requests_pathname_prefix:
        return app
    return create_app(base_path)


app = create_app(read_base_path(os.environ.get("GEOWV_BASE_PATH", "/")))
server = app.server

if __name__ == "__main__":
    sys.exit(run(app_at, ["serve", *sys.argv[1:]]))
