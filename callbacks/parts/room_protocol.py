"""What a room's page and the server send each other.

A room is a class's session. The lecturer's page is its host, and each student's page is a seat.

The page sends one `RoomRequest` at a time: when a button is pressed, and when a poll has found
that the room has changed. The reply is ordinary Dash outputs. Three of those go into stores. One is
a `HostSeen` or a `SeatSeen`, which says what the page now shows. The page sends it back unchanged
with its next request. The others are a `SlideUpdate`, and a `Watch` for the polls.
"""

from typing import Annotated, Generic, TypeVar

import msgspec
from dash.development.base_component import Component
from flask import abort

from callbacks.parts.screen import Measured
from geowv.charts.plotly_json import Json
from geowv.play.rooms import MOST_EVENTS, read_code

SHORTEST_SECRET = 16
LONGEST_SECRET = 100
LONGEST_CODE = 100  # characters of a room's code, as a visitor has typed it
_LONGEST_TAB = 32

_Secret = Annotated[str, msgspec.Meta(min_length=SHORTEST_SECRET, max_length=LONGEST_SECRET)]
_Count = Annotated[int, msgspec.Meta(ge=0, le=MOST_EVENTS)]  # 0 until the page's first reply


class SlideKey(msgspec.Struct, frozen=True):
    """All that a slide's components are built from. The default stands for the game.

    The page is built anew only when this changes, so that a student's sliders stay as they are.
    """

    lesson: str = ""
    lesson_version: str = ""
    step: str = "game"
    asking: int = 0  # how many times the lesson's question has been asked
    ballot: int | None = None  # the number of the vote that is open, if one is

    @property
    def text(self) -> str:
        """The key as one string, which a script can store in an attribute and compare."""
        return msgspec.json.encode(self).decode()


class SlideUpdate(msgspec.Struct, frozen=True):
    """A slide for the page to show. During a slider's drag, the page puts off showing it."""

    key: str  # a `SlideKey`'s text
    page: Component | Json  # as JSON if many pages share it
    link: str = ""  # the scenario that the slide starts from, if it has one
    part: int = 0  # which screenful of a long text, or which of a lesson's tasks, from 0
    pause: bool = False  # whether a presenter's remote is ignored for a moment


class Watch(msgspec.Struct, frozen=True):
    """How a page polls: it asks `url` for its seat's version, and compares that with `version`."""

    url: str
    seat: str  # "" for the lecturer's page
    version: str


class SeatSeen(msgspec.Struct, frozen=True):
    """What a student's page shows. A choice or a vote counts only for what the student saw."""

    slide: SlideKey | None = None
    task: int = 0  # which of a lesson's tasks, from 0
    ballot: _Count | None = None  # the number of the vote
    round: _Count = 0  # of the game
    toll: Annotated[float, msgspec.Meta(ge=-1e15, le=1e15)] = 0.0


class GameFigures(msgspec.Struct, frozen=True):
    """All that the game's figures are drawn from. They are sent again only when this changes."""

    round: int
    is_over: bool
    revealed_for: int | None  # the size of the class, once the answer is shown
    look_serial: int  # changes when the browser measures the theme and the figures' sizes again


class HostSeen(msgspec.Struct, frozen=True):
    """What the lecturer's page shows. A press acts on this, so a repeated request does nothing."""

    slide: SlideKey | None = None
    catalogue_version: str = ""  # of the list of lessons
    move: _Count = 0  # the number that the lecturer's next change of slide will have
    round: _Count = 0
    stage: str = ""  # of the game: "choosing", "result" or "over"
    has_choices: bool = False  # whether anyone has chosen in the open round
    locked: bool = False  # whether new students are turned away
    revealed: bool = False  # whether the lecturer has revealed the game's answer
    figures: GameFigures | None = None


Seen = TypeVar("Seen", SeatSeen, HostSeen)


class RoomRequest(msgspec.Struct, Generic[Seen], kw_only=True):
    """A press of a button, or a poll, from a page of the room with this `code`."""

    code: str
    secret: _Secret  # the lecturer's key, or what identifies a student's browser
    tab: str  # a random name of the browser's tab
    serial: Annotated[int, msgspec.Meta(gt=0, lt=2**53)]  # rises with each request of the tab
    look: Measured  # the theme and the figures' sizes
    seen: Seen
    action: str = ""  # the id of the button that was pressed, or nothing for a poll
    argument: str = ""  # of a button with a pattern id, such as the lesson in {"go_to": lesson}
    boxes: dict[str, str] = {}  # the text in each of the page's boxes, by id

    def __post_init__(self) -> None:
        self.code = read_code(self.code[:LONGEST_CODE])
        self.tab = self.tab[:_LONGEST_TAB]


HostRequest = RoomRequest[HostSeen]
SeatRequest = RoomRequest[SeatSeen]
Checked = TypeVar("Checked")


def checked(sent: object, expected: type[Checked]) -> Checked:
    """Converts what a page has sent to the expected type, or else answers with status 400."""
    try:
        return msgspec.convert(sent, expected)
    except (msgspec.ValidationError, UnicodeError):
        abort(400)
