"""Finds the public URL: the address in links and QR codes, which must work on students' phones."""

import os
from typing import NamedTuple
from urllib.parse import urlsplit

from dash import get_relative_path
from flask import abort, current_app

from geowv.cli.addresses import (
    VIRTUAL_ADDRESS_WARNING,
    Listening,
    in_container,
    is_local,
    read_public_url,
)

_LONGEST_HREF = 500
_CLOSED = (
    "Only this computer can reach this server. For students, start it again with:\n"
    "geowv serve --host 0.0.0.0"
)
_LOCAL = "This address works on this computer only. Change it to the one that students use."
_IN_CONTAINER = (
    "This is the container's own address, which seldom works from outside. "
    "Change it to that of its computer."
)


class PublicUrl(NamedTuple):
    """Where students reach this server."""

    root: str  # the address of the first page
    choices: list[str]  # all that the lecturer can pick from, the root first
    warning: str  # why the root may not work, or nothing


def _named_urls(chosen: str | None, base_path: str, port: int | None) -> tuple[list[str], str]:
    """The addresses that the lecturer or the server's owner has named, and why one is refused."""
    sources = {"The address": chosen, "GEOWV_PUBLIC_URL": os.environ.get("GEOWV_PUBLIC_URL")}
    urls = []
    refusal = ""
    for source, text in sources.items():
        if not text:
            continue
        try:
            urls.append(read_public_url(text, base_path, port))
        except ValueError as error:
            refusal = f"{source} {error}."
    return urls, refusal


def _warning(root: str, listening: Listening | None, is_chosen: bool, is_guess: bool) -> str:
    """Why `root` may not work for students.

    It `is_chosen` if the lecturer has picked an address, and `is_guess` if it is only one of this
    computer's network addresses.
    """
    url = urlsplit(root)
    is_closed = listening is not None and not listening.accepts_other_computers
    if is_local(url.hostname or ""):
        return _CLOSED if is_closed else _LOCAL
    if listening and is_closed and is_chosen and url.port == listening.port:
        return _CLOSED
    if is_guess and in_container():
        return _IN_CONTAINER
    if is_guess and listening and listening.only_virtual:
        return VIRTUAL_ADDRESS_WARNING
    return ""


def public_url(href: object, chosen: object) -> PublicUrl:
    """The public URL for a page that is open at `href`.

    `chosen` is what the lecturer has picked or typed, if anything. Both come from the browser.
    """
    if not (isinstance(href, str) and isinstance(chosen, str | None)):
        abort(400)
    base_path = get_relative_path("/")
    page = urlsplit(href[:_LONGEST_HREF])
    own = f"{page.scheme}://{page.netloc}{base_path}"
    listening: Listening | None = current_app.config.get("LISTENING")
    on_network = listening.network_urls() if listening else []
    named, refusal = _named_urls(chosen, base_path, page.port)

    # The page's own address is known to work, but not for others if it is localhost.
    found = [*on_network, own] if is_local(page.hostname or "") else [own, *on_network]
    choices = list(dict.fromkeys([*named, *found]))
    root = choices[0]
    is_guess = not named and root != own
    warning = refusal or _warning(root, listening, is_chosen=bool(chosen), is_guess=is_guess)
    return PublicUrl(root, choices, warning)
