"""Ledger lines that come from the village's groups or the grid contract, and not from an item."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from appraisal.energy.supply import Charge, full_year
from appraisal.lines import Kind, Line
from appraisal.result import Result
from appraisal.scheme import Scheme
from appraisal.scheme.demand import Group
from projects.numbers.writing import Numbers
from projects.presentation import items


@dataclass(frozen=True)
class Entry:
    """A row of an itemised table."""

    category: str
    name: str
    basis: str
    amount: float
    note: str = ""


def entries(result: Result, section: str, numbers: Numbers) -> list[Entry]:
    """The scheme's own items, and then its charges."""
    lines = zip(result.ledger.of_kind(Kind(section)), items.amounts(result, section), strict=True)
    return [_entry(line, amount, result.scheme, numbers) for line, amount in lines]


def only_charges(result: Result, section: str, numbers: Numbers) -> list[Entry]:
    return entries(result, section, numbers)[len(getattr(result.scheme, section)) :]


def _entry(line: Line, amount: float, scheme: Scheme, numbers: Numbers) -> Entry:
    item = line.item
    if line.charge is None:
        basis, note = items.basis(item, numbers), items.remarks(item, numbers)
        if line.kind is Kind.CAPITAL and item.share:
            base = _("Charged on %(base)s") % {"base": numbers.money(amount / item.share)}
            note = " · ".join(filter(None, (base, note)))
        return Entry(item.category, item.name, basis, amount, note)
    if line.charge not in (Charge.BILLS, Charge.CONNECTIONS):
        return Entry(item.category, *_grid_words(line.charge, scheme, numbers), amount)
    assert scheme.demand
    place = next(driver[1] for driver in line.drivers if isinstance(driver, tuple))
    group = scheme.demand.groups[place]
    if line.charge is Charge.BILLS:
        basis = " + ".join(_prices(group, numbers)) or _("No tariff yet")
        return Entry(item.category, group.name, basis, amount, " · ".join(_terms(group, numbers)))
    name = _("%(group)s: connection fees") % {"group": group.name}
    basis = _("%(price)s a new customer") % {"price": numbers.exact(group.tariff.connection_fee)}
    note = _("Paid once by the customers of the first full year, and spread here over the life")
    return Entry(item.category, name, basis, amount, note)


def _prices(group: Group, numbers: Numbers) -> Iterator[str]:
    tariff = group.tariff
    if tariff.per_month:
        yield _("%(price)s a month") % {"price": numbers.exact(tariff.per_month)}
    if tariff.per_watt_month:
        values = {"price": numbers.exact(tariff.per_watt_month), "w": numbers.exact(group.watts)}
        yield _("%(w)s W × %(price)s a month") % values
    if tariff.per_kwh or tariff.blocks_per_kwh:
        yield _("%(price)s per kWh") % {"price": numbers.exact(tariff.per_kwh)}
    elif tariff.minimum_charge and not (tariff.per_month or tariff.per_watt_month):
        yield _("The minimum charge")


def _terms(group: Group, numbers: Numbers) -> Iterator[str]:
    tariff = group.tariff
    count = _("Customers at first: %(count)s") if group.growth else _("Customers: %(count)s")
    yield count % {"count": numbers.exact(group.customers)}
    if group.growth:
        yield _("Changes by %(rate)s a year") % {"rate": items.signed(group.growth, numbers)}
    for kwh, price in zip(tariff.blocks_from_kwh, tariff.blocks_per_kwh, strict=True):
        values = {"kwh": numbers.exact(kwh), "price": numbers.exact(price)}
        yield _("%(price)s per kWh above %(kwh)s kWh a month") % values
    if tariff.minimum_charge:
        yield _("At least %(price)s a month") % {"price": numbers.exact(tariff.minimum_charge)}


def _grid_words(charge: Charge, scheme: Scheme, numbers: Numbers) -> tuple[str, str]:
    assert scheme.site
    assert scheme.site.grid_sales
    prices = scheme.site.grid_sales
    if charge is Charge.CAPACITY:
        price = {"price": numbers.exact(prices.per_firm_kw_month)}
        return _("Capacity payment from the grid"), _("%(price)s per firm kW a month") % price
    name, each_month = {
        Charge.FIRM: (_("Firm energy sold to the grid"), prices.firm_per_kwh),
        Charge.SECONDARY: (_("Secondary energy sold to the grid"), prices.secondary_per_kwh),
        Charge.WHEELING: (_("Use of the grid (wheeling)"), (prices.wheeling_per_kwh,)),
    }[charge]
    low, high = numbers.exact(min(each_month)), numbers.exact(max(each_month))
    if low == high:
        return name, _("%(price)s per kWh") % {"price": low}
    return name, _("%(low)s to %(high)s per kWh, by month") % {"low": low, "high": high}


def which_year(scheme: Scheme) -> str:
    """A sentence for figures that do not hold for every year, or else nothing."""
    said = []
    if scheme.demand and any(group.growth for group in scheme.demand.groups):
        said.append(
            _(
                "The number of customers changes from year to year: these figures are for "
                "operating year %(year)s, the first full year. The cash flow and the NPV follow "
                "the change."
            )
            % {"year": full_year(scheme)}
        )
    if scheme.site and scheme.site.second_unit:
        said.append(_("The second unit is counted as built."))
    return " ".join(said)
