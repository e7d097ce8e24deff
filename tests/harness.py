"""A real server and a real browser, for the benchmarks and the tests."""

import os
import re
import shutil
import subprocess
import sys
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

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
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
        url, timeout=30
    ) as response:
        return str(response.read().decode())


@contextmanager
def started(*command: str, cwd: Path = ROOT, **environment: str) -> Iterator[Server]:
    """Run a command that prints geowv's address, until the block ends."""
    with subprocess.Popen(
        command, cwd=cwd, env=os.environ | environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            found = re.search(
                r"http://[^:]+:(\d+)/\S*", process.stdout.readline() if process.stdout else ""
            )
            if not found:
                raise RuntimeError(f"{command} printed no address")
            fetch(f"{found[0]}healthz")
            yield Server(process, found[0], int(found[1]))
        finally:
            process.terminate()


def served(*options: str, port: int = 0, cwd: Path = ROOT) -> Any:
    return started(sys.executable, "-m", "geowv", "serve", "--port", str(port), *options, cwd=cwd)


@contextmanager
def chromium(names: Sequence[str] = BROWSERS, *flags: str) -> Iterator[Browser]:
    """The first that is on the PATH, or else Playwright's own. With neither, this fails; it never skips."""
    with sync_playwright() as playwright:
        path = next(filter(None, map(shutil.which, names)), None)
        yield playwright.chromium.launch(executable_path=path, args=[*_QUIET, *flags])
