"""What would make a scheme work, and keeping an answer as a scenario."""

from hashlib import sha256

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

import appraisal
from appraisal.scheme import Scenario
from appraisal.scheme.fields import MAX_SCENARIOS
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import Draft
from projects.models import Role, Scheme
from projects.presentation.remedies import report
from projects.views.entries import add_scenario, show_kept_scenario
from projects.views.pages import scheme_page


class _Refused(Exception):
    pass


@in_scheme(Role.VIEWER, by_link=True)
def remedies(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    result = appraisal.appraise(schemes.load(row))
    shown = report.page(result, access.numbers) if result.scheme.finance else None
    more = {"shown": shown, "seen": _fingerprint(result.scheme), "tab": "funding"}
    return scheme_page(request, access, row, result, "remedies/remedies.html", **more)


@in_scheme(Role.EDITOR)
@require_POST
def keep(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    seen, key = request.POST.get("seen", ""), request.POST.get("remedy", "")
    try:
        # Solving takes a moment, so it comes before the lock, and the check is made again there.
        result = appraisal.appraise(_unchanged(schemes.load(row), seen))
        scenario = result.scheme.finance and report.scenario_for(key, result, access.numbers)
        if not scenario:
            raise _Refused(_("Nothing was kept, because this scheme has no such answer."))
        with schemes.editing(row, access.user) as draft:
            _unchanged(draft.scheme(), seen)
            name = _add(draft, scenario)
    except _Refused as refusal:
        messages.error(request, str(refusal))
        return redirect("remedies", row.pk)
    return show_kept_scenario(request, row, name)


def _fingerprint(scheme: appraisal.Scheme) -> str:
    """Scenarios change no answer, so several can be kept from one showing of the page."""
    return sha256(scheme.model_dump_json(exclude={"scenarios"}).encode()).hexdigest()


def _unchanged(scheme: appraisal.Scheme, seen: str) -> appraisal.Scheme:
    if _fingerprint(scheme) != seen:
        raise _Refused(
            _(
                "Nothing was kept, because the scheme changed after you opened this page. Check "
                "the answers as they now stand, then choose again."
            )
        )
    return scheme


def _add(draft: Draft, scenario: Scenario) -> str:
    if name := add_scenario(draft, scenario):
        return name
    text = _(
        "Nothing was kept, because a scheme may have at most %(most)s scenarios. Delete one "
        "on the Scenarios tab, then choose again."
    )
    raise _Refused(text % {"most": MAX_SCENARIOS})
