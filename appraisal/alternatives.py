"""The same energy from diesel, the grid or the sun, and where the choice would tip."""

from dataclasses import dataclass, field, replace

import numpy as np

from appraisal.annuity import TypicalYear, typical_year
from appraisal.arrays import Array, Row, only, only_row, ratio
from appraisal.costs import capital_amounts
from appraisal.discounting import difference, present_value
from appraisal.ledger import Ledger, build_ledger, with_plant_factor
from appraisal.levers import Levers
from appraisal.lines import Driver, Kind, item_lines, operating_years
from appraisal.roots import roots_and_irr
from appraisal.scheme import Alternative, CapitalItem, RunningItem, Scheme

# For a diesel set whose own consumption is not given. Small sets at part load burn more.
USUAL_LITRES_PER_KWH = 0.3
CO2_KG_PER_LITRE = 2.68
# A supply's cost over the scheme's. Beyond these, a wrong currency or unit is the likely cause.
PLAUSIBLE_COST_RATIOS = (0.1, 50)


@dataclass(frozen=True)
class Comparison:
    """An alternative beside the scheme. Costs on both sides are net of residual value."""

    name: str
    kind: str
    capital: float
    costs: Row
    pv_costs: float
    levelised_cost: float | None
    unit_cost: float | None
    saving: float
    cost_ratio: float | None
    equalising_rate: float | None
    equalising_rates: Row
    saving_per_investment: float | None
    break_even_plant_factor: float | None
    fuel_price: float | None
    break_even_fuel_price: float | None
    grid_km: float | None
    break_even_grid_km: float | None
    diesel_litres: float | None
    co2_tonnes: float | None
    ledger: Ledger = field(repr=False, compare=False)


def compare(hydro: Ledger, alternative: Alternative) -> Comparison:
    """For a batch of one."""
    other = alternative_ledger(hydro, alternative)
    cost, own_cost = present_cost(other), present_cost(hydro)
    rates, rate = roots_and_irr(only_row(difference(net_costs(other), net_costs(hydro))))
    saving = difference(cost, own_cost).item()
    litres = _litres_a_year(other)
    if litres is None and alternative.kind == "diesel":
        litres = USUAL_LITRES_PER_KWH * other.in_full_years().drivers[Driver.HYDRO][0, -1]
    return Comparison(
        name=alternative.name,
        kind=alternative.kind,
        capital=other.initial_capital,
        costs=only_row(net_costs(other)),
        pv_costs=cost.item(),
        levelised_cost=only(ratio(cost, present_value(other.delivered_kwh, other.factors))),
        unit_cost=only(typical_year(other).unit_cost),
        saving=saving,
        cost_ratio=only(ratio(cost, own_cost)),
        equalising_rate=rate,
        equalising_rates=tuple(rates),
        saving_per_investment=_saving_per_investment(hydro, other),
        break_even_plant_factor=_break_even_plant_factor(hydro, alternative),
        fuel_price=_fuel_price(other.scheme),
        break_even_fuel_price=_break_even_fuel_price(other, saving),
        grid_km=_grid_km(alternative),
        break_even_grid_km=_break_even_grid_km(hydro, alternative),
        diesel_litres=litres,
        co2_tonnes=None if litres is None else litres * CO2_KG_PER_LITRE / 1000,
        ledger=other,
    )


def alternative_ledger(hydro: Ledger, alternative: Alternative) -> Ledger:
    """It feels the levers on energy, delay and fuel, but not those on the scheme's own costs."""
    network = network_items(hydro.scheme) if alternative.shares_network else ()
    scheme = hydro.scheme.model_copy(
        update={
            "name": alternative.name,
            "capital": (*alternative.capital, *network),
            "running": _with_fuel_marked(alternative),
            "revenue": (),
            "alternatives": (),
            "finance": None,
            "economy": None,
        }
    )
    drivers = {**hydro.drivers, Driver.CAPITAL: np.ones((1, 1)), Driver.RUNNING: np.ones((1, 1))}
    return replace(
        hydro, scheme=scheme, lines=item_lines(scheme, Driver.GENERATED), drivers=drivers
    )


def network_items(scheme: Scheme) -> tuple[CapitalItem, ...]:
    """The scheme's distribution items. A percentage keeps the amount it has in the scheme."""
    priced = zip(scheme.capital, capital_amounts(scheme.capital, scheme.capacity_kw), strict=True)
    return tuple(
        item
        if item.share is None
        else item.model_copy(update={"amount": amount, "share": None, "of": None})
        for item, amount in priced
        if item.category == "distribution"
    )


def net_costs(ledger: Ledger) -> Array:
    spent = ledger.total(Kind.CAPITAL, Kind.REPLACEMENT, Kind.RUNNING)
    return spent - ledger.total(Kind.RESIDUAL)


def present_cost(ledger: Ledger) -> Array:
    return present_value(net_costs(ledger), ledger.factors)


def own_cost_ratio(hydro: Ledger, alternative: Alternative) -> float | None:
    """The present cost of its own items over the scheme's. A network that is carried over is
    left out, since its sound prices would hide a slip in the others."""
    alone = alternative_ledger(hydro, alternative.model_copy(update={"shares_network": False}))
    return only(ratio(present_cost(alone), present_cost(hydro)))


def years_at(
    hydro: Ledger, plant_factors: Array, alternative: Alternative | None = None
) -> TypicalYear:
    """The typical year of the scheme, or of an alternative, at each of these plant factors."""
    levers = hydro.levers
    at_factors = Levers(
        levers.capital, levers.running, output=plant_factors, fuel_price=levers.fuel_price
    )
    ledger = build_ledger(with_plant_factor(hydro.scheme, 1.0), at_factors)
    return typical_year(alternative_ledger(ledger, alternative) if alternative else ledger)


def has_plant_factor_curve(scheme: Scheme) -> bool:
    """Not where one plant factor cannot stand for the plant, or for what it costs to run."""
    site, demand = scheme.site, scheme.demand
    return not (site and (site.second_unit or site.grid_sales)) and not (
        demand and demand.backup_kw
    )


def states_its_fuel(alternative: Alternative) -> bool:
    return any(item.litres_per_kwh for item in alternative.running)


def _with_fuel_marked(alternative: Alternative) -> tuple[RunningItem, ...]:
    """Where a diesel set does not say which item is its fuel, it is the dearest one per kWh."""
    items = alternative.running
    fuel = max(items, key=lambda item: item.per_kwh or 0, default=None)
    if alternative.kind != "diesel" or states_its_fuel(alternative) or not (fuel and fuel.per_kwh):
        return items
    marked = fuel.model_copy(update={"litres_per_kwh": USUAL_LITRES_PER_KWH})
    return tuple(marked if item is fuel else item for item in items)


def _saving_per_investment(hydro: Ledger, other: Ledger) -> float | None:
    """The running cost saved each year, for each 1 more that the scheme costs to build."""
    extra = hydro.initial_capital - other.initial_capital
    saved = typical_year(other).running - typical_year(hydro).running
    return only(ratio(saved, extra)) if extra > 0 else None


def _break_even_plant_factor(hydro: Ledger, alternative: Alternative) -> float | None:
    """Both yearly costs are straight lines in the plant factor, so their ends fix the crossing."""
    if not has_plant_factor_curve(hydro.scheme):
        return None
    ends = np.array([0.0, 1.0])
    totals = (years_at(hydro, ends, each).total for each in (alternative, None))
    idle, flat_out = np.broadcast_to(difference(*totals), 2)
    factor = only(ratio(idle, idle - flat_out))
    return factor if factor is not None and 0 < factor <= 1 else None


def _burnt(scheme: Scheme) -> float:
    """Litres for each kWh generated."""
    return sum((item.litres_per_kwh or 0) * item.energy_share for item in scheme.running)


def _litres_a_year(other: Ledger) -> float | None:
    """In an average year at full output. What a back-up diesel generates avoids none."""
    timeline = other.scheme.timeline
    generated = other.in_full_years().drivers[Driver.HYDRO][0, timeline.construction_years :]
    litres = [
        item.litres_per_kwh * item.energy_share * generated[year - 1]
        for item in other.scheme.running
        if item.litres_per_kwh
        for year in operating_years(item, timeline)
    ]
    return float(sum(litres)) / timeline.life_years if litres else None


def _fuel_price(scheme: Scheme) -> float | None:
    """A litre's price before any escalation."""
    fuel = (item for item in scheme.running if item.litres_per_kwh)
    return only(ratio(sum((i.per_kwh or 0) * i.energy_share for i in fuel), _burnt(scheme)))


def _break_even_fuel_price(other: Ledger, saving: float) -> float | None:
    """None also where the scheme is the cheaper even with free fuel."""
    price, affordable = _fuel_price(other.scheme), _fuel_cost(other) - saving
    if price is None or affordable < 0:
        return None
    as_entered = replace(other, drivers={**other.drivers, Driver.FUEL: np.ones((1, 1))})
    return only(ratio(price * affordable, _fuel_cost(as_entered)))


def _fuel_cost(other: Ledger) -> float:
    fuel = other.total(Kind.RUNNING, weight=lambda line: Driver.FUEL in line.drivers)
    return float(present_value(fuel, other.factors).item())


def _grid_km(alternative: Alternative) -> float | None:
    return sum(item.quantity or 0 for item in alternative.capital if item.grid_line) or None


def _break_even_grid_km(hydro: Ledger, alternative: Alternative) -> float | None:
    """None also where the scheme is the cheaper even with the grid at the village's edge."""
    if (km := _grid_km(alternative)) is None:
        return None
    rest = tuple(item for item in alternative.capital if not item.grid_line)
    at_the_edge, as_entered = (
        present_cost(alternative_ledger(hydro, each))
        for each in (alternative.model_copy(update={"capital": rest}), alternative)
    )
    distance = only(ratio(km * (present_cost(hydro) - at_the_edge), as_entered - at_the_edge))
    return None if distance is None or distance < 0 else distance
