"""How sure the answer is: the simulation, its ranges, and its place in the report."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise, simulate
from appraisal.result import Result
from appraisal.risk.ranges import EVENTS, RANGED
from projects import schemes
from projects.access import Access, in_scheme
from projects.forms.chances import RangesForm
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
        findings=tuple(report.findings(result, simulate(scheme), access.numbers)),
        assumed=inputs.tables(scheme, access.numbers),
        in_report=scheme.risk is not None,
        held=bool(scheme.risk and (scheme.risk.hazards or inputs.own_keys(scheme))),
    )


@in_scheme(Role.EDITOR)
def ranges(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft = schemes.draft(row)
    scheme, form = draft.scheme(), RangesForm(draft, access.numbers, posted(request))
    if form.is_bound and form.save(row, access.user):
        messages.success(request, _("Saved."))
        return redirect("risk", row.pk)
    own = inputs.own_keys(scheme)
    return _page(request, access, row, appraise(scheme), "ranges", form=form, own=own)


@in_scheme(Role.EDITOR)
@require_POST
def reset(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        for key in (*RANGED, *EVENTS):
            draft.data.get("risk", {}).pop(key, None)
    messages.success(request, _("The defaults are back. The History tab can undo this."))
    return redirect("risk", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def include(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        draft.data.setdefault("risk", {})
    messages.success(request, _("“How sure is it?” is now in the report."))
    return redirect("risk", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def leave_out(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        # Someone may have added a range or a hazard since the button was drawn.
        held = any(value not in (None, []) for value in draft.data.get("risk", {}).values())
        if not held:
            draft.data.pop("risk", None)
    if held:
        text = _("It stays in the report while the scheme has its own ranges or a risk register.")
        messages.warning(request, text)
    else:
        messages.success(request, _("“How sure is it?” is no longer in the report."))
    return redirect("risk", row.pk)


def _page(
    request: HttpRequest, access: Access, row: Scheme, result: Result, name: str, **more: Any
) -> HttpResponse:
    more |= {"tab": "risk", "subtab": "risk"}
    return scheme_page(request, access, row, result, f"chances/{name}.html", **more)
