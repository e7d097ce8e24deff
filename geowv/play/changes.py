"""Tells whether a room has changed for a page, without building the page.

The lecturer's page shows something of every event. A student's page shows the lecturer's events and
the student's own, so one student's vote is no change for the others.
"""

from dataclasses import dataclass, field

from geowv.play.events import Stored
from geowv.play.room import Room


@dataclass
class LastChanges:
    """The last event of a room's log that concerns each page.

    An event is named by its place and its random id, so a log that has come back from a snapshot
    does not pass for the one that it replaces.
    """

    by_anyone: str = ""
    by_the_lecturer: str = ""
    by_seat: dict[str, str] = field(default_factory=dict)
    revealed_for: int | None = None  # the size of the class, while the game's answer depends on it

    def note(self, room: Room, event: Stored, place: int) -> None:
        """Takes note of an event that has just been applied to the room."""
        name = f"{place} {event.get('id')}"
        self.by_anyone = name
        if "seat" in event:
            self.by_seat[event["seat"]] = name
        else:
            self.by_the_lecturer = name
        self.revealed_for = room.size if room.shows_answer else None

    def for_page(self, seat: str) -> str:
        """A text that changes whenever a seat's page does. Without a seat, it is the lecturer's."""
        if not seat:
            return self.by_anyone
        return f"{self.by_the_lecturer}, {self.by_seat.get(seat)}, {self.revealed_for}"
