"""Who uses a scheme's electricity, what they pay, and whether the plant keeps up with them."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.energy import load
from appraisal.result import Result
from appraisal.scheme.fields import MAX_GROUPS
from appraisal.scheme.problems import InputError
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import KEY, Draft, new_key
from projects.forms.village.groups import SECTION, GroupForm, OneMoreForm
from projects.models import Role, Scheme
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Note
from projects.presentation.labels import translated
from projects.presentation.village import groups, one_more, periods, report, shortfall
from projects.presentation.village.presets import PRESETS
from projects.views.entries import delete_entry
from projects.views.pages import posted, scheme_page


@in_scheme(Role.VIEWER, writing=Role.EDITOR, by_link=True)
def village(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    if request.method == "POST":
        if "households" in request.POST:
            _set_households(request, access, row)
        return redirect("village", row.pk)
    draft = schemes.draft(row)
    asked = request.GET if "watts" in request.GET else None
    form = OneMoreForm(draft, access.numbers, SECTION, new_key(), asked)
    return _village(request, access, row, draft, form)


def _set_households(request: HttpRequest, access: Access, row: Scheme) -> None:
    """They are counted again, since the groups may have changed after the page was drawn."""
    try:
        with schemes.editing(row, access.user) as draft:
            if count := groups.households(draft.scheme()):
                draft.data["households"] = count
    except InputError as error:
        messages.error(request, translated(error.problems[0].message, access.numbers))
        return
    if count:
        text = _("The number of households is now %(count)s.")
        messages.success(request, text % {"count": access.numbers.exact(count)})


@in_scheme(Role.EDITOR)
def group(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    draft, numbers = schemes.draft(row), access.numbers
    preset = None if draft.find(SECTION, key) else PRESETS.get(request.GET.get("preset", ""))
    # Once there is a group, the stated households may be in it already.
    households = None if draft.entries(SECTION) else draft.data.get("households")
    form = GroupForm(
        draft, numbers, key, posted(request), preset.data(households) if preset else {}
    )
    if form.is_bound and "check" not in request.POST and form.save(row, access.user):
        return redirect("village", row.pk)
    scheme = draft.scheme()
    if not form.is_bound and (not scheme.site or scheme.site.grid_sales):
        return redirect("village", row.pk)
    hours = _hours(shares, numbers) if (shares := form.shown_hours()) else None
    return _page(
        request, access, row, appraise(scheme), "group", form=form, preset=preset, hours=hours
    )


@in_scheme(Role.EDITOR)
@require_POST
def add_one_more(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    draft = schemes.draft(row)
    form = OneMoreForm(draft, access.numbers, SECTION, key, request.POST)
    if not form.save(row, access.user):
        return _village(request, access, row, draft, form)
    messages.success(request, _("“%(name)s” was added.") % {"name": form.cleaned_data["name"]})
    return redirect("village", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def delete(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    delete_entry(request, access, row, SECTION, key)
    return redirect("village", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def delete_sales(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    delete_entry(request, access, row, "revenue", key)
    return redirect("village", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def remove(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    """Only an empty village is taken off: a stale page must not delete groups or a diesel."""
    with schemes.editing(row, access.user) as draft:
        if not any(draft.data.get("demand", {}).values()):
            draft.data.pop("demand", None)
    return redirect("village", row.pk)


def _village(
    request: HttpRequest, access: Access, row: Scheme, draft: Draft, form: OneMoreForm
) -> HttpResponse:
    result, numbers = appraise(draft.scheme()), access.numbers
    scheme = result.scheme
    if not groups.of(scheme):
        delivered = numbers.fixed(result.annuity.energy_kwh)
        return _page(request, access, row, result, "start", delivered=delivered)
    years, full = load.operating_years(result), load.first_full_year(scheme)
    year = years[-1 if request.GET.get("year") == "last" else full - 1]
    income = draft.entries("revenue")
    ideal = (each.wording for each in result.warnings if each.code == "nothing_lost")
    checks = (
        *(Note(translated(each), "energy", _("Enter losses and bills paid")) for each in ideal),
        *groups.checks(scheme, numbers),
    )
    return _page(
        request,
        access,
        row,
        result,
        "village",
        twice=[(income[place][KEY], text) for place, text in groups.other_sales(scheme)],
        findings=(
            shortfall.verdict(scheme, years, year, numbers),
            *report.checks(checks),
        ),
        households=groups.households_reminder(scheme, numbers),
        counted=(count := groups.households(scheme)) and numbers.exact(count),
        listed=list(_listed(draft, result, year, numbers)),
        years={"full": full, "last": len(years), "shown": year.number},
        in_year=report.in_year(result, year, numbers),
        yearly=shortfall.yearly(scheme, years, numbers),
        inputs=tuple(groups.inputs(scheme, numbers)),
        **_one_more(result, form),
    )


def _one_more(result: Result, form: OneMoreForm) -> dict[str, Any]:
    user = form.tried() if form.is_bound else one_more.usual_mill(result)
    if user and not form.is_bound:
        form.initial = form.texts(user.model_dump())
    return {"form": form, "comparison": user and one_more.comparison(result, user, form.numbers)}


def _listed(
    draft: Draft, result: Result, year: load.Year, numbers: Numbers
) -> Iterator[dict[str, Any]]:
    entries = zip(draft.entries(SECTION), groups.of(result.scheme), year.groups, strict=True)
    for entry, each, served in entries:
        yield {
            "key": entry[KEY],
            "name": each.name,
            "size": groups.size_text(each, numbers),
            "hours": _hours(each.hours, numbers),
            "months": periods.months_text(each.months, numbers),
            "tariff": groups.tariff_text(each.tariff, result.currency, numbers),
            "bill": groups.bill(served.monthly_bill, numbers),
            "kwh": numbers.significant(served.monthly_kwh),
        }


def _hours(shares: Sequence[float], numbers: Numbers) -> dict[str, Any]:
    """A sentence, and the outline of a bar for each hour, 10 wide and at most 30 high."""
    bars = (
        f"M{10 * hour + 0.5} 30v-{max(30 * share, 1):.1f}h9V30z"
        for hour, share in enumerate(shares)
        if share
    )
    text, morning = periods.hours_sentence(shares, numbers), periods.in_the_morning(shares)
    return {"text": text, "path": "".join(bars), "morning": morning}


def _page(
    request: HttpRequest, access: Access, row: Scheme, result: Result, name: str, **more: Any
) -> HttpResponse:
    room = len(groups.of(result.scheme)) < MAX_GROUPS
    more |= {"tab": "energy", "subtab": "village", "presets": PRESETS, "room": room}
    return scheme_page(request, access, row, result, f"village/{name}.html", **more)
