"""What capital items cost, and when: the first purchase, replacements and what is left."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from appraisal.arrays import Array, padded
from appraisal.scheme.items import CapitalItem
from appraisal.scheme.timeline import Timeline


def capital_amounts(items: Sequence[CapitalItem], capacity_kw: float) -> list[float]:
    """Each item's first cost.

    A share is charged on all the items that are not shares, and on the shares listed above it.
    """
    amounts = [_direct_amount(item, capacity_kw) for item in items]
    totals = category_totals(items, amounts)
    for index, item in enumerate(items):
        if item.share is not None:
            amounts[index] = item.share * share_base(totals, item.of)
            totals[item.category] += amounts[index]
    return amounts


def category_totals(items: Iterable[CapitalItem], amounts: Iterable[float]) -> dict[str, float]:
    totals: dict[str, float] = defaultdict(float)
    for item, amount in zip(items, amounts, strict=True):
        totals[item.category] += amount
    return totals


def share_base(totals: Mapping[str, float], of: Sequence[str] | None) -> float:
    """The capital in the categories `of`, or all of it."""
    return sum(total for category, total in totals.items() if of is None or category in of)


def _direct_amount(item: CapitalItem, capacity_kw: float) -> float:
    if item.quantity is not None and item.unit_price is not None:
        return item.quantity * item.unit_price
    if item.per_kw is not None:
        return item.per_kw * capacity_kw
    return item.amount or 0.0


def spending_shares(item: CapitalItem, timeline: Timeline) -> Array:
    """The share of an item's first cost that is spent in each year."""
    shares = item.phasing or timeline.phasing or (1.0,) * timeline.construction_years
    return padded(shares, timeline.entries) / sum(shares)


def own_timeline(item: CapitalItem, timeline: Timeline) -> Timeline:
    """For a later stage, the timeline as it looks from there: the same end, and fewer years."""
    if item.needed_from_year == 1:
        return timeline
    left = timeline.life_years + 1 - item.needed_from_year
    return timeline.model_copy(update={"life_years": left})


def replacement_years(item: CapitalItem, timeline: Timeline) -> range:
    """The multiples of an item's life that fall below the scheme's."""
    life = item.life_years or timeline.life_years
    return range(life, timeline.life_years, life)


def replacements(item: CapitalItem, first_purchase: Array, timeline: Timeline) -> Array:
    """The first purchase's spending, repeated each time the item wears out."""
    row = np.zeros(timeline.entries)
    for shift in replacement_years(item, timeline):
        row[shift:] += first_purchase[:-shift]
    return row * item.replacement_share


def residual_value(item: CapitalItem, amount: float, timeline: Timeline) -> float:
    """The unused fraction of the last purchase's life, times that purchase's price."""
    if item.life_years is None or not timeline.residual_value:
        return 0.0
    unused_years = -timeline.life_years % item.life_years
    price = amount * item.replacement_share if replacement_years(item, timeline) else amount
    return price * unused_years / item.life_years
