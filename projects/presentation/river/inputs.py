"""Every input of a site, as text."""

from collections.abc import Iterator

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from appraisal.energy.river import NEPAL_RATIOS
from appraisal.scheme import Scheme
from appraisal.scheme.site import FLOW_SOURCES, Gauging, GridSales, Record, Site
from projects.numbers.writing import Numbers
from projects.presentation import items, labels
from projects.presentation.blocks import Facts
from projects.presentation.river.words import SOURCES, TURBINES, Flows

Pairs = Iterator[tuple[str, str]]


def facts(scheme: Scheme, site: Site, numbers: Numbers) -> Iterator[Facts]:
    flows = Flows(numbers, site.flow_unit)
    yield Facts(_("Head and flow"), tuple(_river(site, flows)))
    yield Facts(_("Turbine and size"), tuple(_plant(scheme, site, flows)))
    if site.grid_sales:
        yield Facts(
            _("Selling to the grid"), tuple(_grid(site.grid_sales, scheme.currency, numbers))
        )


def source(site: Site) -> str:
    return str(SOURCES[site.given(*FLOW_SOURCES)[0]])


def days_used(record: Record, numbers: Numbers) -> str:
    dropped = record.flow_m3s.count(None)
    return _("From %(first)s. Days used: %(used)s. Dropped for having no reading: %(dropped)s.") % {
        "first": record.first_day,
        "used": numbers.fixed(len(record.flow_m3s) - dropped),
        "dropped": numbers.fixed(dropped),
    }


def _river(site: Site, flows: Flows) -> Pairs:
    numbers = flows.numbers
    yield _("Head"), f"{numbers.exact(site.head_m)} m"
    yield _("Flow is known from"), source(site)
    if site.monthly_flow_m3s:
        yield _("Flows, from January"), flows.given(*site.monthly_flow_m3s)
    if site.duration:
        yield _("Shares of the time"), items.shares(site.duration.exceeded, numbers)
        yield _("Flow reached for each share"), flows.given(*site.duration.flow_m3s)
    if site.record:
        yield _("Daily record"), days_used(site.record, numbers)
    if site.gauging:
        yield from _gauging(site.gauging, flows)
    left = site.monthly_residual_m3s or (site.residual_flow_m3s,)
    for label, row in (
        (_("Water left in the stream"), left),
        (_("Water taken for irrigation"), site.irrigation_m3s or (0,)),
    ):
        yield label, flows.given(*_once_or_monthly(row))


def _once_or_monthly(row: tuple[float, ...]) -> tuple[float, ...]:
    return row[:1] if len(set(row)) == 1 else row


def _gauging(gauging: Gauging, flows: Flows) -> Pairs:
    values = {
        "flow": flows.given(gauging.flow_m3s),
        "day": gauging.day,
        "month": MONTHS[gauging.month],
    }
    yield _("Measured flow"), _("%(flow)s on %(day)s %(month)s") % values
    if gauging.region:
        region = _("Nepal, region %(number)s of the Medium Irrigation Project method")
        yield _("Shape of the year"), region % {"number": gauging.region}
    ratios = gauging.ratios or NEPAL_RATIOS[gauging.region or 0]
    yield _("Ratios, from January"), "; ".join(map(flows.numbers.exact, ratios))


def _plant(scheme: Scheme, site: Site, flows: Flows) -> Pairs:
    numbers = flows.numbers
    yield _("Turbine"), str(TURBINES[site.turbine])
    if site.turbine in ("pelton", "turgo"):
        yield _("Jets"), str(site.jets)
    yield _("Design flow"), flows.given(site.design_flow_m3s)
    yield _("Capacity"), f"{numbers.exact(scheme.capacity_kw)} kW"
    yield _("Efficiency"), numbers.rate(site.efficiency)
    yield _("Head loss"), numbers.rate(site.head_loss)
    least = {"share": numbers.rate(site.minimum_flow)}
    yield _("Minimum flow"), _("%(share)s of the design flow") % least
    yield _("Availability"), numbers.rate(site.availability)
    firm = {"share": numbers.rate(site.firm_share)}
    yield _("Firm power is reached for"), _("%(share)s of the time") % firm
    if second := site.second_unit:
        values = {
            "kw": numbers.exact(second.capacity_kw),
            "flow": flows.given(second.design_flow_m3s),
            "year": second.from_year,
        }
        yield _("Second unit"), _("%(kw)s kW and %(flow)s, from operating year %(year)s") % values


def _grid(prices: GridSales, currency: str, numbers: Numbers) -> Pairs:
    for label, row in (
        (_("Firm energy, from January"), prices.firm_per_kwh),
        (_("Secondary energy, from January"), prices.secondary_per_kwh),
        (_("Wheeling charge"), (prices.wheeling_per_kwh,)),
    ):
        figures = "; ".join(map(numbers.exact, _once_or_monthly(row)))
        yield label, f"{figures} {labels.per_kwh(currency)}"
    unit = _("%(currency)s per firm kW a month") % {"currency": currency}
    yield _("Capacity payment"), f"{numbers.exact(prices.per_firm_kw_month)} {unit}"
