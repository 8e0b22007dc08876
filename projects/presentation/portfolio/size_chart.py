"""Unit cost against size: a chart for each currency."""

import math
from collections.abc import Callable
from itertools import groupby
from statistics import median
from typing import NamedTuple

from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Axis, Chart, Column, Marker, Row, Series, Table
from projects.presentation.portfolio.entries import Entry, Scope, by_currency

MOST_LABELLED = 5
LABEL_LENGTH = 28
# With more schemes than this, the chart's table gives bands of size.
MOST_ROWS = 50
# When the largest value is this many times the median, a plain axis would squash most dots.
LOPSIDED = 8


class Dot(NamedTuple):
    kw: float
    cost: float
    name: str


class Scale(NamedTuple):
    axis: Axis
    position: Callable[[float], float]


def size_charts(scope: Scope, numbers: Numbers) -> tuple[Chart, ...]:
    """A lone dot has nothing to be compared with, so it gets no chart."""
    groups = by_currency(scope.counted).items()
    drawn = ((code, group, dots) for code, group in groups if len(dots := _dots(group)) > 1)
    return tuple(_chart(code, dots, len(group), numbers) for code, group, dots in drawn)


def _dots(entries: list[Entry]) -> list[Dot]:
    return sorted(
        Dot(entry.capacity_kw, cost, entry.name)
        for entry in entries
        if (cost := entry.figure("unit_cost")) and cost > 0
    )


def _chart(currency: str, dots: list[Dot], schemes: int, numbers: Numbers) -> Chart:
    unit = labels.per_kwh(currency)
    x = _scale(_("Size (kW)"), [dot.kw for dot in dots], numbers)
    y = _scale(unit, [dot.cost for dot in dots], numbers)
    xs, ys = tuple(x.position(dot.kw) for dot in dots), tuple(y.position(dot.cost) for dot in dots)
    sizes = {kw: numbers.exact(kw) for kw in {dot.kw for dot in dots}}
    cells = [(dot.name, sizes[dot.kw], numbers.significant(dot.cost)) for dot in dots]
    texts = tuple(f"{name}: {kw} kW, {cost} {unit}" for name, kw, cost in cells)
    names = [Truncator(dot.name).chars(LABEL_LENGTH) for dot in dots[:MOST_LABELLED]]
    key, title = f"size-{currency}", labels.with_unit(_("Unit cost against size"), currency)
    caption = _("Each dot is a scheme. Check any that lies well above others of its size.")
    if missing := schemes - len(dots):
        caption += " " + ngettext(
            "%(count)s scheme has no unit cost yet.",
            "%(count)s schemes have no unit cost yet.",
            missing,
        ) % {"count": numbers.fixed(missing)}
    if len(dots) > MOST_ROWS:
        table = _bands(f"{key}-figures", title, dots, unit, numbers)
    else:
        columns = (Column(_("Scheme"), numeric=False), Column("kW"), Column(unit))
        table = Table(f"{key}-figures", title, columns, tuple(map(Row, cells)))
    return Chart(
        key=key,
        title=title,
        caption=caption,
        x=x.axis,
        y=y.axis,
        series=(Series(_("Unit cost"), "points", xs, ys, texts),),
        markers=tuple(map(Marker, xs, ys, names)) if len(dots) <= MOST_LABELLED else (),
        table=table,
    )


def _scale(title: str, values: list[float], numbers: Numbers) -> Scale:
    """The margins keep a dot from being cut by the edge."""
    if max(values) <= LOPSIDED * median(values):
        return Scale(axes.amount_axis(title, [max(values) * 1.04], numbers), float)
    first = math.floor(math.log10(min(values) / 1.1))
    powers = range(first, math.ceil(math.log10(max(values) * 1.1)) + 1)
    axis = Axis(
        _("%(title)s, each step ten times the last") % {"title": title},
        0,
        len(powers) - 1,
        tuple(range(len(powers))),
        tuple(numbers.fixed(10.0**power, max(0, -power)) for power in powers),
    )
    return Scale(axis, lambda value: math.log10(value) - first)


def _band(kw: float) -> tuple[float, float]:
    """The neighbours of a size among 1, 2, 5, 10, 20 and so on."""
    power = math.floor(math.log10(kw))
    edges = [float(f"{digit}e{p}") for p in (power - 1, power, power + 1) for digit in (1, 2, 5)]
    return max(e for e in edges if e <= kw), min(e for e in edges if e > kw)


def _bands(key: str, title: str, dots: list[Dot], unit: str, numbers: Numbers) -> Table:
    bands = {kw: _band(kw) for kw in {dot.kw for dot in dots}}
    rows = []
    for (low, high), group in groupby(dots, lambda dot: bands[dot.kw]):
        costs = [dot.cost for dot in group]
        band = _("%(low)s to under %(high)s") % {
            "low": numbers.exact(low),
            "high": numbers.exact(high),
        }
        spread = map(numbers.significant, (min(costs), median(costs), max(costs)))
        rows.append(Row((band, numbers.fixed(len(costs)), *spread)))
    spreads = (labels.with_unit(each, unit) for each in (_("Lowest"), _("Median"), _("Highest")))
    columns = (Column(_("Size (kW)"), numeric=False), Column(_("Schemes")), *map(Column, spreads))
    return Table(key, title, columns, tuple(rows))
