"""A real server and a real browser, for the benchmarks and the tests."""

import os
import re
import shutil
import subprocess
import sys
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, sync_playwright

ROOT = Path(__file__).parents[1]
SHELL = "chromium-headless-shell"  # the same engine without the browser around it
BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    SHELL,
)
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class Server(NamedTuple):
    process: "subprocess.Popen[str]"
    url: str
    port: int


def fetch(url: str) -> str:
    """The text at an address, without going through the machine's proxy."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(url, timeout=30) as response:
        return str(response.read().decode())


@contextmanager
def started(*command: str, cwd: Path = ROOT, **environment: str) -> Iterator[Server]:
    """Runs a command that prints geowv's address, from when it answers until the block ends."""
    with subprocess.Popen(
        command, cwd=cwd, env=os.environ | environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            first_line = process.stdout.readline() if process.stdout else ""
            address = re.search(r"http://[^:]+:(?P<port>\d+)/\S*", first_line)
            if not address:
                raise RuntimeError(f"{command} printed no address")
            fetch(f"{address[0]}healthz")
            yield Server(process, url=address[0], port=int(address["port"]))
        finally:
            process.terminate()


def served(*options: str, port: int = 0, cwd: Path = ROOT) -> AbstractContextManager[Server]:
    """Runs `geowv serve` with these options, from the checkout `cwd`, until the block ends."""
    return started(sys.executable, "-m", "geowv", "serve", "--port", str(port), *options, cwd=cwd)


@contextmanager
def chromium(names: Sequence[str] = BROWSERS, *flags: str) -> Iterator[Browser]:
    """Starts the first of these browsers that is on the PATH, or else Playwright's own.

    With neither, this fails. It never skips a test.
    """
    with sync_playwright() as playwright:
        path = next(filter(None, map(shutil.which, names)), None)
        yield playwright.chromium.launch(executable_path=path, args=[*_QUIET, *flags])
