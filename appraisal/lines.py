"""A scheme's items as named yearly lines."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto

import numpy as np

from appraisal import costs
from appraisal.arrays import Array, padded
from appraisal.energy.supply import Billing, Charge
from appraisal.scheme import (
    CapitalItem,
    Economy,
    ExternalItem,
    Item,
    RevenueItem,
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
    HYDRO = auto()
    BACKUP = auto()
    DELIVERED = auto()
    CUSTOMERS = auto()
    FLOODED = auto()


_SALES = (Driver.TARIFF, Driver.COLLECTION)


class GridPayment(RevenueItem):
    """What the grid pays once it has arrived, which it does however late the plant is."""


@dataclass(frozen=True, slots=True)
class Line:
    """A yearly row of money: `base` times each of its drivers. Its item carries its other tags."""

    kind: Kind
    item: Item
    base: Array
    drivers: tuple[Driver | Billing, ...]
    charge: Charge | None = None
    """On a line that comes from the river or the village, whose item only lends it a name."""

    @property
    def starts_with_operation(self) -> bool:
        """Whether a delay moves it. Harm is done, and the site restored, whenever it starts."""
        if self.kind is Kind.EXTERNAL_BENEFIT:
            return not getattr(self.item, "at_end", False)
        return self.kind in (Kind.RUNNING, Kind.REVENUE) and not isinstance(self.item, GridPayment)


Weight = Callable[[Line], float]
# The drivers that lines share, and whether a delay moves them.
Group = tuple[tuple[Driver | Billing, ...], bool]
Selection = tuple[tuple[Kind, ...], Weight | None]


class Lines(tuple[Line, ...]):
    """They remember their sums, which no lever changes."""

    def __init__(self, _lines: Iterable[Line]) -> None:
        self._sums: dict[Selection, dict[Group, Array]] = {}

    def sums(self, kinds: tuple[Kind, ...], weight: Weight | None) -> dict[Group, Array]:
        """The bases of the lines of these kinds, each times its weight, added up by group."""
        if (kinds, weight) not in self._sums:
            groups: dict[Group, Array] = {}
            for line in self:
                if line.kind in kinds and (share := weight(line) if weight else 1):
                    group = line.drivers, line.starts_with_operation
                    base = line.base if share == 1 else line.base * share
                    groups[group] = groups[group] + base if group in groups else base
            self._sums[kinds, weight] = groups
        return self._sums[kinds, weight]


def scheme_lines(scheme: Scheme) -> Lines:
    return Lines((*item_lines(scheme, Driver.HYDRO), *_supply_lines(scheme)))


def item_lines(scheme: Scheme, generated: Driver) -> Lines:
    """`generated` is the energy on which running costs per kWh are charged."""
    amounts = costs.capital_amounts(scheme.capital, scheme.capacity_kw)
    in_service = _in_service(scheme.capital, amounts, scheme.timeline)
    economy = scheme.economy or Economy()
    yearly: dict[Kind, Sequence[YearlyItem]] = {
        Kind.RUNNING: scheme.running,
        Kind.REVENUE: scheme.revenue,
        Kind.EXTERNAL_COST: economy.external_costs,
        Kind.EXTERNAL_BENEFIT: economy.external_benefits,
    }
    yearly_lines = (
        _yearly_line(kind, item, scheme, in_service, generated)
        for kind, items in yearly.items()
        for item in items
    )
    return Lines((*_capital_lines(scheme.capital, amounts, scheme.timeline), *yearly_lines))


def _capital_lines(
    items: Sequence[CapitalItem], amounts: Sequence[float], whole: Timeline
) -> Iterator[Line]:
    def line(kind: Kind, item: CapitalItem, ending: Array) -> Line:
        row = np.zeros(whole.entries)
        row[whole.entries - len(ending) :] = ending
        return Line(kind, item, row, (Driver.CAPITAL,))

    for item, amount in zip(items, amounts, strict=True):
        timeline = costs.own_timeline(item, whole)
        if timeline.life_years < 1:
            yield line(Kind.CAPITAL, item, np.zeros(1))
            continue
        purchase = amount * costs.spending_shares(item, timeline)
        yield line(Kind.CAPITAL, item, purchase)
        if costs.replacement_years(item, timeline):
            yield line(Kind.REPLACEMENT, item, costs.replacements(item, purchase, timeline))
        if left := costs.residual_value(item, amount, timeline):
            yield line(Kind.RESIDUAL, item, np.array([left]))


def _in_service(
    items: Sequence[CapitalItem], amounts: Sequence[float], timeline: Timeline
) -> dict[str, Array]:
    """For each category, the first cost of what has been built by each operating year."""
    added: dict[str, Array] = defaultdict(lambda: np.zeros(timeline.entries))
    for item, amount in zip(items, amounts, strict=True):
        if item.needed_from_year <= timeline.life_years:
            added[item.category][timeline.construction_years + item.needed_from_year - 1] += amount
    return {category: row.cumsum() for category, row in added.items()}


def _yearly_line(
    kind: Kind, item: YearlyItem, scheme: Scheme, capital: Mapping[str, Array], generated: Driver
) -> Line:
    drivers: tuple[Driver, ...] = ()
    energy = Driver.DELIVERED
    if isinstance(item, RunningItem):
        drivers = (Driver.RUNNING, Driver.FUEL) if item.litres_per_kwh else (Driver.RUNNING,)
        energy = Driver.BACKUP if item.backup and generated is Driver.HYDRO else generated
    elif kind is Kind.REVENUE and item.category == "sales":
        drivers = _SALES

    if item.by_year is not None:
        return Line(kind, item, padded(item.by_year, scheme.timeline.entries), drivers)
    figure: Array | float
    if item.per_kwh is not None:
        figure = item.per_kwh * item.energy_share
        drivers += (energy,)
    elif item.customers is not None and item.per_month is not None:
        figure = item.customers * item.per_month * 12
        drivers += (Driver.CUSTOMERS,)
    elif item.share is not None:
        charged = (row for category, row in capital.items() if not item.of or category in item.of)
        figure = item.share * sum(charged, np.zeros(1))
        drivers += (Driver.CAPITAL,)
    elif item.per_kw is not None:
        figure = item.per_kw * scheme.capacity_kw
    else:
        figure = item.amount or 0.0
    return Line(kind, item, figure * _timing(item, scheme.timeline), drivers)


def _supply_lines(scheme: Scheme) -> Iterator[Line]:
    """What the village's groups or the grid are billed, and what the grid charges."""
    operating = np.ones(scheme.timeline.entries)
    operating[: scheme.timeline.construction_years] = 0

    def sale(name: str, billing: Billing) -> Line:
        item = RevenueItem(name=name, amount=0)
        return Line(Kind.REVENUE, item, operating, (*_SALES, billing), billing[0])

    for index, group in enumerate(scheme.demand.groups if scheme.demand else ()):
        yield sale(group.name, (Charge.BILLS, index))
        if group.tariff.connection_fee:
            yield sale(group.name, (Charge.CONNECTIONS, index))
    if prices := scheme.site and scheme.site.grid_sales:
        for charge in (Charge.FIRM, Charge.SECONDARY, Charge.CAPACITY):
            yield sale(charge, (charge, 0))
        if price := prices.wheeling_per_kwh:
            item = RunningItem(name=Charge.WHEELING, category="variable", per_kwh=price)
            drivers = (Driver.RUNNING, Driver.DELIVERED)
            yield Line(Kind.RUNNING, item, price * operating, drivers, Charge.WHEELING)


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
