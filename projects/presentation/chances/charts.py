"""Histograms of the trials, and which input matters most."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np
from django.utils.translation import gettext as _

from appraisal.arrays import Array
from appraisal.result import Result
from appraisal.risk.simulation import Simulation
from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Axis, Chart, Column, Row, Series, Table
from projects.presentation.chances import words

LEAST_SHARE = 0.01


def npv_chart(result: Result, found: Simulation, numbers: Numbers) -> Iterator[Chart]:
    title, names = _("How the net present value could turn out"), (_("Gain"), _("Loss"))
    return _histogram("npv-spread", title, result.currency, found.npvs, names, numbers)


def cost_chart(result: Result, found: Simulation, numbers: Numbers) -> Iterator[Chart]:
    title, unit = _("How the cost of a kWh could turn out"), labels.per_kwh(result.currency)
    names = (_("Cost"), _("Below zero"))
    return _histogram("cost-spread", title, unit, found.levelised_costs, names, numbers)


def _histogram(
    key: str, title: str, unit: str, draws: Array, names: tuple[str, str], numbers: Numbers
) -> Iterator[Chart]:
    """`names` are for the bars above zero and for those below it."""
    values = draws[np.isfinite(draws)]
    if not values.size:
        return
    # A few far trials would squeeze the rest into one bar, so the end bars gather them.
    low, high = np.quantile(values, [0.005, 0.995]).tolist()
    if high - low <= 1e-6 * max(abs(low), abs(high), 1e-3):
        return
    edges = axes.round_ticks([low, high], 24)
    step = edges[1] - edges[0]
    places = max(0, -int(np.floor(np.log10(step) + 1e-6)))
    bars = np.searchsorted(edges[1:-1], values, side="right")
    shares = (np.bincount(bars, minlength=len(edges) - 1) / values.size).tolist()
    bands = _bands([numbers.fixed(edge, places) for edge in edges])
    cells = [(band, _share(share, numbers)) for band, share in zip(bands, shares, strict=True)]

    def series(name: str, wanted: Callable[[float], bool]) -> Series:
        at = [place for place, edge in enumerate(edges[:-1]) if wanted(edge)]
        x, y = tuple(place + 0.5 for place in at), tuple(shares[place] for place in at)
        return Series(name, "bar", x, y, tuple(": ".join(cells[place]) for place in at))

    both = series(names[0], lambda edge: edge >= 0), series(names[1], lambda edge: edge < 0)
    # Bars stand one axis unit apart, so the axis counts bars and is labelled with amounts.
    ticks = [t for t in axes.round_ticks(edges, 5, step) if edges[0] <= t <= edges[-1]]
    at = tuple((tick - edges[0]) / step for tick in ticks)
    heading = _("Share of trials")
    caption = _("Taller bars are likelier. Each end bar includes the few trials beyond it.")
    # A single series has no legend to say so.
    if key == "npv-spread" and not both[0].x:
        caption = _("Every bar here is a loss.") + " " + caption
    yield Chart(
        key=key,
        title=title,
        caption=caption,
        x=Axis(unit, -0.5, len(bands) + 0.5, at, tuple(numbers.fixed(t, places) for t in ticks)),
        y=axes.percent_axis(heading, [0, *shares], numbers),
        series=tuple(each for each in both if each.x),
        markers=(),
        table=Table(
            f"{key}-figures", title, (Column(unit, False), Column(heading)), tuple(map(Row, cells))
        ),
    )


def _bands(edges: list[str]) -> list[str]:
    between = (_("%(low)s to %(high)s") % {"low": a, "high": b} for a, b in pairwise(edges[1:-1]))
    return [
        _("Below %(amount)s") % {"amount": edges[1]},
        *between,
        _("%(amount)s or more") % {"amount": edges[-2]},
    ]


def _share(share: float, numbers: Numbers) -> str:
    if share < 0.001:
        return _("under %(share)s") % {"share": numbers.percent(0.001)}
    return numbers.percent(share)


def influence_chart(found: Simulation, numbers: Numbers) -> Iterator[Chart]:
    shares = {key: share for key, share in found.influence.items() if share >= LEAST_SHARE}
    if len(shares) < 2:
        return
    names, values = [str(words.NAMES[key]) for key in shares], tuple(shares.values())
    texts = tuple(numbers.percent(share, 0) for share in values)
    title, heading, y = (
        _("Which input matters most"),
        _("Share of the spread"),
        axes.name_axis(names),
    )
    yield Chart(
        key="influence",
        title=title,
        caption=_(
            "How much of the spread in net present value (its variance) comes with each input. "
            "Find out more about the top one first. Shares under 1% are left out."
        ),
        x=axes.percent_axis(heading, [0, min(values[0] * 1.2, 1)], numbers),
        y=y,
        series=(Series(heading, "hbar", values, y.ticks, texts),),
        markers=(),
        table=Table(
            "influence-figures",
            title,
            (Column(_("Input"), numeric=False), Column(heading)),
            tuple(map(Row, zip(names, texts, strict=True))),
        ),
    )
