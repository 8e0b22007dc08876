"""Each supply's cost against the discount rate and the plant factor, with the crossings."""

from collections.abc import Sequence

import numpy as np
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from appraisal.alternatives import net_costs, years_at
from appraisal.arrays import Array
from appraisal.discounting import discount_factors
from appraisal.ledger import Ledger
from appraisal.result import Result
from appraisal.scheme import Alternative
from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Axis, Chart, Column, Marker, Row, Series, Table
from projects.presentation.npv_chart import rate_axis, readable
from projects.presentation.supplies.pair import Pair, own_cost

# The curves soar at the left, so the axis stops at this multiple of the costs that matter.
HEADROOM = 2


def _present_costs(ledger: Ledger, rates: Sequence[float] | Array) -> list[float]:
    costs: list[float] = (discount_factors(rates, ledger.years) @ net_costs(ledger)[0]).tolist()
    return costs


def _equal_at(share: float, pair: Pair, numbers: Numbers) -> str:
    text = _("%(name)s: equal at %(rate)s")
    return text % {"name": Truncator(pair.name).chars(15), "rate": numbers.percent(share)}


def _top(series: Sequence[Series], markers: Sequence[Marker], costs: Sequence[float]) -> float:
    highest = max(value for each in series for value in each.y)
    return min(highest, max(HEADROOM * max(costs), *(1.3 * marker.y for marker in markers)))


def present_cost_chart(result: Result, pairs: Sequence[Pair], numbers: Numbers) -> Chart:
    chosen = result.scheme.discount_rate
    label = _("Chosen rate %(rate)s") % {"rate": numbers.rate(chosen)}
    markers = [Marker(chosen, own_cost(result), label)]
    for pair in pairs:
        for rate in readable(pair.found.equalising_rates, lowest=0):
            (cost,) = _present_costs(result.ledger, [rate])
            markers.append(Marker(rate, cost, _equal_at(rate, pair, numbers)))
    x, rates, listed = rate_axis([marker.x for marker in markers], numbers)
    named = [(_("Hydro"), result.ledger), *((pair.name, pair.found.ledger) for pair in pairs)]
    series = []
    for name, ledger in named:
        costs = _present_costs(ledger, rates)
        texts = (
            f"{numbers.percent(rate)}: {numbers.money(cost)} {result.currency}"
            for rate, cost in zip(rates, costs, strict=True)
        )
        series.append(Series(name, "line", tuple(rates.tolist()), tuple(costs), tuple(texts)))
    heading = labels.with_unit(_("Present cost"), result.currency)
    top = _top(series, markers, [own_cost(result), *(pair.found.pv_costs for pair in pairs)])
    rows = zip(listed, *(_present_costs(ledger, listed) for _name, ledger in named), strict=True)
    return Chart(
        key="supplies-rate",
        title=_("Present cost at each discount rate"),
        caption=_(
            "The lowest curve is the cheapest supply at that rate. High rates favour whatever "
            "costs least to build."
        ),
        x=x,
        y=axes.amount_axis(heading, [top], numbers),
        series=tuple(series),
        markers=tuple(markers),
        table=Table(
            "supplies-rate-figures",
            heading,
            (Column(x.title, numeric=False), *(Column(each.name) for each in series)),
            tuple(Row((numbers.rate(rate), *map(numbers.money, row))) for rate, *row in rows),
        ),
    )


def _unit_costs(result: Result, factors: Sequence[float], of: Alternative | None) -> list[float]:
    costs: list[float] = years_at(result.ledger, np.array(factors), of).unit_cost.tolist()
    return costs


def unit_cost_chart(result: Result, pairs: Sequence[Pair], numbers: Numbers) -> Chart:
    own, unit = result.scheme.plant_factor, labels.per_kwh(result.currency)
    crossings = [(factor, pair) for pair in pairs if (factor := pair.found.break_even_plant_factor)]
    marked = [own, *(factor for factor, _pair in crossings)]
    texts = [_("Expected %(factor)s") % {"factor": numbers.percent(own, 0)}]
    texts += [_equal_at(factor, pair, numbers) for factor, pair in crossings]
    markers = tuple(map(Marker, marked, _unit_costs(result, marked, None), texts))
    factors = tuple(sorted({*marked, *(step / 50 for step in range(2, 51))}))
    named = [(_("Hydro"), None), *((pair.name, pair.given) for pair in pairs)]
    series = []
    for name, supply in named:
        costs = tuple(_unit_costs(result, factors, supply))
        tips = (
            f"{numbers.percent(factor, 0)}: {numbers.significant(cost)} {unit}"
            for factor, cost in zip(factors, costs, strict=True)
        )
        series.append(Series(name, "line", factors, costs, tuple(tips)))
    top = _top(series, markers, [each.y[factors.index(own)] for each in series])
    ticks, title = (0, 0.2, 0.4, 0.6, 0.8, 1), _("Unit cost of each supply by plant factor")
    places = {step / 10: factors.index(step * 5 / 50) for step in range(1, 11)}
    return Chart(
        key="supplies-factor",
        title=title,
        caption=_(
            "The lowest curve gives the cheapest kWh. Only items priced per kWh change with "
            "output: solar panels and figures given year by year stay as entered."
        ),
        x=Axis(_("Plant factor"), 0, 1, ticks, tuple(map(numbers.rate, ticks))),
        y=axes.amount_axis(unit, [top], numbers),
        series=tuple(series),
        markers=markers,
        table=Table(
            "supplies-factor-figures",
            labels.with_unit(_("Unit cost"), unit),
            (Column(_("Plant factor"), numeric=False), *(Column(each.name) for each in series)),
            tuple(
                Row((numbers.rate(factor), *(numbers.significant(s.y[place]) for s in series)))
                for factor, place in places.items()
            ),
        ),
    )
