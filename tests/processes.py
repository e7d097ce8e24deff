"""Starts servers as real processes, talks to them, and ends them with all their children."""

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

# A prelude is Python that runs before a server starts. These choose which server it is.
WITHOUT_GUNICORN = "import sys; sys.modules['gunicorn'] = None"
SERVERS = {"gunicorn": "", "waitress": WITHOUT_GUNICORN}
on_each_server = pytest.mark.parametrize("kind", sampled(SERVERS, [0]))

# A tiny site on our production server. It starts sooner than the dashboard, and has the routes
# that tests of the server itself need.
_STAND_IN = """
import signal, types, flask
from geowv.cli import server

# The tests themselves may run under nohup or in the background, where these signals are ignored.
signal.signal(signal.SIGHUP, signal.SIG_DFL)
signal.signal(signal.SIGINT, signal.default_int_handler)

site = flask.Flask("site")
site.add_url_rule("/healthz", "health", lambda: "ok")
site.add_url_rule("/large", "large", lambda: bytes(2**25))
site.add_url_rule("/echo", "echo", lambda: flask.request.get_data(), methods=["POST"])

{preludes}

app = types.SimpleNamespace(server=site)
server.serve(lambda base_path: app, {host!r}, port=0, workers=1, base_path="/", debug=False)
"""


def until(condition):
    """Waits until `condition()` is true, and fails after PATIENCE seconds."""
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as trial:
        return trial.getsockname()[1]


@contextmanager
def launched(*arguments, cwd=ROOT, pass_fds=(), **environment):
    """Runs Python with these arguments, and kills it and its children when the block ends.

    It has a process group of its own, like a job in a terminal. Keywords in capitals are added to
    its environment.
    """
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
    """Launches the tiny site in place of the dashboard, after running the `preludes`."""
    script = _STAND_IN.format(preludes="\n".join(preludes), host=host)
    return launched("-c", script)


def address(process):
    """Reads the URL that a server prints, waits until it answers there, and returns the URL."""
    first_line = process.stdout.readline()  # "geowv is at URL"
    url = first_line.split()[3]

    def answers():
        assert process.poll() is None, "the server has ended"
        try:
            return fetch(f"{url}healthz")
        except OSError:
            return False

    until(answers)
    return url


def connect(url):
    """An HTTP connection to the server at `url`. It opens with its first request."""
    return HTTPConnection(urlsplit(url).netloc, timeout=PATIENCE)


def get(connection, path):
    """The body of a GET that must succeed, over a connection that stays open."""
    connection.request("GET", path)
    response = connection.getresponse()
    assert response.status == 200
    return response.read()


def post(url, path, body):
    """Posts JSON over a new connection, and returns the reply's body whatever its status."""
    with closing(connect(url)) as connection:
        connection.request("POST", path, body, {"Content-Type": "application/json"})
        return connection.getresponse().read()


def exit_status(process):
    """Waits for the process to end, and returns its status.

    This waits for its children too, because they share its standard output.
    """
    process.communicate(timeout=PATIENCE)
    return process.returncode
