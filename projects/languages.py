"""Which language a request is answered in.

The reader's own choice comes first: on their account, or else in a cookie. Without one, the
browser's preference decides.
"""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.signals import user_logged_in
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils import translation
from django.utils.encoding import escape_uri_path
from django.utils.http import escape_leading_slashes

from projects.models import User

PARAMETER = "set-language"

Handler = Callable[[HttpRequest], HttpResponse]


def is_offered(code: str | None) -> bool:
    return code in dict(settings.LANGUAGES)


def kept_on_account(request: HttpRequest) -> bool:
    """Under a read-only link everyone is a visitor: its no-referrer policy fails any POST."""
    return not request.path_info.startswith("/shared/") and request.user.is_authenticated


def remember(response: HttpResponse, code: str) -> None:
    response.set_cookie(
        settings.LANGUAGE_COOKIE_NAME,
        code,
        max_age=365 * 24 * 60 * 60,
        secure=settings.HTTPS,
        httponly=True,
        samesite="Lax",
    )


def of_browser(respond: Handler) -> Handler:
    """A visitor chooses by adding the parameter to the page's own address. So a token in that
    address is copied nowhere, and there is no other place to be sent on to."""

    def spoken(request: HttpRequest) -> HttpResponse:
        if request.method == "GET" and PARAMETER in request.GET:
            return _choose(request)
        with translation.override(translation.get_language_from_request(request)):
            return respond(request)

    return spoken


def of_user(respond: Handler) -> Handler:
    """It goes inside `of_browser`, which also covers refusals made before the session is read."""

    def spoken(request: HttpRequest) -> HttpResponse:
        if kept_on_account(request) or not is_offered(_in_cookie(request)):
            code = getattr(request.user, "language", "")
            if is_offered(code):
                translation.activate(code)
        return respond(request)

    return spoken


@receiver(user_logged_in)
def keep_first_choice(request: HttpRequest, user: User, **rest: Any) -> None:
    """What was chosen on the way in becomes the language of an account that has none."""
    if not user.language and is_offered(code := _in_cookie(request)):
        user.language = code
        user.save(update_fields=["language"])


def _in_cookie(request: HttpRequest) -> str:
    return request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")


def _choose(request: HttpRequest) -> HttpResponse:
    query = request.GET.copy()
    code = query.pop(PARAMETER)[-1]
    here = escape_leading_slashes(escape_uri_path(request.path))
    response = HttpResponseRedirect(f"{here}?{query.urlencode()}" if query else here)
    if is_offered(code):
        remember(response, code)
    return response
