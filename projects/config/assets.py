"""Static files under names that hold a digest of their content, shrunk and compressed in memory.

Nothing is collected or written, so a clone, a read-only wheel and a container serve them alike.
A name and its bytes come from one reading of the file, so a name never stands for other bytes.
"""

import gzip
import hashlib
import mimetypes
import posixpath
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path, PurePosixPath

import rcssmin
import rjsmin
from django.conf import settings
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.utils.cache import get_conditional_response

from projects.middleware import Handler

FOLDER = Path(__file__).resolve().parent.parent / "static"
FOREVER = "public, max-age=31536000, immutable"
_PLAIN_NAME = re.compile(r"([\w-]+/)*[\w-]+(\.[\w-]+)+", re.ASCII)
_DIGEST = re.compile(r"\.([0-9a-f]{12})(?=\.\w+$)")
_RELATIVE_URL = re.compile(r"""url\(["']?([\w./-]+\.(?!css)\w+)["']?\)""")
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
    shrink = {".js": rjsmin.jsmin, ".css": rcssmin.cssmin}.get(path.suffix)
    content = path.read_bytes()
    return Asset(shrink(content) if shrink and ".min." not in path.name else content)


_stylesheet = lru_cache(maxsize=64)(Asset)


def find(name: str) -> Asset | None:
    if not _PLAIN_NAME.fullmatch(name):
        return None
    try:
        stat = (path := FOLDER / name).stat()
        asset = _read(path, stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size)
    except OSError:
        return None
    if path.suffix != ".css" or b"url(" not in asset.content:
        return asset

    # So a new font gives the stylesheet a new name too.
    def hashed(match: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[1]))
        return f'url("{_with_digest(match[1], find(target))}")'

    return _stylesheet(_RELATIVE_URL.sub(hashed, asset.content.decode()).encode())


def _with_digest(name: str, asset: Asset | None) -> str:
    stem, _dot, extension = name.rpartition(".")
    return f"{stem}.{asset.digest}.{extension}" if asset else name


class Storage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        return super().url(name and _with_digest(name, find(name)))


def _encoded(request: HttpRequest, name: str, asset: Asset) -> tuple[bytes, str]:
    def takes(coding: str) -> bool:
        wanted = rf"\b{coding}\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))"
        return bool(re.search(wanted, request.headers.get("Accept-Encoding", "")))

    # Brotli takes seconds on a large file, so scripts/vendor.py makes that copy beforehand.
    if takes("br") and (ready := find(f"{name}.{asset.digest}.br")):
        return ready.content, "br"
    if takes("gzip") and not name.endswith(".woff2"):
        return asset.compressed, "gzip"
    return asset.content, ""


def serve(respond: Handler) -> Handler:
    def served(request: HttpRequest) -> HttpResponse:
        name = request.path_info.removeprefix(settings.STATIC_URL)
        return respond(request) if name == request.path_info else _file(request, name)

    return served


def _file(request: HttpRequest, name: str) -> HttpResponse:
    if request.method not in ("GET", "HEAD"):
        return HttpResponseNotAllowed(["GET", "HEAD"])
    asked, name = _DIGEST.search(name), _DIGEST.sub("", name)
    asset = find(name)
    if not asset or (asked and asked[1] != asset.digest):
        return HttpResponse(status=404, headers={"Cache-Control": "no-store"})
    kind = _TYPES.get(PurePosixPath(name).suffix, "application/octet-stream")
    headers = {
        "Content-Type": f"{kind}; charset=utf-8" if kind.startswith("text/") else kind,
        "Cache-Control": FOREVER if asked else "no-cache",
        "Vary": "Accept-Encoding",
    }
    content, coding = _encoded(request, name, asset)
    if coding:
        headers["Content-Encoding"] = coding
    headers["Content-Length"] = str(len(content))
    if name == "headrace/worker.js":
        headers["Service-Worker-Allowed"] = "/"
    response = HttpResponse(content if request.method == "GET" else b"", headers=headers)
    if asked:
        return response
    response["ETag"] = f'W/"{asset.digest}"'
    return get_conditional_response(request, response["ETag"], response=response) or response
