"""The inputs that are moved, the steps by which they move, and the measures that follow them."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from appraisal.risk.sensitivity import Outcome, as_entered
from appraisal.scheme import Scheme
from appraisal.scheme.fields import MAX_LIFE_YEARS
from projects.numbers.writing import Numbers
from projects.presentation import items, labels
from projects.presentation.chances.inputs import has_diesel

STEP, RATE_STEP = 0.2, 0.02


def names(scheme: Scheme) -> dict[str, str]:
    return {
        "capital": _("Capital cost"),
        "running": _("Running cost"),
        "tariff": _("Tariff"),
        "demand": _("Demand"),
        "collection": _("Bills paid"),
        # With no river described, this lever moves the output itself.
        "flow": _("River flow") if scheme.site else _("Plant output"),
        "fuel_price": _("Diesel price"),
        "delay_years": _("Late start"),
        "life_years": _("Life"),
        "discount_rate": _("Discount rate"),
    }


def offered(scheme: Scheme) -> dict[str, str]:
    """The names of the inputs that this scheme has."""
    diesel = has_diesel(scheme)
    return {key: name for key, name in names(scheme).items() if diesel or key != "fuel_price"}


def stepped(scheme: Scheme, key: str, steps: float) -> float:
    """The setting so many steps from the one entered, held within what is possible."""
    now = as_entered(scheme)[key]
    if not steps:
        return now
    if key == "delay_years":
        return max(round(steps), 0)
    if key == "life_years":
        return min(max(now + round(steps * max(round(now * STEP), 1)), 1), MAX_LIFE_YEARS)
    if key == "discount_rate":
        return min(max(round(now + steps * RATE_STEP, 10), -0.5), 1)
    factor = round(1 + steps * STEP, 10)
    return min(factor, 1 / (scheme.collection_rate or 1)) if key == "collection" else factor


def setting_text(scheme: Scheme, key: str, value: float, numbers: Numbers) -> str:
    if key == "delay_years":
        return labels.years(int(value)) if value else _("On time")
    if key == "life_years":
        return labels.years(int(value))
    if key == "discount_rate":
        return numbers.rate(value)
    if key == "collection":
        return numbers.rate(value * scheme.collection_rate)
    return _("As entered") if value == 1 else items.signed(value - 1, numbers)


def entered_text(scheme: Scheme, key: str, numbers: Numbers) -> str:
    """For the sliders whose “0 years” or “0 points” could be taken for the input itself."""
    if key not in ("life_years", "discount_rate"):
        return ""
    return setting_text(scheme, key, as_entered(scheme)[key], numbers)


@dataclass(frozen=True)
class Measure:
    """`key` is a field of `Outcome`. A figure below `floor` is a loss, as `loss` explains."""

    key: str
    name: str
    unit: str
    floor: float | None = None
    loss: str = ""

    def of(self, outcome: Outcome) -> float | None:
        value: float | None = getattr(outcome, self.key)
        return value

    def text(self, value: float | None, numbers: Numbers) -> str:
        if self.key == "npv":
            return numbers.money(value)
        if self.key == "owner_irr":
            return numbers.percent(value)
        return numbers.fixed(value, 2) if self.key == "min_dscr" else numbers.significant(value)


def measures(scheme: Scheme) -> dict[str, Measure]:
    found = [
        Measure("npv", _("Net present value"), scheme.currency, 0, _("▼ marks a loss.")),
        Measure("levelised_cost", _("Levelised cost"), labels.per_kwh(scheme.currency)),
    ]
    if scheme.finance:
        lost = _("▼ marks where the owners get back less than they put in.")
        short = _("▼ marks where a year's cash does not cover its loan payments.")
        found += [
            Measure("owner_irr", _("Owners' return"), _("% a year"), 0, lost),
            Measure("min_dscr", _("Lowest debt cover"), _("DSCR"), 1, short),
        ]
    return {each.key: each for each in found}
