"""The one message that the browser sends, and the guard that turns away anything else."""

from dataclasses import dataclass, fields
from typing import Any, get_origin

import orjson
from flask import abort, request

from layouts import ids

LARGEST_BODY = 32_768
_ENVELOPE = {
    "output": f"{ids.REPLY}.data",
    "outputs": {"id": ids.REPLY, "property": "data"},
    "changedPropIds": [f"{ids.REQUEST}.data"],
}


@dataclass(frozen=True)
class Request:
    """`link` is the last good query, and `edits` is what was set since, still as text.

    `frame` names the components that the browser has, so that they are sent only when they change.
    """

    page: str
    link: str
    edits: dict[str, str]
    frame: str
    dialog: str
    root: str
    dark: bool
    narrow: bool


def envelope(message: dict[str, Any]) -> dict[str, Any]:
    """The body in which assets/gate.js posts a message."""
    return _ENVELOPE | {"inputs": [{"id": ids.REQUEST, "property": "data", "value": message}]}


def _is_well_formed(body: Any) -> bool:
    message = body["inputs"][0]["value"]
    kinds = {field.name: get_origin(field.type) or field.type for field in fields(Request)}
    return bool(
        body == envelope(message)
        and {name: type(value) for name, value in message.items()} == kinds
        and all(isinstance(text, str) for text in message["edits"].values())
        and len(message["root"]) < 500
    )


def guard() -> None:
    """Dash answers a malformed callback with a traceback, so check it first."""
    if request.method != "POST":
        return
    if not request.is_json or request.content_encoding:
        abort(415, "Send plain JSON.")
    try:
        well_formed = _is_well_formed(orjson.loads(request.get_data()))
    except (ValueError, LookupError, TypeError, AttributeError):
        well_formed = False
    if not well_formed:
        abort(400, "This is not a request that the dashboard sends. If you see this in the dashboard, reload it.")
