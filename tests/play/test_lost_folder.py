"""A folder of rooms that is deleted, replaced or made read-only while the server runs."""

import errno
import os
import shutil
import tempfile
from types import SimpleNamespace

import pytest
from bodies import CALLBACK, room_body
from playing import Hall

from callbacks.parts import storage
from geowv.play.location import storage_location
from geowv.play.rooms import Rooms


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("GEOWV_ROOMS", str(tmp_path / "rooms"))
    return tmp_path / "rooms"


@pytest.fixture
def hall(client, folder):
    """A room in the folder, in which Ann can vote."""
    hall = Hall(client, "lesson=zero-welfare")
    hall.until("predict")
    hall.ask("ann", "enter-room")
    return hall


def status_of_a_vote(hall):
    body = room_body(hall.client.callbacks, "seat", hall.code, "ann", "vote-a", hall.seen["ann"])
    return hall.client.post(CALLBACK, data=body, content_type="application/json").status_code


def replace_by_a_copy(folder):
    shutil.copytree(folder.rename(folder.with_name("old")), folder)


def test_a_vote_is_not_confirmed_if_the_folder_goes_while_it_is_written(
    hall, folder, monkeypatch, caplog
):
    with monkeypatch.context() as patch:
        add = Rooms.add
        patch.setattr(Rooms, "add", lambda *given: (shutil.rmtree(folder), add(*given)))
        assert status_of_a_vote(hall) == 503
    assert "was deleted or replaced" in caplog.text
    assert "There is no room" in hall.ask("ann", "vote-a")["seat-fault"]
    assert Hall(hall.client, "").code


def test_a_vote_goes_into_the_folder_that_a_restart_would_find(hall, folder):
    replace_by_a_copy(folder)
    assert [status_of_a_vote(hall), status_of_a_vote(hall)] == [503, 200]
    del storage._open_stores[str(folder)]  # as after a restart
    assert hall.press("")["chosen-count"] == "1"


def test_a_read_only_database_is_named_once_and_works_when_mended(
    hall, folder, monkeypatch, caplog
):
    monkeypatch.setattr(storage, "time", SimpleNamespace(time=lambda: 0))  # all in one minute
    replace_by_a_copy(folder)
    with monkeypatch.context() as patch:
        patch.setattr(os, "access", lambda *_: False)  # no file's mode would stop root
        assert {status_of_a_vote(hall) for _ in range(4)} == {503}
    assert caplog.text.count("cache.db is read-only") == 1
    assert "You chose" in hall.ask("ann", "vote-a")["my-choice"]


def test_a_read_only_folder_always_gives_the_same_cause(folder, monkeypatch):
    def refuse(dir):
        raise OSError(errno.EROFS, "Read-only file system", f"{dir}/tmp-random")

    monkeypatch.setattr(tempfile, "TemporaryFile", refuse)
    with pytest.raises(ValueError, match=r"Read-only file system: '.*rooms'$"):
        storage_location(str(folder))
