"""The server as a process."""

import json
import re
import shutil
import signal
import socket
import subprocess
import sys

import pytest
from examples import sampled
from harness import ROOT, fetch, started
from processes import (
    SERVERS,
    WITHOUT_GUNICORN,
    address,
    exit_status,
    launched,
    on_each_server,
    stand_in,
    until,
)

HOSTING = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
SERVE = ("-m", "geowv", "serve", "--port", "0")

WITHOUT_ORJSON = "import sys; sys.modules['orjson'] = None"  # as on Python 3.15
# Makes every write outside /dev fail, as on a read-only file system.
READ_ONLY = """
import errno, os, sys
def refuse(event, arguments):
    writes = event == "os.mkdir" or event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
    if writes and not isinstance(arguments[0], int) and not str(arguments[0]).startswith("/dev/"):
        raise OSError(errno.EROFS, "Read-only file system", arguments[0])
sys.addaudithook(refuse)
"""


def test_it_binds_to_localhost_under_the_options_base_path_and_sigterm_ends_it_cleanly():
    with started(sys.executable, *SERVE, "--base-path", "queues", GEOWV_BASE_PATH="/a b") as server:
        assert '"/queues/' in fetch(server.url), "the option overrides even a bad variable"
        assert server.url.startswith("http://127.0.0.1:")
        assert '"ui":false' in fetch(server.url).replace(" ", ""), "the debugger is on"
        server.process.terminate()
        assert server.process.wait(30) == 0
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", server.port))


@pytest.mark.parametrize(
    ("command", "stop"),
    sampled([("app.py", signal.SIGTERM), ("-m geowv serve", signal.SIGKILL)], [1]),
    ids=["app.py", "geowv"],
)
def test_debug_reloads_python_and_leaves_no_process(command, stop, tmp_path):
    for name in ("assets", "callbacks", "geowv", "layouts"):
        shutil.copytree(ROOT / name, tmp_path / name)
    source = (ROOT / "app.py").read_text(encoding="utf-8")
    (tmp_path / "app.py").write_text(source, encoding="utf-8")
    with launched(*command.split(), "--port", "0", "--debug", cwd=tmp_path) as server:
        url = address(server)
        assert '"ui":true' in fetch(url).replace(" ", ""), "the debugger is off"
        (tmp_path / "draft").write_text(
            f"open('reloaded', 'w').close()\n{source}", encoding="utf-8"
        )
        (tmp_path / "draft").replace(tmp_path / "app.py")
        until((tmp_path / "reloaded").exists)
        assert fetch(f"{url}healthz")
        server.send_signal(stop)
        exit_status(server)


@pytest.mark.parametrize("target", sampled(["app:server", "geowv.wsgi:server"], [0]))
def test_the_documented_gunicorn_lines_honour_the_base_path(target):
    (line,) = re.findall(rf"^gunicorn {target} .*", HOSTING, re.M)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        options = ["--bind", f"fd://{listener.fileno()}", "--no-control-socket"]
        with launched(
            "-m", *line.split(), *options, pass_fds=[listener.fileno()], GEOWV_BASE_PATH="queues"
        ):
            url = f"http://127.0.0.1:{listener.getsockname()[1]}/queues/"
            assert '"/queues/' in fetch(url)
            assert fetch(f"{url}assets/styles/base.css")


@pytest.mark.skipif(not socket.has_dualstack_ipv6(), reason="there is no IPv6")
@on_each_server
def test_listening_on_all_of_ipv6_lets_ipv4_in(kind):
    with stand_in(SERVERS[kind], host="::") as server:
        url = address(server)
        assert [
            fetch(f"{url.replace('localhost', host)}healthz") for host in ("127.0.0.1", "[::1]")
        ] == ["ok", "ok"]


def test_the_documented_nginx_never_shuns_a_replica():
    assert re.findall(r"server 127.0.0.1:\d+(.*);", HOSTING) == [" max_fails=0"] * 2


def test_a_taken_port_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = subprocess.run(
            [sys.executable, "app.py", "--port", port], cwd=ROOT, capture_output=True, text=True
        )
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert f"port {port} is already in use" in result.stderr


@pytest.mark.parametrize(
    "prelude",
    sampled([READ_ONLY, WITHOUT_GUNICORN, WITHOUT_ORJSON], [0]),
    ids=["read-only", "waitress", "no orjson"],
)
def test_it_serves_in_other_surroundings(prelude):
    with started(
        sys.executable,
        "-c",
        f"{prelude}\nfrom geowv.__main__ import main; main(['serve'])",
        PORT="0",
        GEOWV_ROOMS="",
    ) as server:
        assert fetch(f"{server.url}download/7.csv").startswith("p,")
        assert json.loads(fetch(f"{server.url}download/7.json"))["data"]
