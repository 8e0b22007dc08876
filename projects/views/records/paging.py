"""Pages of the lists of records."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest


def whole_number(text: str) -> int | None:
    return int(text) if text.isdecimal() and len(text) < 10 else None


def page_of(
    request: HttpRequest, ordered: QuerySet[Any], size: int, *, name: str, of: str
) -> "Page[Any]":
    """The page asked for or, given `?name=N`, the one that holds the record whose `of` is N."""
    pages = Paginator(ordered, size)
    if wanted := whole_number(request.GET.get(name, "")):
        listed = list(ordered.values_list(of, flat=True))
        return pages.get_page(listed.index(wanted) // size + 1 if wanted in listed else 1)
    return pages.get_page(request.GET.get("page"))
