"""The one ledger: a scheme's lines under a batch of lever settings.

Views select and weight its lines; none builds a cash flow of its own. Lines that share their
drivers are added up before the batch axis is applied, so the cost of a batch does not grow with
the number of items.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, reduce
from operator import attrgetter

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array
from appraisal.discounting import discount_factors
from appraisal.energy.supply import Billing, Supply, full_supply, supply
from appraisal.levers import Levers, batched, delayed
from appraisal.lines import Driver, Kind, Line, Lines, Selection, Weight, scheme_lines
from appraisal.scheme import Scheme

_MONEY_LEVERS = {"capital", "running", "tariff", "collection", "grant_total", "loan_total"}


@dataclass(frozen=True)
class Ledger:
    """Every row it gives is (draws, years), or (1, years) if no lever that it feels varies."""

    scheme: Scheme
    levers: Levers
    lines: Lines
    drivers: Mapping[Driver | Billing, Array]
    delay_years: ArrayLike
    supply: Supply
    full_supply: Callable[[], Supply]
    """Worked out when first needed, and once for all the ledgers made from this one."""
    _totals: dict[Selection, Array] = field(default_factory=dict, init=False, repr=False)

    @property
    def years(self) -> range:
        timeline = self.scheme.timeline
        return range(timeline.first_year, timeline.first_year + timeline.entries)

    @cached_property
    def factors(self) -> Array:
        """Discount factors at the scheme's own rate."""
        return discount_factors(self.scheme.discount_rate, self.years)

    @property
    def delivered_kwh(self) -> Array:
        return self.drivers[Driver.DELIVERED]

    @property
    def initial_capital(self) -> float:
        """Of a batch of one, with what is given in kind."""
        return float(self.total(Kind.CAPITAL).sum())

    def of_kind(self, kind: Kind) -> list[Line]:
        return [line for line in self.lines if line.kind is kind]

    def row(self, line: Line) -> Array:
        return self._driven(line.base, line.drivers, line.starts_with_operation)

    def total(self, *kinds: Kind, weight: Weight | None = None) -> Array:
        """The sum of the lines of these kinds, each times its weight. It is kept, so read-only."""
        if (total := self._totals.get((kinds, weight))) is None:
            rows = [self._driven(b, *group) for group, b in self.lines.sums(kinds, weight).items()]
            total = reduce(np.add, rows) if rows else np.zeros((1, self.scheme.timeline.entries))
            total.setflags(write=False)
            self._totals[kinds, weight] = total
        return total

    def sales(self) -> Array:
        return self.total(Kind.REVENUE, weight=is_sale)

    def pulled(self, **levers: ArrayLike) -> "Ledger":
        """The same lines, with these levers set anew."""
        pulled = replace(self.levers, **levers)  # type: ignore[arg-type]
        energy = self.supply if levers.keys() <= _MONEY_LEVERS else supply(self.scheme, pulled)
        return _ledger(self.scheme, pulled, self.lines, energy)

    def shortened(self, scheme: Scheme) -> "Ledger":
        """The ledger of a scheme that is the same but for a life that is no longer."""
        energy = self.supply.first(scheme.timeline.entries)
        return _ledger(scheme, self.levers, scheme_lines(scheme), energy)

    def as_billed(self) -> "Ledger":
        """The same, as if every bill were paid."""
        return replace(self, drivers={**self.drivers, Driver.COLLECTION: np.ones((1, 1))})

    def in_full_years(self) -> "Ledger":
        """The same, as if there were no build-up and no delay."""
        energy = self.full_supply()
        drivers = {**self.drivers, **_energy_drivers(energy)}
        return replace(self, drivers=drivers, delay_years=0, supply=energy)

    def _driven(
        self, base: Array, drivers: tuple[Driver | Billing, ...], can_be_late: bool
    ) -> Array:
        delay = self.delay_years if can_be_late else 0
        factors = [self.drivers[driver] for driver in drivers]
        factors.append(delayed(base, delay, self.scheme.timeline.construction_years))
        # The smallest first, so that few of the products are whole tables.
        return reduce(np.multiply, sorted(factors, key=attrgetter("size")))


def is_sale(line: Line) -> bool:
    return line.item.category == "sales"


def build_ledger(scheme: Scheme, levers: Levers | None = None) -> Ledger:
    levers = levers or Levers()
    return _ledger(scheme, levers, scheme_lines(scheme), supply(scheme, levers))


def _ledger(scheme: Scheme, levers: Levers, lines: Lines, energy: Supply) -> Ledger:
    drivers: dict[Driver | Billing, Array] = {
        Driver.CAPITAL: batched(levers.capital),
        Driver.RUNNING: batched(levers.running),
        Driver.FUEL: batched(levers.fuel_price),
        Driver.TARIFF: batched(levers.tariff),
        Driver.COLLECTION: np.minimum(scheme.collection_rate * batched(levers.collection), 1),
        **_energy_drivers(energy),
    }
    full = cache(lambda: full_supply(scheme, levers))
    return Ledger(scheme, levers, lines, drivers, levers.delay_years, energy, full)


def with_plant_factor(scheme: Scheme, factor: float) -> Scheme:
    energy = scheme.energy.model_copy(update={"plant_factor": factor, "annual_kwh": None})
    return scheme.model_copy(update={"energy": energy, "site": None, "demand": None})


def _energy_drivers(energy: Supply) -> dict[Driver | Billing, Array]:
    drivers: dict[Driver | Billing, Array] = {
        Driver.GENERATED: energy.generated_kwh + energy.backup_kwh,
        Driver.HYDRO: energy.generated_kwh,
        Driver.BACKUP: energy.backup_kwh,
        Driver.DELIVERED: energy.delivered_kwh,
        Driver.CUSTOMERS: energy.customers,
    }
    drivers.update(energy.billed.items())
    return drivers
