"""What could go wrong with a scheme, who bears it, and what will be done."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.result import Result
from appraisal.scheme.fields import MAX_HAZARDS
from projects import drafts, schemes
from projects.access import Access, in_scheme
from projects.forms.register import HazardForm
from projects.models import Role, Scheme
from projects.presentation.register import report
from projects.presentation.register.words import USUAL
from projects.views.pages import posted, scheme_page

_SECTION = "risk.hazards"


@in_scheme(Role.VIEWER, by_link=True)
def register(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft = schemes.draft(row)
    result, entries = appraise(draft.scheme()), draft.entries(_SECTION)
    names = {entry["name"].casefold() for entry in entries}
    return _page(
        request,
        access,
        row,
        result,
        "register",
        table=report.table(result.scheme),
        listed=[
            (entries[place][drafts.KEY], report.row(each))
            for place, each in report.ranked(result.scheme)
        ],
        usual=[
            (key, each) for key, each in USUAL.items() if str(each.name).casefold() not in names
        ],
        most=MAX_HAZARDS,
    )


@in_scheme(Role.EDITOR)
def hazard(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    draft = schemes.draft(row)
    form = HazardForm(draft, access.numbers, _SECTION, key, posted(request))
    if usual := USUAL.get(request.GET.get("usual", "")):
        form.start_from(usual)
    if form.is_bound and form.save(row, access.user):
        return redirect("register", row.pk)
    return _page(request, access, row, appraise(draft.scheme()), "hazard", form=form)


@in_scheme(Role.EDITOR)
@require_POST
def delete(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        if gone := draft.delete(_SECTION, key):
            # Deleting the last one leaves no empty group behind.
            drafts.put(draft.data, ("risk", "hazards"), draft.entries(_SECTION))
    if gone:
        messages.success(request, _("“%(name)s” was deleted.") % {"name": gone["name"]})
    return redirect("register", row.pk)


def _page(
    request: HttpRequest, access: Access, row: Scheme, result: Result, name: str, **more: Any
) -> HttpResponse:
    more |= {"tab": "risk", "subtab": "register"}
    return scheme_page(request, access, row, result, f"register/{name}.html", **more)
