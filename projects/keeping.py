"""The server's part in keeping what was typed until it is saved. The rest is in kept.js."""

import hashlib
import re

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from projects.access import rule_of
from projects.middleware import Handler
from projects.models import User
from projects.views import errors

_DRAFT_ID = re.compile("[0-9a-f]{16}")
_ANSWER_SECONDS = 30 * 24 * 60 * 60


def mark(user: User) -> str:
    """Whose drafts they are. An id alone could be someone else's in a new database."""
    joined = int(user.date_joined.timestamp())
    return hashlib.sha256(f"{user.pk} {joined}".encode()).hexdigest()[:12]


def keep_typing(respond: Handler) -> Handler:
    def kept(request: HttpRequest) -> HttpResponse:
        if request.method != "POST":
            return respond(request)
        typist, user = request.POST.get("user-token"), request.user
        # A page left open must not save in the name of whoever has signed in since.
        if typist and isinstance(user, User) and typist != mark(user):
            return errors.signed_out(request)
        response = respond(request)
        if _is_sent_to_sign_in(request, response):
            return errors.signed_out(request) if errors.form_page(request) else response
        draft = request.POST.get("draft-token", "")
        if response.status_code < 400 and _DRAFT_ID.fullmatch(draft):
            response.set_cookie(
                "answered",
                f"{draft}.{'moved' if response.status_code >= 300 else 'shown'}",
                max_age=_ANSWER_SECONDS,
                secure=settings.SESSION_COOKIE_SECURE,
                samesite="Lax",
            )
        return response

    return kept


def _is_sent_to_sign_in(request: HttpRequest, response: HttpResponse) -> bool:
    if response.status_code != 302 or not request.resolver_match:
        return False
    rule = rule_of(request.resolver_match.func)
    return rule is not None and rule.who != "anyone" and not request.user.is_authenticated
