"""The flow-duration curve, and the river and its power month by month."""

from django.utils.translation import gettext as _

from appraisal.arrays import Array
from appraisal.energy import river
from appraisal.energy.advice import Output, peak_demand_kw
from appraisal.energy.supply import full_year
from appraisal.scheme import Scheme
from appraisal.scheme.site import Site
from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Axis, Chart, Column, Row, Series, Table
from projects.presentation.river.words import Flows, months

_SHARES = tuple(step / 100 for step in range(101))
_LISTED = (5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95)
_MONTHS = tuple(float(month) for month in range(1, 13))


def duration_chart(site: Site, numbers: Numbers) -> Chart:
    flows, title = Flows(numbers, site.flow_unit), _("How often the river has enough water")
    whole, design = river.river_exceeded(site, _SHARES), site.design_flow_m3s
    curves = {_("River"): whole}
    if river.reserved_m3s(site).any():
        curves[_("Free for the plant")] = river.usable_exceeded(site, _SHARES)
    series = [_curve(name, values, flows) for name, values in curves.items()]
    levels = {_("Design flow"): design}
    if site.second_unit:
        levels[_("Both units")] = design = design + site.second_unit.design_flow_m3s
    for name, flow in levels.items():
        level = (flows.scaled(flow),) * 2
        series.append(Series(name, "line", (0, 1), level, (flows.about(flow),) * 2))
    # Floods would squash the low flows, which are the ones that size the plant.
    top = max(min(whole[0], max(3 * design, 1.5 * whole[70])), 1.1 * design)
    y = axes.amount_axis(labels.with_unit(_("Flow"), flows.unit), [flows.scaled(top)], numbers)
    caption = _(
        "The flow-duration curve. The plant has all the water it can take until the curve falls "
        "below the design flow."
    )
    if flows.scaled(whole[0]) > y.high:
        highest = {"flow": flows.about(whole[0])}
        caption += " " + _("High flows, up to %(flow)s, run off the top.") % highest
    ticks = (0, 0.2, 0.4, 0.6, 0.8, 1)
    x = Axis(_("Share of the time it is reached"), 0, 1, ticks, tuple(map(numbers.rate, ticks)))
    headings = (Column(labels.with_unit(name, flows.unit)) for name in curves)
    rows = (
        Row((numbers.rate(_SHARES[at]), *(flows.rounded(each[at]) for each in curves.values())))
        for at in _LISTED
    )
    columns = (Column(_("Share of the time"), numeric=False), *headings)
    table = Table("flow-duration-figures", title, columns, tuple(rows))
    return Chart("flow-duration", title, caption, x, y, tuple(series), (), table)


def _curve(name: str, values: Array, flows: Flows) -> Series:
    points = zip(_SHARES, values, strict=True)
    texts = tuple(f"{flows.numbers.rate(share)}: {flows.about(flow)}" for share, flow in points)
    return Series(name, "line", _SHARES, tuple(map(flows.scaled, values)), texts)


def power_chart(scheme: Scheme, output: Output, numbers: Numbers) -> Chart:
    title, names = _("Power in each month"), months()
    rows = {_("Mean power"): output.power_kw.tolist()}
    if (peak := peak_demand_kw(scheme)) is None:
        rows[_("Firm power")] = [output.firm_kw] * 12
        caption = _("Bars are what the river allows. Energy above the line is secondary.")
    else:
        rows[_("Peak demand")] = peak.tolist()
        caption = _(
            "Bars are what the river allows. The line is the village's busiest hour in operating "
            "year %(year)s, with line losses. Where it is above a bar, power runs short."
        ) % {"year": full_year(scheme)}
    cells = [[numbers.significant(kw) for kw in row] for row in rows.values()]
    series = tuple(
        Series(
            name,
            "line" if place else "bar",
            _MONTHS,
            tuple(row),
            tuple(f"{month}: {kw} kW" for month, kw in zip(names, cells[place], strict=True)),
        )
        for place, (name, row) in enumerate(rows.items())
    )
    columns = (Column(labels.with_unit(name, "kW")) for name in rows)
    table = Table(
        "monthly-power-figures",
        title,
        (Column(_("Month"), numeric=False), *columns),
        tuple(map(Row, zip(names, *cells, strict=True))),
    )
    x = Axis(_("Month"), 0.4, 12.6, _MONTHS, tuple(names))
    y = axes.amount_axis("kW", [kw * 1.05 for row in rows.values() for kw in row], numbers)
    return Chart("monthly-power", title, caption, x, y, series, (), table)


def monthly_table(site: Site, output: Output, numbers: Numbers) -> Table:
    flows = Flows(numbers, site.flow_unit)
    water = {
        _("River flow"): output.river_m3s,
        _("Set aside"): river.reserved_m3s(site),
        _("Free for the plant"): output.usable_m3s,
    }
    energy = {
        _("Firm"): output.firm_kwh,
        _("Secondary"): output.secondary_kwh,
        _("Available"): output.available_kwh,
    }
    rows = [
        Row(
            (
                name,
                *(flows.in_column(row[month], site.design_flow_m3s) for row in water.values()),
                numbers.significant(output.power_kw[month]),
                *(numbers.fixed(row[month]) for row in energy.values()),
            )
        )
        for month, name in enumerate(months())
    ]
    totals = (numbers.fixed(row.sum()) for row in energy.values())
    rows.append(Row((_("Year"), "", "", "", numbers.significant(output.mean_kw), *totals), "total"))
    columns = (
        Column(_("Month"), numeric=False),
        *(Column(labels.with_unit(name, flows.unbroken_unit)) for name in water),
        Column(labels.with_unit(_("Power"), "kW")),
        *(Column(labels.with_unit(name, "kWh")) for name in energy),
    )
    caption = _(
        "Flows and power are means. Water is set aside for the stream and for irrigation. Energy "
        "is at the generator, before line losses, and allows for availability."
    )
    return Table("river-months", _("Month by month"), columns, tuple(rows), caption)


def regions_table(numbers: Numbers) -> Table:
    rows = (
        Row((str(region), *(numbers.fixed(each, 2) for each in ratios)))
        for region, ratios in river.NEPAL_RATIOS.items()
    )
    columns = (Column(_("Region"), numeric=False), *map(Column, months()))
    caption = _(
        "Find your site on a map of the Medium Irrigation Project's regions, or ask a "
        "hydrologist. Each figure is the month's flow ÷ April's, from table A4 of the Civil Works "
        "Guidelines for Micro-Hydropower in Nepal."
    )
    return Table("regions", _("Nepal's seven regions"), columns, tuple(rows), caption)
