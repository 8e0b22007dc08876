"""What a household pays in a month, at the prices entered."""

from dataclasses import dataclass

import numpy as np

from appraisal.energy.plant import Power
from appraisal.energy.supply import Charge, full_year
from appraisal.ledger import Ledger
from appraisal.levers import batched
from appraisal.solve import average_tariff

MONTHS = 12


@dataclass(frozen=True)
class Bill:
    """The bill of a `group` of customers or, with none, all sales spread over the households."""

    monthly: float
    group: str | None
    payers: float
    from_village: bool = False

    @property
    def yearly_sales(self) -> float:
        return self.monthly * self.payers * MONTHS


def household_bill(ledger: Ledger) -> Bill | None:
    """It is proportional to the tariff lever, which must be one number."""
    scheme = ledger.scheme
    households, factor = scheme.households or 0, batched(ledger.levers.tariff).item()
    fees = [
        Bill(item.per_month * factor, item.name, item.customers)
        for item in scheme.revenue
        if item.category == "sales" and item.per_month and item.customers
    ]
    fees += _village_bills(ledger, factor)
    largest = max(fees, key=lambda fee: fee.payers, default=None)
    # Where homes are metered and a few shops pay a fee, that fee is no household's bill.
    if largest and largest.payers >= households / 2:
        return largest
    sales = _full_year_sales(ledger)
    return Bill(sales / households / MONTHS, None, households) if households and sales else None


def _village_bills(ledger: Ledger, factor: float) -> list[Bill]:
    """The largest group's, if it pays: an average over the months of a full year in which there
    is power. Counting months with no bill would make it look easier to pay than it is."""
    scheme = ledger.scheme
    if not (scheme.demand and scheme.demand.groups):
        return []
    index, group = max(enumerate(scheme.demand.groups), key=lambda each: each[1].customers)
    full, first = ledger.in_full_years().supply, scheme.timeline.construction_years
    if not (billed := float(full.billed[Charge.BILLS, index][0, first])):
        return []
    grown = (1 + group.growth) ** (full_year(scheme) - 1)
    customers = group.customers * float(full.customers[0, first]) * grown
    monthly = billed / customers / _months_with_power(ledger) * factor
    return [Bill(float(f"{monthly:.12g}"), group.name, group.customers, from_village=True)]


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
