"""The bodies of the requests that the page sends, for the tests and the benchmarks."""

import time
from collections.abc import Sequence
from typing import Any

import msgspec

CALLBACK = "/_dash-update-component"


def look(figures: Sequence[str] = (), size: tuple[int, int] = (540, 400)) -> dict[str, object]:
    """The contents of the `look` store, when these figures are in view."""
    return {"dark": False, "sizes": dict.fromkeys(figures, size), "serial": 1}


def frame_body(link: str = "", figures: Sequence[str] = (), edits: Sequence[object] = ()) -> bytes:
    """What /frames/<view> takes by POST."""
    return msgspec.json.encode({"link": link, "look": look(figures), "edits": edits})


def callback_body(dependencies: list[dict[str, Any]], output: str, **values: object) -> bytes:
    """What Dash's renderer posts to the callback that has an output with the id `output`.

    `dependencies` is the server's list of callbacks, and `values` are the inputs' values, by id.
    """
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
    """What the lobby posts to open a room. `who` stands for the room's key."""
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
    """What a student's page (the view "seat") or the lecturer's ("host") posts.

    `who` stands for the browser's secret. `text` is typed into every box, and is the argument of a
    button that takes one.
    """
    request = {
        "code": code,
        "secret": who.ljust(32),
        "tab": "tab",
        "serial": time.time_ns() // 1000,
        "look": look(),
        "seen": seen,
        "action": action,
        "argument": text,
        "boxes": {"room-toll": text, "room-simulated": text},
    }
    return callback_body(dependencies, f"{view}-answered", **{f"{view}-request": request})
