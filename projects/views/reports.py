"""The Report tab: choosing a report, reading it or downloading it, and recommending."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.result import Result
from projects import recommending, schemes
from projects.access import Access, in_scheme
from projects.exports import pdf
from projects.forms.reports import EditionForm, IssueEditionForm, RecommendationForm
from projects.models import Role, Scheme
from projects.presentation import recommendation
from projects.presentation.blocks import Document
from projects.presentation.editions import DEFAULT_KIND, KINDS, Edition
from projects.presentation.subject import Subject
from projects.views.pages import download, scheme_page


@in_scheme(Role.VIEWER, by_link=True)
def report_page(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    return report_tab(request, access, row, request.GET)


@in_scheme(Role.VIEWER, by_link=True)
def report_pdf(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    form = EditionForm(schemes.draft(row), request.GET)
    if not form.is_valid():
        # The tab says what is wrong. Another report in its place could pass for the one asked for.
        return redirect(f"{access.url('report', row.pk)}?{request.GET.urlencode()}")
    edition = form.edition()
    document = _document(edition, appraise(form.scheme), access)
    return download(pdf.render(document), "application/pdf", _file_name(row, edition), "pdf")


@in_scheme(Role.EDITOR)
def recommend(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    if request.method != "POST":
        return redirect("report", row.pk)
    form = RecommendationForm(schemes.draft(row), access.numbers, request.POST)
    if not form.save(row, access.user):
        return report_tab(request, access, row, QueryDict(), advice_form=form)
    messages.success(request, _("Saved."))
    return redirect("report", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def confirm(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        if unchanged := request.POST.get("revision") == str(row.revision):
            draft.data["recommended_for"] = recommending.stamp(appraise(draft.scheme()))
    if unchanged:
        messages.success(request, _("The recommendation now stands for the present figures."))
    else:
        messages.error(request, _("The scheme changed after you opened this page. Check it again."))
    return redirect("report", row.pk)


def report_tab(
    request: HttpRequest, access: Access, row: Scheme, chosen: QueryDict, **refused: Any
) -> HttpResponse:
    """`refused` is a posted `advice_form`, or `form` for issuing, to be shown with its errors."""
    draft = schemes.draft(row)
    choice = EditionForm(draft, chosen)
    result = appraise(choice.scheme)
    # A report is long for a weak link, so it is shown only when asked for.
    edition = choice.edition() if choice.is_valid() and "kind" in chosen else None
    offered = {} if result.scheme.author else {"author": access.user.name if access.user else ""}
    more = {
        "tab": "report",
        "choice": choice,
        "showing": edition and KINDS[edition.kind],
        "document": edition and _document(edition, result, access),
        "advice_form": RecommendationForm(draft, access.numbers, initial=offered),
        "form": IssueEditionForm(draft, chosen, auto_id="issue_%s"),
        "advice": recommendation.blocks(Subject.of(result)),
        "stale": recommending.is_stale(result),
        "figures": recommending.stamp(result),
        "back": access.url("report", row.pk),
    }
    return scheme_page(request, access, row, result, "schemes/report.html", **(more | refused))


def _document(edition: Edition, result: Result, access: Access) -> Document:
    project, today = access.project, timezone.localdate()
    criteria = project.effect_criteria
    return edition.document(result, access.numbers, today, project.letterhead, criteria)


def _file_name(row: Scheme, edition: Edition) -> str:
    """It is cut short, and must still tell a scheme's reports apart."""
    parts = (
        "" if edition.kind == DEFAULT_KIND else edition.kind,
        "" if edition.language == "en" else edition.language,
        edition.scenario.name if edition.scenario else "",
    )
    return " ".join((row.name[:28], *parts)) if any(parts) else row.name
