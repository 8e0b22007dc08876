"""Finding where a target is first met, many values at a time."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from appraisal.arrays import Array

Met = NDArray[np.bool_]
POINTS, _ROUNDS = 33, 8


def first_met(meets: Callable[[Array], Met], start: ArrayLike, end: ArrayLike) -> Array:
    """For each pair of ends, the first value on the way at which a target is met, or NaN.

    The value given always meets it, and lies within a 10^12th of the span of one that does not.
    """
    start, end = np.asarray(start, dtype=float), np.asarray(end, dtype=float)
    rows, possible = np.arange(len(start)), np.ones(len(start), dtype=bool)
    for _ in range(_ROUNDS):
        points = np.linspace(start, end, POINTS, axis=1)
        met = np.broadcast_to(meets(points.ravel()), points.size).reshape(points.shape)
        possible &= met.any(axis=1)
        first = met.argmax(axis=1)
        start, end = points[rows, np.maximum(first - 1, 0)], points[rows, first]
        if (start == end).all():
            break
    return np.where(possible, end, np.nan)
