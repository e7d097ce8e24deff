"""The catalogue of lessons that are served: ours, and those in the folder GEOWV_LESSONS.

That folder is listed on every request, so that a saved change shows without a restart. A file is
read again only when that file has changed.
"""

import os
import sys
import threading
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

from geowv.lessons.lesson import Lesson
from geowv.lessons.reader import ENDING, order_and_name, read_lesson

# Editors and macOS leave hidden copies beside a file, whose names start like this.
_HIDDEN_PREFIXES = (".", "~", "#")
_MOST_PROBLEMS = 20  # that are told of one file's texts


class LessonCatalogue(NamedTuple):
    """The lessons that could be read, and a message for each thing that is wrong with a file."""

    lessons: dict[str, Lesson]  # by name, in the order in which they are listed
    faults: list[str]

    @property
    def titles(self) -> dict[str, str]:
        """Each lesson's plain title with its number in front, by the lesson's name."""
        return {
            name: f"{number}. {lesson.plain_title}"
            for number, (name, lesson) in enumerate(self.lessons.items(), 1)
        }

    @property
    def version(self) -> str:
        """A short checksum that changes with every edit of any lesson."""
        versions = " ".join(lesson.version for lesson in self.lessons.values())
        return f"{zlib.crc32(versions.encode()):08x}"


class _Listing(NamedTuple):
    """The lesson files that there are at one moment."""

    versions: dict[Path, object]  # by file, a value that changes whenever the file is saved
    faults: list[str]  # of the folder itself


class _Reading(NamedTuple):
    """What came of reading one version of one file."""

    version: object
    lesson: Lesson | None  # None if the file cannot be used
    faults: list[str]


class _Served(NamedTuple):
    """A catalogue, and what it was made from."""

    listing: _Listing
    readings: dict[Path, _Reading]
    catalogue: LessonCatalogue


_latest = _Served(_Listing({}, []), {}, LessonCatalogue({}, []))
_reading_lock = threading.Lock()
# Inside `one_listing`, a list that is empty at first, and then holds what the request is served.
_request_cache: ContextVar[list[_Served]] = ContextVar("request_cache")


def _lesson_files(folder: Path) -> list[Path]:
    return sorted(
        file
        for file in folder.iterdir()
        if ENDING.search(file.name) and not file.name.startswith(_HIDDEN_PREFIXES)
    )


def _printable(message: str) -> str:
    """The message with a ? for each character, as from a file's name, that cannot be printed."""
    return "".join(character if character.isprintable() else "?" for character in message)


# Our own files change only with the code.
_OUR_VERSIONS: dict[Path, object] = dict.fromkeys(_lesson_files(Path(__file__).parent))


def _version(file: Path) -> object:
    try:
        stat = file.stat()
    except OSError as error:
        return error.errno
    return stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size, stat.st_ino


def _list(folder: str) -> _Listing:
    """Lists our own files, and then those in the folder if one is given."""
    try:
        files = _lesson_files(Path(folder)) if folder else []
    except OSError as error:
        return _Listing(_OUR_VERSIONS, [f"The folder of lessons cannot be read: {error.strerror}."])
    return _Listing(_OUR_VERSIONS | {file: _version(file) for file in files}, [])


def _text_faults(file: Path, lesson: Lesson) -> list[str]:
    """A message for each of the first things in a lesson's texts that cannot be shown as meant."""
    told = lesson.problems[:_MOST_PROBLEMS]
    faults = [f"{file.name}, in {problem.key}: {problem.cause}." for problem in told]
    if untold := len(lesson.problems) - len(told):
        faults.append(f"{file.name} has {untold:,} more of these.")
    return faults


def _read(file: Path, version: object) -> _Reading:
    try:
        lesson = read_lesson(file)
    except ValueError as error:
        return _Reading(version, None, [f"{file.name} is left out: {error}."])
    return _Reading(version, lesson, _text_faults(file, lesson))


def _catalogue_of(readings: dict[Path, _Reading], folder_faults: list[str]) -> LessonCatalogue:
    """The catalogue of these files. Of two lessons with the same name, the first is served."""
    lessons = []
    faults = list(folder_faults)
    file_by_name: dict[str, Path] = {}
    for file, reading in readings.items():
        lesson = reading.lesson
        if lesson and lesson.name in file_by_name:
            faults.append(
                f"{file.name} is left out: {file_by_name[lesson.name].name} already has the name "
                f"“{lesson.name}”. Rename this one."
            )
            continue
        faults += reading.faults
        if lesson:
            lessons.append(lesson)
            file_by_name[lesson.name] = file

    lessons.sort(key=lambda lesson: order_and_name(file_by_name[lesson.name]).order)
    return LessonCatalogue(
        {lesson.name: lesson for lesson in lessons}, [_printable(fault) for fault in faults]
    )


def _read_listed(listing: _Listing, earlier: dict[Path, _Reading]) -> _Served:
    """Reads the listed files, but for those that have an earlier reading of the same version."""
    readings = {}
    for file, version in listing.versions.items():
        is_unchanged = file in earlier and earlier[file].version == version
        readings[file] = earlier[file] if is_unchanged else _read(file, version)
    return _Served(listing, readings, _catalogue_of(readings, listing.faults))


def read_catalogue(folder: str = "") -> LessonCatalogue:
    """Reads our own lessons, and those in the folder if one is given.

    A file that cannot be used is left out, and is named among the faults. The faults also name
    whatever in a text cannot be shown as meant, but its lesson is still served.
    """
    return _read_listed(_list(folder), earlier={}).catalogue


def _refreshed() -> _Served:
    """Lists the folder, reads what has changed, and prints the faults that are new."""
    global _latest
    folder = os.environ.get("GEOWV_LESSONS", "")
    before = _latest
    if _list(folder) == before.listing:
        return before
    with _reading_lock:
        # While this thread waited, another may have read the same files, or newer ones.
        before = _latest
        _latest = _read_listed(_list(folder), before.readings)
        old_faults = set(before.catalogue.faults)
        for fault in _latest.catalogue.faults:
            if fault not in old_faults:
                print(f"geowv: {fault}", file=sys.stderr)
        return _latest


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


def _served() -> _Served:
    cache = _request_cache.get([])  # Outside `one_listing`, this is a new list on every call.
    if not cache:
        cache.append(_refreshed())
    return cache[0]


def lesson_catalogue() -> LessonCatalogue:
    """The lessons that this server serves now."""
    return _served().catalogue


def why_left_out(name: str) -> str:
    """The fault that keeps a lesson from being served, or "" if it is served or has no file."""
    served = _served()
    if not name or name in served.catalogue.lessons:
        return ""
    for file, reading in served.readings.items():
        if order_and_name(file).name == name:
            return _printable(reading.faults[0])
    return ""
