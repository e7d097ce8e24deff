"""Starts the dashboard's server, and prints where it can be reached.

The server is gunicorn, or waitress where gunicorn cannot run. With --debug it is Dash's
development server.
"""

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
from geowv.cli.addresses import VIRTUAL_ADDRESS_WARNING, Listening, in_container, read_public_url
from geowv.cli.capacity import make_room_for_connections
from geowv.cli.output import checked_output

AppLoader = Callable[[str], Any]  # makes the Dash app for a base path

GRACE = 5  # seconds that running requests get after SIGTERM; Docker waits 10

_IN_CONTAINER = (
    "A container's own address seldom works from outside. Name the right one with --public-url."
)
_ONLY_THIS_COMPUTER = "Only this computer can open it. For a class, add --host 0.0.0.0."


def _listen(host: str, port: int) -> socket.socket:
    """Opens the listening socket, or raises a ValueError that says why that failed."""
    is_ipv6 = ":" in host
    try:
        return socket.create_server(
            (host, port),
            family=socket.AF_INET6 if is_ipv6 else socket.AF_INET,
            backlog=2048,
            dualstack_ipv6=is_ipv6 and socket.has_dualstack_ipv6(),  # lets IPv4 in too
        )
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            advice = "stop the program that has it, or choose another with --port"
            raise ValueError(f"port {port} is already in use: {advice}") from None
        raise ValueError(f"cannot listen on host {host!r}, port {port}: {error.strerror}") from None
    except (TypeError, UnicodeError):
        raise ValueError(f"host {host!r} is not a host name or an address") from None


def _stop_with_the_terminal() -> None:
    """Makes a closed terminal (SIGHUP) stop the server as SIGTERM does, except under nohup."""
    if sys.platform == "win32":
        return
    under_nohup = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
    if not under_nohup:
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))


def _public_url_lines(listening: Listening, text: str) -> list[str]:
    """Names the public URL, with a warning if its path is not the one that is served."""
    public_url = read_public_url(text, listening.base_path, listening.port)
    lines = [f"Students reach it at {public_url}"]
    path = urlsplit(public_url).path
    if path != listening.base_path:
        lines.append(f"Its pages will not load there, unless you also give it --base-path {path}")
    return lines


def _address_lines(listening: Listening) -> list[str]:
    """Lines with the server's addresses, and a warning if students are unlikely to reach them."""
    own = f"geowv is at {listening.own_url}"
    network = [f"On the network, it is at {url}" for url in listening.network_urls()]

    public_url = os.environ.get("GEOWV_PUBLIC_URL")
    if public_url:
        return [own, *_public_url_lines(listening, public_url), *network]
    if not listening.accepts_other_computers:
        return [own, _ONLY_THIS_COMPUTER]
    if network and in_container():
        return [own, *network, _IN_CONTAINER]
    if listening.only_virtual:
        return [own, *network, VIRTUAL_ADDRESS_WARNING]
    return [own, *network]


def _announce(listening: Listening) -> None:
    """Prints the server's addresses, and leaves its own in a file for Docker's health check."""
    lines = _address_lines(listening)
    if sys.stdout:  # a service may have none
        with checked_output():
            print(*lines, "Press Ctrl+C to stop.", sep="\n")

    address_file = os.environ.get("GEOWV_ADDRESS_FILE")
    if address_file:
        with suppress(OSError):
            Path(address_file).write_text(listening.own_url, encoding="utf-8")


def _exit_with_parent(parent_id: int) -> None:
    """Waits until the parent process has gone, and then ends this one."""
    while os.getppid() == parent_id:
        time.sleep(0.5)
    os._exit(0)


def _serve_for_debugging(load_app: AppLoader, host: str, port: int, base_path: str) -> None:
    """Runs Dash's development server, which restarts when a Python file changes.

    After each edit, werkzeug's reloader runs our command again in a child process, and hands that
    child the socket. So this function runs in the parent and in every child.
    """
    from werkzeug.serving import is_running_from_reloader

    parent_id = os.getppid()
    app = load_app(base_path)
    if is_running_from_reloader():
        # A parent that is killed cannot stop its child, so the child watches the parent.
        threading.Thread(target=_exit_with_parent, args=[parent_id], daemon=True).start()
    else:
        # A trial finds a free port for --port 0, and explains a port that is taken.
        with _listen(host, port) as trial:
            port = trial.getsockname()[1]
        _announce(Listening(host, port, base_path))

    app.server.config["LISTENING"] = Listening(host, port, base_path)
    app.enable_dev_tools(debug=True, dev_tools_disable_version_check=True)
    app.server.run(host, port, debug=True)


def serve(
    load_app: AppLoader, host: str, port: int, workers: int, base_path: str, debug: bool
) -> None:
    """Serves the dashboard until the process is stopped. The port 0 means any free port."""
    _stop_with_the_terminal()
    if debug:
        _serve_for_debugging(load_app, host, port, base_path)
        return

    listener = _listen(host, port)
    flask_app = load_app(base_path).server
    # The first request sets Dash up. Do that once, before the workers fork.
    flask_app.test_client().get("/")
    connections = make_room_for_connections()

    listening = Listening(host, listener.getsockname()[1], base_path)
    flask_app.config["LISTENING"] = listening  # for the links that pages give to students
    _announce(listening)

    if sys.platform != "win32" and importlib.util.find_spec("gunicorn"):
        on_gunicorn.run(flask_app, listener, workers, connections, GRACE)
    else:
        on_waitress.run(flask_app, listener, connections, GRACE)
