"""The lessons that are served: ours, and those in the folder that GEOWV_LESSONS names."""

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


class LessonCatalogue(NamedTuple):
    lessons: dict[str, Lesson]
    faults: list[str]

    @property
    def titles(self) -> dict[str, str]:
        return {
            name: f"{number}. {lesson.title}"
            for number, (name, lesson) in enumerate(self.lessons.items(), 1)
        }

    @property
    def version(self) -> str:
        """It changes with every edit of any lesson."""
        return (
            f"{zlib.crc32(' '.join(each.version for each in self.lessons.values()).encode()):08x}"
        )


_looked_at: ContextVar[list[LessonCatalogue]] = ContextVar("looked_at")


def _files(folder: Path) -> list[Path]:
    """Editors and macOS leave hidden copies beside a file."""
    return sorted(
        file for file in folder.iterdir() if ENDING.search(file.name) and file.name[0] not in ".~#"
    )


def read_catalogue(folder: str = "") -> LessonCatalogue:
    """A file that cannot be used is left out. It is named among the faults, as is TeX that cannot be set."""
    files, faults = _files(Path(__file__).parent), []
    try:
        files += _files(Path(folder)) if folder else []
    except OSError as fault:
        faults.append(f"The folder of lessons cannot be read: {fault.strerror}.")
    read: dict[str, tuple[float, Path, Lesson]] = {}
    for file in files:
        try:
            lesson = read_lesson(file)
            if lesson.name in read:
                raise ValueError(
                    f"{read[lesson.name][1].name} already has the name “{lesson.name}”. Rename this one"
                )
            read[lesson.name] = order_and_name(file)[0], file, lesson
            if lacking := ", ".join(lesson.unknown_commands):
                faults.append(
                    f"{file.name} uses {lacking}, which cannot be set, so those formulas are shown as typed."
                )
        except ValueError as fault:
            faults.append(f"{file.name} is left out: {fault}.")
    faults = [
        "".join(letter if letter.isprintable() else "?" for letter in fault) for fault in faults
    ]
    return LessonCatalogue(
        {lesson.name: lesson for *_, lesson in sorted(read.values(), key=lambda each: each[0])},
        faults,
    )


@lru_cache(maxsize=1)
def _announced(folder: str, _version: object) -> LessonCatalogue:
    found = read_catalogue(folder)
    for fault in found.faults:
        print(f"geowv: {fault}", file=sys.stderr)
    return found


def _version(folder: str) -> object:
    """It changes whenever a file there is saved, added or removed."""
    try:
        stats = {file: file.stat() for file in _files(Path(folder)) if file.exists()}
    except OSError as fault:
        return fault.errno
    return tuple(
        (file, each.st_mtime_ns, each.st_ctime_ns, each.st_size) for file, each in stats.items()
    )


@contextmanager
def one_listing() -> Iterator[None]:
    """For a request, which then lists the folder once at most, and sees one state of it throughout."""
    token = _looked_at.set([])
    try:
        yield
    finally:
        _looked_at.reset(token)


def lesson_catalogue() -> LessonCatalogue:
    seen, folder = _looked_at.get([]), os.environ.get("GEOWV_LESSONS", "")
    if not seen:
        seen.append(_announced(folder, folder and _version(folder)))
    return seen[0]
