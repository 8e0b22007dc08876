"""The river's page. Each of its forms names itself in `part`."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from appraisal import appraise
from appraisal.energy.advice import in_first_full_year
from appraisal.scheme.problems import InputError
from projects import drafts, schemes
from projects.access import Access, in_scheme
from projects.forms.base import DraftForm
from projects.forms.river.flow import FlowForm
from projects.forms.river.grid import GridForm
from projects.forms.river.plant import PlantForm, RemovalForm
from projects.forms.river.sizing import SizingForm, StartForm
from projects.models import Role, Scheme
from projects.presentation.labels import translated
from projects.presentation.river import advice, charts, inputs, report, words
from projects.presentation.warnings import warning_notes
from projects.views.entries import delete_entry
from projects.views.pages import posted, scheme_page

_FORMS: dict[str, type[DraftForm]] = {
    "start": StartForm,
    "flow": FlowForm,
    "sizing": SizingForm,
    "plant": PlantForm,
    "grid": GridForm,
}


@in_scheme(Role.VIEWER, writing=Role.EDITOR, by_link=True)
def river(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft, part = schemes.draft(row), request.POST.get("part", "")
    if request.method != "POST":
        return _page(request, access, row, draft)
    if "site" not in draft.data and part != "start":
        messages.warning(request, _("Not saved: the river has been removed from this scheme."))
    elif part in _FORMS:
        form = _FORMS[part](draft, access.numbers, request.POST)
        if isinstance(form, SizingForm) and "adopt" not in request.POST:
            form.apply(draft.copy())
            return _page(request, access, row, draft, part, form)
        if not form.save(row, access.user):
            return _page(request, access, row, draft, part, form)
        messages.success(request, _("Saved."))
    elif part == "unit" and request.POST.get("unit") in words.FLOW_UNITS:
        _set(request, access, row, "flow_unit", request.POST["unit"])
    elif part == "no-grid":
        _set(request, access, row, "grid_sales", None)
    elif part == "no-sales":
        delete_entry(request, access, row, "revenue", request.POST.get("key", ""))
    return redirect("river", row.pk)


def _set(request: HttpRequest, access: Access, row: Scheme, key: str, value: str | None) -> None:
    try:
        with schemes.editing(row, access.user) as draft:
            if "site" in draft.data:
                drafts.put(draft.data, ("site", key), value)
    except InputError as error:
        messages.error(request, translated(error.problems[0].message))


def _page(
    request: HttpRequest,
    access: Access,
    row: Scheme,
    draft: drafts.Draft,
    part: str = "",
    sent: DraftForm | None = None,
) -> HttpResponse:
    result, numbers = appraise(draft.scheme()), access.numbers
    scheme = result.scheme
    more: dict[str, Any] = {"tab": "energy", "sent": part, "form": sent}
    started = scheme.site is not None and part != "start"
    if access.can_edit:
        names = [name for name in _FORMS if (name != "start") == started]
        more["forms"] = {n: sent if n == part else _FORMS[n](draft, numbers) for n in names}
        more["regions"] = charts.regions_table(numbers)
    if isinstance(sent, SizingForm) and sent.basis and sent.suggestion:
        more["suggested"] = advice.suggested(sent.basis, sent.suggestion, numbers)
        more["doubt"] = advice.doubted_unit(sent.basis, sent.suggestion, numbers)
        more["unpriced"] = advice.grows_for_nothing(scheme, sent.suggestion)
        more["new_kw"] = numbers.exact(sent.suggestion.capacity_kw)
        more["old_kw"] = numbers.exact(scheme.capacity_kw)
    if site := scheme.site:
        more["headline"], more["detail"] = report.results(scheme, numbers)
        more["given"] = tuple(inputs.facts(scheme, site, numbers))
        more["source"] = inputs.source(site)
        more["days_used"] = site.record and inputs.days_used(site.record, numbers)
    if twice := list(advice.sold_twice(scheme)):
        income = draft.entries("revenue")
        more["twice"] = [(income[place][drafts.KEY], text) for place, text in twice]
    more["slips"] = [
        note
        for code, note in warning_notes(result, numbers)
        if not code.startswith("no_") and not (twice and code == "billed_twice")
    ]
    template = "river/river.html" if started else "river/start.html"
    return scheme_page(request, access, row, result, template, site=site, **more)


@in_scheme(Role.EDITOR)
def remove(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft = schemes.draft(row)
    result = appraise(draft.scheme())
    if not result.scheme.site:
        return redirect("energy", row.pk)
    factor = in_first_full_year(result.scheme).plant_factor
    derived = access.numbers.exact(round(factor, 3), percent=True)
    form = RemovalForm(draft, access.numbers, posted(request), initial={"plant_factor": derived})
    if form.is_bound and form.save(row, access.user):
        messages.success(request, _("The river was removed. History can bring it back."))
        return redirect("energy", row.pk)
    return scheme_page(
        request,
        access,
        row,
        result,
        "river/remove.html",
        form=form,
        removed=list(advice.removed_with_the_river(result.scheme)),
        tab="energy",
        subtab="river",
    )
