"""Serving with gunicorn."""

import os
import signal
import socket
from typing import Any

_THREADS = 64  # a class's first downloads each hold one, on a slow network for seconds
_CLASS = 2000  # connections


def run(
    application: Any, listener: socket.socket, workers: int, connections: int, grace: int
) -> None:
    from gunicorn.app.base import BaseApplication

    on_hangup = signal.getsignal(signal.SIGHUP)
    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": min(_THREADS, connections // 2),
        "worker_connections": connections,
        "graceful_timeout": grace,
        # Closing after 2 s races with a student's next move, but idle connections must not lock others out.
        "keepalive": 75 if connections >= _CLASS else 2,
        "limit_request_line": 8190,
        "loglevel": "warning",
        # gunicorn takes SIGHUP over: its master would reload, and its workers die in mid-request.
        "when_ready": lambda master: signal.signal(signal.SIGHUP, on_hangup),
        "post_worker_init": lambda worker: signal.signal(signal.SIGHUP, signal.SIG_IGN),
        # With these two, nothing is written to disk.
        "control_socket_disable": True,
        "worker_tmp_dir": "/dev/shm" if os.access("/dev/shm", os.W_OK) else None,
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return application

    Server().run()
