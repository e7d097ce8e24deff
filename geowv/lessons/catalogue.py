"""The catalogue of lessons that are served: ours, and those in the folder GEOWV_LESSONS.

That folder is listed on every request, so that a saved change shows without a restart. Its files
are read again only when the listing has changed.
"""

import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from geowv.lessons.lesson import Lesson
from geowv.lessons.reader import ENDING, order_and_name, read_lesson

# Editors and macOS leave hidden copies beside a file, whose names start like this.
_HIDDEN_PREFIXES = (".", "~", "#")


class LessonCatalogue(NamedTuple):
    """The lessons that could be read, and a message for each thing that is wrong with a file."""

    lessons: dict[str, Lesson]  # by name, in the order in which they are listed
    faults: list[str]

    @property
    def titles(self) -> dict[str, str]:
        """Each lesson's title with its number in front, by the lesson's name."""
        return {
            name: f"{number}. {lesson.title}"
            for number, (name, lesson) in enumerate(self.lessons.items(), 1)
        }

    @property
    def version(self) -> str:
        """A short checksum that changes with every edit of any lesson."""
        versions = " ".join(lesson.version for lesson in self.lessons.values())
        return f"{zlib.crc32(versions.encode()):08x}"


# Inside `one_listing`, a list that is empty at first, and then holds the request's catalogue.
_request_cache: ContextVar[list[LessonCatalogue]] = ContextVar("request_cache")


def _lesson_files(folder: Path) -> list[Path]:
    return sorted(
        file
        for file in folder.iterdir()
        if ENDING.search(file.name) and not file.name.startswith(_HIDDEN_PREFIXES)
    )


def _printable(message: str) -> str:
    """The message with a ? for each character, as from a file's name, that cannot be printed."""
    return "".join(character if character.isprintable() else "?" for character in message)


def _read_files(files: list[Path]) -> LessonCatalogue:
    """The catalogue of these files. Of two lessons with the same name, the first is served."""
    lessons = []
    faults = []
    file_by_name: dict[str, Path] = {}
    for file in files:
        try:
            lesson = read_lesson(file)
        except ValueError as error:
            faults.append(f"{file.name} is left out: {error}.")
            continue

        if lesson.name in file_by_name:
            faults.append(
                f"{file.name} is left out: {file_by_name[lesson.name].name} already has the name "
                f"“{lesson.name}”. Rename this one."
            )
            continue

        lessons.append(lesson)
        file_by_name[lesson.name] = file
        if commands := lesson.unknown_commands:
            faults.append(
                f"{file.name} uses {', '.join(commands)}, which cannot be set, "
                "so those formulas are shown as typed."
            )

    lessons.sort(key=lambda lesson: order_and_name(file_by_name[lesson.name]).order)
    return LessonCatalogue({lesson.name: lesson for lesson in lessons}, faults)


def read_catalogue(folder: str = "") -> LessonCatalogue:
    """Reads our own lessons, and those in the folder if one is given.

    A file that cannot be used is left out, and is named among the faults. The faults also name
    any TeX command that cannot be typeset, but its lesson is still served.
    """
    files = _lesson_files(Path(__file__).parent)
    folder_faults = []
    if folder:
        try:
            files += _lesson_files(Path(folder))
        except OSError as error:
            folder_faults.append(f"The folder of lessons cannot be read: {error.strerror}.")

    lessons, file_faults = _read_files(files)
    return LessonCatalogue(lessons, [_printable(fault) for fault in folder_faults + file_faults])


@lru_cache(maxsize=1)
def _cached_catalogue(folder: str, _folder_version: object) -> LessonCatalogue:
    """Reads the catalogue and prints its faults, once for each version of the folder."""
    catalogue = read_catalogue(folder)
    for fault in catalogue.faults:
        print(f"geowv: {fault}", file=sys.stderr)
    return catalogue


def _version(folder: str) -> object:
    """A value that changes whenever a lesson file in the folder is saved, added or removed."""
    try:
        stats = {file: file.stat() for file in _lesson_files(Path(folder)) if file.exists()}
    except OSError as error:
        return error.errno
    return tuple(
        (file, stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size) for file, stat in stats.items()
    )


@contextmanager
def one_listing() -> Iterator[None]:
    """Within this block, `lesson_catalogue` lists the folder at most once.

    A request that runs in the block sees the same state of the folder throughout.
    """
    token = _request_cache.set([])
    try:
        yield
    finally:
        _request_cache.reset(token)


def lesson_catalogue() -> LessonCatalogue:
    """The lessons that this server serves now."""
    cache = _request_cache.get([])  # Outside `one_listing`, this is a new list on every call.
    if not cache:
        folder = os.environ.get("GEOWV_LESSONS", "")
        version = _version(folder) if folder else None
        cache.append(_cached_catalogue(folder, version))
    return cache[0]
