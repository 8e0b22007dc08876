"""What a village wants hour by hour, how much of it is met, and what each group is billed."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from appraisal.arrays import Array, accumulated, increase
from appraisal.energy.cells import distinct
from appraisal.energy.plant import Power
from appraisal.energy.river import DAYS
from appraisal.scheme.demand import Demand, Group

# Stands in for no demand, of which no share is met.
_TINY = np.finfo(float).tiny


@dataclass(frozen=True)
class Served:
    """Rows of (draws, years), as delivered."""

    wanted_kwh: Array
    hydro_kwh: Array
    backup_kwh: Array
    group_kwh: tuple[Array, ...]
    group_bills: tuple[Array, ...]


def customer_kw(group: Group) -> Array:
    """(12, 24): what one customer draws."""
    return group.watts / 1000 * np.outer(group.months, group.hours)


def connected(group: Group, reached: Array, year: Array) -> Array:
    """The customers in an operating year in which this share of them has been `reached`."""
    if not group.growth:
        return group.customers * reached
    return group.customers * reached * (1.0 + group.growth) ** (year - 1)


def demand_kw(demand: Demand, year: int, reached: float = 1.0) -> Array:
    """(12, 24): what all the groups draw in one operating year."""
    total = np.zeros((12, 24))
    for group in demand.groups:
        total += connected(group, np.array(reached), np.array(year)) * customer_kw(group)
    return total


def serve(
    demand: Demand, reached: Array, year: Array, power: Power, available: Array, kept: float
) -> Served:
    """`kept` is 1 − losses. Years that are alike, in one draw or in many, are worked out once."""
    grows = any(group.growth for group in demand.groups)
    years = year.astype(int) if grows else np.zeros(1, int)
    (state, reached, year, available), place = distinct(power.state, reached, years, available)
    customers = np.array([connected(group, reached, year) for group in demand.groups])
    customers = customers.reshape(len(demand.groups), len(state))
    once = _hourly(demand, customers, replace(power, state=state.astype(int)), available, kept)
    return Served(
        wanted_kwh=once.wanted_kwh[place],
        hydro_kwh=once.hydro_kwh[place],
        backup_kwh=once.backup_kwh[place],
        group_kwh=tuple(row[place] for row in once.group_kwh),
        group_bills=tuple(row[place] for row in once.group_bills),
    )


def _hourly(
    demand: Demand, customers: Array, power: Power, available: Array, kept: float
) -> Served:
    """For a list of years, with `customers` as (groups, years). A shortfall is shared in
    proportion. The back-up diesel covers what it can of it, and of the plant's outages."""
    backup_kw, up = demand.backup_kw or 0, available[:, None]
    loads, hours = _periods(demand)
    # Power is reckoned at the generator until the end.
    loads = loads / kept
    wanted_kw, hydro_kw, diesel_kw = np.zeros((3, 12, len(available)))
    each_kw = np.empty((len(loads), 12, len(available)))
    for month in range(12):
        # With many groups, `@` would start threads, which stall on a busy machine. The years lie
        # side by side in memory, since numpy is quickest along a long axis.
        wanted = np.einsum("gy,gp->py", customers, loads[:, month]).T
        hydro = total = up * power.meets(month, wanted)
        if backup_kw:
            covered = np.minimum(wanted, backup_kw)
            total = covered + up * power.meets(month, wanted - covered)
            diesel_kw[month] = np.maximum(total - hydro, 0) @ hours
        wanted_kw[month], hydro_kw[month] = wanted @ hours, hydro @ hours
        met = total / np.maximum(wanted, _TINY)
        each_kw[:, month] = np.einsum("gp,py->gy", loads[:, month] * hours, met.T)
    days = kept * DAYS
    each_kwh = each_kw * days[:, None]
    running = np.ones(1) if backup_kw else power.running_share().T
    bills = (
        count * monthly_bill(group, kwh, running).sum(axis=0)
        for group, count, kwh in zip(demand.groups, customers, each_kwh, strict=True)
    )
    used = customers * each_kwh.sum(axis=1)
    return Served(days @ wanted_kw, days @ hydro_kw, days @ diesel_kw, tuple(used), tuple(bills))


def _periods(demand: Demand) -> tuple[Array, Array]:
    """What one customer draws, as (groups, 12, periods), and the hours in each period. A period is
    all the hours of the day in which every group draws the same."""
    alike: dict[tuple[float, ...], list[int]] = defaultdict(list)
    for hour in range(24):
        alike[tuple(group.hours[hour] for group in demand.groups)].append(hour)
    loads = np.array([customer_kw(group) for group in demand.groups]).reshape(-1, 12, 24)
    first = [hours[0] for hours in alike.values()]
    return loads[:, :, first], np.array([len(hours) for hours in alike.values()], dtype=float)


def monthly_bill(group: Group, kwh: Array, running: Array) -> Array:
    """For one customer. Fees and the minimum charge lapse while the river stops the plant."""
    tariff = group.tariff
    metered, price = kwh * tariff.per_kwh, tariff.per_kwh
    for start, next_price in zip(tariff.blocks_from_kwh, tariff.blocks_per_kwh, strict=True):
        metered, price = metered + (next_price - price) * np.maximum(kwh - start, 0), next_price
    fees = tariff.per_month + tariff.per_watt_month * group.watts
    return np.maximum(fees * running + metered, tariff.minimum_charge * running)


def connection_fees(group: Group, reached: Array, year: Array) -> Array:
    """Charged whenever there are more customers than ever before."""
    if not group.tariff.connection_fee:
        return np.zeros((1, reached.shape[1]))
    joined = increase(accumulated(connected(group, reached, year), np.maximum))
    return group.tariff.connection_fee * joined
