"""Starts the dashboard: on gunicorn, on waitress where that cannot run, or on the development server."""

import errno
import importlib.util
import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from geowv.cli import on_gunicorn, on_waitress
from geowv.cli.addresses import ONLY_VIRTUAL, Listening, in_container, read_public_url
from geowv.cli.capacity import make_room_for_connections
from geowv.cli.output import checked_output

AppLoader = Callable[[str], Any]  # from a base path to the Dash app

GRACE = 5  # seconds that running requests get after SIGTERM; Docker waits 10


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    both = family == socket.AF_INET6 and socket.has_dualstack_ipv6()
    try:
        return socket.create_server((host, port), family=family, backlog=2048, dualstack_ipv6=both)
    except OSError as fault:
        if fault.errno == errno.EADDRINUSE:
            advice = "stop the program that has it, or choose another with --port"
            raise ValueError(f"port {port} is already in use: {advice}") from None
        raise ValueError(f"cannot listen on host {host!r}, port {port}: {fault.strerror}") from None
    except (TypeError, UnicodeError):
        raise ValueError(f"host {host!r} is not a host name or an address") from None


def _stop_with_the_terminal() -> None:
    if (
        sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN
    ):  # nohup ignores it
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))


def _announce(listening: Listening) -> None:
    lines = [f"geowv is at {listening.own_url}"]
    if public := os.environ.get("GEOWV_PUBLIC_URL"):
        public = read_public_url(public, listening.base_path, listening.port)
        lines.append(f"Students reach it at {public}")
        if (path := urlsplit(public).path) != listening.base_path:
            lines.append(
                f"Its pages will not load there, unless you also give it --base-path {path}"
            )
    network = [f"On the network, it is at {url}" for url in listening.network_urls()]
    if network and in_container() and not public:
        network.append(
            "A container's own address seldom works from outside. Name the right one with --public-url."
        )
    elif listening.only_virtual and not public:
        network.append(ONLY_VIRTUAL)
    if not (listening.for_others or public):
        lines.append("Only this computer can open it. For a class, add --host 0.0.0.0.")
    if sys.stdout:  # a service may have none
        with checked_output():
            print(*lines, *network, "Press Ctrl+C to stop.", sep="\n")
    if file := os.environ.get("GEOWV_ADDRESS_FILE"):  # for the Dockerfile's health check
        with suppress(OSError):
            Path(file).write_text(listening.own_url, encoding="utf-8")


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(0)


def _debug(load_app: AppLoader, host: str, port: int, base_path: str) -> None:
    """The reloader runs our command again in a child after each edit, and hands it the socket."""
    from werkzeug.serving import is_running_from_reloader

    parent, app = os.getppid(), load_app(base_path)
    if is_running_from_reloader():  # a parent that is killed cannot stop its child
        threading.Thread(target=_end_with, args=[parent], daemon=True).start()
    else:
        with _listen(host, port) as trial:
            port = trial.getsockname()[1]
        _announce(Listening(host, port, base_path))
    app.server.config["LISTENING"] = Listening(host, port, base_path)
    app.enable_dev_tools(debug=True, dev_tools_disable_version_check=True)
    app.server.run(host, port, debug=True)


def serve(
    load_app: AppLoader, host: str, port: int, workers: int, base_path: str, debug: bool
) -> None:
    _stop_with_the_terminal()
    if debug:
        return _debug(load_app, host, port, base_path)
    listener = _listen(host, port)
    site = load_app(base_path).server
    site.test_client().get(
        "/"
    )  # the first request sets Dash up: do it once, before the workers fork
    connections = make_room_for_connections()
    site.config["LISTENING"] = Listening(host, listener.getsockname()[1], base_path)
    _announce(site.config["LISTENING"])
    if sys.platform != "win32" and importlib.util.find_spec("gunicorn"):
        on_gunicorn.run(site, listener, workers, connections, GRACE)
    else:
        on_waitress.run(site, listener, connections, GRACE)
