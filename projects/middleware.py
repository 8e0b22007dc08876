from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_cache_control

from projects.views.errors import too_large

# Above the limits on scheme and project files, so that a file just over those gets its message
# beside the field, and still low enough that a mistaken upload is not parsed.
MAX_REQUEST_BYTES = 64 * 1024 * 1024

Handler = Callable[[HttpRequest], HttpResponse]


def make_room_for_calls(respond: Handler) -> Handler:
    """CPython keeps calls in blocks of 16 kB, and gives a block back to the system as soon as it is
    empty (`push_chunk` in pystate.c). A template's loop at the edge of one can do that thousands of
    times, which doubles a page's time. One large call gets a block with room for all the rest."""

    def roomy(request: HttpRequest) -> HttpResponse:
        return respond(request)

    # Just over 256 kB, which is rounded up to 512. Only the part in use takes any memory.
    roomy.__code__ = roomy.__code__.replace(co_stacksize=33_000)
    return roomy


def limit_request_size(respond: Handler) -> Handler:
    def limited(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        if length.isdecimal() and int(length) > MAX_REQUEST_BYTES:
            return too_large(request, MAX_REQUEST_BYTES)
        return respond(request)

    return limited


def keep_private(respond: Handler) -> Handler:
    """No page is for search engines or shared caches, and a link's token stays in its address."""

    def kept(request: HttpRequest) -> HttpResponse:
        response = respond(request)
        response.headers["X-Robots-Tag"] = "noindex, nofollow"
        patch_cache_control(response, private=True, no_cache=True)
        # Elsewhere the policy is "same-origin", without which browsers' forms fail the CSRF check.
        if request.path_info.startswith("/shared/"):
            response.headers["Referrer-Policy"] = "no-referrer"
        return response

    return kept
