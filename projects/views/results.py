"""A scheme's results: on screen, and as its file."""

from django.http import HttpRequest, HttpResponse

from appraisal import appraise
from appraisal.scheme import file
from projects import schemes
from projects.access import Access, in_scheme
from projects.models import Role, Scheme
from projects.presentation import report
from projects.views.pages import download, scheme_page


@in_scheme(Role.VIEWER, by_link=True)
def summary(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    result = appraise(schemes.load(row))
    blocks = report.summary(result, access.numbers)
    return scheme_page(request, access, row, result, "schemes/summary.html", blocks=blocks)


@in_scheme(Role.VIEWER, by_link=True)
def scheme_file(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    return download(file.write(schemes.load(row)), "application/json", row.name, "json")
