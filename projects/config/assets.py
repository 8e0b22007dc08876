"""Static files under names that hold a digest of their content, compressed in memory.

Nothing is collected or written, so a clone, a read-only wheel and a container serve them alike.
A name and its bytes come from one reading of the file, so a name never stands for other bytes.
"""

import gzip
import hashlib
import mimetypes
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path, PurePosixPath

from django.conf import settings
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.utils.cache import get_conditional_response

from projects.middleware import Handler

FOLDER = Path(__file__).resolve().parent.parent / "static"
FOREVER = "public, max-age=31536000, immutable"
_PLAIN_NAME = re.compile(r"([\w-]+/)*[\w-]+(\.[\w-]+)+", re.ASCII)
_DIGEST = re.compile(r"\.([0-9a-f]{12})(?=\.\w+$)")
_TAKES_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")
# Python's own table, since the Windows registry may call a script plain text.
_TYPES = mimetypes.MimeTypes().types_map[True] | {
    ".js": "text/javascript",
    ".ttf": "font/ttf",
    ".woff2": "font/woff2",
}


@dataclass(frozen=True)
class Asset:
    content: bytes

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()[:12]

    @cached_property
    def compressed(self) -> bytes:
        return gzip.compress(self.content, mtime=0)


@lru_cache(maxsize=256)
def _read(path: Path, *_stamp: int) -> Asset:
    return Asset(path.read_bytes())


def find(name: str) -> Asset | None:
    if not _PLAIN_NAME.fullmatch(name):
        return None
    try:
        stat = (path := FOLDER / name).stat()
        return _read(path, stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size)
    except OSError:
        return None


class Storage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        if name and (asset := find(name)):
            stem, _dot, extension = name.rpartition(".")
            name = f"{stem}.{asset.digest}.{extension}"
        return super().url(name)


def serve(respond: Handler) -> Handler:
    def served(request: HttpRequest) -> HttpResponse:
        name = request.path_info.removeprefix(settings.STATIC_URL)
        return respond(request) if name == request.path_info else _file(request, name)

    return served


def _file(request: HttpRequest, name: str) -> HttpResponse:
    if request.method not in ("GET", "HEAD"):
        return HttpResponseNotAllowed(["GET", "HEAD"])
    asked, asset = _DIGEST.search(name), find(_DIGEST.sub("", name))
    if not asset or (asked and asked[1] != asset.digest):
        return HttpResponse(status=404, headers={"Cache-Control": "no-store"})
    kind = _TYPES.get(PurePosixPath(name).suffix, "application/octet-stream")
    headers = {
        "Content-Type": f"{kind}; charset=utf-8" if kind.startswith("text/") else kind,
        "Cache-Control": FOREVER if asked else "no-cache",
        "Vary": "Accept-Encoding",
    }
    content = asset.content
    if _TAKES_GZIP.search(request.headers.get("Accept-Encoding", "")):
        content, headers["Content-Encoding"] = asset.compressed, "gzip"
    headers["Content-Length"] = str(len(content))
    if name.startswith("headrace/worker."):
        headers["Service-Worker-Allowed"] = "/"
    response = HttpResponse(content if request.method == "GET" else b"", headers=headers)
    if asked:
        return response
    response["ETag"] = f'W/"{asset.digest}"'
    return get_conditional_response(request, response["ETag"], response=response) or response
