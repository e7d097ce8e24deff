"""A class without a browser. `Class` plays by the rules alone, and `Hall` by the callbacks."""

import secrets

import msgspec
from bodies import CALLBACK, open_room_body, room_body
from dash import SharedStorageGap

from callbacks.parts.storage import store_at
from geowv.play.events import event_from_stored
from geowv.play.location import StorageLocation
from geowv.play.room import MODEL
from geowv.play.rooms import Rooms


class Class:
    """A room in a folder, with a clock that a test can set through `time`."""

    def __init__(self, folder, model=MODEL):
        self.time = 1e9
        self.at = 0  # the number of the last tap
        self.store = store_at(StorageLocation(folder))
        self.rooms = Rooms(self.store, SharedStorageGap, lambda: self.time)
        self.code = self.rooms.open("key", model)

    @property
    def room(self):
        return self.rooms.room(self.code)

    def add(self, kind, **fields):
        """Adds an event to the room's log, as the next tap of one tab."""
        self.at += 1
        self.rooms.add(
            self.code, event_from_stored({"kind": kind, "at": self.at, "by": "tab"} | fields)
        )

    def choose(self, seat, joins, **fields):
        """Seats a student, who chooses in the open round unless `fields` say otherwise."""
        self.add("enter", seat=seat)
        seen = {"round": self.room.round, "toll": self.room.current.toll}
        self.add("choose", seat=seat, joins=joins, **seen | fields)

    def close(self, and_go_on=True):
        """Closes the open round, and returns it."""
        self.rooms.add(self.code, self.room.close_event(self.room.round))
        if and_go_on and self.room.stage == "result":
            self.add("next", round=self.room.round)
        return self.room.closed_rounds[-1]


def answer(body):
    """The outputs in a callback's reply, by id. Of an element with several, it has the first."""
    outputs = msgspec.json.decode(body)["response"]
    return {name: next(iter(props.values())) for name, props in outputs.items()}


def words(part):
    """A component's texts, and where its links lead, as one string."""
    if isinstance(part, dict):
        return words([part["props"].get("children"), part["props"].get("href")])
    if isinstance(part, list):
        return " ".join(filter(None, map(words, part)))
    return part or ""


class Hall:
    """A room's pages, each of which remembers what it has seen, as in a browser.

    After each `press`, `step` is the step on show, and `projector` is the text of its slide.
    """

    def __init__(self, client, link):
        self.client = client
        self.seen = {}  # by visitor
        self.key = secrets.token_hex(8)
        opened = self._post(open_room_body(client.callbacks, self.key, link))
        self.code = opened["lobby-opened"]["code"]
        self.press("")

    def _post(self, body):
        return answer(self.client.post(CALLBACK, data=body, content_type="application/json").data)

    def ask(self, who, action="", text="", fresh=False, view=""):
        """Sends a request as "host" or as a named student. A `fresh` page has just been loaded."""
        if who == "host":
            view = "host"
            secret = self.key
        else:
            view = view or "seat"
            secret = who
        seen = {} if fresh else self.seen.get(who, {})
        body = room_body(self.client.callbacks, view, self.code, secret, action, seen, text)
        reply = self._post(body)
        self.seen[who] = reply.get(f"{view}-seen", seen)
        return reply | {f"{view}-answered": None}  # so that two replies can be compared

    def press(self, action, text=""):
        """Presses one of the lecturer's buttons."""
        reply = self.ask("host", action, text)
        self.step = reply["host-body"]
        if "host-slide" in reply:
            self.projector = words(reply["host-slide"]["page"])
        return reply

    def until(self, step, action="step-on"):
        """Presses a button until a step is on show. At a vote, notes its number in `ballot`."""
        for _ in range(30):
            if self.step != step:
                self.press(action)
        assert self.step == step
        if step == "predict":
            self.ballot = self.ask("watcher")["seat-seen"]["ballot"] or self.ballot

    def vote(self, who, letter):
        self.ask(who, "enter-room")
        return self.ask(who, f"vote-{letter}")

    def phone(self, who):
        """The text of the slide on a student's phone."""
        self.ask(who, "enter-room")
        return words(self.ask(who, fresh=True)["seat-slide"]["page"])
