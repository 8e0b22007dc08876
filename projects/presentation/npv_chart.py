"""NPV against the discount rate, for one result or several."""

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext as _

from appraisal.arrays import Array
from appraisal.discounting import discount_factors
from appraisal.result import Result
from appraisal.scenarios import crossover_rates
from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Axis, Chart, Column, Marker, Row, Series, Table
from projects.presentation.figures import irr_text

# Beyond these rates a curve is so steep or so flat that the useful part could not be read.
LOWEST_RATE, HIGHEST_RATE = -0.1, 1.0
MOST_CROSSOVERS = 3


def npv_at(result: Result, rates: Sequence[float] | Array) -> list[float]:
    values: list[float] = (discount_factors(rates, result.years) @ result.project.net).tolist()
    return values


def readable(rates: Sequence[float | None], lowest: float = LOWEST_RATE) -> list[float]:
    return [rate for rate in rates if rate is not None and lowest <= rate <= HIGHEST_RATE]


def npv_chart(result: Result, numbers: Numbers) -> Chart:
    caption = _(
        "The scheme pays at any discount rate where the curve is above zero. It crosses zero at "
        "the rate of return (IRR)."
    )
    if result.project.irr is None:
        caption = _("The scheme pays at any discount rate where the curve is above zero.")
    named = [(_("Net present value"), result)]
    title = _("Net present value at each discount rate")
    return curves("npv", title, caption, named, _own_markers(result, numbers), numbers)


def scenario_chart(named: Sequence[tuple[str, Result]], numbers: Numbers) -> Chart:
    """The first result is the scheme as entered."""
    base = named[0][1]
    markers = _own_markers(base, numbers, lowest=0)
    crossings = [r for _name, other in named[1:] for r in readable(crossover_rates(base, other), 0)]
    for rate in crossings[:MOST_CROSSOVERS]:
        label = _("Crossover %(rate)s") % {"rate": numbers.percent(rate)}
        markers.append(Marker(rate, npv_at(base, [rate])[0], label))
    caption = _(
        "The higher curve is the better choice at that rate. A scenario that changes only the "
        "discount rate lies on the scheme's own curve."
    )
    title = _("Net present value of each scenario")
    return curves("scenario-npv", title, caption, named, markers, numbers)


def _own_markers(result: Result, numbers: Numbers, lowest: float = LOWEST_RATE) -> list[Marker]:
    rate, project = result.scheme.discount_rate, result.project
    chosen = _("Chosen rate %(rate)s") % {"rate": numbers.rate(rate)}
    markers = [Marker(rate, project.npv, chosen)]
    for irr in readable([project.irr], lowest):
        markers.append(Marker(irr, 0, _("IRR %(rate)s") % {"rate": irr_text(irr, rate, numbers)}))
    return markers


def rate_axis(notable: Sequence[float], numbers: Numbers) -> tuple[Axis, Array, list[float]]:
    """An axis that shows these rates, the rates to draw a curve at, and those to tabulate."""
    x = axes.percent_axis(_("Discount rate"), [0, 0.2, *notable, max(notable) * 1.2], numbers)
    # Below zero a curve soars, so it starts just left of what is marked there.
    start = max(x.low, min(0, min(notable) - 0.005))
    rates = np.unique(np.round([start, *np.linspace(x.low, x.high, 8 * (len(x.ticks) - 1) + 1)], 9))
    return x, rates[rates >= start - 1e-9], [tick for tick in x.ticks if tick >= start]


def curves(
    key: str,
    title: str,
    caption: str,
    named: Sequence[tuple[str, Result]],
    markers: Sequence[Marker],
    numbers: Numbers,
) -> Chart:
    """The results must share a currency."""
    currency = named[0][1].currency
    notable = [marker.x for marker in markers]
    # Several curves at rates below zero would flatten the part where they are compared.
    notable += readable([result.project.irr for _name, result in named], lowest=0)
    notable += [result.scheme.discount_rate for _name, result in named]
    x, rates, listed = rate_axis(notable, numbers)
    series = []
    for name, result in named:
        values = npv_at(result, rates)
        texts = (
            f"{numbers.percent(rate)}: {numbers.money(value)} {currency}"
            for rate, value in zip(rates, values, strict=True)
        )
        series.append(Series(name, "line", tuple(rates.tolist()), tuple(values), tuple(texts)))
    heading = labels.with_unit(_("Net present value"), currency)
    y = axes.amount_axis(heading, [value for each in series for value in each.y], numbers)
    at_ticks = zip(listed, *(npv_at(result, listed) for _name, result in named), strict=True)
    table = Table(
        key=f"{key}-figures",
        title=heading,
        columns=(Column(x.title, numeric=False), *(Column(name) for name, _result in named)),
        rows=tuple(Row((numbers.rate(r), *map(numbers.money, row))) for r, *row in at_ticks),
    )
    return Chart(key, title, caption, x, y, tuple(series), tuple(markers), table)
