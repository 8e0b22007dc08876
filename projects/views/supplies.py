"""The scheme beside diesel, the grid or solar power: the comparison, and each supply's page."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.result import Result
from appraisal.scheme.fields import MAX_ALTERNATIVES
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import KEY
from projects.forms.supplies.base import SECTION, SupplyForm
from projects.forms.supplies.guides import GUIDES
from projects.models import Role, Scheme
from projects.presentation import labels
from projects.presentation.supplies import report, tables
from projects.presentation.supplies.pair import Pair, pairs
from projects.sheets import Sheet, supply_sections
from projects.views.entries import delete_entry
from projects.views.pages import posted, refusal, request_key, scheme_page, wants_fragment


@in_scheme(Role.VIEWER, by_link=True)
def compare(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft = schemes.draft(row)
    result = appraise(draft.scheme())
    keys = [entry[KEY] for entry in draft.entries(SECTION)]
    return _page(
        request,
        access,
        row,
        result,
        "compare",
        listed=list(zip(keys, pairs(result), strict=True)),
        findings=report.findings(result, access.numbers),
        details=report.details(result, access.numbers),
        guides=[(kind, labels.SUPPLIES[kind], each.introduction) for kind, each in GUIDES.items()],
        most=MAX_ALTERNATIVES,
    )


@in_scheme(Role.EDITOR)
def guide(request: HttpRequest, access: Access, row: Scheme, kind: str) -> HttpResponse:
    if kind not in GUIDES:
        raise Http404
    draft = schemes.draft(row)
    form = GUIDES[kind](draft, access.numbers, posted(request))
    if form.is_valid() and "size" not in request.POST:
        key = request_key(request, form.supply()).hex[:16]
        if form.add(row, access.user, key):
            messages.success(request, _("Added. Its items are below, to edit or add to."))
            return redirect("supply", row.pk, key)
    result = appraise(draft.scheme())
    network = tables.network(result, access.numbers)
    return _page(request, access, row, result, "guide", form=form, network=network)


@in_scheme(Role.VIEWER, writing=Role.EDITOR, by_link=True)
def supply(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    draft, numbers = schemes.draft(row), access.numbers
    form = SupplyForm(draft, numbers, SECTION, key, posted(request))
    if form.is_bound and draft.find(SECTION, key) and form.save(row, access.user):
        if not wants_fragment(request):
            return redirect("supply", row.pk, key)
        draft = schemes.draft(row)
    if (place := draft.index(SECTION, key)) is None:
        if wants_fragment(request):
            return refusal(_("Not saved: someone has deleted this supply."))
        raise Http404
    result = appraise(draft.scheme())
    sheets = [Sheet(each, draft, result, numbers, request.GET) for each in supply_sections(key)]
    return _page(
        request,
        access,
        row,
        result,
        "update" if wants_fragment(request) else "supply",
        form=form,
        name=result.alternatives[place].name,
        network=tables.network(result, numbers),
        sheets=sheets,
        blocks=lambda: tables.inputs(Pair(result, place), numbers),
        **sheets[0].headlines(),
    )


@in_scheme(Role.EDITOR)
@require_POST
def delete(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    delete_entry(request, access, row, SECTION, key)
    return redirect("compare", row.pk)


def _page(
    request: HttpRequest, access: Access, row: Scheme, result: Result, page: str, **more: Any
) -> HttpResponse:
    more |= {"tab": "compare", "subtab": "compare"}
    return scheme_page(request, access, row, result, f"supplies/{page}.html", **more)
