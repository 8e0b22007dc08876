"""The one ledger: a scheme's lines under a batch of lever settings.

Views select and weight its lines; none builds a cash flow of its own. Lines that share their
drivers are added up before the batch axis is applied, so the cost of a batch does not grow with
the number of items.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array
from appraisal.discounting import discount_factors
from appraisal.energy.supply import Supply, full_supply, supply
from appraisal.levers import Levers, batched, delayed
from appraisal.lines import Driver, Kind, Line, scheme_lines
from appraisal.scheme import Scheme

Weight = Callable[[Line], float]


@dataclass(frozen=True)
class Ledger:
    """Every row it gives is (draws, years), or (1, years) if no lever that it feels varies."""

    scheme: Scheme
    levers: Levers
    lines: tuple[Line, ...]
    drivers: Mapping[Driver, Array]
    delay_years: ArrayLike

    @property
    def years(self) -> range:
        timeline = self.scheme.timeline
        return range(timeline.first_year, timeline.first_year + timeline.entries)

    @property
    def factors(self) -> Array:
        """Discount factors at the scheme's own rate."""
        return discount_factors(self.scheme.discount_rate, self.years)

    @property
    def delivered_kwh(self) -> Array:
        return self.drivers[Driver.DELIVERED]

    def of_kind(self, kind: Kind) -> list[Line]:
        return [line for line in self.lines if line.kind is kind]

    def row(self, line: Line) -> Array:
        return self._driven(line.base, line.drivers, line.starts_with_operation)

    def total(self, *kinds: Kind, weight: Weight | None = None) -> Array:
        """The sum of the lines of these kinds, each times its weight."""
        groups: dict[tuple[tuple[Driver, ...], bool], Array] = {}
        for line in self.lines:
            if line.kind in kinds:
                group = line.drivers, line.starts_with_operation
                base = line.base * weight(line) if weight else line.base
                groups[group] = groups[group] + base if group in groups else base
        total = np.zeros((1, self.scheme.timeline.entries))
        for group, base in groups.items():
            total = total + self._driven(base, *group)
        return total

    def sales(self) -> Array:
        return self.total(Kind.REVENUE, weight=lambda line: line.item.category == "sales")

    def pulled(self, **levers: ArrayLike) -> "Ledger":
        """The same lines, with these levers set anew."""
        return _ledger(self.scheme, replace(self.levers, **levers), self.lines)

    def as_billed(self) -> "Ledger":
        """The same, as if every bill were paid."""
        return replace(self, drivers={**self.drivers, Driver.COLLECTION: np.ones((1, 1))})

    def in_full_years(self) -> "Ledger":
        """The same, as if there were no build-up and no delay."""
        energy = _energy_drivers(full_supply(self.scheme, self.levers))
        return replace(self, drivers={**self.drivers, **energy}, delay_years=0)

    def _driven(self, base: Array, drivers: tuple[Driver, ...], can_be_late: bool) -> Array:
        delay = self.delay_years if can_be_late else 0
        row = delayed(base, delay, self.scheme.timeline.construction_years)
        for driver in drivers:
            row = row * self.drivers[driver]
        return row


def build_ledger(scheme: Scheme, levers: Levers | None = None) -> Ledger:
    return _ledger(scheme, levers or Levers(), scheme_lines(scheme))


def _ledger(scheme: Scheme, levers: Levers, lines: tuple[Line, ...]) -> Ledger:
    drivers = {
        Driver.CAPITAL: batched(levers.capital),
        Driver.RUNNING: batched(levers.running),
        Driver.FUEL: batched(levers.fuel_price),
        Driver.TARIFF: batched(levers.tariff),
        Driver.COLLECTION: np.minimum(scheme.collection_rate * batched(levers.collection), 1),
        **_energy_drivers(supply(scheme, levers)),
    }
    return Ledger(scheme, levers, lines, drivers, levers.delay_years)


def with_plant_factor(scheme: Scheme, factor: float) -> Scheme:
    energy = scheme.energy.model_copy(update={"plant_factor": factor, "annual_kwh": None})
    return scheme.model_copy(update={"energy": energy})


def _energy_drivers(energy: Supply) -> dict[Driver, Array]:
    return {
        Driver.GENERATED: energy.generated_kwh,
        Driver.DELIVERED: energy.delivered_kwh,
        Driver.CUSTOMERS: energy.customers,
    }
