"""The address that links and QR codes are made with. It must work on a student's phone."""

import os
from typing import NamedTuple
from urllib.parse import urlsplit

from dash import get_relative_path
from flask import abort, current_app

from geowv.cli.addresses import ONLY_VIRTUAL, Listening, in_container, is_local, read_public_url

_CLOSED = "Only this computer can reach this server. For students, start it again with:\ngeowv serve --host 0.0.0.0"
_LOCAL = "This address works on this computer only. Change it to the one that students use."
_CONTAINED = "This is the container's own address, which seldom works from outside. Change it to that of its computer."


class Reach(NamedTuple):
    """`root` is the address of the first page, and `choices` are those that the lecturer can pick from."""

    root: str
    choices: list[str]
    warning: str


def reach(href: object, chosen: object) -> Reach:
    """For a page that is open at `href`, where the lecturer has picked or typed `chosen`, or nothing."""
    if not (isinstance(href, str) and isinstance(chosen, str | None)):
        abort(400)
    base_path, page = get_relative_path("/"), urlsplit(href[:500])
    listening: Listening | None = current_app.config.get("LISTENING")
    own, network = (
        f"{page.scheme}://{page.netloc}{base_path}",
        listening.network_urls() if listening else [],
    )
    named, refusal = [], ""
    for text, name in (
        (chosen, "The address"),
        (os.environ.get("GEOWV_PUBLIC_URL"), "GEOWV_PUBLIC_URL"),
    ):
        try:
            named += [read_public_url(text, base_path, page.port)] if text else []
        except ValueError as fault:
            refusal = f"{name} {fault}."
    found = [*network, own] if is_local(page.hostname or "") else [own, *network]
    choices = list(dict.fromkeys([*named, *found]))
    root, closed = urlsplit(choices[0]), listening and not listening.for_others
    if is_local(root.hostname or ""):
        warning = _CLOSED if closed else _LOCAL
    elif listening and closed and chosen and root.port == listening.port:
        warning = _CLOSED
    elif named or choices[0] == own:
        warning = ""
    else:
        warning = (
            _CONTAINED
            if in_container()
            else ONLY_VIRTUAL
            if listening and listening.only_virtual
            else ""
        )
    return Reach(choices[0], choices, refusal or warning)
