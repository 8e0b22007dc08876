from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from projects.views.errors import too_large

# Well above the limit on a scheme file, so that a file just over that gets its message beside
# the field, and still low enough that a mistaken upload is not parsed.
MAX_REQUEST_BYTES = 64 * 1024 * 1024

Handler = Callable[[HttpRequest], HttpResponse]


def limit_request_size(respond: Handler) -> Handler:
    def limited(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        if length.isdecimal() and int(length) > MAX_REQUEST_BYTES:
            return too_large(request, MAX_REQUEST_BYTES)
        return respond(request)

    return limited
