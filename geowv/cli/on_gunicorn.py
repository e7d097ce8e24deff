"""Serves the dashboard with gunicorn, the usual server, in several processes with many threads."""

import os
import signal
import socket
from typing import Any

_THREADS = 64  # each of a class's first downloads holds one, on a slow network for seconds
_CONNECTIONS_OF_A_CLASS = 2000
_LONG_KEEPALIVE = 75  # seconds
_SHORT_KEEPALIVE = 2


def _settings(
    listener: socket.socket, workers: int, connections: int, grace: int
) -> dict[str, Any]:
    """gunicorn's settings. The `listener` is handed over, and cannot be used afterwards."""
    # Closing an idle connection soon races with a student's next move. But where connections are
    # scarce, the idle ones must not lock others out.
    has_room_for_a_class = connections >= _CONNECTIONS_OF_A_CLASS
    keepalive = _LONG_KEEPALIVE if has_room_for_a_class else _SHORT_KEEPALIVE

    our_hangup_handler = signal.getsignal(signal.SIGHUP)
    return {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": min(_THREADS, connections // 2),
        "worker_connections": connections,
        "graceful_timeout": grace,
        "keepalive": keepalive,
        "limit_request_line": 8190,
        "loglevel": "warning",
        # gunicorn takes SIGHUP over: its master would reload, and its workers die in mid-request.
        # These two hooks undo that.
        "when_ready": lambda master: signal.signal(signal.SIGHUP, our_hangup_handler),
        "post_worker_init": lambda worker: signal.signal(signal.SIGHUP, signal.SIG_IGN),
        # With these two settings, nothing is written to disk.
        "control_socket_disable": True,
        "worker_tmp_dir": "/dev/shm" if os.access("/dev/shm", os.W_OK) else None,
    }


def run(
    application: Any, listener: socket.socket, workers: int, connections: int, grace: int
) -> None:
    """Serves the WSGI `application` until a signal stops it.

    Each worker holds up to `connections`. After SIGTERM, running requests get `grace` seconds.
    """
    from gunicorn.app.base import BaseApplication  # not installed on Windows

    settings = _settings(listener, workers, connections, grace)

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in settings.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return application

    Server().run()
