"""A scheme's History tab, and each of its versions."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.scheme import file
from appraisal.scheme.problems import InputError
from projects import headlines, schemes
from projects.access import Access, in_scheme
from projects.drafts import Draft
from projects.models import Role, Scheme
from projects.presentation import kept_figures, report
from projects.records import history as versions
from projects.views.pages import download, project_page, scheme_page
from projects.views.records.paging import page_of

PAGE_SIZE = 20


@in_scheme(Role.VIEWER)
def history(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    result = appraise(schemes.load(row))
    page = page_of(
        request, row.versions.order_by("-number"), PAGE_SIZE, name="version", of="number"
    )
    steps = versions.steps(row, list(page), access.numbers)
    return scheme_page(request, access, row, result, "records/history.html", page=page, steps=steps)


@in_scheme(Role.VIEWER)
def version(request: HttpRequest, access: Access, row: Scheme, number: int) -> HttpResponse:
    kept = get_object_or_404(row.versions, number=number)
    try:
        result = appraise(Draft(kept.draft).scheme())
    except InputError:
        return _damaged(request, row, number)
    numbers = access.numbers
    return project_page(
        request,
        access,
        "records/version.html",
        scheme=row,
        result=result,
        step=versions.steps(row, [kept], numbers)[0],
        same_as_now=schemes.draft(row).data == kept.draft,
        recalculated=kept_figures.movements(kept.figures, headlines.columns(result), numbers),
        document=report.report(
            result, numbers, timezone.localdate(), access.project.effect_criteria
        ),
        # The results must not invite anyone to edit what they cannot.
        reader=replace(access, role=Role.VIEWER),
        # Nor may a working lead to today's inputs.
        past=True,
    )


@in_scheme(Role.VIEWER)
def version_file(request: HttpRequest, access: Access, row: Scheme, number: int) -> HttpResponse:
    try:
        scheme = Draft(get_object_or_404(row.versions, number=number).draft).scheme()
    except InputError:
        return _damaged(request, row, number)
    name = f"{scheme.name[:45]} v{number}"
    return download(file.write(scheme), "application/json", name, "json")


@in_scheme(Role.EDITOR)
@require_POST
def restore(request: HttpRequest, access: Access, row: Scheme, number: int) -> HttpResponse:
    kept = get_object_or_404(row.versions, number=number)
    try:
        versions.restore(row, kept, access.user, request.POST.get("seen", ""))
    except InputError:
        return _damaged(request, row, number)
    except versions.StaleError:
        text = _(
            "Nothing was restored, because the scheme was changed after you opened version "
            "%(number)s. See the newest changes below, then restore it again if you still want to."
        )
        messages.warning(request, text % {"number": number})
    else:
        text = _("The scheme is as it was in version %(number)s. All other versions are kept.")
        messages.success(request, text % {"number": number})
    return redirect("history", row.pk)


def _damaged(request: HttpRequest, row: Scheme, number: int) -> HttpResponse:
    text = _("Version %(number)s cannot be opened: its stored inputs are not a valid scheme.")
    messages.error(request, text % {"number": number})
    return redirect("history", row.pk)
