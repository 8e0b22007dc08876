"""What would close the gap between a scheme's costs and its income."""

from dataclasses import dataclass, replace

import numpy as np

from appraisal.arrays import only, ratio
from appraisal.discounting import present_value
from appraisal.energy.supply import Charge
from appraisal.ledger import Ledger
from appraisal.lines import Driver, Kind, Line, Lines
from appraisal.result import Result


@dataclass(frozen=True)
class BreakEven:
    """Each of these alone brings NPV to zero. One that cannot is None."""

    sales_factor: float | None
    """On every price that customers pay."""
    tariff: float | None
    """Per kWh, in the sense of `average_tariff`."""
    grant_share: float | None
    """Of the initial capital, paid as that is spent. Above 1, no capital grant is enough."""


def average_tariff(ledger: Ledger) -> float | None:
    """Sales billed ÷ energy delivered at full output, in the year when the last sale starts.

    For a single price per kWh from the first year, this is that price. Passing sales are left out,
    unless there are no others: joining fees would make the tariff look several times what it is.
    """
    full = ledger.as_billed().in_full_years()
    first = ledger.scheme.timeline.construction_years
    sales = [line for line in ledger.lines if _is_priced_sale(line, full, first)]
    if not sales:
        return None
    regular = [line for line in sales if not _is_passing(line, first)] or sales
    entry = first + max(int(np.argmax(line.base[first:] > 0)) for line in regular)
    billed = replace(full, lines=Lines(regular)).sales()
    return only(ratio(billed[:, entry], full.delivered_kwh[:, entry]))


def _is_priced_sale(line: Line, full: Ledger, first_operating_entry: int) -> bool:
    """A group has a line even if it has no tariff. Its prices are in the line's last driver."""
    prices = full.drivers[line.drivers[-1]] if line.charge else line.base
    return Driver.TARIFF in line.drivers and bool(prices[..., first_operating_entry:].any())


def _is_passing(sale: Line, first_operating_entry: int) -> bool:
    """A sum that depends on neither energy nor customers, and falls in half the years or fewer."""
    if sale.charge:
        return sale.charge is Charge.CONNECTIONS
    if Driver.DELIVERED in sale.drivers or Driver.CUSTOMERS in sale.drivers:
        return False
    return bool(np.mean(sale.base[first_operating_entry:] > 0) <= 0.5)


def break_even(result: Result) -> BreakEven:
    """NPV is linear in the tariff and in a grant, so neither needs a search."""
    ledger, shortfall = result.ledger, -result.project.npv
    factors = ledger.factors
    rise = only(ratio(shortfall, present_value(ledger.sales(), factors)))
    today = average_tariff(ledger)
    if rise is None:
        paid_kwh = ledger.delivered_kwh * ledger.drivers[Driver.COLLECTION]
        tariff = only(ratio(shortfall, present_value(paid_kwh, factors)))
    else:
        tariff = None if today is None else today * (1 + rise)
    return BreakEven(
        sales_factor=None if rise is None else 1 + rise,
        tariff=tariff,
        grant_share=only(ratio(shortfall, present_value(ledger.total(Kind.CAPITAL), factors))),
    )
