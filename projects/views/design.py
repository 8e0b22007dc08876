"""Design choices: other sizes, a back-up, a second unit, diesel first and the grid's arrival."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

import appraisal
from appraisal.result import Result
from appraisal.scheme.fields import MAX_SCENARIOS
from appraisal.scheme.problems import InputError
from appraisal.sweep import USUAL_EXPONENT, sweep
from projects import drafts, schemes
from projects.access import Access, in_scheme
from projects.forms.additions import ADDITIONS, AdditionForm
from projects.forms.design import DieselFirstForm, GridForm, ScalingForm, TrialForm
from projects.models import Role, Scheme
from projects.numbers.writing import Numbers
from projects.presentation.design import additions, futures, options, sizes
from projects.presentation.labels import translated
from projects.views.entries import add_scenario, show_kept_scenario
from projects.views.pages import posted, scheme_page


@in_scheme(Role.VIEWER, by_link=True)
def design(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    result, numbers = appraisal.appraise(schemes.load(row)), access.numbers
    scheme = result.scheme
    trials = _trials(scheme, numbers, request.GET)
    shown: dict[str, Any] = {
        "trials": trials,
        "backup": additions.backup(result, numbers),
        "second": additions.second_unit(result, numbers),
    }
    if form := trials.get("sizes"):
        found = sweep(scheme, form.cleaned_data["exponent"] if form.is_valid() else USUAL_EXPONENT)
        shown["blocks"] = sizes.blocks(found, result, numbers)
        shown["rule"] = sizes.rule(found, scheme, numbers)
    for name, compare in (("diesel", futures.diesel_first), ("grid", futures.grid)):
        if (form := trials.get(name)) and form.is_valid():
            shown[name] = compare(result, form.scenarios(), numbers)
    return _page(request, access, row, result, "design", **shown)


@in_scheme(Role.EDITOR)
@require_POST
def keep(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        trials = _trials(draft.scheme(), access.numbers, request.POST).values()
        offered = {k: v for form in trials if form.is_valid() for k, v in form.scenarios().items()}
        scenario = offered.get(request.POST.get("option", ""))
        name = scenario and add_scenario(draft, scenario)
    if not scenario:
        messages.error(request, _("Nothing was kept, because this scheme has no such option."))
        return redirect("design", row.pk)
    if name:
        return show_kept_scenario(request, row, name)
    text = _("Nothing was kept, because a scheme may have at most %(most)s scenarios.")
    messages.error(request, text % {"most": MAX_SCENARIOS})
    return redirect("scenarios", row.pk)


@in_scheme(Role.EDITOR)
def add(request: HttpRequest, access: Access, row: Scheme, kind: str) -> HttpResponse:
    guide, draft = _guide(kind), schemes.draft(row)
    if guide.PLACE[0] not in draft.data:
        text = _("A second unit needs the river, and a back-up needs the village too.")
        messages.error(request, text)
        return redirect("design", row.pk)
    form = guide(draft, access.numbers, posted(request))
    if form.is_valid() and form.add(row, access.user):
        return redirect(f"{access.url('design', row.pk)}#{kind}")
    return _page(request, access, row, appraisal.appraise(draft.scheme()), "add", form=form)


@in_scheme(Role.EDITOR)
@require_POST
def remove(request: HttpRequest, access: Access, row: Scheme, kind: str) -> HttpResponse:
    guide = _guide(kind)
    try:
        with schemes.editing(row, access.user) as draft:
            gone = guide.remove(draft) if drafts.get(draft.data, guide.PLACE) else []
    except InputError as error:
        problem = error.problems[0]
        names = "".join(f"“{each['name']}”: " for each in drafts.along(draft.data, problem.path))
        text = _("It was not removed. Change this first. %(reason)s")
        reason = names + translated(problem.message, access.numbers)
        messages.error(request, text % {"reason": reason})
    else:
        text = _("It was removed, with %(items)s. The History tab can bring it back.")
        alone = _("It was removed, and had no cost items. The History tab can bring it back.")
        messages.success(request, text % {"items": options.quoted(gone)} if gone else alone)
    return redirect("design", row.pk)


def _guide(kind: str) -> type[AdditionForm]:
    if kind not in ADDITIONS:
        raise Http404
    return ADDITIONS[kind]


def _trials(scheme: appraisal.Scheme, numbers: Numbers, asked: QueryDict) -> dict[str, TrialForm]:
    """Those that apply to the scheme."""
    has_later_years = scheme.timeline.life_years > 1
    forms: dict[str, tuple[type[TrialForm], object]] = {
        "sizes": (ScalingForm, scheme.site),
        "diesel": (DieselFirstForm, has_later_years and scheme.demand and scheme.demand.backup_kw),
        "grid": (GridForm, has_later_years and not (scheme.site and scheme.site.grid_sales)),
    }
    return {name: form(scheme, numbers, asked) for name, (form, ok) in forms.items() if ok}


def _page(
    request: HttpRequest, access: Access, row: Scheme, result: Result, page: str, **more: Any
) -> HttpResponse:
    more |= {"tab": "energy", "subtab": "design"}
    return scheme_page(request, access, row, result, f"design/{page}.html", **more)
