"""The annuity method: a scheme as one typical year, and the unit cost that follows.

It ignores phasing, build-up, delay, `replacement_share` and residual value.
"""

from dataclasses import dataclass

from appraisal.arrays import Array, ratio
from appraisal.discounting import capital_recovery_factor
from appraisal.ledger import Ledger
from appraisal.lines import Kind, Line
from appraisal.scheme import Scheme


@dataclass(frozen=True)
class TypicalYear:
    """A figure for each draw."""

    capital: Array
    running: Array
    energy_kwh: Array

    @property
    def total(self) -> Array:
        return self.capital + self.running

    @property
    def unit_cost(self) -> Array:
        return ratio(self.total, self.energy_kwh)


def recovery_years(line: Line, scheme: Scheme) -> int:
    """A capital item is paid off over its own life, or the scheme's if that is shorter."""
    life = scheme.timeline.life_years
    return min(getattr(line.item, "life_years", None) or life, life)


def typical_year(ledger: Ledger) -> TypicalYear:
    scheme, full = ledger.scheme, ledger.in_full_years()

    def recovery(line: Line) -> float:
        return capital_recovery_factor(scheme.discount_rate, recovery_years(line, scheme))

    return TypicalYear(
        capital=full.total(Kind.CAPITAL, weight=recovery).sum(axis=1),
        running=yearly_average(full.total(Kind.RUNNING), scheme),
        energy_kwh=yearly_average(full.delivered_kwh, scheme),
    )


def yearly_average(rows: Array, scheme: Scheme) -> Array:
    """The sum over all entries, spread over the operating years."""
    total: Array = rows.sum(axis=1)
    return total / scheme.timeline.life_years
