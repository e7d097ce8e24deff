"""A class's game without a browser."""

import msgspec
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
            "choose", seat=seat, joins=joins, **{"round": self.room.round, "toll": self.room.current.toll} | fields
        )

    def close(self, and_go_on=True):
        self.rooms.add(self.code, self.room.closing(self.room.round))
        if and_go_on and self.room.stage == "result":
            self.add("next", round=self.room.round)
        return self.room.closed[-1]


def answer(body):
    return {name: next(iter(props.values())) for name, props in msgspec.json.decode(body)["response"].items()}
