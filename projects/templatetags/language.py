"""The choice of language, for the masthead and the account page."""

from typing import Any
from urllib.parse import urlsplit

from django import template
from django.conf import settings
from django.http import HttpRequest
from django.template import Context
from django.utils.translation import get_language

from projects import languages

register = template.Library()


@register.inclusion_tag("accounts/languages.html", takes_context=True)
def language_choices(context: Context) -> dict[str, Any]:
    request = context["request"]
    return {
        "offered": settings.LANGUAGES,
        "current": get_language(),
        "on_account": languages.kept_on_account(request),
        "back": _back(request),
        "request": request,
    }


@register.simple_tag
def language_name() -> str:
    return dict(settings.LANGUAGES).get(get_language(), "")


def _back(request: HttpRequest) -> str:
    """The answer to a form may have no address of its own, but the form's page has."""
    if request.method == "GET":
        return request.get_full_path()
    try:
        came_from = urlsplit(request.headers.get("Referer", ""))
    except ValueError:
        return ""
    return came_from._replace(scheme="", netloc="").geturl()
