"""Writes a command's output. A write that fails raises a ValueError that names the cause."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path


def write_whole(path: Path | None, text: str) -> None:
    """Writes the text to a file, or prints it if there is no `path`.

    An old file is replaced only when all of the new one has been written.
    """
    if path is None:
        print(text, end="")
        return
    target = path.resolve()
    draft = target.with_name(f".geowv-{os.getpid()}.tmp")
    try:
        try:
            draft.write_text(text, encoding="utf-8")
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ValueError(f"cannot write {path}: {error.strerror}") from None


def _discard_standard_output() -> None:
    """Sends what is still buffered nowhere. Python would otherwise try it again at exit."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, sys.stdout.fileno())


def _write_to_standard_output(text: str) -> None:
    if sys.stdout is None:
        raise ValueError("cannot write to standard output: it is closed")
    try:
        print(text, end="", flush=True)
    except BrokenPipeError:  # no error: a reader such as `| head` has all that it wants
        _discard_standard_output()
    except OSError as error:
        _discard_standard_output()
        raise ValueError(f"cannot write to standard output: {error.strerror}") from None


@contextmanager
def checked_output() -> Iterator[None]:
    """Collects what is printed inside the block, and writes it to standard output at the end.

    A failed write then always raises ValueError. argparse would hide a failure of its own writes.
    """
    printed = io.StringIO()
    try:
        with redirect_stdout(printed):
            yield
    finally:
        text = printed.getvalue()
        if text:
            _write_to_standard_output(text)
