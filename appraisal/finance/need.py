"""Current prices, the cash that a scheme needs, and what its grants and loans come to."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array
from appraisal.costs import capital_amounts, spending_shares
from appraisal.scheme.finance import Finance, Grant, Source
from appraisal.scheme.items import CapitalItem
from appraisal.scheme.timeline import Timeline


def price_index(finance: Finance, timeline: Timeline) -> Array:
    """Each year's prices, as a multiple of those entered."""
    return (1.0 + finance.inflation) ** (
        finance.price_lag_years + np.arange(timeline.entries, dtype=float)
    )


def tariff_index(finance: Finance, timeline: Timeline) -> Array:
    """The same for sales. Tariffs are set in operating year 1, and then stand until each review."""
    growth = finance.inflation if finance.tariff_growth is None else finance.tariff_growth
    entries = np.arange(timeline.entries, dtype=float)
    operating = np.maximum(entries - timeline.construction_years, 0)
    last_review = entries - operating % finance.tariff_review_years
    return np.asarray((1.0 + growth) ** (finance.price_lag_years + last_review))


def cash_need(
    items: Sequence[CapitalItem], capacity_kw: float, finance: Finance, timeline: Timeline
) -> float:
    """The initial capital at current prices, without later stages and what is given in kind."""
    index = price_index(finance, timeline)
    priced = zip(items, capital_amounts(items, capacity_kw), strict=True)
    first = ((item, amount) for item, amount in priced if item.needed_from_year == 1)
    paid = (amount * spending_shares(item, timeline) for item, amount in first if not item.in_kind)
    return float(sum(row @ index for row in paid))


def offered(source: Source, need: ArrayLike, capacity_kw: float, households: int | None) -> Array:
    """What a grant or a loan comes to, for each of these cash needs."""
    amount: Array = (source.share or 0) * np.asarray(need, dtype=float)
    amount = amount + (source.amount or 0) + (source.per_kw or 0) * capacity_kw
    if not isinstance(source, Grant):
        return amount
    amount = amount + (source.per_household or 0) * (households or 0)
    return amount if source.cap is None else np.minimum(amount, source.cap)
