"""From a file's bytes to its text, however an editor saved it."""

import codecs
import re
import unicodedata

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
}  # first, since one starts like UTF-16's
_MARKS |= {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16", codecs.BOM_UTF8: "utf-8"}
_SPACES = str.maketrans("\xa0\u2007\u2009\u202f", "    ", "\ufeff\u200b\x1a")
# Read as Windows-1252, other code pages give runs of accents, or symbols and capitals inside words.
_GARBLED = re.compile(
    r"[¡-ÿ]{4}|[ÂÃÎÏâ][^\x00-\x7fÀ-ÿ]|[a-z][À-ÖØ-ÞŽŠŸ‡ˆ‰ƒ†‚„˜¤¦¨¸³¹£¥¢]\w|\b[ŽŸ‡ˆƒ]\b"
)
_SAVE_AGAIN = "Save it as UTF-8"


def _encoding(data: bytes) -> str:
    if marked := next((name for mark, name in _MARKS.items() if data.startswith(mark)), None):
        return marked
    if b"\0" in data:  # most letters of a lesson are ASCII, which has a zero byte in UTF-16
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "windows-1252"
    return "utf-8"


def decoded(data: bytes) -> str:
    """Raises a ValueError where the text would be a guess."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as fault:
        line = data[: fault.start].count(b"\n") + 1
        raise ValueError(
            f"line {line} is not text in an encoding that can be told. {_SAVE_AGAIN}"
        ) from None
    if encoding == "windows-1252" and (garbled := _GARBLED.search(text)):
        line = text[: garbled.start()].count("\n") + 1
        raise ValueError(
            f"line {line} is neither UTF-8 nor, it seems, Windows-1252 (“{garbled[0]}”). {_SAVE_AGAIN}"
        )
    return unicodedata.normalize("NFC", re.sub(r"\r*\n|\r", "\n", text).translate(_SPACES))
