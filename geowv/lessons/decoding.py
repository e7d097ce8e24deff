"""Turns a lesson file's bytes into text, whichever encoding and line endings its editor used."""

import codecs
import re
import unicodedata

# UTF-32 comes first, because one of its marks starts like one of UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_UNUSUAL_SPACES = "\xa0\u2007\u2009\u202f"
_INVISIBLE_CHARACTERS = "\ufeff\u200b\x1a"  # byte order mark, zero-width space, DOS end of file
# Replaces the unusual spaces, and deletes the invisible characters.
_TO_PLAIN_SPACES = str.maketrans(_UNUSUAL_SPACES, " " * len(_UNUSUAL_SPACES), _INVISIBLE_CHARACTERS)
_LINE_ENDING = re.compile(r"(?<!\r)\r*+\n|\r")
# The signs that text in another encoding has been read as Windows-1252.
_GARBLED = re.compile(
    r"[¡-ÿ]{4}"  # four accented letters or symbols in a row
    r"|[ÂÃÎÏâ][^\x00-\x7fÀ-ÿ]"  # the first two bytes of a character in UTF-8
    r"|[a-z][À-ÖØ-ÞŽŠŸ‡ˆ‰ƒ†‚„˜¤¦¨¸³¹£¥¢]\w"  # a capital or a symbol inside a word
    r"|\b[ŽŸ‡ˆƒ]\b"  # a rare character that stands alone
)
_MOST_ACCENTS = 100  # on one letter. Composing them takes quadratic time.
_SAVE_AGAIN = "Save it as UTF-8"


def _likely_encoding(data: bytes) -> str:
    """The encoding that a byte order mark names, or else the one that the bytes suggest."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding

    # Most letters of a lesson are ASCII, and in UTF-16 each of those has one zero byte.
    if b"\0" in data:
        zeros_first = data[::2].count(0)
        zeros_second = data[1::2].count(0)
        return "utf-16-le" if zeros_second > zeros_first else "utf-16-be"

    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "windows-1252"
    return "utf-8"


def _check_not_garbled(text: str) -> None:
    """Raises ValueError if a text that was read as Windows-1252 seems to be in another encoding."""
    if garbled := _GARBLED.search(text):
        line = text[: garbled.start()].count("\n") + 1
        raise ValueError(
            f"line {line} is neither UTF-8 nor, it seems, Windows-1252 (“{garbled[0]}”). "
            f"{_SAVE_AGAIN}"
        )


def _check_accents(text: str) -> None:
    """Raises ValueError if a letter has far more combining marks than any language uses."""
    in_a_row = 0
    for position, character in enumerate(text):
        in_a_row = in_a_row + 1 if unicodedata.category(character).startswith("M") else 0
        if in_a_row > _MOST_ACCENTS:
            line = text.count("\n", 0, position) + 1
            raise ValueError(f"line {line} has over {_MOST_ACCENTS} accents on one letter")


def decoded(data: bytes) -> str:
    """The file's text, with plain spaces, Unix line endings and composed accents.

    Raises ValueError if the bytes are not valid in their likely encoding, or come out garbled.
    """
    encoding = _likely_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise ValueError(
            f"line {line} is not text in an encoding that can be told. {_SAVE_AGAIN}"
        ) from None
    if encoding == "windows-1252":
        _check_not_garbled(text)

    text = _LINE_ENDING.sub("\n", text)
    text = text.translate(_TO_PLAIN_SPACES)
    _check_accents(text)
    return unicodedata.normalize("NFC", text)
