"""A village's load against its plant, year by year, and what one more customer would change.

Energy and bills are read from the ledger. Only the causes of a shortfall are worked out here, from
the same demand and power. It is for a scheme as entered, with no lever pulled.
"""

from dataclasses import dataclass, replace

import numpy as np

from appraisal.arrays import Array, only, ratio
from appraisal.break_even import average_tariff
from appraisal.energy.plant import Power
from appraisal.energy.river import DAYS
from appraisal.energy.supply import Charge, full_year
from appraisal.energy.turbines import plant_power_kw
from appraisal.energy.village import customer_kw
from appraisal.lines import Driver, Lines
from appraisal.result import Result
from appraisal.scheme import Scheme
from appraisal.scheme.demand import Demand, Group
from appraisal.scheme.energy import HOURS_A_YEAR
from appraisal.scheme.site import Site
from appraisal.service import appraise

# A smaller share of demand than this is rounding, and no shortfall.
_NOISE = 1e-9


@dataclass(frozen=True)
class GroupYear:
    customers: float
    kwh: float
    bills: float
    """As billed, whether collected or not, and without connection fees."""

    @property
    def monthly_kwh(self) -> float | None:
        return only(ratio([self.kwh], 12 * self.customers))

    @property
    def monthly_bill(self) -> float | None:
        return only(ratio([self.bills], 12 * self.customers))


@dataclass(frozen=True)
class Year:
    """One operating year. Power is at the customers' end of the line, after losses."""

    number: int
    groups: tuple[GroupYear, ...]
    wanted_kw: Array
    """(12, 24)"""
    river_kw: Array
    """(12,): each month's mean, while the plant is in working order."""
    best_kw: float
    """At the river's best flow."""
    firm_kw: float
    plant_kw: float
    """With all the water that the plant could use."""
    capacity_kw: float
    available_kwh: float
    generated_kwh: float
    delivered_kwh: float
    unmet_kwh: float
    backup_kwh: float
    """What the back-up diesel delivers."""
    outgrown_kwh: float
    """Demand above `plant_kw`. With the next two, it is all that the water does not supply."""
    low_river_kwh: Array
    """(12,): demand that the plant could meet, if the river allowed."""
    outage_kwh: float

    @property
    def wanted_kwh(self) -> float:
        return float(DAYS @ self.wanted_kw.sum(axis=1))

    @property
    def peak_kw(self) -> float:
        return float(self.wanted_kw.max())

    @property
    def load_factor(self) -> float | None:
        return only(ratio([self.wanted_kwh], self.peak_kw * HOURS_A_YEAR))

    @property
    def plant_factor(self) -> float:
        return self.generated_kwh / (self.capacity_kw * HOURS_A_YEAR)

    @property
    def unused_kwh(self) -> float:
        return max(self.available_kwh - self.generated_kwh, 0)

    @property
    def dry_kwh(self) -> float:
        return float(self.low_river_kwh.sum())

    @property
    def busiest_month(self) -> int:
        """From 0: the one with the highest peak, and of those the one with the most energy."""
        return int(np.lexsort((-self.wanted_kw.sum(axis=1), -self.wanted_kw.max(axis=1)))[0])

    @property
    def driest_month(self) -> int:
        return int(np.lexsort((-self.wanted_kw.max(axis=1), self.river_kw))[0])


def operating_years(result: Result) -> tuple[Year, ...]:
    """Empty for a scheme with no `demand`."""
    scheme = result.scheme
    if not (scheme.site and scheme.demand):
        return ()
    years = range(1, scheme.timeline.life_years + 1)
    second = scheme.site.second_unit
    units = [2 if second and year >= second.from_year else 1 for year in years]
    plants = {count: _Plant.of(scheme, scheme.site, count) for count in set(units)}
    return tuple(_year(result, year, plants[units[year - 1]]) for year in years)


def first_full_year(scheme: Scheme) -> int:
    """The first after the build-up, or the last if the build-up never ends."""
    return min(full_year(scheme), scheme.timeline.life_years)


def usual_price(result: Result) -> float | None:
    """Per kWh: that of the metered group which uses the most, or else the average tariff.

    Income items priced per kWh are left out, since they charge a new customer already.
    """
    groups = (result.scheme.demand or Demand()).groups
    used = zip(groups, result.ledger.supply.group_kwh, strict=True)
    metered = [(float(kwh.sum()), g.tariff.per_kwh) for g, kwh in used if g.tariff.per_kwh]
    if metered:
        return max(metered)[1]
    lines = Lines(line for line in result.ledger.lines if Driver.DELIVERED not in line.drivers)
    return average_tariff(replace(result.ledger, lines=lines))


def with_one_more(scheme: Scheme, group: Group) -> Result:
    """The whole appraisal again, with this group last among the customers."""
    demand = scheme.demand or Demand()
    more = demand.model_copy(update={"groups": (*demand.groups, group)})
    return appraise(scheme.model_copy(update={"demand": more}))


@dataclass(frozen=True)
class _Plant:
    """With one unit or two. Power is at the generator."""

    site: Site
    power: Power
    capacity_kw: float
    most_kw: float
    best_kw: float
    firm_kw: float

    @classmethod
    def of(cls, scheme: Scheme, site: Site, units: int) -> "_Plant":
        built = np.full((1, 1), float(units))
        power = Power.of(site, scheme.capacity_kw, np.ones((1, 1)), built)
        second = site.second_unit if units > 1 else None
        design = site.design_flow_m3s + (second.design_flow_m3s if second else 0)
        # With a large head loss, the most power comes at less than the design flow.
        possible = plant_power_kw(site, scheme.capacity_kw, np.linspace(0, design, 201), built)
        best = max(float(month.max()) for month in power.by_month)
        capacity = scheme.finished_kw if second else scheme.capacity_kw
        firm = power.firm_kw(site.firm_share).item()
        return cls(site, power, capacity, max(float(possible.max()), best), best, firm)


def _year(result: Result, number: int, plant: _Plant) -> Year:
    scheme, supply = result.scheme, result.ledger.supply
    entry, kept = scheme.timeline.construction_years + number - 1, 1 - scheme.energy.losses

    def at(row: Array) -> float:
        return float(np.broadcast_to(row, (1, scheme.timeline.entries))[0, entry])

    groups, wanted = [], np.zeros((12, 24))
    for index, group in enumerate((scheme.demand or Demand()).groups):
        count = group.customers * at(supply.customers) * (1 + group.growth) ** (number - 1)
        bills = at(supply.billed[Charge.BILLS, index])
        groups.append(GroupYear(count, at(supply.group_kwh[index]), bills))
        wanted = wanted + count * customer_kw(group)

    def monthly_kwh(kw: Array) -> Array:
        return np.asarray(DAYS * np.where(kw > _NOISE * wanted, kw, 0).sum(axis=1))

    within = np.minimum(wanted, plant.most_kw * kept)
    months = (plant.power.meets(m, wanted[m][None, None] / kept)[0, 0] for m in range(12))
    met = kept * np.stack(list(months))
    return Year(
        number=number,
        groups=tuple(groups),
        wanted_kw=wanted,
        river_kw=kept * plant.power.mean_kw()[0, 0],
        best_kw=kept * plant.best_kw,
        firm_kw=kept * plant.firm_kw,
        plant_kw=kept * plant.most_kw,
        capacity_kw=plant.capacity_kw,
        available_kwh=at(supply.available_kwh),
        generated_kwh=at(supply.generated_kwh),
        delivered_kwh=at(supply.delivered_kwh),
        unmet_kwh=at(supply.unmet_kwh),
        backup_kwh=kept * at(supply.backup_kwh),
        outgrown_kwh=float(monthly_kwh(wanted - within).sum()),
        low_river_kwh=monthly_kwh(within - met),
        outage_kwh=float(monthly_kwh((1 - plant.site.availability) * met).sum()),
    )
