"""The requests of a room's pages: which presses are heard, and which shapes are taken."""

import pytest
from bodies import CALLBACK, room_body

from layouts.pages import host, seat


@pytest.mark.parametrize("page", [host, seat])
def test_every_button_of_a_rooms_page_is_heard(client, page):
    """A button that no callback listens to would do nothing, and say nothing."""
    heard = {each["id"] for callback in client.callbacks for each in callback["inputs"]}
    layout = page.layout("CCCCCC")
    named = [name for name in layout if isinstance(name, str)]
    buttons = {name for name in named if type(layout[name]).__name__ == "Button"}
    assert len(buttons) > 3
    assert buttons - heard == set()


@pytest.mark.parametrize(
    "seen", [[], {"round": "1"}, {"round": -1}, {"toll": True}, {"toll": 1e16}, {"slide": "x"}]
)
def test_a_request_of_another_shape_is_refused(client, seen):
    body = room_body(client.callbacks, "seat", "CCCCCC", "student", "choose-join", seen)
    assert client.post(CALLBACK, data=body, content_type="application/json").status_code == 400
