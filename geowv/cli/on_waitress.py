"""Serves the dashboard with waitress, in one process, where gunicorn cannot run.

Waitress cannot be asked to close its idle connections, which we need in order to let newcomers in
and to stop gracefully. So it is given sockets of our own classes, through which we can close them.
"""

import logging
import math
import signal
import socket
import threading
import time
from contextlib import suppress
from typing import Any

_CONNECTIONS_PER_LOOP = 500  # on Windows, one call of select() takes at most 512 sockets
_THREADS_PER_LOOP = 16  # twice as many as may wait for the rooms' storage when that stalls
_SECONDS_FOR_FIRST_REQUEST = 2


class _Connection(socket.socket):
    """A visitor's connection, which knows whether it is idle.

    It is busy from the first byte of a request to the first byte of the reply. It is also busy for
    a moment when it is new, since its first request may be under way.
    """

    def __init__(self, fileno: int) -> None:
        super().__init__(fileno=fileno)
        self.setblocking(False)
        self._busy_until = time.monotonic() + _SECONDS_FOR_FIRST_REQUEST

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        self._busy_until = math.inf
        return super().recv(size, flags)

    def send(self, data: Any, flags: int = 0, /) -> int:
        self._busy_until = -math.inf
        return super().send(data, flags)

    def _has_unread_input(self) -> bool:
        try:
            super().recv(1, socket.MSG_PEEK)
        except BlockingIOError:
            return False
        return True

    def close_if_idle(self) -> None:
        """If idle, ends the input. Waitress then sends the rest of any reply, and closes."""
        with suppress(OSError):  # it is closed already
            if not self._has_unread_input() and time.monotonic() > self._busy_until:
                self.shutdown(socket.SHUT_RD)


class _Listener(socket.socket):
    """The listening socket, which remembers the connections that it has accepted."""

    def __init__(self, fileno: int) -> None:
        super().__init__(fileno=fileno)
        self._connections: list[_Connection] = []  # the oldest first
        self._lock = threading.Lock()

    def accept(self) -> tuple[socket.socket, Any]:
        plain_socket, address = super().accept()
        connection = _Connection(plain_socket.detach())
        with self._lock:
            self._connections.append(connection)
        return connection, address

    def close_idle(self, keep: int) -> bool:
        """Closes the idle connections, except among the newest `keep`.

        Returns whether more than `keep` were open, idle or not.
        """
        with self._lock:
            # A closed socket's number is −1.
            self._connections = [each for each in self._connections if each.fileno() != -1]
            newest_first = self._connections[::-1]
        surplus = newest_first[keep:]
        for connection in surplus:
            connection.close_if_idle()
        return bool(surplus)


def _start_loops(application: Any, listener: _Listener, connections: int) -> None:
    """Starts as many of waitress's event loops as `connections` need, each in a thread."""
    import waitress

    # Waitress warns of every request that has to queue.
    logging.getLogger("waitress").setLevel(logging.ERROR)

    loops = math.ceil(connections / _CONNECTIONS_PER_LOOP)
    settings = {
        "sockets": [listener],
        "threads": _THREADS_PER_LOOP,
        "asyncore_use_poll": True,
        "connection_limit": connections // loops,
    }
    for _ in range(loops):
        loop = threading.Thread(
            target=waitress.serve, args=[application], kwargs=settings, daemon=True
        )
        loop.start()


def run(application: Any, plain_listener: socket.socket, connections: int, grace: int) -> None:
    """Serves the WSGI `application` to as many as `connections`, until SIGTERM or Ctrl+C.

    After SIGTERM, running requests get `grace` seconds.
    """
    listener = _Listener(plain_listener.detach())
    stopping = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stopping.set())

    with suppress(KeyboardInterrupt):
        _start_loops(application, listener, connections)
        while not stopping.is_set():
            listener.close_idle(keep=connections // 2)  # leaves room for newcomers
            time.sleep(0.1)

        deadline = time.monotonic() + grace
        while listener.close_idle(keep=0) and time.monotonic() < deadline:
            time.sleep(0.02)
