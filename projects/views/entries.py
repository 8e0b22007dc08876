"""What several pages do to a scheme's lists: deleting an entry, and keeping a scenario."""

from itertools import count

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from appraisal.scheme import Scenario
from appraisal.scheme.fields import MAX_SCENARIOS
from projects import schemes
from projects.access import Access
from projects.drafts import KEY, Draft, new_key
from projects.models import Scheme


def delete_entry(
    request: HttpRequest,
    access: Access,
    row: Scheme,
    section: str,
    key: str,
    *,
    brief: bool = False,
) -> None:
    """Unless it is `brief`, the message also says how to get the entry back."""
    with schemes.editing(row, access.user) as draft:
        gone = draft.delete(section, key)
    if not gone:
        return
    if brief:
        text = _("“%(name)s” was deleted.")
    else:
        text = _("“%(name)s” was deleted. The History tab can bring it back.")
    messages.success(request, text % {"name": gone["name"]})


def add_scenario(draft: Draft, scenario: Scenario) -> str | None:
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


def show_kept_scenario(request: HttpRequest, row: Scheme, name: str) -> HttpResponse:
    messages.success(request, _("It is kept as the scenario “%(name)s”.") % {"name": name})
    return redirect("scenarios", row.pk)
