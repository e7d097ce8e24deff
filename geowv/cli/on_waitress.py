"""Serving with waitress. It cannot be asked to close idle connections, so we keep hold of its sockets."""

import logging
import math
import signal
import socket
import threading
import time
from contextlib import suppress
from typing import Any

_MOST_PER_LOOP = 500  # on Windows, one call of select() takes 512 sockets
_THREADS = 16  # of each loop: twice as many as a stalled store of rooms can hold


class _Connection(socket.socket):
    """Busy from the first byte of a request to the first of its reply, and for a moment when it is new."""

    def __init__(self, fileno: int) -> None:
        super().__init__(fileno=fileno)
        self.setblocking(False)
        self._busy_until = time.monotonic() + 2

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        self._busy_until = math.inf
        return super().recv(size, flags)

    def send(self, data: Any, flags: int = 0, /) -> int:
        self._busy_until = -math.inf
        return super().send(data, flags)

    def release(self) -> None:
        """Unless it is busy, end the input. Waitress then sends the rest of any reply, and closes."""
        with suppress(OSError):  # closed already
            try:
                super().recv(1, socket.MSG_PEEK)
            except BlockingIOError:  # no request is waiting to be read
                if time.monotonic() > self._busy_until:
                    self.shutdown(socket.SHUT_RD)


class _Listener(socket.socket):
    def __init__(self, fileno: int) -> None:
        super().__init__(fileno=fileno)
        self._connections: list[_Connection] = []
        self._lock = threading.Lock()

    def accept(self) -> tuple[socket.socket, Any]:
        plain, visitor = super().accept()
        connection = _Connection(plain.detach())
        with self._lock:
            self._connections.append(connection)
        return connection, visitor

    def release(self, keep: int) -> bool:
        """Release all but the newest `keep` connections, and say whether there were any."""
        with self._lock:
            self._connections = [
                connection for connection in self._connections if connection.fileno() != -1
            ]
            surplus = self._connections[::-1][keep:]
        for connection in surplus:
            connection.release()
        return bool(surplus)


def run(application: Any, plain: socket.socket, connections: int, grace: int) -> None:
    import waitress

    listener, stopping = _Listener(plain.detach()), threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stopping.set())
    logging.getLogger("waitress").setLevel(
        logging.ERROR
    )  # it warns of every request that has to queue
    loops = math.ceil(connections / _MOST_PER_LOOP)
    options = {"sockets": [listener], "threads": _THREADS, "asyncore_use_poll": True}
    options["connection_limit"] = connections // loops
    with suppress(KeyboardInterrupt):
        for _ in range(loops):
            threading.Thread(
                target=waitress.serve, args=[application], kwargs=options, daemon=True
            ).start()
        while not stopping.is_set():
            listener.release(keep=connections // 2)  # leaves room for newcomers
            time.sleep(0.1)
        deadline = time.monotonic() + grace
        while listener.release(keep=0) and time.monotonic() < deadline:
            time.sleep(0.02)
