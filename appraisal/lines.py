"""A scheme's items as named yearly lines."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto

import numpy as np

from appraisal import costs
from appraisal.arrays import Array, padded
from appraisal.scheme import (
    CapitalItem,
    Economy,
    ExternalItem,
    Item,
    RunningItem,
    Scheme,
    Timeline,
    YearlyItem,
)


class Kind(StrEnum):
    CAPITAL = auto()
    REPLACEMENT = auto()
    RESIDUAL = auto()
    RUNNING = auto()
    REVENUE = auto()
    EXTERNAL_COST = auto()
    EXTERNAL_BENEFIT = auto()


class Driver(StrEnum):
    """Something that varies between draws, and that a line is proportional to."""

    CAPITAL = auto()
    RUNNING = auto()
    FUEL = auto()
    TARIFF = auto()
    COLLECTION = auto()
    GENERATED = auto()
    DELIVERED = auto()
    CUSTOMERS = auto()


@dataclass(frozen=True, slots=True)
class Line:
    """A yearly row of money: `base` times each of its drivers. Its item carries its other tags."""

    kind: Kind
    item: Item
    base: Array
    drivers: tuple[Driver, ...]

    @property
    def starts_with_operation(self) -> bool:
        """Whether a delay moves it. Harm is done, and the site restored, whenever it starts."""
        if self.kind is Kind.EXTERNAL_BENEFIT:
            return not getattr(self.item, "at_end", False)
        return self.kind in (Kind.RUNNING, Kind.REVENUE)


def scheme_lines(scheme: Scheme) -> tuple[Line, ...]:
    amounts = costs.capital_amounts(scheme.capital, scheme.capacity_kw)
    totals = costs.category_totals(scheme.capital, amounts)
    economy = scheme.economy or Economy()
    yearly: dict[Kind, Sequence[YearlyItem]] = {
        Kind.RUNNING: scheme.running,
        Kind.REVENUE: scheme.revenue,
        Kind.EXTERNAL_COST: economy.external_costs,
        Kind.EXTERNAL_BENEFIT: economy.external_benefits,
    }
    return (
        *_capital_lines(scheme.capital, amounts, scheme.timeline),
        *(_yearly_line(kind, item, scheme, totals) for kind in yearly for item in yearly[kind]),
    )


def _capital_lines(
    items: Sequence[CapitalItem], amounts: Sequence[float], timeline: Timeline
) -> Iterator[Line]:
    drivers = (Driver.CAPITAL,)
    for item, amount in zip(items, amounts, strict=True):
        purchase = amount * costs.spending_shares(item, timeline)
        yield Line(Kind.CAPITAL, item, purchase, drivers)
        if costs.replacement_years(item, timeline):
            yield Line(
                Kind.REPLACEMENT, item, costs.replacements(item, purchase, timeline), drivers
            )
        if left := costs.residual_value(item, amount, timeline):
            last_year = np.zeros(timeline.entries)
            last_year[-1] = left
            yield Line(Kind.RESIDUAL, item, last_year, drivers)


def _yearly_line(
    kind: Kind, item: YearlyItem, scheme: Scheme, capital: Mapping[str, float]
) -> Line:
    drivers: tuple[Driver, ...] = ()
    if isinstance(item, RunningItem):
        drivers = (Driver.RUNNING, Driver.FUEL) if item.litres_per_kwh else (Driver.RUNNING,)
    elif kind is Kind.REVENUE and item.category == "sales":
        drivers = (Driver.TARIFF, Driver.COLLECTION)

    if item.by_year is not None:
        return Line(kind, item, padded(item.by_year, scheme.timeline.entries), drivers)
    if item.per_kwh is not None:
        figure = item.per_kwh * item.energy_share
        drivers += (Driver.GENERATED if kind is Kind.RUNNING else Driver.DELIVERED,)
    elif item.customers is not None and item.per_month is not None:
        figure = item.customers * item.per_month * 12
        drivers += (Driver.CUSTOMERS,)
    elif item.share is not None:
        figure = item.share * costs.share_base(capital, item.of)
        drivers += (Driver.CAPITAL,)
    elif item.per_kw is not None:
        figure = item.per_kw * scheme.capacity_kw
    else:
        figure = item.amount or 0.0
    return Line(kind, item, figure * _timing(item, scheme.timeline), drivers)


def operating_years(item: YearlyItem, timeline: Timeline) -> range:
    """The operating years, counted from 1, in which an item falls."""
    if isinstance(item, ExternalItem) and item.at_end:
        return range(timeline.life_years, timeline.life_years + 1)
    last = min(item.to_year or timeline.life_years, timeline.life_years)
    return range(item.first_operating_year, last + 1, item.every)


def _timing(item: YearlyItem, timeline: Timeline) -> Array:
    """1 in each year in which the item falls, grown by its escalation since operating year 1."""
    years = operating_years(item, timeline)
    elapsed = np.arange(years.start, years.stop, years.step) - 1
    row = np.zeros(timeline.entries)
    row[timeline.construction_years + elapsed] = (1.0 + item.escalation) ** elapsed
    return row
