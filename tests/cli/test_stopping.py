"""How the server ends."""

import os
import signal
import socket
from contextlib import closing
from types import SimpleNamespace

import pytest
from examples import sampled
from processes import SERVERS, address, connect, exit_status, get, on_each_server, stand_in

from geowv.cli import on_waitress
from geowv.cli.server import GRACE


def half_a_request(url):
    """Starts an upload to /echo, and sends only the first two of its four bytes."""
    connection = connect(url)
    get(connection, "/healthz")  # now it has been accepted
    connection.putrequest("POST", "/echo")
    connection.putheader("Content-Length", "4")
    connection.endheaders(b"ab")
    return closing(connection)


@pytest.mark.parametrize("kind", SERVERS)
@pytest.mark.parametrize(
    ("send", "stop"),
    sampled([(os.kill, signal.SIGTERM), (os.killpg, signal.SIGHUP)], [0]),
    ids=["SIGTERM", "closed terminal"],
)
def test_stopping_lets_running_requests_finish(kind, send, stop):
    with stand_in(SERVERS[kind], "server.GRACE = 600") as server:
        url = address(server)
        with (
            half_a_request(url) as upload,
            closing(connect(url)) as download,
            closing(connect(url)) as idle,
        ):
            download.request("GET", "/large")
            large = download.getresponse()
            get(idle, "/healthz")
            send(server.pid, stop)
            assert idle.sock.recv(1) == b"", (
                "closing the idle connection shows that the server is stopping"
            )
            upload.send(b"cd")
            assert upload.getresponse().read() == b"abcd"
            upload.close()
            assert len(large.read()) == 2**25
        assert exit_status(server) == 0


@on_each_server
def test_a_silent_visitor_or_an_endless_request_cannot_hold_it_up(kind):
    assert GRACE == 5, "docs/hosting.md promises this"
    with stand_in(SERVERS[kind], "server.GRACE = 1") as server:
        url = address(server)
        with closing(connect(url)) as silent, half_a_request(url):
            silent.connect()
            server.terminate()
            assert exit_status(server) == 0


@on_each_server
def test_ctrl_c_ends_it(kind):
    with stand_in(SERVERS[kind]) as server:
        address(server)
        os.killpg(server.pid, signal.SIGINT)
        assert exit_status(server) == 0


@on_each_server
def test_under_nohup_it_outlives_the_terminal(kind):
    nohup = "signal.signal(signal.SIGHUP, signal.SIG_IGN)"
    with stand_in(SERVERS[kind], nohup) as server, closing(connect(address(server))) as connection:
        get(connection, "/healthz")
        os.killpg(server.pid, signal.SIGHUP)
        for _ in range(200):  # a server that is stopping or reloading would close the connection
            get(connection, "/healthz")
            assert connection.sock
        assert server.poll() is None


def test_waitress_waits_for_the_first_request_of_a_new_connection(monkeypatch):
    monkeypatch.setattr(on_waitress, "time", SimpleNamespace(monotonic=lambda: 0))
    listener = on_waitress._Listener(socket.create_server(("127.0.0.1", 0)).detach())
    with (
        listener,
        socket.create_connection(listener.getsockname()),
        listener.accept()[0] as connection,
    ):
        listener.close_idle(keep=0)
        with pytest.raises(BlockingIOError):
            socket.socket.recv(connection, 1)
        on_waitress.time.monotonic = lambda: 60
        listener.close_idle(keep=0)
        assert connection.recv(1) == b""
