"""A real server and a real browser, for the benchmarks and the tests."""

import os
import re
import shutil
import subprocess
import sys
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import orjson
from playwright.sync_api import Browser, sync_playwright

from callbacks.request import envelope

ROOT = Path(__file__).parents[1]
CALLBACK = "/_dash-update-component"
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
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
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=30) as response:
        return str(response.read().decode())


@contextmanager
def started(*command: str, cwd: Path = ROOT, **environment: str) -> Iterator[Server]:
    """Run a command that prints geowv's address, until the block ends."""
    with subprocess.Popen(command, cwd=cwd, env=os.environ | environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            found = re.search(r"http://[^:]+:(\d+)/\S*", process.stdout.readline() if process.stdout else "")
            if not found:
                raise RuntimeError(f"{command} printed no address")
            fetch(f"{found[0]}healthz")
            yield Server(process, found[0], int(found[1]))
        finally:
            process.terminate()


def served(*options: str, port: int = 0) -> Any:
    return started(sys.executable, "-m", "geowv", "serve", "--port", str(port), *options)


@contextmanager
def chromium() -> Iterator[Browser]:
    """The one on the PATH, or else Playwright's own. With neither, this fails; it never skips."""
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=next(filter(None, map(shutil.which, BROWSERS)), None), args=_QUIET
        )


def redraw_body(page: str, link: str = "", **others: Any) -> bytes:
    """What the browser posts for a redraw."""
    message = {"page": page, "link": link, "edits": {}, "frame": "", "dialog": "", "root": "http://class/"}
    return orjson.dumps(envelope(message | {"dark": False, "narrow": False} | others))
