"""A scenario as levers on its scheme.

The discount rate, the life and the plant factor are plain inputs, so they are edited. Money is
changed by levers, which keep the items' proportions, timing and escalation.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from appraisal.annuity import typical_year
from appraisal.arrays import padded
from appraisal.break_even import average_tariff
from appraisal.discounting import difference
from appraisal.finance.solve import plan
from appraisal.ledger import Ledger, build_ledger, with_plant_factor
from appraisal.levers import Levers
from appraisal.lines import GridPayment
from appraisal.result import Result
from appraisal.roots import irr_roots
from appraisal.scheme import (
    Alternative,
    CapitalItem,
    Change,
    Economy,
    RevenueItem,
    RunningItem,
    Scenario,
    Scheme,
    YearlyItem,
)
from appraisal.scheme.fields import MAX_LIFE_YEARS
from appraisal.scheme.scenario import GridArrival
from appraisal.service import appraise_ledger

# A figure below this is treated as missing: the factor that would scale it up could overflow.
_NEXT_TO_NOTHING = 1e-30


def appraise_scenario(scheme: Scheme, scenario: Scenario) -> Result:
    scheme = _with_plain_inputs(scheme, scenario)
    levers = Levers(delay_years=scenario.delay_years, flow=scenario.flow, demand=scenario.demand)
    # Capital first, since running costs and sales may be priced as a share of it.
    for key, change in (
        ("capital", scenario.capital),
        ("running", scenario.running),
        ("tariff", scenario.tariff),
    ):
        if change is None:
            continue
        if change.set is None:
            factor = change.scale
        elif (now := _current(key, scheme, levers) or 0.0) > _NEXT_TO_NOTHING:
            factor = change.set / now
        else:
            scheme, factor = _with_item(key, scheme, change.set, scenario.name), 1.0
        setting: dict[str, Any] = {key: factor}
        levers = replace(levers, **setting)
    if scenario.hydro_year > 1:
        scheme, levers = _with_diesel_first(scheme, levers, scenario.hydro_year)
    if scenario.grid and scenario.grid.year <= scheme.timeline.life_years:
        scheme, levers = _with_grid(scheme, levers, scenario.grid, scenario.delay_years)
    return appraise_ledger(_with_funding(build_ledger(scheme, levers), scenario))


def crossover_rates(one: Result, other: Result) -> list[float]:
    """The discount rates at which two variants of a scheme have the same NPV."""
    entries = max(len(one.years), len(other.years))
    return irr_roots(
        difference(padded(one.project.net, entries), padded(other.project.net, entries))
    )


def _changed(value: float, change: Change[Any], low: float, high: float) -> float:
    new = change.set if change.scale is None else value * change.scale
    return float(np.clip(new or 0.0, low, high))


def _with_plain_inputs(scheme: Scheme, scenario: Scenario) -> Scheme:
    scheme = scheme.model_copy(update={"name": scenario.name, "scenarios": ()})
    if scenario.discount_rate:
        rate = _changed(scheme.discount_rate, scenario.discount_rate, -0.5, np.inf)
        scheme = scheme.model_copy(update={"discount_rate": rate, "market": None})
    if scenario.plant_factor:
        factor = _changed(scheme.plant_factor, scenario.plant_factor, 0, 1)
        scheme = with_plant_factor(scheme, factor)
    if scenario.life_years:
        life = _changed(scheme.timeline.life_years, scenario.life_years, 1, MAX_LIFE_YEARS)
        scheme = with_life(scheme, int(life + 0.5))
    return scheme


def _with_funding(ledger: Ledger, scenario: Scenario) -> Ledger:
    if scenario.grants or scenario.loans:
        now = plan(ledger)
        if scenario.grants:
            ledger = ledger.pulled(grant_total=_changed(now.grants, scenario.grants, 0, np.inf))
        if scenario.loans:
            ledger = ledger.pulled(loan_total=_changed(now.loans, scenario.loans, 0, np.inf))
    return ledger


def _with_diesel_first(scheme: Scheme, levers: Levers, year: int) -> tuple[Scheme, Levers]:
    """All but the diesel set and the village's own network is built later. The funding plan was
    for building it at once, so it is left out."""
    capital = tuple(
        item
        if item.backup or item.category in ("distribution", "appliances")
        else item.model_copy(update={"needed_from_year": max(item.needed_from_year, year)})
        for item in scheme.capital
    )
    staged = scheme.model_copy(update={"capital": capital, "finance": None})
    return staged, replace(levers, hydro_year=year)


def _with_grid(
    scheme: Scheme, levers: Levers, grid: GridArrival, delay_years: int
) -> tuple[Scheme, Levers]:
    """The economic view is left out: with the grid there, people no longer depend on the plant."""
    last, entries = grid.year - 1, scheme.timeline.construction_years + grid.year - 1
    paid = GridPayment(name=scheme.name, category="other", amount=grid.price, from_year=last)
    if grid.outcome != "sells":
        scheme = with_life(scheme, last)
        timeline = scheme.timeline.model_copy(update={"residual_value": False})
        revenue = (*scheme.revenue, paid) if grid.outcome == "bought" else scheme.revenue
        update = {"timeline": timeline, "revenue": revenue, "economy": None}
        return scheme.model_copy(update=update), levers

    until_then = _sales_ended(scheme, last - delay_years)
    sold = paid.model_copy(update={"amount": None, "per_kwh": grid.price, "from_year": grid.year})
    output = np.ones((1, scheme.timeline.entries))
    if grid.plant_factor is not None and not scheme.site and scheme.plant_factor:
        output[:, entries:] = grid.plant_factor / scheme.plant_factor
    selling = scheme.model_copy(update={"revenue": (*until_then, sold), "economy": None})
    return selling, replace(levers, grid_year=grid.year, output=output)


def _sales_ended(scheme: Scheme, years: int) -> Iterator[RevenueItem]:
    """Its revenue, with sales for only so many years from the day that the plant starts."""
    for item in scheme.revenue:
        if item.category != "sales":
            yield item
        elif years > 0:
            cut = _rows_cut(item, scheme.timeline.construction_years + years)
            yield cut.model_copy(update={"to_year": min(item.to_year or years, years)})


def with_life(scheme: Scheme, life_years: int) -> Scheme:
    timeline = scheme.timeline.model_copy(update={"life_years": life_years})
    shortened: Scheme = _rows_cut(scheme, timeline.entries)
    return shortened.model_copy(update={"timeline": timeline})


def _rows_cut(part: Any, entries: int) -> Any:
    """A part of a scheme, with every row given year by year cut to this length."""
    if isinstance(part, YearlyItem):
        row = part.by_year
        return part.model_copy(update={"by_year": row[:entries]}) if row else part
    if isinstance(part, Scheme | Alternative | Economy):
        return part.model_copy(update={key: _rows_cut(value, entries) for key, value in part})
    return tuple(_rows_cut(each, entries) for each in part) if isinstance(part, tuple) else part


def _current(key: str, scheme: Scheme, levers: Levers) -> float | None:
    """The figure that a scenario's `set` replaces."""
    ledger = build_ledger(scheme, levers)
    if key == "capital":
        return ledger.initial_capital
    if key == "running":
        return float(typical_year(ledger).running.item())
    return average_tariff(ledger)


def _with_item(key: str, scheme: Scheme, value: float, name: str) -> Scheme:
    """Where there is nothing to scale, the new value becomes an item."""
    if key == "capital":
        return scheme.model_copy(update={"capital": (CapitalItem(name=name, amount=value),)})
    if key == "running":
        return scheme.model_copy(update={"running": (RunningItem(name=name, amount=value),)})
    other = (item for item in scheme.revenue if item.category != "sales")
    return scheme.model_copy(update={"revenue": (*other, RevenueItem(name=name, per_kwh=value))})
