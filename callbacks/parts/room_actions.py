"""The buttons of a room's page, each declared once, with the function that it runs."""

from collections.abc import Callable
from typing import Generic

from dash import Input

from callbacks.parts.outputs import Shown
from callbacks.parts.room_protocol import RoomRequest, Seen
from geowv.play.room import Room
from geowv.play.rooms import Rooms

Handler = Callable[[Rooms, Room, RoomRequest[Seen]], Shown | None]


class Actions(Generic[Seen]):
    """The actions of one page: which presses its script sends, and what the server then does."""

    def __init__(self) -> None:
        self.triggers: list[Input] = []
        self.handlers: dict[str, Handler[Seen]] = {}

    def on(
        self, button: str | dict[str, object], enter_in: str = ""
    ) -> Callable[[Handler[Seen]], Handler[Seen]]:
        """A decorator that runs a handler when `button` is pressed, or Enter in the box `enter_in`.

        The handler changes the room by `rooms.add`, and the whole page is then shown anew. It may
        also return outputs, or raise `Refused` with a message for the visitor. A browser repeats a
        request whose reply it has lost, so running the handler twice must do no harm.

        A pattern id with one key, such as {"go_to": ALL}, declares all the buttons that match it.
        """

        def declare(handler: Handler[Seen]) -> Handler[Seen]:
            if isinstance(button, dict):
                (name,) = button
                self.triggers.append(Input(button, "n_clicks"))
            else:
                name = button
                self.triggers.append(Input(button, "n_clicks", allow_optional=True))
            self.handlers[name] = handler
            if enter_in:
                self.triggers.append(Input(enter_in, "n_submit", allow_optional=True))
                self.handlers[enter_in] = handler
            return handler

        return declare
