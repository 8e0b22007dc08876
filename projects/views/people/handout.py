"""Showing a new link. It is in the reply to the form and nowhere else: not in the session, and
not in a message, which would put it in a cookie."""

import ipaddress
from dataclasses import dataclass
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _


@dataclass(frozen=True)
class Handout:
    address: str
    recipient: str

    @classmethod
    def of(cls, request: HttpRequest, route: str, token: str, recipient: str) -> "Handout":
        path = reverse(route, args=[token])
        known = settings.PUBLIC_URL
        return cls(known + path if known else request.build_absolute_uri(path), recipient)

    @property
    def only_here(self) -> bool:
        """Whether the address means "this computer" to whichever computer opens it."""
        host = urlsplit(self.address).hostname or ""
        try:
            number = ipaddress.ip_address(host)
        except ValueError:
            return host.rpartition(".")[2] == "localhost"
        return number.is_loopback or number.is_unspecified


def say_already_sent(request: HttpRequest) -> None:
    advice = _("That form was sent before, and its link has ended. Send it again for a new link.")
    messages.warning(request, advice)
