"""The components' ids.

layouts/parts/index.py hands the constants to the scripts, which know them by the same names.
"""

# Stores, in the order in which a move passes them.
REQUEST = "request"  # the last good link, and what was set since
LOOK = "look"  # the theme and the figures' sizes
SCENARIO = "scenario"  # the link, as the server has checked it
CHECKED = "checked"  # what the controls must show

# The shell, and its dialogs.
VIEW = "view"  # what the shell must know of the page
LOCATION = "location"
PRINT_COLOURS = "print-colours"
PAGE = "page"
DIALOG = "dialog"
PROBLEMS = "problems"
MENU = "menu"
GLOSSARY = "open-glossary"
SHARE = "open-share"
ADDRESS = "address"
ROOT = "root"  # the address for links, as the lecturer has picked or typed it
ROOT_PICKER = "root-picker"
PICKED_ROOT = "picked-root"
CHANGE_ROOT = "change-address"
EMBEDDED_FIGURE = "embedded-figure"
EMBEDDED_SLIDERS = "embedded-sliders"
IFRAME = "iframe-code"
DOTTED = "with-dotted"
IMAGE_KIND = "image-kind"  # with our title, or for a column or a slide
IMAGE_SOURCES = "image-sources"
IMAGE_CAPTION = "image-caption"
IMAGE_CAPTIONS = "image-captions"

# The panel of sliders.
FOLD = "fold"
MORE_SLIDERS = "more-sliders"
PIN = "pin"
PINNED = "pinned-values"
RESET = "reset"
SHOW_ANSWERS = "show-answers"

# Read-outs, advice and lessons.
READOUT = "readout"
LOSS = "loss"
EXAMPLES = "examples"
WORKING = "working"
SHOW_WORKING = "show-working"
HARM = "harm"
VERDICT = "verdict"
TOLL_ADVICE = "toll-advice"
SHOW_ADVICE = "show-advice"
TOLL_NOTE = "toll-note"
TOLL_MEANING = "meaning-toll"
OPTIMAL_TOLL = "set-optimal-toll"
RICHEST_TOLL = "set-richest-toll"
NO_TOLL = "set-no-toll"
FEEDBACK = "feedback"
LESSON_RUN = "lesson-run"
LESSON_VALUES = "lesson-values"

# The animated queue.
STAGE = "stage"  # the whole card
SCENE = "scene"  # the picture
PHASE = "phase"  # whether the server is busy or on vacation
LINE = "line"  # the customers
LIMIT = "limit"  # the sign at the longest queue that arrivals join
OVERFLOW = "overflow"  # how many customers the picture has no room for
NARRATION = "narration"
PLAY = "play"
STEP = "step"
RESTART = "restart"
SPEED = "speed"

# The games.
JOIN = "choose-join"
BALK = "choose-balk"
SCORE = "score"
PLAY_AGAIN = "play-again"
SKIP_WAIT = "skip-wait"
PLAY_CLOCK = "play-clock"
ROOM_CLOCK = "room-clock"
CODE = "room-code"
FIND_ROOM = "find-room"
OPEN_ROOM = "open-room"
LOBBY_REQUEST = "lobby-request"  # the store that asks for a new room
OWN_ROOM = "own-room"
OWN_SEAT = "own-seat"
ROOM_LINK = "room-link"
ENTER_ROOM = "enter-room"
MY_CHOICE = "my-choice"
CHOSEN_COUNT = "chosen-count"
CLOSE_ROUND = "close-round"
NEXT_ROUND = "next-round"
END_GAME = "end-game"
ROUND_RESULT = "round-result"
ROOM_TOLL = "room-toll"
SET_TOLL = "set-room-toll"
SIMULATED = "room-simulated"
SET_SIMULATED = "set-room-simulated"
LOCK = "lock-room"
REVEAL = "reveal"
PRIVATE_LINK = "copy-private-link"
ROOM_CSV = "room-csv"
DOWNLOAD = "download"

# A lesson, part by part, and with a class.
PART = "part"  # the one to show
PART_BACK = "part-back"
PART_ON = "part-on"
PART_COUNT = "part-count"
STEP_BACK = "step-back"
STEP_ON = "step-on"
GO_TO = "go-to"
VOTE_AGAIN = "vote-again"
ASK_AFRESH = "ask-afresh"
TALLY = "tally"
VOTES_CSV = "votes-csv"
TAKE_HOME = "take-home"
WITH_CLASS = "run-with-class"


def slider(name: str) -> str:
    """A setting's slider."""
    return f"slider-{name}"


def box(name: str) -> str:
    """A setting's box, menu or switch."""
    return f"value-{name}"


def row(name: str) -> str:
    """The row with a setting's label, slider and box."""
    return f"row-{name}"


def vote(letter: str) -> str:
    """The button that votes for one answer to a lesson's question."""
    return f"vote-{letter}"


def nav(page: str) -> str:
    """The menu's link to a page."""
    return f"nav-{page}"


def figure(name: str) -> str:
    """The element that holds a figure's graph and its sketch."""
    return f"figure-{name}"


def figure_menu(name: str) -> str:
    """The button that opens a figure's menu, with its help."""
    return f"help-of-{name}"


def count(name: str) -> str:
    """One of the animated queue's counts, such as "served"."""
    return f"count-{name}"


def caption(figure: str) -> str:
    """The button that sets the values of a figure's caption in the paper."""
    return f"caption-of-{figure}"


def example(level: str, position: int) -> str:
    """The button that sets the values of one of a level's named examples."""
    return f"example-{level}-{position}"


def part(view: str, *names: object) -> str:
    """A component that belongs to one view, such as "partial-graph-0".

    Dash gives an output to only one callback, so what several views show carries the view's name.
    """
    return "-".join(map(str, (view, *names)))


# Patterns: with ALL for the arguments, they match every such component.
def answer(view: object) -> dict[str, object]:
    """The store in which a view's callback says what became of the request."""
    return {"answer": view}


def link(page: object, settings: object, key: object) -> dict[str, object]:
    """A link to `page` that takes the scenario along, with `settings` changed."""
    return {"link": page, "settings": settings, "key": key}


def details(figure: object, at_caption: object) -> dict[str, object]:
    """The button that opens a figure's numbers and downloads."""
    return {"details": figure, "at_caption": at_caption}


def copy(source: object) -> dict[str, object]:
    """The button that copies the text of the element with the id `source`."""
    return {"copy": source, "part": "button"}


def copied(source: object) -> dict[str, object]:
    """The message beside that button, which says whether the text was copied."""
    return {"copy": source, "part": "status"}


def image(kind: object) -> dict[str, object]:
    """The button that saves a figure as an SVG or a PNG."""
    return {"image": kind}


def text_part(number: object) -> dict[str, object]:
    """One part of a lesson's text, which is shown a part at a time."""
    return {"text_part": number}


def go_to(lesson: object) -> dict[str, object]:
    """The button that takes a room to a lesson."""
    return {"go_to": lesson}


def sweep(name: object) -> dict[str, object]:
    """The button that moves a setting's slider by itself."""
    return {"sweep": name}
