"""Finding where a target is first met, many values at a time."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from appraisal.arrays import Array

Met = NDArray[np.bool_]
POINTS, _ROUNDS = 33, 8
_PRECISION = 1e-12
# As shares of a bracket: points across it, and points on either side of a guess.
_FIRST, _ACROSS = np.linspace(0, 1, 17), np.linspace(0, 1, 5)
_BESIDE = np.outer([-1, 1], [3e-2, 1e-3, 1e-6, 1e-9]).ravel()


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


def first_turn(figure: Callable[[Array], Array], start: float, end: float) -> float | None:
    """The first value on the way at which a figure is on the other side of zero, where zero counts
    as above. It is as exact as `first_met`, from far fewer trials where the figure has no jump."""
    shares, span = _FIRST, abs(end - start)
    while True:
        points = start * (1 - shares) + end * shares
        found = np.broadcast_to(figure(points), points.shape)
        if not (turned := (found >= 0) != (found[0] >= 0)).any():
            return None if shares is _FIRST else end
        first = int(turned.argmax())
        start, end = float(points[first - 1]), float(points[first])
        if abs(end - start) <= _PRECISION * span or np.nextafter(start, end) == end:
            return end
        guess = found[first - 1] / (found[first - 1] - found[first])
        shares = np.union1d(_ACROSS, np.clip(guess + _BESIDE, 0, 1))
