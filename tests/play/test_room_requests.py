"""The requests of a room's pages: which presses are heard, and which shapes are taken."""

import pytest
from bodies import CALLBACK, room_body
from playing import Hall

from layouts.pages import host, seat


@pytest.mark.parametrize("page", [host, seat])
def test_every_button_of_a_rooms_page_is_heard(client, page):
    """A button that no callback listens to would do nothing, and say nothing."""
    heard = {each["id"] for callback in client.callbacks for each in callback["inputs"]}
    layout = page.layout("CCCCCC")
    named = [name for name in layout if isinstance(name, str)]
    buttons = {name for name in named if type(layout[name]).__name__ == "Button"}
    menu_openers = {name for name in buttons if "opener" in layout[name].className}  # by a script
    assert len(buttons) > 3
    assert buttons - heard - menu_openers == set()


@pytest.mark.parametrize(
    "seen", [[], {"round": "1"}, {"round": -1}, {"toll": True}, {"toll": 1e16}, {"slide": "x"}]
)
def test_a_request_of_another_shape_is_refused(client, seen):
    body = room_body(client.callbacks, "seat", "CCCCCC", "student", "choose-join", seen)
    assert client.post(CALLBACK, data=body, content_type="application/json").status_code == 400


def test_a_notice_goes_when_its_reason_has_passed(client):
    hall = Hall(client, "")
    hall.press("lock-room")
    assert "locked" in hall.ask("ann", "enter-room")["seat-notice"]
    assert "seat-notice" not in hall.ask("ann")
    hall.press("lock-room")
    assert hall.ask("ann")["seat-notice"] == ""

    assert "Nobody has chosen" in hall.press("close-round")["host-notice"]
    assert "host-notice" not in hall.press("")
    hall.ask("ann", "enter-room")
    hall.ask("ann", "choose-join")
    assert hall.press("")["host-notice"] == ""

    hall.press("close-round")
    hall.press("next-round")
    assert "Choose again for this one" in hall.ask("ann", "choose-balk")["seat-notice"]
    assert "seat-notice" not in hall.ask("ann")
    hall.press("set-room-simulated", "1")
    hall.press("close-round")
    assert hall.ask("ann")["seat-notice"] == ""
