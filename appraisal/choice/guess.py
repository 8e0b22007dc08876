"""A strong first guess at a choice within a budget. It spares the solver most of its search
when every scheme yields nearly the same, and has no bearing on whether the answer is right."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from appraisal.arrays import Array

# Every combination of this many changes is tried, as two halves of 2^18.
_CHANGES = 36


class Option(NamedTuple):
    """One allowed set from a group of tied schemes."""

    cost: float
    value: float
    taken: frozenset[int]


def guess(groups: Sequence[Sequence[Option]], budget: float) -> frozenset[int]:
    """One option of each group. A price on money picks each group's first and second best, and
    the closest of those calls are then tried in every combination."""
    price = _price(groups, budget)

    def surplus(option: Option) -> float:
        return option.value - price * option.cost

    pairs = [sorted(group, key=surplus, reverse=True)[:2] for group in groups]
    pairs.sort(key=lambda pair: surplus(pair[0]) - surplus(pair[1]) if pair[1:] else np.inf)
    changes = [(b.cost - a.cost, b.value - a.value) for a, b in filter(lambda p: p[1:], pairs)]
    room = budget - sum(pair[0].cost for pair in pairs)
    bits = _best_changes(changes[:_CHANGES], room)
    return frozenset[int]().union(*(pair[bits >> n & 1].taken for n, pair in enumerate(pairs)))


def _price(groups: Sequence[Sequence[Option]], budget: float) -> float:
    """The least value for each 1 of cost at which what is worth taking fits the budget."""
    table = np.zeros((2, len(groups), max(map(len, groups))))
    for row, group in enumerate(groups):
        table[:, row, : len(group)] = np.array([each[:2] for each in group]).T
    costs, values = table
    low, high = 1e-30, 1e30
    for _ in range(60):
        middle = (low * high) ** 0.5
        spent = costs[np.arange(len(groups)), (values - middle * costs).argmax(axis=1)].sum()
        low, high = (middle, high) if spent > budget else (low, middle)
    return high


def _best_changes(changes: Sequence[tuple[float, float]], room: float) -> int:
    """As bits. Each set of one half is matched with the best of the other half that still fits."""
    half = len(changes) // 2
    (costs, values), (other_costs, other_values) = map(_every_set, (changes[:half], changes[half:]))
    order = np.argsort(other_costs, kind="stable")
    fitting = np.searchsorted(other_costs[order], room - costs, side="right")
    most = np.maximum.accumulate(np.append(-np.inf, other_values[order]))
    first = int((values + most[fitting]).argmax())
    if not fitting[first]:
        return 0
    return first | int(order[other_values[order[: fitting[first]]].argmax()]) << half


def _every_set(changes: Sequence[tuple[float, float]]) -> Array:
    """A row of costs and a row of values. The bits of a set's index tell what it holds."""
    totals: Array = np.zeros((2, 1))
    for change in changes:
        totals = np.hstack([totals, totals + np.array(change)[:, None]])
    return totals
