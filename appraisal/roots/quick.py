"""Rates of return of ordinary cash flows: Newton's method, and then a proof of what it found.

With x = 1 ÷ (1 + rate), NPV is the polynomial P(x) = Σ flow[i]·x^i. Let x be a root, and left[k]
the value in year k of the flows from then on. Dividing the root out gives

    P(x·y) = (y − 1)·Q(y),  where Q(y) = Σ left[k]·x^k·y^(k−1) over k ≥ 1,

so the other roots are those of Q, and higher rates have y < 1.

- If every running sum of Q's coefficients is positive, so is Q for 0 < y ≤ 1 (Abel's summation).
  NPV then falls through this root and is negative at every higher rate: it is the IRR.
- If `left` never changes sign, there is no other root. If it changes sign once, there is exactly
  one (Descartes' rule), and that is the highest root of the flows taken backwards.

Every sign must be clear by a margin far above rounding. Otherwise no answer is given.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from appraisal.arrays import Array

# A year's flow: one float, or an array with a value for each row. The same arithmetic serves
# both, since plain floats are many times quicker than numpy for a single row.
Column = Any

_START, _ROUNDS, _SETTLED = 0.9, 12, 1e-8
# As shares of the discounted flows' total size: what counts as a root, and as a clear sign.
_RESIDUE, _MARGIN = 1e-14, 1e-4


def quick_irrs(flows: Array) -> Array:
    """The IRR of each row, or NaN where it is not proven."""
    if not flows.min(initial=0) < 0 < flows.max(initial=0):
        return np.full(len(flows), np.nan)
    used = np.flatnonzero(flows.any(axis=0))
    years = np.ascontiguousarray(flows[:, used[0] : used[-1] + 1].T)
    gains, losses = years.max(axis=1) > 0, years.min(axis=1) < 0
    inflows = {
        year: np.maximum(years[year], 0) if losses[year] else years[year]
        for year in np.flatnonzero(gains).tolist()
    }
    outflows = {year: np.maximum(-years[year], 0) for year in np.flatnonzero(losses).tolist()}
    with np.errstate(all="ignore"):
        x = _newton(inflows, outflows)
        return np.where(_is_highest_root(list(years), x), 1 / x - 1, np.nan)


def quick_roots(flows: list[float]) -> tuple[list[float], float | None] | None:
    """All of one row's roots, ascending, and its IRR. None if they are not proven."""
    if not flows or min(flows) >= 0 or max(flows) <= 0:
        return [], None
    used = [year for year, flow in enumerate(flows) if flow]
    borrows = flows[used[0]] > 0
    years = [-flow if borrows else flow for flow in flows[used[0] : used[-1] + 1]]
    if (x := _highest_root(years)) is None:
        return None
    high, others = 1 / x - 1, _most_other_roots(years, x)
    if others == 0:
        return [high], None if borrows else high
    if others == 1 and (growth := _highest_root(years[::-1])):
        return [growth - 1, high], growth - 1 if borrows else high
    return None


def _highest_root(years: list[float]) -> float | None:
    inflows = {year: flow for year, flow in enumerate(years) if flow > 0}
    outflows = {year: -flow for year, flow in enumerate(years) if flow < 0}
    try:
        x: float = _newton(inflows, outflows)
    except ArithmeticError:
        return None
    return x if _is_highest_root(years, x) else None


def _newton(inflows: dict[int, Column], outflows: dict[int, Column]) -> Column:
    """A likely root. It follows ln(inflows ÷ outflows) against ln x, which is nearly straight."""
    x = _START
    for _ in range(_ROUNDS):
        gained, gained_year = _value_and_mean_year(inflows, x)
        spent, spent_year = _value_and_mean_year(outflows, x)
        step = (spent / gained) ** (1 / (gained_year - spent_year))
        x = x * step
        moving = abs(step - 1) > _SETTLED
        if not (moving if isinstance(moving, bool) else moving.any()):
            break
    return x


def _value_and_mean_year(amounts: dict[int, Column], x: Column) -> tuple[Column, Column]:
    """Their present value, and the year on which it is centred, by Horner's rule."""
    value, moment, later = 0.0, 0.0, max(amounts)
    for year, amount in reversed(amounts.items()):
        gap, later = later - year, year
        discount = x if gap == 1 else x**gap
        moment += value if gap == 1 else value * gap
        moment *= discount
        value *= discount
        value += amount
    return value * x**later, moment / value + later


def _is_highest_root(years: Sequence[Column], x: Column) -> Column:
    left = size = least_sum = 0.0
    for flow in reversed(years[1:]):
        left = flow + x * left
        size = abs(flow) + x * size
        least_sum = left + x * least_sum * (least_sum < 0)
    npv, size = years[0] + x * left, abs(years[0]) + x * size
    # Far from overflow and underflow. A rate of exactly 0 must not come out as noise with a sign.
    in_range = (size > 1e-100) & (size < 1e100) & (x < 4) & (abs(x - 1) > _SETTLED)
    return in_range & (abs(npv) < _RESIDUE * size) & (x * least_sum > _MARGIN * size)


def _most_other_roots(years: list[float], x: float) -> int | None:
    """How often `left` changes sign. None if one of its signs is not clear."""
    left, size, signs = 0.0, 0.0, []
    for flow in reversed(years[1:]):
        left, size = flow + x * left, abs(flow) + x * size
        if abs(left) <= _MARGIN * size:
            return None
        signs.append(left > 0)
    return sum(before != after for before, after in pairwise(signs))
