"""Servers as processes, with all that they start."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from examples import sampled
from harness import ROOT, fetch

PATIENCE = 120  # seconds, after which a test fails instead of hanging

WITHOUT_GUNICORN = "import sys; sys.modules['gunicorn'] = None"
SERVERS = {"gunicorn": "", "waitress": WITHOUT_GUNICORN}
on_each_server = pytest.mark.parametrize("kind", sampled(SERVERS, [0]))

# Starts sooner than the dashboard, and does what tests of the server itself need.
_STAND_IN = """
import signal, types, flask
from geowv.cli import server
signal.signal(signal.SIGHUP, signal.SIG_DFL)  # the tests themselves may run under nohup, or in the background
signal.signal(signal.SIGINT, signal.default_int_handler)
site = flask.Flask("site")
site.add_url_rule("/healthz", "health", lambda: "ok")
site.add_url_rule("/large", "large", lambda: bytes(2**25))
site.add_url_rule("/echo", "echo", lambda: flask.request.get_data(), methods=["POST"])
{}
server.serve(lambda base_path: types.SimpleNamespace(server=site), {!r}, 0, 1, "/", False)
"""


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as trial:
        return trial.getsockname()[1]


@contextmanager
def launched(*arguments, cwd=ROOT, pass_fds=(), **environment):
    """Python in a process group of its own, like a job in a terminal."""
    with subprocess.Popen(
        [sys.executable, *arguments],
        cwd=cwd,
        env=os.environ | environment,
        pass_fds=pass_fds,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def stand_in(*preludes, host="127.0.0.1"):
    return launched("-c", _STAND_IN.format("\n".join(preludes), host))


def address(process):
    """The address that the server prints, once it answers there."""
    url = process.stdout.readline().split()[3]

    def answers():
        assert process.poll() is None
        with suppress(OSError):
            return fetch(f"{url}healthz")

    until(answers)
    return url


def connect(url):
    return HTTPConnection(urlsplit(url).netloc, timeout=PATIENCE)


def get(connection, path):
    connection.request("GET", path)
    response = connection.getresponse()
    assert response.status == 200
    return response.read()


def post(url, path, body):
    with closing(connect(url)) as connection:
        connection.request("POST", path, body, {"Content-Type": "application/json"})
        return connection.getresponse().read()


def exit_status(process):
    """Waits for the children too, which share its standard output."""
    process.communicate(timeout=PATIENCE)
    return process.returncode
