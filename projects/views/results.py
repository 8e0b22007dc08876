"""A scheme's results: on screen, as a PDF and as its file."""

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from appraisal import appraise
from appraisal.result import Result
from appraisal.scheme import file
from projects import schemes
from projects.access import Access, in_scheme
from projects.exports import pdf
from projects.models import Role, Scheme
from projects.presentation import report
from projects.presentation.blocks import Document
from projects.views.pages import download, scheme_page


@in_scheme(Role.VIEWER, by_link=True)
def summary(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    result = appraise(schemes.load(row))
    blocks = report.summary(result, access.numbers)
    return scheme_page(request, access, row, result, "schemes/summary.html", blocks=blocks)


@in_scheme(Role.VIEWER, by_link=True)
def report_page(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    result = appraise(schemes.load(row))
    document = _document(result, access)
    return scheme_page(request, access, row, result, "schemes/report.html", document=document)


@in_scheme(Role.VIEWER, by_link=True)
def report_pdf(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    document = _document(appraise(schemes.load(row)), access)
    return download(pdf.render(document), "application/pdf", row.name, "pdf")


@in_scheme(Role.VIEWER, by_link=True)
def scheme_file(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    return download(file.write(schemes.load(row)), "application/json", row.name, "json")


def _document(result: Result, access: Access) -> Document:
    return report.report(
        result, access.numbers, timezone.localdate(), access.project.effect_criteria
    )
