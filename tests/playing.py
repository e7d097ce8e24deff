"""A class without a browser."""

import secrets

import msgspec
from bodies import CALLBACK, open_room_body, room_body
from dash import SharedStorageGap

from callbacks.parts.storage import store_at
from geowv.play.events import restored
from geowv.play.place import Place
from geowv.play.room import MODEL
from geowv.play.rooms import Rooms


class Class:
    def __init__(self, folder, model=MODEL):
        self.time, self.at, self.store = 1e9, 0, store_at(Place(folder))
        self.rooms = Rooms(self.store, SharedStorageGap, lambda: self.time)
        self.code = self.rooms.open("key", model)

    @property
    def room(self):
        return self.rooms.room(self.code)

    def add(self, kind, **fields):
        self.at += 1
        self.rooms.add(self.code, restored({"kind": kind, "at": self.at, "by": "tab"} | fields))

    def choose(self, seat, joins, **fields):
        self.add("enter", seat=seat)
        self.add(
            "choose",
            seat=seat,
            joins=joins,
            **{"round": self.room.round, "toll": self.room.current.toll} | fields,
        )

    def close(self, and_go_on=True):
        self.rooms.add(self.code, self.room.closing(self.room.round))
        if and_go_on and self.room.stage == "result":
            self.add("next", round=self.room.round)
        return self.room.closed[-1]


def answer(body):
    """By id. Of an element with several outputs, it has the first."""
    return {
        name: next(iter(props.values()))
        for name, props in msgspec.json.decode(body)["response"].items()
    }


def words(part):
    """A component's texts, and where its links lead."""
    if isinstance(part, dict):
        return words([part["props"].get("children"), part["props"].get("href")])
    return " ".join(filter(None, map(words, part))) if isinstance(part, list) else part or ""


class Hall:
    """A room's pages, each of which remembers what it has seen, as in a browser."""

    def __init__(self, client, link):
        self.client, self.seen, self.key = client, {}, secrets.token_hex(8)
        self.code = self._post(open_room_body(client.callbacks, self.key, link))["lobby-opened"][
            "code"
        ]
        self.press("")

    def _post(self, body):
        return answer(self.client.post(CALLBACK, data=body, content_type="application/json").data)

    def ask(self, who, action="", text="", fresh=False, view=""):
        view, secret = ("host", self.key) if who == "host" else (view or "seat", who)
        seen = {} if fresh else self.seen.get(who, {})
        reply = self._post(
            room_body(self.client.callbacks, view, self.code, secret, action, seen, text)
        )
        self.seen[who] = reply.get(f"{view}-seen", seen)
        return reply | {f"{view}-answered": None}

    def press(self, action, text=""):
        reply = self.ask("host", action, text)
        self.step = reply["host-body"]
        self.projector = (
            words(reply["host-slide"]["page"]) if "host-slide" in reply else self.projector
        )
        return reply

    def until(self, step, action="step-on"):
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
        self.ask(who, "enter-room")
        return words(self.ask(who, fresh=True)["seat-slide"]["page"])
