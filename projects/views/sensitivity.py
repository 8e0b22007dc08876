"""What matters most: inputs moved one or two at a time, and sliders to try a change."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.scheme.fields import MAX_SCENARIOS
from projects import schemes
from projects.access import Access, in_scheme
from projects.forms.sensitivity import Choices
from projects.models import Role, Scheme
from projects.presentation.sensitivity.inputs import entered_text
from projects.presentation.sensitivity.switching import switching
from projects.presentation.sensitivity.tornado import tornado
from projects.presentation.sensitivity.trial import trial
from projects.presentation.sensitivity.two_way import two_way
from projects.views.entries import add_scenario, show_kept_scenario
from projects.views.pages import scheme_page, wants_fragment


@in_scheme(Role.VIEWER, by_link=True)
def sensitivity(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    scheme, numbers = schemes.load(row), access.numbers
    result, choices = appraise(scheme), Choices(scheme, request.GET)
    scenario = choices.scenario()
    tried, figures = trial(result, scenario, numbers)
    more = {"choices": choices, "scenario": scenario, "tried": tried, "figures": figures}
    if wants_fragment(request):
        return scheme_page(request, access, row, result, "sensitivity/trial.html", **more)
    return scheme_page(
        request,
        access,
        row,
        result,
        "sensitivity/sensitivity.html",
        tab="risk",
        sliders=[(each, entered_text(scheme, each.key, numbers)) for each in choices.sliders],
        switching=switching(result, numbers),
        blocks=tornado(scheme, choices.measure, numbers),
        two_way=two_way(scheme, choices.measure, choices.down, choices.across, numbers),
        **more,
    )


@in_scheme(Role.EDITOR)
@require_POST
def keep(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        choices = Choices(draft.scheme(), request.POST)
        scenario = None if choices.ignored else choices.scenario()
        name = scenario and add_scenario(draft, scenario)
    if name:
        return show_kept_scenario(request, row, name)
    if choices.ignored:
        text = _("Nothing was kept, because these are out of range: %(inputs)s.")
    elif scenario:
        text = _(
            "Nothing was kept, because a scheme may have at most %(most)s scenarios. Delete one "
            "on the Scenarios tab, then choose again."
        )
    else:
        text = _("Nothing was kept, because no slider has been moved.")
    messages.error(request, text % {"inputs": ", ".join(choices.ignored), "most": MAX_SCENARIOS})
    query = urlencode({each.key: each.value for each in choices.sliders if each.value})
    return redirect(f"{access.url('sensitivity', row.pk)}?{query}")
