"""Each check of the second opinion, to be dismissed with a reason or brought back."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.result import Caution
from appraisal.scheme.problems import InputError
from projects import schemes
from projects.access import Access, in_scheme
from projects.forms.opinion import DismissalForm, bring_back, identity
from projects.models import Role, Scheme
from projects.presentation import opinion
from projects.presentation.labels import translated
from projects.views.pages import scheme_page


@in_scheme(Role.EDITOR)
def checks(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    refused = None
    if request.method == "POST" and not (refused := _dismiss(request, access, row)):
        return redirect("opinion", row.pk)
    result = appraise(schemes.load(row))
    listed = [
        (
            opinion.point(each, result, access.numbers),
            refused if refused and refused.finding == each else DismissalForm(each, place),
        )
        for place, each in enumerate(opinion.findings(result))
    ]
    page = "opinion/checks.html"
    return scheme_page(request, access, row, result, page, listed=listed, tab="summary")


@in_scheme(Role.EDITOR)
@require_POST
def restore(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        if finding := _meant(opinion.findings(appraise(draft.scheme())), request.POST):
            bring_back(draft, finding)
            messages.success(request, _("The check is back."))
    return redirect("opinion", row.pk)


def _dismiss(request: HttpRequest, access: Access, row: Scheme) -> DismissalForm | None:
    """The form, if it was refused."""
    try:
        with schemes.editing(row, access.user) as draft:
            found = opinion.findings(appraise(draft.scheme()))
            if not (finding := _meant(found, request.POST)):
                messages.info(request, _("The scheme has changed, and that check is gone."))
                return None
            form = DismissalForm(finding, found.index(finding), request.POST)
            if identity(finding)["figure"] != request.POST.get("figure", ""):
                changed = _("The figure has changed since you opened this page. Read it again.")
                form.add_error("reason", changed)
            if not form.is_valid():
                return form
            form.write(draft, found)
    except InputError as error:
        form.add_error("reason", translated(error.problems[0].message))
        return form
    messages.success(request, _("Dismissed. The report prints the check with your reason."))
    return None


def _meant(found: list[Caution], sent: QueryDict) -> Caution | None:
    """The finding that a form was about, even if its figure has moved since."""
    about = sent.get("code"), sent.get("subject", "")
    same = [each for each in found if (each.code, each.subject) == about]
    exact = [each for each in same if identity(each)["figure"] == sent.get("figure", "")]
    return next(iter(exact or same), None)
