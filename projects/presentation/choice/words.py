"""The names that the Choose tab and its form share."""

from collections import Counter
from collections.abc import Iterable, Mapping
from uuid import UUID

from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from projects.choice.plan import Plan
from projects.numbers.writing import Numbers

MOST_NAMED = 8
MEASURES = {
    "npv": _("NPV"),
    "benefit_cost": _("Benefit-cost ratio"),
    "irr": _("IRR"),
    "unit_cost": _("Cost per kWh"),
    "per_household": _("Cost per household"),
}
# The same, in the middle of a sentence.
MEASURE_WORDS = {
    "npv": _("NPV"),
    "benefit_cost": _("benefit-cost ratio"),
    "irr": _("IRR"),
    "unit_cost": _("cost per kWh"),
    "per_household": _("cost per household"),
}
VIEWS = {"financial": _("Financial"), "economic": _("Economic")}
AIMS = {"npv": _("The largest total NPV"), "households": _("The most households")}
VALUATIONS = {0: _("Its first construction year"), 1: _("The year before construction")}
ABSENCES = {
    "binned": _("It is in the bin."),
    "dropped": _("It is dropped."),
    "built": _("It is already built."),
    "site_built": _("Another design for its site is already built."),
    "no_capital": _("It has no capital cost yet."),
    "no_economy": _("It has no economic view yet."),
}


def scheme_names(plan: Plan) -> dict[UUID, str]:
    """Schemes that share a name are numbered, to tell them apart."""
    counts, seen = Counter(each.name for each in plan.candidates), Counter[str]()
    names = {}
    for each in plan.candidates:
        seen[each.name] += 1
        names[each.key] = f"{each.name} ({seen[each.name]})" if counts[each.name] > 1 else each.name
    return names


def scheme_name(names: Mapping[UUID, str], key: UUID) -> str:
    return names.get(key) or gettext("a deleted scheme")


class Wording:
    """A plan's schemes and amounts as text."""

    def __init__(self, plan: Plan, numbers: Numbers) -> None:
        self.plan, self.numbers = plan, numbers
        self.by_key = scheme_names(plan)
        self.names = [self.by_key[each.key] for each in plan.running]

    def money(self, amount: float | None) -> str:
        text = self.numbers.money(amount)
        return text if amount is None else f"{text}\N{NO-BREAK SPACE}{self.plan.currency}"

    def listed(self, places: Iterable[int]) -> str:
        names = [self.names[place] for place in sorted(places)]
        text, more = "; ".join(names[:MOST_NAMED]), len(names) - MOST_NAMED
        # One more name is no longer than "and 1 other".
        if more <= 1:
            return "; ".join(names)
        rest = ngettext("%(names)s and %(more)s other", "%(names)s and %(more)s others", more)
        return rest % {"names": text, "more": more}
