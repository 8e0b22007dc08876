"""A day's demand against the power of the wet and the dry season."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from appraisal.energy.load import Year
from appraisal.scheme.site import Site
from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Axis, Chart, Column, Row, Series, Table
from projects.presentation.village.periods import month_name

Curve = tuple[str, Sequence[float]]


def load_curve(site: Site, year: Year, numbers: Numbers) -> Chart:
    curves = [*_demand(site, year), *_power(site, year, numbers)]
    spans = [f"{hour}–{hour + 1}" for hour in range(24)]
    # Each hour is a level step, since that is how it is calculated.
    steps = [(hour + end, hour) for hour in range(24) for end in (0, 1)]
    series = tuple(
        Series(
            name,
            "line",
            tuple(x for x, _hour in steps),
            tuple(kw[hour] for _x, hour in steps),
            tuple(f"{name}, {spans[h]}: {numbers.significant(kw[h])} kW" for _x, h in steps),
        )
        for name, kw in curves
    )
    title = _("A day's demand and power in year\u00a0%(year)s") % {"year": year.number}
    ticks, top = tuple(range(0, 25, 3)), max(max(kw) for _name, kw in curves)
    caption = _(
        "Where demand is above a power line, customers go short. The room below the line is "
        "energy that more users could buy. Power is what reaches customers, after losses."
    )
    if site.record:
        caption += " " + _("It is the month's average: single days can be lower.")
    columns = (Column(labels.with_unit(name, "kW")) for name, _kw in curves)
    rows = (
        Row((span, *(numbers.significant(kw[hour]) for _name, kw in curves)))
        for hour, span in enumerate(spans)
    )
    return Chart(
        key="load-curve",
        title=title,
        caption=caption,
        x=Axis(_("Hour of the day"), 0, 24, ticks, tuple(map(str, ticks))),
        y=axes.amount_axis("kW", [top * 1.05], numbers),
        series=series,
        markers=(),
        table=Table(
            "load-curve-figures", title, (Column(_("Hour"), numeric=False), *columns), tuple(rows)
        ),
    )


def _demand(site: Site, year: Year) -> list[Curve]:
    by_month, busiest = year.wanted_kw.tolist(), year.busiest_month
    if all(day == by_month[0] for day in by_month):
        return [(_("Demand"), by_month[0])]
    months = [busiest]
    if not site.duration and by_month[year.driest_month] != by_month[busiest]:
        months.append(year.driest_month)
    return [(_("Demand in %(month)s") % {"month": month_name(m)}, by_month[m]) for m in months]


def _power(site: Site, year: Year, numbers: Numbers) -> list[Curve]:
    if site.duration:
        # A flow-duration table has no months.
        firm = _("Power for %(share)s of the time") % {"share": numbers.rate(site.firm_share)}
        return [(_("Power in high water"), [year.best_kw] * 24), (firm, [year.firm_kw] * 24)]
    wet, dry = float(year.river_kw.max()), float(year.river_kw.min())
    if wet == dry:
        return [(_("Power all year"), [wet] * 24)]
    name = _("Dry-season power (%(month)s)") % {"month": month_name(year.driest_month)}
    return [(_("Wet-season power"), [wet] * 24), (name, [dry] * 24)]
