"""The scheme as the community and country see it: the inputs, their helpers and the results."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.result import Result
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import Draft
from projects.forms.economy.guides import GUIDES
from projects.forms.economy.prices import ROWS_A_PAGE, PricesForm, cost_entries
from projects.forms.economy.worth import EconomyForm, SpendingForm
from projects.models import Role, Scheme
from projects.presentation.economy import report, tables
from projects.presentation.economy import spending as working
from projects.sheets import Sheet
from projects.views.pages import posted, request_key, scheme_page, wants_fragment

_SECTIONS = ("economy.external_costs", "economy.external_benefits")


@in_scheme(Role.VIEWER, writing=Role.EDITOR, by_link=True)
def economy(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft, numbers = schemes.draft(row), access.numbers
    form = EconomyForm(draft, numbers, posted(request))
    if form.is_bound and form.save(row, access.user):
        if not wants_fragment(request):
            return redirect("economy", row.pk)
        draft = schemes.draft(row)
    result = appraise(draft.scheme())
    if form.is_bound and wants_fragment(request):
        return _page(request, access, row, result, "update", form=form)
    if result.economy is None:
        return _page(request, access, row, result, "start", form=form)
    *findings, bridge = report.findings(result, numbers, access.project.effect_criteria)
    inputs = () if access.can_edit else tables.inputs(result, numbers)
    return _page(
        request,
        access,
        row,
        result,
        "results" if wants_fragment(request) else "economy",
        form=form,
        findings=findings,
        details=(bridge, *inputs, tables.yearly(result, numbers)),
        adjusted=len(tables.adjusted_items(result)),
        guides=[(kind, each.title) for kind, each in GUIDES.items()],
        sheets=[Sheet(each, draft, result, numbers, request.GET) for each in _SECTIONS],
    )


@in_scheme(Role.EDITOR)
@require_POST
def start(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        draft.data.setdefault("economy", {})
    return redirect("economy", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def remove(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        draft.data.pop("economy", None)
    messages.success(request, _("The economic view is off. The History tab can bring it back."))
    return redirect("economy", row.pk)


@in_scheme(Role.EDITOR)
def spending(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    """A POST only shows the working. The form under it saves, through `economy`."""
    draft, numbers = schemes.draft(row), access.numbers
    form, more = SpendingForm(draft, numbers, posted(request)), dict[str, Any]()
    if form.is_valid():
        texts = {name: numbers.exact(value) for name, value in form.figures().items()}
        more["blocks"] = working.blocks(form.purchases(), form.tried, numbers)
        more["offer"] = EconomyForm(draft, numbers, initial=texts)
    return _page(request, access, row, appraise(draft.scheme()), "spending", form=form, **more)


@in_scheme(Role.EDITOR)
def prices(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft, wanted = schemes.draft(row), request.GET.get("q", "").strip()
    page = Paginator(_named(draft, wanted), ROWS_A_PAGE).get_page(request.GET.get("page"))
    form = PricesForm(draft, access.numbers, list(page), posted(request))
    if form.is_bound and form.save(row, access.user):
        messages.success(request, _("Saved."))
        if wanted or page.has_other_pages():
            return redirect(request.get_full_path())
        return redirect("economy", row.pk)
    result = appraise(draft.scheme())
    return _page(request, access, row, result, "prices", form=form, page=page, wanted=wanted)


def _named(draft: Draft, wanted: str) -> list[str]:
    entries = cost_entries(draft.data).items()
    return [key for key, entry in entries if wanted.casefold() in entry["name"].casefold()]


@in_scheme(Role.EDITOR)
def guide(request: HttpRequest, access: Access, row: Scheme, kind: str) -> HttpResponse:
    if kind not in GUIDES:
        raise Http404
    draft = schemes.draft(row)
    form = GUIDES[kind](draft, access.numbers, posted(request))
    if form.is_valid() and form.add(row, access.user, request_key(request, form.item()).hex[:16]):
        return redirect(f"{reverse('economy', args=[row.pk])}#others")
    return _page(request, access, row, appraise(draft.scheme()), "guide", form=form)


def _page(
    request: HttpRequest, access: Access, row: Scheme, result: Result, name: str, **more: Any
) -> HttpResponse:
    more |= {"tab": "compare", "subtab": "economy"}
    more["strip"] = lambda: report.strip(result, access.numbers)
    return scheme_page(request, access, row, result, f"economy/{name}.html", **more)
