"""What a household pays in a month, at the prices entered."""

from dataclasses import dataclass

import numpy as np

from appraisal.break_even import average_tariff
from appraisal.energy.plant import Power
from appraisal.energy.supply import Charge, full_year
from appraisal.ledger import Ledger
from appraisal.levers import batched
from appraisal.scheme.demand import Tariff

MONTHS = 12


@dataclass(frozen=True)
class Bill:
    """The bill of a `group` of customers or, with none, all sales spread over the households."""

    monthly: float
    group: str | None
    payers: float
    # Only for one of the village's groups.
    tariff: Tariff | None = None

    @property
    def yearly_sales(self) -> float:
        return self.monthly * self.payers * MONTHS


def household_bill(ledger: Ledger) -> Bill | None:
    """It is proportional to the tariff lever, which must be one number."""
    households = ledger.scheme.households or 0
    # Of the village's groups only the largest counts, and only if it pays.
    group = max(_village_bills(ledger), key=lambda bill: bill.payers, default=None)
    fees = [*_fees(ledger), *([group] if group and group.monthly else [])]
    largest = max(fees, key=lambda fee: fee.payers, default=None)
    # Where homes are metered and a few shops pay a fee, that fee is no household's bill.
    if largest and largest.payers >= households / 2:
        return largest
    sales = _full_year_sales(ledger)
    return Bill(sales / households / MONTHS, None, households) if households and sales else None


def customer_bills(ledger: Ledger) -> list[Bill]:
    """Every monthly fee, and the bill of each of the village's groups that has customers."""
    return [*_fees(ledger), *_village_bills(ledger)]


def _fees(ledger: Ledger) -> list[Bill]:
    factor = batched(ledger.levers.tariff).item()
    return [
        Bill(item.per_month * factor, item.name, item.customers)
        for item in ledger.scheme.revenue
        if item.category == "sales" and item.per_month and item.customers
    ]


def _village_bills(ledger: Ledger) -> list[Bill]:
    """Each is an average over the months of a full year in which there is power. Counting months
    with no bill would make it look easier to pay than it is."""
    scheme, factor = ledger.scheme, batched(ledger.levers.tariff).item()
    if not (scheme.demand and scheme.demand.groups):
        return []
    full, first = ledger.in_full_years().supply, scheme.timeline.construction_years
    months, bills = _months_with_power(ledger), []
    for index, group in enumerate(scheme.demand.groups):
        billed = float(full.billed[Charge.BILLS, index][0, first])
        grown = (1 + group.growth) ** (full_year(scheme) - 1)
        customers = group.customers * float(full.customers[0, first]) * grown
        monthly = billed / customers / months * factor if billed else 0
        bills.append(Bill(float(f"{monthly:.12g}"), group.name, group.customers, group.tariff))
    return [bill for bill in bills if bill.payers]


def _months_with_power(ledger: Ledger) -> float:
    scheme, site = ledger.scheme, ledger.scheme.site
    if not site or (scheme.demand and scheme.demand.backup_kw):
        return MONTHS
    units = np.full((1, 1), 2.0 if site.second_unit else 1.0)
    power = Power.of(site, scheme.capacity_kw, batched(ledger.levers.flow), units)
    return float(power.running_share()[0, 0].sum())


def _full_year_sales(ledger: Ledger) -> float:
    """As billed, whether paid or not, and without passing sales such as joining fees."""
    full, first = ledger.as_billed().in_full_years(), ledger.scheme.timeline.construction_years
    if tariff := average_tariff(ledger):
        return tariff * float(full.delivered_kwh[0, first])
    return float(full.sales()[0, first])
