"""What a household pays in a month, at the prices entered."""

from dataclasses import dataclass

from appraisal.ledger import Ledger
from appraisal.levers import batched
from appraisal.solve import average_tariff

MONTHS = 12


@dataclass(frozen=True)
class Bill:
    """The fee of a `group` of customers or, with none, all sales spread over the households."""

    monthly: float
    group: str | None
    payers: float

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
    largest = max(fees, key=lambda fee: fee.payers, default=None)
    # Where homes are metered and a few shops pay a fee, that fee is no household's bill.
    if largest and largest.payers >= households / 2:
        return largest
    sales = _full_year_sales(ledger)
    return Bill(sales / households / MONTHS, None, households) if households and sales else None


def _full_year_sales(ledger: Ledger) -> float:
    """As billed, whether paid or not, and without passing sales such as joining fees."""
    full, first = ledger.as_billed().in_full_years(), ledger.scheme.timeline.construction_years
    if tariff := average_tariff(ledger):
        return tariff * float(full.delivered_kwh[0, first])
    return float(full.sales()[0, first])
