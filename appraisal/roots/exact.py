"""Every rate at which a cash flow's NPV is zero, for any finite flows.

With t = −ln(1 + rate), NPV is f(t) = Σ flow[i]·exp(i·t). Multiplying flow[i] by (i − m), for an m
that lies at a change of sign, gives the slope of exp(−m·t)·f(t) and has one change of sign fewer.
Between two roots of that slope, f has at most one root (Rolle's theorem). So the changes of sign
are removed one by one, and on the way back each level's roots bracket those of the level above.
No starting guess or grid is involved, so no root can be missed.

Terms are held as sign and logarithm, which keeps any size of amount or rate within range.
"""

from typing import Any, NamedTuple

import numpy as np

from appraisal.arrays import Array

# NPV is taken as zero when inflows and outflows agree to this relative precision.
ZERO = 1e-13


class _Terms(NamedTuple):
    sign: Array
    log_size: Array

    def rows(self, which: Any) -> "_Terms":
        return _Terms(self.sign[which], self.log_size[which])


def exact_rates(flows: Array) -> tuple[Array, Any]:
    """Each row's roots, padded with NaN, and whether NPV falls through each."""
    with np.errstate(all="ignore"):
        size = np.abs(flows)
        largest = size.max(axis=1, keepdims=True, initial=np.finfo(float).tiny)
        terms = _Terms(np.sign(flows), np.log(size / largest))
        roots, rising = np.empty((len(flows), 0)), np.empty((len(flows), 0), dtype=bool)
        for rows, level in reversed(_levels(terms)):
            found, found_rising = _roots_between(level, roots[rows])
            roots = np.full((len(flows), found.shape[1]), np.nan)
            rising = np.zeros(roots.shape, dtype=bool)
            roots[rows], rising[rows] = found, found_rising
        # The rate falls as t rises.
        rates = np.clip(np.expm1(-roots), np.nextafter(-1, 0), np.finfo(float).max)
        return rates + 0.0, rising


def _levels(terms: _Terms) -> list[tuple[Any, _Terms]]:
    """The flows and their successive slopes, each for the rows that still change sign."""
    levels: list[tuple[Any, _Terms]] = []
    rows, entries = np.arange(len(terms.sign)), np.arange(terms.sign.shape[1])
    while terms.sign.size:
        first = np.take_along_axis(terms.sign, (terms.sign != 0).argmax(axis=1)[:, None], axis=1)
        opposite = terms.sign * first < 0
        changing = opposite.any(axis=1)
        if not changing.any():
            break
        rows, terms = rows[changing], terms.rows(changing)
        levels.append((rows, terms))
        weight = entries - (opposite[changing].argmax(axis=1)[:, None] - 0.5)
        log_size = terms.log_size + np.log(np.abs(weight))
        terms = _Terms(terms.sign * np.sign(weight), log_size - log_size.max(axis=1, keepdims=True))
    return levels


def _roots_between(terms: _Terms, turns: Array) -> tuple[Array, Any]:
    """Each row's roots in t and whether f rises through them, given where f can turn."""
    low, high = _bounds(terms)
    inner = np.sort(np.where(np.isnan(turns), high, np.clip(turns, low, high)), axis=1)
    edges = np.hstack([low, inner, high])
    count, width = edges.shape
    balance, _ = _balance(terms.rows(np.arange(count).repeat(width)), edges.ravel())
    side = np.where(np.abs(balance) < ZERO, 0, np.sign(balance)).reshape(edges.shape)

    # A root lies after each edge whose side differs from the next edge's: inside the interval,
    # or on the next edge if f is zero there.
    before, after = side[:, :-1], side[:, 1:]
    roots = np.where((before != 0) & (after == 0), edges[:, 1:], np.nan)
    row, column = np.nonzero(before * after < 0)
    ends = edges[row, column], edges[row, column + 1]
    roots[row, column] = _solve(terms.rows(row), *ends, after[row, column])

    # A root on an edge is a crossing only if f goes on to the other side.
    for edge in range(width - 2, 0, -1):
        side[:, edge] = np.where(side[:, edge] == 0, side[:, edge + 1], side[:, edge])
        if (side != 0).all():
            break
    found = ~np.isnan(roots)
    rising = found & (side[:, :-1] < 0) & (side[:, 1:] > 0)
    order = np.argsort(~found, axis=1, kind="stable")[:, : found.sum(axis=1).max()]
    return np.take_along_axis(roots, order, axis=1), np.take_along_axis(rising, order, axis=1)


def _bounds(terms: _Terms) -> tuple[Array, Array]:
    """Values of t beyond which the first or the last term outweighs the rest (Cauchy's bound)."""
    used = terms.sign != 0
    first, last = used.argmax(axis=1), used.shape[1] - 1 - used[:, ::-1].argmax(axis=1)
    rows = np.arange(len(used))
    return terms.log_size[rows, first, None] - 1, 1 - terms.log_size[rows, last, None]


def _balance(terms: _Terms, t: Array) -> tuple[Array, Array]:
    """ln(inflows ÷ outflows) and its slope. It has the sign of f, and is nearly straight in t."""
    entries = np.arange(terms.sign.shape[1], dtype=float)
    exponent = terms.log_size + t[:, None] * entries
    size = np.exp(exponent - exponent.max(axis=1, keepdims=True))
    inflows = size * (terms.sign > 0)
    outflows = size - inflows
    gained, spent = inflows.sum(axis=1), outflows.sum(axis=1)
    return np.log(gained / spent), inflows @ entries / gained - outflows @ entries / spent


def _solve(terms: _Terms, low: Array, high: Array, side_at_high: Array) -> Array:
    """The one root in each bracket: Newton's method, and halving wherever that strays."""
    t = np.where((low < 0) & (high > 0), 0.0, (low + high) / 2)
    last_step = high - low
    settled = np.zeros(len(t), dtype=bool)
    for _ in range(200):
        if settled.all():
            break
        balance, slope = _balance(terms, t)
        above = balance * side_at_high > 0
        low, high = np.where(above, low, t), np.where(above, t, high)
        step = -balance / slope
        trusted = (t + step >= low) & (t + step <= high) & (np.abs(step) <= np.abs(last_step) / 2)
        # Once the balance is noise, a distrusted step must not throw the answer away.
        fallback = np.where(np.abs(balance) < ZERO / 10, 0, (low + high) / 2 - t)
        last_step = np.where(settled, 0, np.where(trusted, step, fallback))
        t = t + last_step
        settled = np.abs(last_step) <= 1e-14 * np.maximum(np.abs(t), 1)
    return t
