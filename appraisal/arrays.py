"""Array types, and the step from arrays (NaN if undefined) to results (None if undefined)."""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Row = tuple[float, ...]
_MANY_DRAWS = 200


@np.errstate(all="ignore")
def ratio(top: ArrayLike, bottom: ArrayLike) -> Array:
    """top ÷ bottom, and NaN where that has no finite value."""
    quotient = np.asarray(np.divide(top, bottom), dtype=float)
    quotient[np.isinf(quotient)] = np.nan
    return quotient


def only(batch: Array) -> float | None:
    """The figure of a batch of one."""
    value = float(batch.item())
    return value if math.isfinite(value) else None


def only_row(batch: Array) -> Row:
    """The yearly row of a batch of one."""
    (row,) = batch.tolist()
    return tuple(row)


def padded(values: ArrayLike, length: int) -> Array:
    given = np.asarray(values, dtype=float)
    row = np.zeros(length)
    row[: len(given)] = given
    return row


def accumulated(rows: Array, step: np.ufunc = np.add) -> Array:
    """Each row's running sum, or maximum. A large batch is far quicker taken a year at a time."""
    if len(rows) < _MANY_DRAWS:
        return step.accumulate(rows, axis=1)
    years = rows.T.copy()
    for before, year in pairwise(years):
        step(before, year, out=year)
    return years.T.copy()


def previous(rows: Array) -> Array:
    """Each year's figure of the year before, and 0 in the first."""
    moved = np.zeros(rows.shape)
    moved[:, 1:] = rows[:, :-1]
    return moved


def increase(rows: Array) -> Array:
    """Each year's rise over the year before, starting from 0."""
    return rows - previous(rows)
