"""A back-up diesel and a second unit: which items are theirs, and the scheme without them."""

import numpy as np

from appraisal.arrays import Array
from appraisal.energy.plant import Power
from appraisal.energy.village import demand_kw
from appraisal.ledger import Ledger
from appraisal.lines import operating_years
from appraisal.scheme import CapitalItem, RunningItem, Scheme

_NETWORK = ("distribution", "appliances")


def is_of_backup(item: CapitalItem | RunningItem, scheme: Scheme) -> bool:
    return item.backup


def is_of_second_unit(item: CapitalItem | RunningItem, scheme: Scheme) -> bool:
    """Whatever is bought for the year in which it starts, apart from the village's network."""
    second = scheme.site and scheme.site.second_unit
    if not second or not isinstance(item, CapitalItem) or item.backup:
        return False
    return 1 < item.needed_from_year == second.from_year and item.category not in _NETWORK


def without_backup(scheme: Scheme) -> Scheme:
    assert scheme.demand
    update = {
        "demand": scheme.demand.model_copy(update={"backup_kw": None}),
        "capital": tuple(item for item in scheme.capital if not item.backup),
        "running": tuple(item for item in scheme.running if not item.backup),
    }
    return scheme.model_copy(update=update)


def without_second_unit(scheme: Scheme) -> Scheme:
    assert scheme.site
    update = {
        "site": scheme.site.model_copy(update={"second_unit": None}),
        "capital": tuple(item for item in scheme.capital if not is_of_second_unit(item, scheme)),
    }
    return scheme.model_copy(update=update)


def backup_litres(ledger: Ledger) -> Array:
    """For each operating year, from the back-up's fuel items."""
    timeline = ledger.scheme.timeline
    kwh = (np.zeros(timeline.entries) + ledger.supply.backup_kwh[0])[timeline.construction_years :]
    litres = np.zeros(timeline.life_years)
    for item in ledger.scheme.running:
        if item.backup and item.litres_per_kwh:
            years = np.array(operating_years(item, timeline), dtype=int) - 1
            litres[years] += item.litres_per_kwh * item.energy_share * kwh[years]
    return litres


def shortfall_kw(ledger: Ledger) -> Array:
    """(operating years, 12): the most by which any hour's demand, with its losses, exceeds the
    power at the month's lowest flow. Outages are left out. The scheme must have a `demand`."""
    scheme, timeline = ledger.scheme, ledger.scheme.timeline
    assert scheme.site
    assert scheme.demand
    year, second = np.arange(1, timeline.life_years + 1), scheme.site.second_unit
    units = np.where(year >= (second.from_year if second else np.inf), 2.0, 1.0)
    power = Power.of(scheme.site, scheme.capacity_kw, np.ones((1, 1)), units[None])
    lowest = np.stack([month.min(axis=1) for month in power.by_month], axis=1)[power.state[0]]
    reached = ledger.supply.customers[0, timeline.construction_years :]
    wanted = np.array([demand_kw(scheme.demand, *each) for each in enumerate(reached, 1)])
    return np.asarray(np.maximum(wanted.max(axis=2) / (1 - scheme.energy.losses) - lowest, 0))
