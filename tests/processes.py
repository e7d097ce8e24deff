"""Servers as processes, with all that they start."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

from benchmarks.harness import ROOT, fetch

PATIENCE = 120  # seconds, after which a test fails instead of hanging


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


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


def address(process):
    """The address that the server prints, once it answers there."""
    url = process.stdout.readline().split()[3]

    def answers():
        assert process.poll() is None
        with suppress(OSError):
            return fetch(f"{url}healthz")

    until(answers)
    return url


def exit_status(process):
    """Waits for the children too, which share its standard output."""
    process.communicate(timeout=PATIENCE)
    return process.returncode
