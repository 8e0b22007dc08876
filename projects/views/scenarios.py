"""Scenarios: side by side, and one at a time."""

from itertools import count

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.scheme import Scenario
from appraisal.scheme.fields import MAX_SCENARIOS
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import KEY, Draft, new_key
from projects.forms.scenario import ScenarioForm
from projects.models import Role, Scheme
from projects.presentation.scenario_inputs import present_values
from projects.presentation.scenarios import describe, scenario_blocks
from projects.views.pages import posted, scheme_page


@in_scheme(Role.VIEWER, by_link=True)
def scenarios(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft = schemes.draft(row)
    result = appraise(draft.scheme())
    listed = [
        (entry[KEY], scenario.name, describe(scenario, result.scheme, access.numbers))
        for entry, scenario in zip(draft.entries("scenarios"), result.scheme.scenarios, strict=True)
    ]
    return scheme_page(
        request,
        access,
        row,
        result,
        "schemes/scenarios.html",
        listed=listed,
        most=MAX_SCENARIOS,
        blocks=scenario_blocks(result, access.numbers),
    )


@in_scheme(Role.EDITOR)
def scenario(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    draft = schemes.draft(row)
    form = ScenarioForm(draft, access.numbers, "scenarios", key, posted(request))
    if form.is_bound and form.save(row, access.user):
        return redirect("scenarios", row.pk)
    result = appraise(draft.scheme())
    now = present_values(result, access.numbers)
    return scheme_page(
        request, access, row, result, "schemes/scenario.html", form=form, now=now, tab="scenarios"
    )


@in_scheme(Role.EDITOR)
@require_POST
def delete(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        gone = draft.delete("scenarios", key)
    if gone:
        messages.success(request, _("“%(name)s” was deleted.") % {"name": gone["name"]})
    return redirect("scenarios", row.pk)


def add_once(draft: Draft, scenario: Scenario) -> str | None:
    """Its name, or None if there is no room. One that makes the same changes is not added again,
    as after a double click."""
    others = draft.scheme().scenarios
    for other in others:
        if other.model_copy(update={"name": scenario.name}) == scenario:
            return other.name
    if len(others) >= MAX_SCENARIOS:
        return None
    names = (scenario.name if n == 1 else f"{scenario.name} ({n})" for n in count(1))
    name = next(name for name in names if all(other.name != name for other in others))
    entry = scenario.model_dump(mode="json", exclude_defaults=True)
    draft.insert("scenarios", {**entry, "name": name, KEY: new_key()})
    return name
