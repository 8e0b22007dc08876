"""Designs side by side, each against the first."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from appraisal.scheme import Scenario, Scheme
from appraisal.sweep import Outcome
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Row, Table


@dataclass(frozen=True)
class Option:
    """With no `outcome`, the note says what is missing."""

    name: str
    outcome: Outcome | None
    note: str = ""
    scenario: Scenario | None = None
    key: str = ""


def table(
    key: str,
    title: str,
    options: Sequence[Option],
    scheme: Scheme,
    numbers: Numbers,
    *,
    money: bool = True,
    supply: bool = True,
) -> Table:
    base = options[0].outcome
    assert base
    fuel = any(each.outcome and each.outcome.litres for each in options)

    def cells(found: Outcome) -> dict[str, str]:
        shown = _money(found, base, scheme.currency, numbers) if money else {}
        if supply:
            shown[_("Delivered (kWh a year)")] = numbers.fixed(found.delivered_kwh)
        if supply and scheme.demand:
            shown[_("Demand unmet")] = numbers.percent(found.unmet_share)
        if supply and fuel:
            shown[_("Diesel (litres a year)")] = numbers.fixed(found.litres)
        return shown

    headings = list(cells(base))
    rows = (
        Row(
            (o.name, *(cells(o.outcome).values() if o.outcome else [UNDEFINED] * len(headings))),
            "subtotal" if o is options[0] else "plain",
            o.note,
        )
        for o in options
    )
    captions = (
        _("The levelised cost is the cost of a kWh over the whole life.") if money else "",
        _("Yearly figures are averages over the life.") if supply else "",
    )
    columns = (Column(_("Option") if money else _("Scenario"), False), *map(Column, headings))
    return Table(key, title, columns, tuple(rows), " ".join(filter(None, captions)))


def _money(found: Outcome, base: Outcome, currency: str, numbers: Numbers) -> dict[str, str]:
    change = found.npv - base.npv
    signed = "" if found is base else "+" * (change >= 0.5) + numbers.money(change)
    levelised = labels.with_unit(_("Levelised cost"), labels.per_kwh(currency))
    return {
        labels.with_unit(_("NPV"), currency): numbers.money(found.npv),
        _("Change in NPV"): signed,
        labels.with_unit(_("Capital cost"), currency): numbers.money(found.capital),
        levelised: numbers.significant(found.levelised_cost),
    }


def flow(m3s: float, scheme: Scheme, numbers: Numbers) -> str:
    """In the unit that the river was entered in, which `flow_unit` names."""
    litres = scheme.site and scheme.site.flow_unit == "ls"
    return numbers.significant(m3s * 1000 if litres else m3s)


def flow_unit(scheme: Scheme) -> str:
    return _("L/s") if scheme.site and scheme.site.flow_unit == "ls" else _("m³/s")


def quoted(names: Sequence[str], most: int = 8) -> str:
    listed = ", ".join(f"“{name}”" for name in names[:most])
    if len(names) <= most:
        return listed
    return _("%(names)s and %(count)s more") % {"names": listed, "count": len(names) - most}
