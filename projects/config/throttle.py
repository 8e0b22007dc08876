"""Who is counted when a sign-in fails. django-axes does the counting, in the database."""

import contextlib
import ipaddress
import unicodedata
from typing import Any

from axes.handlers.database import AxesDatabaseHandler
from django.conf import settings
from django.db.models import Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

Credentials = dict[str, Any] | None

# Failures allowed to one name from all addresses, and to one address under all names, as multiples
# of the limit for one name at one address. Someone's typos stop at that limit, far below either.
WIDER_LIMITS = {"username": 10, "ip_address": 20}


def username(request: HttpRequest, credentials: Credentials) -> str:
    typed = str((credentials or request.POST).get("username") or "")
    return unicodedata.normalize("NFKC", typed).replace("\0", "").strip().casefold()


def address(request: HttpRequest) -> str | None:
    """Each of our proxies adds its caller to X-Forwarded-For. Anyone may have written the rest."""
    peer = request.META.get("REMOTE_ADDR", "")
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), peer]
    for candidate in (*hops[::-1][settings.PROXIES :][:1], peer):
        with contextlib.suppress(ValueError):
            return _subscriber(candidate.strip())
    return None


def _subscriber(text: str) -> str:
    found = ipaddress.ip_address(text)
    if isinstance(found, ipaddress.IPv4Address):
        return str(found)
    # One IPv6 subscriber may use any address of a /64.
    return str(found.ipv4_mapped or ipaddress.IPv6Address(int(found) >> 64 << 64))


class Handler(AxesDatabaseHandler):
    def get_failures(self, request: HttpRequest, credentials: Credentials = None) -> int:
        [attempts] = self.get_user_attempts(request, credentials)
        recent = attempts.model.objects.filter(
            attempt_time__gte=request.axes_attempt_time - settings.AXES_COOLOFF_TIME  # type: ignore[attr-defined]
        )
        who = {"username": username(request, credentials), "ip_address": address(request)}
        wider = (
            _failures(recent.filter(**{by: who[by]})) // times for by, times in WIDER_LIMITS.items()
        )
        return max(_failures(attempts), *wider)


def _failures(attempts: Any) -> int:
    return int(attempts.aggregate(total=Sum("failures_since_start"))["total"] or 0)


def locked_out(
    request: HttpRequest, original: HttpResponse | None, credentials: Credentials = None
) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    context = {"minutes": seconds // 60, "next": request.POST.get("next", "")}
    response = render(request, "accounts/locked.html", context, status=429)
    response.headers["Retry-After"] = str(seconds)
    return response
