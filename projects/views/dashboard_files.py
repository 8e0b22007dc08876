"""The dashboard as a PDF or as CSV: the same filters, order and ticks, without the paging."""

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from projects.access import Access, in_project
from projects.choice.stored import saved_plan
from projects.exports import pdf
from projects.forms.choice import TermsForm
from projects.listing.selection import appraised, select
from projects.models import Role
from projects.presentation.choice.report import Parts, printed
from projects.presentation.editions import headed
from projects.presentation.portfolio import table
from projects.presentation.portfolio.curves import picked_curves
from projects.presentation.portfolio.report import project_report
from projects.views.pages import csv_download, download


@in_project(Role.VIEWER, by_link=True)
def project_pdf(request: HttpRequest, access: Access) -> HttpResponse:
    project, numbers = access.project, access.numbers
    selection = select(project, request.GET)
    document = project_report(
        name=project.name,
        description=project.description,
        scope=selection.scope,
        order=(selection.query.column, selection.query.descending),
        curves=picked_curves(selection.picked, appraised(project, selection.picked), numbers),
        choice=Parts() if selection.query.is_filtered else _choice(request, access),
        numbers=numbers,
        today=timezone.localdate(),
    )
    content = pdf.render(headed(document, project.letterhead, access.numbers))
    return download(content, "application/pdf", project.name, "pdf")


@in_project(Role.VIEWER, by_link=True)
def project_csv(request: HttpRequest, access: Access) -> HttpResponse:
    listed = select(access.project, request.GET).scope.listed
    return csv_download(table.unrounded(listed, access.numbers), access, access.project.name)


def _choice(request: HttpRequest, access: Access) -> Parts:
    """It covers the whole project, so a filtered list goes without it."""
    saved = saved_plan(access.project)
    if len(saved.candidates) < 2:
        return Parts()
    form = TermsForm(saved, access.numbers, request.GET)
    return printed(form.tried(), access.numbers, is_trial=form.is_trial())
