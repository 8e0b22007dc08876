"""The value of money over time. Rates are fractions a year; years run along the last axis."""

import math

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array, ratio

# A sum this small beside its terms is rounding noise, not money.
NOISE = 1e-12


def real_rate(market_rate: float, inflation: float) -> float:
    """The rate that is left once inflation is taken out (Fisher's relation)."""
    return (1 + market_rate) / (1 + inflation) - 1


def discount_factors(rate: ArrayLike, years: ArrayLike) -> Array:
    """(1 + rate)^−year, with a row for each rate if there are several."""
    growth = 1 + np.asarray(rate, dtype=float)
    return np.power.outer(growth, -np.asarray(years, dtype=float))  # type: ignore[no-any-return]


def present_value(rows: Array, factors: Array) -> Array:
    return np.asarray(np.vecdot(rows, factors))


def npv(rate: float, flows: ArrayLike) -> float:
    """Net present value of one row of yearly flows, the first of them undiscounted."""
    row = np.asarray(flows, dtype=float)
    if row.ndim != 1 or not np.isfinite(row).all():
        raise ValueError("flows must be one row of finite numbers")
    if not rate > -1:
        raise ValueError("rate must be above -1 (-100%)")
    return float(row @ discount_factors(rate, np.arange(len(row))))


def capital_recovery_factor(rate: float, years: int) -> float:
    """The level payment, at the end of each of `years`, that repays 1 with interest."""
    if rate == 0:
        return 1 / years
    return rate / -math.expm1(-years * math.log1p(rate))


def difference(benefits: Array, costs: Array) -> Array:
    """benefits − costs, and exactly 0 where they cancel, so that noise makes no IRR root."""
    net = benefits - costs
    return np.where(np.abs(net) <= NOISE * np.abs(costs), 0.0, net)


def payback(flows: Array, construction_years: int) -> Array:
    """For each row, the years from the end of construction until its running sum stays ≥ 0.

    It is interpolated within the year, 0 if the sum is never negative and NaN if it ends so.
    """
    balance = flows.cumsum(axis=1)
    owing = balance < -NOISE * np.abs(flows).cumsum(axis=1)
    rows, final = np.arange(len(flows)), flows.shape[1] - 1
    last_owing = final - owing[:, ::-1].argmax(axis=1)
    next_flow = flows[rows, np.minimum(last_owing + 1, final)]
    part_year = np.minimum(ratio(-balance[rows, last_owing], next_flow), 1)
    years = np.maximum(last_owing + 1 - construction_years + part_year, 0)
    return np.where(owing[:, -1], np.nan, np.where(owing.any(axis=1), years, 0.0))
