"""Writing that fails with a ValueError which names the cause."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path


def write_whole(path: Path | None, text: str) -> None:
    """Replace the file only when all of the new one is written. Without a file, print."""
    if not path:
        return print(text, end="")
    target = path.resolve()
    draft = target.with_name(f".geowv-{os.getpid()}.tmp")
    try:
        try:
            draft.write_text(text, encoding="utf-8")
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as fault:
        raise ValueError(f"cannot write {path}: {fault.strerror}") from None


def _write_out(text: str) -> None:
    if sys.stdout is None:
        raise ValueError("cannot write to standard output: it is closed")
    try:
        print(text, end="", flush=True)
    except OSError as fault:
        os.dup2(
            os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno()
        )  # or Python tries again at exit
        if not isinstance(fault, BrokenPipeError):  # `| head` has all that it wants
            raise ValueError(f"cannot write to standard output: {fault.strerror}") from None


@contextmanager
def checked_output() -> Iterator[None]:
    """Collect what is printed, and write it at the end. argparse would hide a failed write of its own."""
    printed = io.StringIO()
    try:
        with redirect_stdout(printed):
            yield
    finally:
        if text := printed.getvalue():
            _write_out(text)
