"""What the views share in making a response."""

import unicodedata
import uuid
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.access import Access
from projects.exports import csv
from projects.models import Scheme
from projects.presentation import figures
from projects.presentation.blocks import Figure, Table
from projects.presentation.labels import translated
from projects.presentation.report import subtitle
from projects.views import tables


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def wants_fragment(request: HttpRequest) -> bool:
    """The page's script asks for just the parts that change."""
    return "X-Fragment" in request.headers


def refusal(reason: str) -> HttpResponse:
    """The page's script shows the reason, and leaves the page as it was."""
    return HttpResponse(reason, "text/plain; charset=utf-8", status=409)


def request_key(request: HttpRequest, *content: object) -> uuid.UUID:
    """The key of what a form creates, so that sending it twice creates one. It covers the
    content, since going back to send something else must still add that."""
    try:
        return uuid.uuid5(uuid.UUID(request.POST.get("key", "")), repr(content))
    except ValueError:
        return uuid.uuid4()


def project_page(request: HttpRequest, access: Access, template: str, **more: Any) -> HttpResponse:
    page = render(request, template, {"access": access, "project": access.project, **more})
    if request.method != "GET" or tables.PARAMETER not in request.GET:
        return page
    if table := tables.drawn(request).get(request.GET[tables.PARAMETER]):
        return csv_download(
            table, access, f"{str(more.get('scheme', access.project))[:25]} {table.title}"
        )
    raise Http404


def csv_download(table: Table, access: Access, name: str) -> HttpResponse:
    content = csv.render(table, access.numbers, _("Note"))
    return download(content, "text/csv; charset=utf-8", name, "csv")


def scheme_page(
    request: HttpRequest, access: Access, row: Scheme, result: Result, template: str, **more: Any
) -> HttpResponse:
    def strip() -> list[Figure]:
        makers = (figures.capital, figures.unit_cost, figures.npv, figures.irr)
        return [make(result, access.numbers) for make in makers]

    # What is merely missing is plain enough in an editor.
    slips = (each for each in result.faults if not each.code.startswith("no_"))
    usual = {
        "subtitle": subtitle(result.scheme, access.numbers),
        "strip": strip,
        "cautions": [translated(slip.wording, access.numbers) for slip in slips],
    }
    return project_page(request, access, template, scheme=row, result=result, **(usual | more))


def download(content: bytes, content_type: str, name: str, extension: str) -> HttpResponse:
    # Marks are kept, since Devanagari's vowel signs are marks.
    kept = (c if unicodedata.category(c)[0] in "LMN" else " " for c in name)
    stem = "-".join("".join(kept).split())[:60] or "headrace"
    disposition = content_disposition_header(True, f"{stem}.{extension}") or ""
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})
