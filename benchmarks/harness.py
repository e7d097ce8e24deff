"""A real server and a real browser, for the benchmarks and the tests."""

import os
import re
import shutil
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
from playwright.sync_api import Browser, sync_playwright

ROOT = Path(__file__).parents[1]
CALLBACK = "/_dash-update-component"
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


def checkouts() -> list[Path]:
    """This one, and then the one that GEOWV_BESIDE names, to compare with."""
    return [ROOT, *map(Path, filter(None, [os.environ.get("GEOWV_BESIDE")]))]


@contextmanager
def chromium(names: Sequence[str] = BROWSERS, *flags: str) -> Iterator[Browser]:
    """The first that is on the PATH, or else Playwright's own. With neither, this fails; it never skips."""
    with sync_playwright() as playwright:
        path = next(filter(None, map(shutil.which, names)), None)
        yield playwright.chromium.launch(executable_path=path, args=[*_QUIET, *flags])


def look(figures: Sequence[str] = (), size: tuple[int, int] = (540, 400)) -> dict[str, object]:
    return {"dark": False, "sizes": dict.fromkeys(figures, size), "serial": 1}


def frame_body(link: str = "", figures: Sequence[str] = (), edits: Sequence[object] = ()) -> bytes:
    """What /frames/<view> takes by POST."""
    return msgspec.json.encode({"link": link, "look": look(figures), "edits": edits})


def callback_body(dependencies: list[dict[str, Any]], output: str, **values: object) -> bytes:
    """What Dash's renderer posts for the callback that has `output`. `values` are its inputs', by id."""
    callback = next(each for each in dependencies if f".{output}." in each["output"])
    named = [each.rsplit(".", 1) for each in callback["output"].strip(".").split("...")]
    outputs = [
        (msgspec.json.decode(name) if name[0] == "{" else name, prop) for name, prop in named
    ]
    return msgspec.json.encode(
        {
            "output": callback["output"],
            "outputs": [{"id": name, "property": prop} for name, prop in outputs],
            "inputs": [each | {"value": values[each["id"]]} for each in callback["inputs"]],
            "state": [each | {"value": values[each["id"]]} for each in callback["state"]],
            "changedPropIds": [],
        }
    )


def move_body(
    dependencies: list[dict[str, Any]],
    view: str,
    link: str = "",
    figures: Sequence[str] = (),
    edits: Any = (),
) -> bytes:
    """What Dash's renderer posts when a value is set."""
    return callback_body(
        dependencies, f"{view}-view", request={"link": link, "edits": edits}, look=look(figures)
    )


def open_room_body(dependencies: list[dict[str, Any]], who: str, link: str = "") -> bytes:
    values = {
        "lobby-request": who.ljust(32),
        "request": {"link": link, "edits": [], "page": "class"},
    }
    return callback_body(dependencies, "lobby-opened", **values)


def room_body(
    dependencies: list[dict[str, Any]],
    view: str,
    code: str,
    who: str,
    action: str,
    seen: Any,
    text: str = "",
) -> bytes:
    """What a student's (`view` is seat) or the host's page posts. `who` stands for the browser's secret."""
    sent = {
        "code": code,
        "secret": who.ljust(32),
        "action": action,
        "text": text,
        "at": time.time_ns() // 1000,
    }
    request = sent | {"seen": seen | {"look": look()}}
    return callback_body(dependencies, f"{view}-answered", **{f"{view}-request": request})
