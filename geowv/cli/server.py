"""Runs the dashboard on a production server: gunicorn, or waitress where that cannot run."""

import errno
import importlib.util
import signal
import socket
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from geowv.cli import on_gunicorn, on_waitress
from geowv.cli.capacity import make_room_for_connections
from geowv.cli.output import checked_output

AppLoader = Callable[[str], Any]  # from a base path to the Dash app

GRACE = 5  # seconds that running requests get after SIGTERM; Docker waits 10


def tune_allocator() -> None:
    """glibc returns freed arrays to the system until it has seen one this large freed.

    Fetching their pages again made the longest sweeps three times slower. The block is never touched, so it costs
    no memory.
    """
    np.empty(24 * 2**20, np.uint8)


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    both = family == socket.AF_INET6 and socket.has_dualstack_ipv6()
    try:
        return socket.create_server((host, port), family=family, backlog=2048, dualstack_ipv6=both)
    except OSError as fault:
        if fault.errno == errno.EADDRINUSE:
            raise ValueError(
                f"port {port} is already in use: stop the program that has it, or choose another with --port"
            ) from None
        raise ValueError(f"cannot listen on host {host!r}, port {port}: {fault.strerror}") from None
    except (TypeError, UnicodeError):
        raise ValueError(f"host {host!r} is not a host name or an address") from None


def _stop_with_the_terminal() -> None:
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # nohup ignores it
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))


def _announce(host: str, port: int, base_path: str) -> None:
    everywhere = host in ("0.0.0.0", "::", "")
    shown = "localhost" if everywhere else f"[{host}]" if ":" in host else host
    others = " (and at this computer's network address)" if everywhere else ""
    if sys.stdout:  # a service may have none
        with checked_output():
            print(f"geowv is at http://{shown}:{port}{base_path}{others}\nPress Ctrl+C to stop.")


def serve(load_app: AppLoader, host: str, port: int, workers: int, base_path: str, debug: bool) -> None:
    tune_allocator()
    _stop_with_the_terminal()
    listener = _listen(host, port)
    port, app = listener.getsockname()[1], load_app(base_path)
    _announce(host, port, base_path)
    if not debug:  # the first request sets Dash up: do it once, before the workers fork
        app.server.test_client().get("/")
    if debug:
        listener.close()
        app.run(host, port, debug=True, use_reloader=False, dev_tools_disable_version_check=True)
    elif sys.platform != "win32" and importlib.util.find_spec("gunicorn"):
        on_gunicorn.run(app.server, listener, workers, make_room_for_connections(), GRACE)
    else:
        on_waitress.run(app.server, listener, make_room_for_connections(), GRACE)
