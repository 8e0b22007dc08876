"""How sure the answer is: the simulation, its ranges, and its place in the report."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.result import Result
from appraisal.risk.ranges import EVENTS, RANGED
from projects import drafts, schemes
from projects.access import Access, in_scheme
from projects.forms.chances import RangesForm, keep_in_report
from projects.models import Role, Scheme
from projects.presentation.chances import inputs, report
from projects.views.pages import posted, scheme_page


@in_scheme(Role.VIEWER, by_link=True)
def chances(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    scheme = schemes.load(row)
    result = appraise(scheme)
    return _page(
        request,
        access,
        row,
        result,
        "chances",
        findings=tuple(report.findings(result, report.simulated(scheme), access.numbers)),
        assumed=inputs.tables(scheme, access.numbers),
        in_report=inputs.in_report(scheme),
        held=bool(inputs.own_keys(scheme)),
    )


@in_scheme(Role.EDITOR)
def ranges(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft = schemes.draft(row)
    scheme, form = draft.scheme(), RangesForm(draft, access.numbers, posted(request))
    if form.is_bound and form.save(row, access.user):
        messages.success(request, _("Saved."))
        for doubt in form.doubts():
            messages.warning(request, doubt)
        return redirect("risk", row.pk)
    own = inputs.own_keys(scheme)
    return _page(request, access, row, appraise(scheme), "ranges", form=form, own=own)


@in_scheme(Role.EDITOR)
@require_POST
def reset(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        before = draft.scheme()
        for key in (*RANGED, *EVENTS):
            draft.data.get("risk", {}).pop(key, None)
        if inputs.in_report(before):
            keep_in_report(draft.data, before)
    messages.success(request, _("The defaults are back. The History tab can undo this."))
    return redirect("risk", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def include(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        keep_in_report(draft.data, draft.scheme())
    messages.success(request, _("“How sure is it?” and “What matters most” are now in the report."))
    return redirect("risk", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def leave_out(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        # Someone may have added a range since the button was drawn.
        if not (held := inputs.own_keys(draft.scheme())):
            for key in (*RANGED, *EVENTS):
                drafts.put(draft.data, ("risk", key), None)
    if held:
        text = _("It stays in the report while the scheme has its own ranges.")
        messages.warning(request, text)
    else:
        text = _("“How sure is it?” and “What matters most” are no longer in the report.")
        messages.success(request, text)
    return redirect("risk", row.pk)


def _page(
    request: HttpRequest, access: Access, row: Scheme, result: Result, name: str, **more: Any
) -> HttpResponse:
    more |= {"tab": "risk", "subtab": "risk"}
    return scheme_page(request, access, row, result, f"chances/{name}.html", **more)
