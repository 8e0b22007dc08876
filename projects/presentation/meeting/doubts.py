"""The warnings that a village must hear, in its own words."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.messages import Months
from appraisal.result import Result
from projects.numbers.writing import Numbers

_TWICE = gettext_lazy("The same sales may be counted twice.")
_UNPRICED = gettext_lazy("Part of the plant has no cost entered.")
_SLIPS = {
    "billed_twice": _TWICE,
    "energy_sold_twice": _TWICE,
    "all_energy_used": gettext_lazy("It counts on selling all the power, day and night."),
    "second_unit_without_cost": _UNPRICED,
    "backup_without_costs": _UNPRICED,
    "too_good": gettext_lazy("The income looks too high for the costs."),
    "tiny_discount_rate": gettext_lazy("A rate of interest looks mistyped."),
}


def slips(result: Result) -> list[str]:
    """Why the figures may look better than they are."""
    found = (str(_SLIPS[each.code]) for each in result.faults if each.code in _SLIPS)
    return list(dict.fromkeys(found))


def stops(result: Result, numbers: Numbers) -> Iterator[str]:
    """When the river leaves the village without power. A back-up diesel prevents that."""
    demand = result.scheme.demand
    found = [each.wording.values for each in result.warnings if each.code == "plant_stops"]
    if not found or (demand and demand.backup_kw):
        return
    months = [each["months"] for each in found if "months" in each]
    if names := [_(name) for each in months if isinstance(each, Months) for name in each.names]:
        text = _("There will be no power in all or part of %(months)s, for lack of water.")
        yield text % {"months": ", ".join(names)}
    elif isinstance(share := found[0]["share"], int):
        text = _("There will be no power for about %(share)s of the time, for lack of water.")
        yield text % {"share": numbers.rate(share / 100)}
    if demand:
        yield _("No bills are counted for that time.")


def cuts(result: Result, numbers: Numbers) -> Iterator[str]:
    if stopped := list(stops(result, numbers)):
        yield from stopped
        return
    text = _("From year %(year)s, there will not always be enough power for everyone.")
    yield from (text % w.wording.values for w in result.warnings if w.code == "demand_unmet")
