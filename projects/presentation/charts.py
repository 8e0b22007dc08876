"""Charts of one scheme's cash and costs. Each gives nothing where it would be empty."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from django.utils.translation import gettext as _

from appraisal.alternatives import has_plant_factor_curve, years_at
from appraisal.break_even import average_tariff
from appraisal.costs import category_totals
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import axes, items, labels
from projects.presentation.blocks import Axis, Chart, Column, Marker, Row, Series, Table


def cash_flow_chart(result: Result, numbers: Numbers) -> Iterator[Chart]:
    project, years = result.project, result.years
    if not any(project.net):
        return
    net, cumulative = project.net, tuple(np.cumsum(project.net).tolist())

    texts = partial(labels.yearly_tips, years, numbers=numbers)
    series = (
        Series(_("Net in the year"), "bar", years, net, texts(net)),
        Series(_("Cumulative"), "line", years, cumulative, texts(cumulative)),
    )
    markers = []
    if project.simple_payback:
        built = years[result.scheme.timeline.construction_years - 1]
        label = _("Payback: %(years)s years of running") % {
            "years": numbers.fixed(project.simple_payback, 1)
        }
        markers.append(Marker(built + project.simple_payback, 0, label))
    title = _("Cash flow and payback")
    rows = zip(years, net, cumulative, strict=True)
    yield Chart(
        key="cash-flow",
        title=title,
        caption=_(
            "Bars are each year's income less costs. The line adds them up: the money is back "
            "once it stays above zero."
        ),
        x=axes.year_axis(_("Year"), years, numbers),
        y=axes.amount_axis(result.currency, net + cumulative, numbers),
        series=series,
        markers=tuple(markers),
        table=Table(
            "cash-flow-figures",
            title,
            (Column(_("Year"), numeric=False), *(Column(each.name) for each in series)),
            tuple(Row(tuple(map(numbers.money, row))) for row in rows),
        ),
    )


def breakdown_chart(result: Result, numbers: Numbers) -> Iterator[Chart]:
    total = result.capital.total
    totals = category_totals(result.scheme.capital, items.amounts(result, "capital"))
    largest_first = sorted((each for each in totals.items() if each[1]), key=lambda each: -each[1])
    if len(largest_first) < 2:
        return
    names = [str(labels.CATEGORIES["capital"][category]) for category, _amount in largest_first]
    amounts = tuple(amount for _category, amount in largest_first)
    shares = tuple(numbers.percent(amount / total) for amount in amounts)
    title, y = _("Where the capital goes"), axes.name_axis(names)
    yield Chart(
        key="breakdown",
        title=title,
        caption=_("Check the prices behind the longest bars first: they matter most."),
        # The longest bar leaves room for its label.
        x=axes.amount_axis(result.currency, [amounts[0] * 1.2], numbers, most=4),
        y=y,
        series=(Series(_("Capital cost"), "hbar", amounts, y.ticks, shares),),
        markers=(),
        table=Table(
            "breakdown-figures",
            title,
            (Column(_("Category"), numeric=False), Column(result.currency), Column(_("Share"))),
            tuple(map(Row, zip(names, map(numbers.money, amounts), shares, strict=True))),
        ),
    )


def plant_factor_chart(result: Result, numbers: Numbers) -> Iterator[Chart]:
    scheme, own_cost = result.scheme, result.annuity.unit_cost
    if not own_cost or not has_plant_factor_curve(scheme):
        return
    lowest = min(scheme.plant_factor, 0.1)
    factors = tuple(sorted({lowest, *(step / 50 for step in range(5, 51))}))
    costs = tuple(years_at(result.ledger, np.array(factors)).unit_cost.tolist())
    unit, title = labels.per_kwh(result.currency), _("Unit cost at each plant factor")
    points = [
        (numbers.percent(factor, 0), numbers.significant(cost))
        for factor, cost in zip(factors, costs, strict=True)
    ]
    texts = tuple(f"{factor}: {cost} {unit}" for factor, cost in points)
    series = [Series(_("Unit cost"), "line", factors, costs, texts)]
    # The curve soars at low plant factors; the part near the scheme's own matters more.
    top = min(costs[0], own_cost * 3) * 1.05
    if tariff := average_tariff(result.ledger):
        text = f"{numbers.significant(tariff)} {unit}"
        name = _("Today's average tariff")
        series.append(Series(name, "line", (0, 1), (tariff, tariff), (text, text)))
        top = max(top, tariff * 1.1)
    own = _("This scheme: %(cost)s") % {"cost": numbers.significant(own_cost)}
    ticks = (0, 0.2, 0.4, 0.6, 0.8, 1)
    yield Chart(
        key="plant-factor",
        title=title,
        caption=_(
            "The more of the plant's output is used, the less each kWh costs. Daytime users such "
            "as mills raise the plant factor."
        ),
        x=Axis(_("Plant factor"), 0, 1, ticks, tuple(map(numbers.rate, ticks))),
        y=axes.amount_axis(unit, [top], numbers),
        series=tuple(series),
        markers=(Marker(scheme.plant_factor, own_cost, own),),
        table=Table(
            "plant-factor-figures",
            title,
            (Column(_("Plant factor"), numeric=False), Column(unit)),
            tuple(map(Row, points[-46::5])),
        ),
    )
