"""Array types, and the step from arrays (NaN if undefined) to results (None if undefined)."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Row = tuple[float, ...]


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
