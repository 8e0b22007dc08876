"""Rates of return. The quick search answers where it can prove its answer, else the exact one."""

from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array, only
from appraisal.roots.exact import exact_rates
from appraisal.roots.quick import quick_irrs, quick_roots

_ROWS_AT_ONCE = 4096


def irr_roots(flows: ArrayLike) -> list[float]:
    """Every rate above −100% at which NPV is zero, ascending. A double root is listed once."""
    return roots_and_irr(flows)[0]


@overload
def irr(flows: list[float] | tuple[float, ...]) -> float | None: ...
@overload
def irr(flows: ArrayLike) -> Array | float | None: ...
def irr(flows: ArrayLike) -> Array | float | None:
    """The highest rate at which NPV turns from positive to negative as the rate rises.

    One row gives a float, or None if there is no such rate. A 2-D array gives an array with a
    value for each row, NaN where there is none.
    """
    batch = _finite(flows)
    if batch.ndim != 2:
        return roots_and_irr(batch)[1]
    found = np.empty(len(batch))
    for start in range(0, len(batch), _ROWS_AT_ONCE):
        chunk = slice(start, start + _ROWS_AT_ONCE)
        found[chunk] = quick_irrs(batch[chunk])
    unproven = np.flatnonzero(np.isnan(found))
    for start in range(0, len(unproven), _ROWS_AT_ONCE):
        rows = unproven[start : start + _ROWS_AT_ONCE]
        found[rows] = _highest_falling(*exact_rates(batch[rows]))
    return found


def roots_and_irr(flows: ArrayLike) -> tuple[list[float], float | None]:
    row = _finite(flows)
    if row.ndim != 1:
        raise ValueError("flows must be one row of numbers")
    if proven := quick_roots(row.tolist()):
        return proven
    rates, falling = exact_rates(row[None])
    return sorted(rates[~np.isnan(rates)].tolist()), only(_highest_falling(rates, falling))


def _finite(flows: ArrayLike) -> Array:
    values = np.asarray(flows, dtype=float)
    if not np.isfinite(values).all():
        raise ValueError("flows must be finite numbers")
    return values


def _highest_falling(rates: Array, falling: Any) -> Array:
    chosen = np.where(falling, rates, np.nan)
    return np.asarray(np.fmax.reduce(chosen, axis=1, initial=np.nan))
