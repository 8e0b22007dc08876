"""The customer groups: what was entered, what each customer pays, and what to check."""

import re
from collections.abc import Iterator
from itertools import accumulate

from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from appraisal.energy.load import Year
from appraisal.scheme import Scheme
from appraisal.scheme.demand import Group, Tariff
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Facts, Note, Row, Table
from projects.presentation.spellings import in_every_language
from projects.presentation.village.periods import hours_sentence, months_text

# One lamp. Less is more likely a motor typed in kW.
_HOUSEHOLD_WORDS = pgettext_lazy(
    "words in the name of a group of households", "household|homes|families"
)
_FEWEST_WATTS = 10


def of(scheme: Scheme) -> tuple[Group, ...]:
    return scheme.demand.groups if scheme.demand else ()


def bill(amount: float | None, numbers: Numbers) -> str:
    return numbers.fixed(amount, 2 if amount and amount < 100 else 0)


def size_text(group: Group, numbers: Numbers) -> str:
    size = f"{numbers.exact(group.customers)} × {numbers.exact(group.watts)} W"
    if not group.growth:
        return size
    values = {"size": size, "rate": numbers.rate(abs(group.growth))}
    if group.growth > 0:
        return _("%(size)s, with %(rate)s more customers each year") % values
    return _("%(size)s, with %(rate)s fewer customers each year") % values


def tariff_text(tariff: Tariff, currency: str, numbers: Numbers) -> str:
    def said(template: str, amount: float, kwh: float = 0) -> str:
        return template % {
            "price": f"{numbers.exact(amount)} {currency}",
            "kwh": numbers.exact(kwh),
        }

    charges = (
        (_("%(price)s a month"), tariff.per_month),
        (_("%(price)s per watt a month"), tariff.per_watt_month),
        (_("%(price)s per kWh"), tariff.per_kwh),
    )
    parts = [" + ".join(said(*charge) for charge in charges if charge[1])]
    for kwh, price in zip(tariff.blocks_from_kwh, tariff.blocks_per_kwh, strict=True):
        parts.append(said(_("%(price)s per kWh above %(kwh)s kWh a month"), price, kwh))
    if tariff.minimum_charge:
        parts.append(said(_("at least %(price)s a month"), tariff.minimum_charge))
    if tariff.connection_fee:
        parts.append(said(_("%(price)s to connect"), tariff.connection_fee))
    return "; ".join(filter(None, parts)) or _("No tariff: pays nothing")


def inputs(scheme: Scheme, numbers: Numbers) -> Iterator[Facts]:
    for group in of(scheme):
        pairs = [
            (_("Customers and the power of each"), size_text(group, numbers)),
            (_("Hours of use"), hours_sentence(group.hours, numbers)),
            (_("Months of use"), months_text(group.months, numbers)),
            (_("Tariff"), tariff_text(group.tariff, scheme.currency, numbers)),
        ]
        if group.note:
            pairs.append((_("Note"), group.note))
        yield Facts(_("Customers: %(name)s") % {"name": group.name}, tuple(pairs))


def bills(scheme: Scheme, year: Year, numbers: Numbers) -> Table:
    rows = [
        Row(
            (
                group.name,
                numbers.exact(round(each.customers, 1)),
                bill(each.monthly_bill, numbers),
                numbers.significant(each.monthly_kwh),
                numbers.fixed(each.kwh),
                numbers.money(each.bills),
            )
        )
        for group, each in zip(of(scheme), year.groups, strict=True)
    ]
    customers = numbers.exact(round(sum(each.customers for each in year.groups), 1))
    billed = numbers.money(sum(each.bills for each in year.groups))
    total = Row((_("Total"), customers, "", "", numbers.fixed(year.delivered_kwh), billed), "total")
    headings = (
        _("Customers"),
        labels.with_unit(_("Monthly bill"), scheme.currency),
        _("Each uses (kWh a month)"),
        _("All use (kWh a year)"),
        labels.with_unit(_("All billed"), labels.a_year(scheme.currency)),
    )
    caption = _(
        "Monthly figures are one customer's average over the year, without connection fees. "
        "%(share)s of what is billed is collected."
    )
    return Table(
        "village-bills",
        _("Use and bills in year %(year)s") % {"year": year.number},
        (Column(_("Group"), numeric=False), *map(Column, headings)),
        (*rows, total),
        caption % {"share": numbers.rate(scheme.collection_rate)},
    )


def other_sales(scheme: Scheme) -> Iterator[tuple[int, str]]:
    """Each income item that charges for the same electricity as the tariffs: its place, and why
    it matters."""
    if not any(group.tariff.charges_for_use for group in of(scheme)):
        return
    for place, item in enumerate(scheme.revenue):
        if item.is_tariff:
            text = _(
                "Sales may be counted twice: the income item “%(name)s” is added on top of these "
                "groups' bills."
            )
            yield place, text % {"name": item.name}


def checks(scheme: Scheme, numbers: Numbers) -> Iterator[Note]:
    free = [group.name for group in of(scheme) if not group.tariff.charges_for_use]
    sales = [item.name for item in scheme.revenue if item.is_tariff]
    if free and sales and len(free) == len(of(scheme)):
        text = _("No group has a tariff, so sales come only from these income items: %(names)s.")
        yield Note(text % {"names": ", ".join(sales)})
    elif free:
        yield Note(_("These groups get no monthly bill: %(names)s.") % {"names": ", ".join(free)})
    for group in of(scheme):
        if 0 < group.watts < _FEWEST_WATTS:
            text = _("“%(name)s” draws only %(watts)s W each. If that is kW, multiply it by 1000.")
            yield Note(text % {"name": group.name, "watts": numbers.exact(group.watts)})


def households(scheme: Scheme) -> int:
    """Groups of households are known by their names, or else the largest is taken to be one."""
    largest = max((group.customers for group in of(scheme)), default=0)
    return round(sum(_named_households(scheme)) or largest)


def _named_households(scheme: Scheme) -> list[float]:
    # The count is a figure, so it must not depend on who is reading.
    words = "|".join(in_every_language(_HOUSEHOLD_WORDS)).split("|")
    pattern = "|".join(map(re.escape, words))
    return [g.customers for g in of(scheme) if re.search(pattern, g.name, re.IGNORECASE)]


def households_reminder(scheme: Scheme, numbers: Numbers) -> str:
    """For an editor's screen, and not for the report."""
    if not scheme.households:
        return _("Figures per household need the number of households, which is still empty.")
    return households_differ(scheme, numbers)


def households_differ(scheme: Scheme, numbers: Numbers) -> str:
    named = _named_households(scheme)
    largest = sorted((group.customers for group in of(scheme)), reverse=True)
    fitting = [sum(named)] if named else accumulate(largest)
    if not scheme.households or scheme.households in map(round, fitting):
        return ""
    if named:
        text = _("The scheme states %(stated)s households, but the groups here have %(count)s.")
    else:
        text = _("The scheme states %(stated)s households, but there are %(count)s customers here.")
    count = numbers.exact(round(sum(named or largest), 1))
    return text % {"stated": numbers.exact(scheme.households), "count": count}
