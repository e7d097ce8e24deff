"""How many students a server carries, and with how many workers."""

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import pytest
from examples import sampled
from processes import SERVERS, WITHOUT_GUNICORN, address, connect, get, on_each_server, stand_in

from geowv.cli.capacity import default_workers, make_room_for_connections

CONNECTIONS = 300 * 6  # each student's browser opens 6

# Preludes that lower the server's limit on open files. A server can raise only a soft limit.
SOFT_LIMIT = (
    "import resource as r; r.setrlimit(r.RLIMIT_NOFILE, (256, r.getrlimit(r.RLIMIT_NOFILE)[1]))"
)
HARD_LIMIT = "import resource as r; r.setrlimit(r.RLIMIT_NOFILE, (256, 256))"

# Windows has no poll(), and its select() limits the count of sockets, not their numbers.
SELECT_OF_WINDOWS = """
import select
poll = select.poll
del select.poll

def select_512(readers, writers, others, timeout):
    if max(map(len, (readers, writers, others))) > 512:
        raise ValueError("too many file descriptors in select()")
    readers = set(readers)
    writers = set(writers)
    poller = poll()
    for fd in readers | writers:
        reading = select.POLLIN if fd in readers else 0
        writing = select.POLLOUT if fd in writers else 0
        poller.register(fd, reading | writing)
    ready = dict(poller.poll(timeout * 1000))
    return (
        [fd for fd in ready if fd in readers and ready[fd] & ~select.POLLOUT],
        [fd for fd in ready if fd in writers and ready[fd] & ~select.POLLIN],
        [],
    )

select.select = select_512
"""


def arrive(url, stack):
    """Connects a class whose browsers leave every connection open, and returns the connections.

    Each makes one request. `stack` closes them all in the end.
    """
    if make_room_for_connections() < CONNECTIONS:
        pytest.skip("the tests may not open enough files")
    connections = [stack.enter_context(closing(connect(url))) for _ in range(CONNECTIONS)]
    for connection in connections:
        # A locked-out student must not get in just because others time out, after 75 s.
        connection.timeout = 60
    with ThreadPoolExecutor(60) as pool:
        replies = set(pool.map(lambda connection: get(connection, "/healthz"), connections))
    assert replies == {b"ok"}
    return connections


@pytest.mark.parametrize(
    "preludes",
    sampled(
        [[SOFT_LIMIT], [SOFT_LIMIT, WITHOUT_GUNICORN], [SELECT_OF_WINDOWS, WITHOUT_GUNICORN]], [0]
    ),
    ids=["gunicorn", "waitress", "as on Windows"],
)
def test_300_students_keep_their_connections(preludes):
    with stand_in(*preludes) as server, ExitStack() as stack:
        connections = arrive(address(server), stack)
        assert all(connection.sock for connection in connections)
        assert {get(connection, "/healthz") for connection in connections[::100]} == {b"ok"}


@on_each_server
def test_300_students_take_turns_under_a_hard_limit_of_256_files(kind):
    with stand_in(HARD_LIMIT, SERVERS[kind]) as server, ExitStack() as stack:
        url = address(server)
        download = stack.enter_context(closing(connect(url)))
        download.request("GET", "/large")
        large = download.getresponse()
        arrive(url, stack)
        assert len(large.read()) == 2**25, "a slow download is not idle"


@pytest.mark.parametrize(
    ("files", "workers"),
    [
        ({"cpu.max": "150000 100000\n"}, 2),
        ({"cpu.max": "50000 100000\n"}, 1),
        ({"cpu.max": "max 100000\n"}, 6),
        ({"cpu/cpu.cfs_quota_us": "300000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 3),
        ({"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, 6),
        ({}, 6),
    ],
)
def test_workers_follow_a_containers_cpu_limit(files, workers, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(6), raising=False)
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert default_workers(tmp_path) == workers
