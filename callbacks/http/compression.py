"""Compresses replies, because a classroom's wifi is the slow part. A file is compressed once."""

import zlib

from flask import Flask, Response, g
from flask_compress import Compress

_MOST_FILES = 256


class _FileCache(dict[str, bytes]):
    """The cache of Flask-Compress. It is offered every compressed reply, and takes only files."""

    def set(self, key: str, value: bytes) -> None:
        if g.file_key and len(self) < _MOST_FILES:
            self[key] = value


def _is_file(response: Response) -> bool:
    """Whether a reply is the same for every visitor, as a script or a stylesheet is."""
    if response.status_code != 200 or response.is_json:
        return False
    etag, _is_weak = response.get_etag()
    return bool(etag or response.cache_control.max_age)


def _note_file_key(response: Response) -> Response:
    """Notes a file's key in the cache, which is made from its content."""
    g.file_key = ""
    if _is_file(response):
        response.direct_passthrough = False  # a stream would not be cached
        content = response.get_data()
        g.file_key = f"{len(content)} {zlib.crc32(content)}"
    return response


def register(server: Flask) -> None:
    server.config.update(
        COMPRESS_ALGORITHM=["br", "gzip"],
        COMPRESS_BR_LEVEL=4,
        COMPRESS_LEVEL=5,
        COMPRESS_CACHE_BACKEND=_FileCache,
        COMPRESS_CACHE_KEY=lambda _request: g.file_key,
        COMPRESS_STREAMS=False,  # a range of a file stays as it is
    )
    Compress(server)
    server.after_request(_note_file_key)  # Flask runs these last to first, so this comes before
