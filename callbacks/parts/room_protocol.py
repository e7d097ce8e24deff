"""What a room's page and the server send each other.

The page sends one `RoomRequest` at a time: when a button is pressed, and otherwise every second or
two, to poll. The reply is ordinary Dash outputs. Two of those are data. One is what the page has
now seen, which it sends back unchanged with its next request. The other is a `SlideUpdate`.
"""

from typing import Annotated, Generic, TypeVar

import msgspec
from dash.development.base_component import Component
from flask import abort

from callbacks.parts.screen import Measured
from geowv.play.rooms import MOST_EVENTS, read_code

SHORTEST_SECRET = 16
LONGEST_SECRET = 100
LONGEST_CODE = 100  # as typed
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
    ballot: int | None = None  # the vote that is open

    @property
    def text(self) -> str:
        """The key as one string, which a script can store in an attribute and compare."""
        return msgspec.json.encode(self).decode()


class SlideUpdate(msgspec.Struct, frozen=True):
    """A slide for the page to show. The page waits with it while a slider is being dragged."""

    key: str  # a `SlideKey`'s text
    page: Component
    link: str = ""  # the scenario that the slide starts from, if it has one
    part: int = 0  # of a long text, or the task
    pause: bool = False  # whether a presenter's remote is ignored for a moment


class SeatSeen(msgspec.Struct, frozen=True):
    """What a student's page shows. A choice or a vote counts only for what the student saw."""

    slide: SlideKey | None = None
    task: int = 0
    ballot: _Count | None = None
    round: _Count = 0
    toll: Annotated[float, msgspec.Meta(ge=-1e15, le=1e15)] = 0.0


class GameFigures(msgspec.Struct, frozen=True):
    """All that the game's figures are drawn from. They are sent again only when this changes."""

    round: int
    is_over: bool
    revealed_for: int | None  # the size of the class, once the answer is shown
    look_serial: int


class HostSeen(msgspec.Struct, frozen=True):
    """What the lecturer's page shows. A press acts on this, so a repeated request does nothing."""

    slide: SlideKey | None = None
    catalogue_version: str = ""
    move: _Count = 0  # the number that the lecturer's next move will have
    round: _Count = 0
    stage: str = ""  # of the game
    locked: bool = False
    revealed: bool = False
    figures: GameFigures | None = None


Seen = TypeVar("Seen", SeatSeen, HostSeen)


class RoomRequest(msgspec.Struct, Generic[Seen], kw_only=True):
    """A press of a button, or a poll, from a page of the room with this `code`."""

    code: str
    secret: _Secret  # the lecturer's key, or what identifies a student's browser
    tab: str  # a random name of the browser's tab
    serial: Annotated[int, msgspec.Meta(gt=0, lt=2**53)]  # counts the tab's requests; no clock does
    look: Measured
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
    """What a page has sent, as the type that is expected. Anything else is a bad request."""
    try:
        return msgspec.convert(sent, expected)
    except (msgspec.ValidationError, UnicodeError):
        abort(400)
