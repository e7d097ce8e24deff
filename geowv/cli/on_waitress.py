"""Serving with waitress. It cannot be asked to close idle connections, so we keep hold of its sockets."""

import logging
import signal
import socket
import threading
import time
from contextlib import suppress
from typing import Any


class _Connection(socket.socket):
    asking = False  # from the first byte of a request to the first of its reply

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        self.asking = True
        return super().recv(size, flags)

    def send(self, data: Any, flags: int = 0, /) -> int:
        self.asking = False
        return super().send(data, flags)

    def release(self) -> None:
        """Between requests, end the input. Waitress then sends the rest of any reply, and closes."""
        with suppress(OSError):  # closed already
            try:
                super().recv(1, socket.MSG_PEEK)
            except BlockingIOError:  # no request is waiting to be read
                if not self.asking:
                    self.shutdown(socket.SHUT_RD)


class _Listener(socket.socket):
    def __init__(self, fileno: int) -> None:
        super().__init__(fileno=fileno)
        self._connections: list[_Connection] = []
        self._lock = threading.Lock()

    def accept(self) -> tuple[socket.socket, Any]:
        plain, visitor = super().accept()
        connection = _Connection(fileno=plain.detach())
        connection.setblocking(False)
        with self._lock:
            self._connections.append(connection)
        return connection, visitor

    def release(self, keep: int) -> bool:
        """Release all but the newest `keep` connections, and say whether there were any."""
        with self._lock:
            self._connections = [connection for connection in self._connections if connection.fileno() != -1]
            surplus = self._connections[::-1][keep:]
        for connection in surplus:
            connection.release()
        return bool(surplus)


def run(application: Any, plain: socket.socket, grace: int) -> None:
    import waitress

    listener, stopping = _Listener(plain.detach()), threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stopping.set())
    logging.getLogger("waitress").setLevel(logging.ERROR)  # it warns of every request that has to queue
    options = {"sockets": [listener], "threads": 8, "connection_limit": 500}
    threading.Thread(target=waitress.serve, args=[application], kwargs=options, daemon=True).start()
    with suppress(KeyboardInterrupt):
        while not stopping.is_set():
            listener.release(keep=500)
            time.sleep(0.1)
        deadline = time.monotonic() + grace
        while listener.release(keep=0) and time.monotonic() < deadline:
            time.sleep(0.02)
