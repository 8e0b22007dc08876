"""What a village wants hour by hour, how much of it is met, and what each group is billed."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array, ratio
from appraisal.energy.plant import Power
from appraisal.energy.river import DAYS
from appraisal.scheme.demand import Demand, Group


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


def serve(
    demand: Demand, customers: tuple[Array, ...], power: Power, available: Array, kept: float
) -> Served:
    """`customers` has a row for each group, and `kept` is 1 − losses. A shortfall is shared in
    proportion. The back-up diesel covers what it can of it, and of the plant's outages."""
    backup_kw, up = (demand.backup_kw or 0) * kept, available[..., None]
    running = np.ones((1, 1, 12)) if backup_kw else power.running_share()
    loads = [customer_kw(group) for group in demand.groups]
    zero = np.zeros(power.state.shape)
    wanted_kwh, hydro_kwh, backup_kwh = zero, zero, zero
    used, bills = [zero] * len(loads), [zero] * len(loads)
    for month, days in enumerate(DAYS):
        each_group = (n[..., None] * kw[month] for n, kw in zip(customers, loads, strict=True))
        wanted = sum(each_group, np.zeros((1, 1, 24)))
        hydro = total = up * kept * power.meets(month, wanted / kept)
        if backup_kw:
            beyond = power.meets(month, np.maximum(wanted - backup_kw, 0) / kept)
            total = np.minimum(wanted, backup_kw) + up * kept * beyond
        wanted_kwh = wanted_kwh + days * wanted.sum(axis=-1)
        hydro_kwh = hydro_kwh + days * hydro.sum(axis=-1)
        backup_kwh = backup_kwh + days * np.maximum(total - hydro, 0).sum(axis=-1)
        met = np.nan_to_num(ratio(total, wanted))
        for index, (group, count) in enumerate(zip(demand.groups, customers, strict=True)):
            kwh = days * (met @ loads[index][month])
            used[index] = used[index] + count * kwh
            bills[index] = bills[index] + count * monthly_bill(group, kwh, running[..., month])
    return Served(wanted_kwh, hydro_kwh, backup_kwh, tuple(used), tuple(bills))


def monthly_bill(group: Group, kwh: Array, running: Array) -> Array:
    """For one customer. Fees and the minimum charge lapse while the river stops the plant."""
    tariff = group.tariff
    metered, price = kwh * tariff.per_kwh, tariff.per_kwh
    for start, next_price in zip(tariff.blocks_from_kwh, tariff.blocks_per_kwh, strict=True):
        metered, price = metered + (next_price - price) * np.maximum(kwh - start, 0), next_price
    fees = tariff.per_month + tariff.per_watt_month * group.watts
    return np.maximum(fees * running + metered, tariff.minimum_charge * running)


def connection_fees(group: Group, customers: Array) -> Array:
    """Charged whenever there are more customers than ever before."""
    joined = np.diff(np.maximum.accumulate(customers, axis=1), prepend=0)
    return group.tariff.connection_fee * joined
