"""Scenarios: side by side, and one at a time."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.scheme.fields import MAX_SCENARIOS
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import KEY
from projects.forms.scenario import ScenarioForm
from projects.models import Role, Scheme
from projects.presentation.scenario_inputs import current_values
from projects.presentation.scenarios import describe, scenario_blocks
from projects.views.entries import delete_entry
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
    now = current_values(result, access.numbers)
    return scheme_page(
        request, access, row, result, "schemes/scenario.html", form=form, now=now, tab="scenarios"
    )


@in_scheme(Role.EDITOR)
@require_POST
def delete(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    delete_entry(request, access, row, "scenarios", key, brief=True)
    return redirect("scenarios", row.pk)
