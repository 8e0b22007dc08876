"""The wrapping of project files and backups: gzip around one JSON value a line.

Neither has to fit in memory, and gzip's checksum shows whether the file arrived whole.
"""

import base64
import gzip
import json
import math
import zlib
from collections.abc import Iterable, Iterator
from datetime import date, time
from typing import IO, Any

_GZIP = b"\x1f\x8b"
_CHUNK_BYTES = 1024**2


class NotPacked(Exception):
    pass


class Damaged(Exception):
    pass


class TooLarge(Exception):
    pass


def encoded(value: Any) -> bytes:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"), default=_as_text)
    return f"{text}\n".encode()


def write(target: IO[bytes], lines: Iterable[bytes]) -> None:
    with gzip.GzipFile("", "wb", compresslevel=6, fileobj=target, mtime=0) as packed:
        for line in lines:
            packed.write(line)


def verify(source: IO[bytes], most_bytes: float = math.inf) -> None:
    """Unpack it all and keep nothing, which is far quicker than parsing it."""
    source.seek(0)
    if source.read(len(_GZIP)) != _GZIP:
        raise NotPacked
    source.seek(0)
    try:
        with gzip.GzipFile(fileobj=source, mode="rb") as packed:
            while packed.read(_CHUNK_BYTES):
                if packed.tell() > most_bytes:
                    raise TooLarge
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise Damaged from None


def read(source: IO[bytes], longest: int = -1) -> Iterator[bytes]:
    """The lines of a verified file. One of more than `longest` bytes comes in pieces."""
    source.seek(0)
    with gzip.GzipFile(fileobj=source, mode="rb") as packed:
        while line := packed.readline(longest):
            yield line


def _as_text(value: Any) -> str:
    """Text that a model field's `to_python` reads back exactly."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if isinstance(value, date | time) else str(value)
