"""A scheme, or one of its scenarios, as a workbook."""

from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone

from projects import schemes
from projects.access import Access, in_scheme
from projects.exports import workbook
from projects.models import Role, Scheme
from projects.views.pages import download


@in_scheme(Role.VIEWER, by_link=True)
def of_scheme(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    content = workbook.render(schemes.load(row), access.numbers, timezone.localdate())
    return download(content, workbook.CONTENT_TYPE, row.name, "xlsx")


@in_scheme(Role.VIEWER, by_link=True)
def of_scenario(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    draft = schemes.draft(row)
    if (place := draft.index("scenarios", key)) is None:
        raise Http404
    scheme = draft.scheme()
    scenario = scheme.scenarios[place]
    content = workbook.render(scheme, access.numbers, timezone.localdate(), scenario)
    # A file's name is cut short, and must still tell the scenarios apart.
    return download(content, workbook.CONTENT_TYPE, f"{row.name[:30]} {scenario.name}", "xlsx")
