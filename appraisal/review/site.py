"""Warnings about the river, the plant and the village."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from appraisal.arrays import Array, ratio
from appraisal.energy import river
from appraisal.energy.plant import Power
from appraisal.energy.supply import supply
from appraisal.energy.turbines import power_lost_at_full_flow, rated_kw
from appraisal.energy.village import demand_kw
from appraisal.ledger import Ledger
from appraisal.levers import batched
from appraisal.messages import Months, gettext_noop
from appraisal.result import Caution
from appraisal.review.findings import caution, finding, rounded
from appraisal.scheme import Scheme
from appraisal.scheme.demand import Demand
from appraisal.scheme.site import Site

LOW_FRANCIS_HEAD_M = 20
# A generator is usually rated a little above its turbine.
OVERSIZED = 1.25
# Nearly every long record has a few dry days.
NOTABLE_STOP = 0.1
NOTABLE_FALL = 0.001
# Of a year's demand. A shortfall gathers in the dry season's evenings, so a small share is felt.
NOTABLE_UNMET = 0.005
NEPAL_DRY_MONTHS = (11, 12, 1, 2, 3, 4)


def review(ledger: Ledger) -> Iterator[Caution]:
    scheme = ledger.scheme
    if site := scheme.site:
        yield from _too_little_water(ledger, site)
        yield from _demand_unmet(ledger, site)
        yield from _weak_flow_data(scheme, site)
        yield from _plant(scheme, site)
        yield from _village(scheme)
        yield from _nothing_lost(scheme)
        yield from _nobody_named(scheme, site)
        yield from _billed_twice(scheme, site)
        yield from _second_unit(scheme, site)
    yield from _backup(scheme)


def _too_little_water(ledger: Ledger, site: Site) -> Iterator[Caution]:
    lever = batched(ledger.levers.flow)
    power = Power.of(site, ledger.scheme.capacity_kw, lever, np.ones((1, 1)))
    stopped = 1 - power.running_share().min(axis=(0, 1))
    months = zip(river.flows_by_month(site), river.reserved_m3s(site), strict=True)
    free = [flows * lever.max() - reserved for flows, reserved in months]
    most = max(flows.max() for flows in free)
    if not power.running_share().any():
        template = gettext_noop(
            "The plant never runs: the river never leaves it enough water for a turbine of this "
            "size. Lower the design flow, or check the flows and their unit."
        )
        if most <= 0:
            template = gettext_noop(
                "The plant never runs: no water is ever left for it. Check the flows, the water "
                "left in the stream and the water taken for irrigation."
            )
        yield caution("plant_never_runs", template)
        return
    if site.design_flow_m3s > most * (1 + 1e-9):
        template = gettext_noop(
            "The design flow is more than the river ever leaves for the plant, so the turbine "
            "never reaches full power. A smaller one would cost less."
        )
        yield caution("design_flow_too_high", template)
    yield from _stops(site, stopped, np.array([(flows <= 0).mean() for flows in free]))


def _stops(site: Site, stopped: Array, empty: Array) -> Iterator[Caution]:
    """Each array is a share of each month. Where no water is left, no size of turbine helps."""
    notable = stopped >= NOTABLE_STOP - 1e-9
    waterless = notable & (empty >= stopped / 2)
    if site.duration and notable.any():
        template = gettext_noop(
            "The river is too low to run the plant for about %(share)s%% of the time. A smaller "
            "design flow may keep it running."
        )
        if empty.sum() >= stopped.sum() / 2:
            template = gettext_noop(
                "The plant stops for about %(share)s%% of the time, mostly with no water left for "
                "it at all. Check the flows and the water set aside, or plan a back-up supply."
            )
        yield caution("plant_stops", template, share=round(float(np.average(stopped)) * 100))
        return
    if waterless.any():
        template = gettext_noop(
            "No water is left for the plant in all or part of %(months)s, so no size of turbine "
            "would run. Check the flows and the water set aside, or plan a back-up supply."
        )
        yield caution("plant_stops", template, months=Months.where(waterless))
    if (low := notable & ~waterless).any():
        template = gettext_noop(
            "The river is too low to run the plant in all or part of %(months)s. A smaller design "
            "flow may keep it running."
        )
        yield caution("plant_stops", template, months=Months.where(low))


def _demand_unmet(ledger: Ledger, site: Site) -> Iterator[Caution]:
    scheme = ledger.scheme
    if not (scheme.demand and ledger.supply.unmet_kwh.any() and ledger.supply.generated_kwh.any()):
        return
    # A plant that is never out of order leaves only what water and capacity cannot give.
    sound = supply(scheme, replace(ledger.levers, output=1 / site.availability))
    wanted = sound.unmet_kwh + sum(sound.group_kwh)
    shares = np.nan_to_num(ratio(sound.unmet_kwh, wanted))[0, scheme.timeline.construction_years :]
    if shares.max() < NOTABLE_UNMET:
        return
    year = int(np.argmax(shares > 1e-9)) + 1
    first, most = (rounded(100 * share, 2) for share in (shares[year - 1], shares.max()))
    values: dict[str, object] = {"year": year, "first": first, "most": most}
    template = gettext_noop(
        "Water or capacity runs short from operating year %(year)s: %(first)s%% of that year's "
        "demand goes unmet, and up to %(most)s%% in the worst year, not counting breakdowns."
    )
    if not site.duration:
        template = gettext_noop(
            "Water or capacity runs short from operating year %(year)s, when %(month)s has as "
            "little as %(power)s kW for a peak of %(peak)s kW. %(first)s%% of that year's demand "
            "goes unmet, and up to %(most)s%% in the worst year, not counting breakdowns."
        )
        values |= _worst_month(ledger, site, scheme.demand, year)
    yield caution("demand_unmet", template, **values)


def _worst_month(ledger: Ledger, site: Site, demand: Demand, year: int) -> dict[str, object]:
    """Power is at the customers' end of the line, and includes any back-up."""
    scheme, second = ledger.scheme, site.second_unit
    units = np.full((1, 1), 2.0 if second and year >= second.from_year else 1.0)
    power = Power.of(site, scheme.capacity_kw, batched(ledger.levers.flow), units)
    lowest = np.array([month.min() for month in power.by_month])
    given = (lowest + (demand.backup_kw or 0)) * (1 - scheme.energy.losses)
    reached = ledger.supply.customers[0, scheme.timeline.construction_years + year - 1]
    peak = demand_kw(demand, year, reached).max(axis=1)
    month = int(np.argmax(peak - given))
    return {
        "month": Months.where(np.arange(12) == month),
        "power": rounded(given[month], 3),
        "peak": rounded(peak[month], 3),
    }


def _weak_flow_data(scheme: Scheme, site: Site) -> Iterator[Caution]:
    if site.gauging and site.gauging.region and site.gauging.month not in NEPAL_DRY_MONTHS:
        template = gettext_noop(
            "Nepal's regional ratios are reliable only for a flow measured from November to "
            "April. Measure the river again in those months."
        )
        yield caution("gauged_in_wet_season", template)
    if site.record and (days := sum(map(len, site.record.by_month()))) < river.DAYS.sum():
        template = gettext_noop(
            "The record has readings for only %(days)s days, which is less than a year. It may "
            "have missed the lowest flows."
        )
        yield caution("short_record", template, days=days)
    if site.duration and _has_seasons(scheme, site):
        template = gettext_noop(
            "A flow-duration table does not say in which months the river is low, so it cannot be "
            "matched with the inputs that differ by month. Monthly flows or a daily record can."
        )
        yield caution("duration_without_seasons", template)


def _has_seasons(scheme: Scheme, site: Site) -> bool:
    rows = [site.monthly_residual_m3s or (), site.irrigation_m3s or ()]
    if scheme.demand:
        rows += [group.months for group in scheme.demand.groups]
    if site.grid_sales:
        rows += [site.grid_sales.firm_per_kwh, site.grid_sales.secondary_per_kwh]
    return any(len(set(row)) > 1 for row in rows)


def _plant(scheme: Scheme, site: Site) -> Iterator[Caution]:
    if site.turbine == "francis" and site.head_m < LOW_FRANCIS_HEAD_M:
        template = gettext_noop(
            "Under %(head)s m of head, the figures for a Francis turbine at part flow are "
            "unreliable. A cross-flow or a propeller turbine is usual here."
        )
        yield caution("low_head_francis", template, head=LOW_FRANCIS_HEAD_M)
    if power_lost_at_full_flow(site, scheme.capacity_kw) > NOTABLE_FALL:
        template = gettext_noop(
            "So much head is lost in the pipe that the plant gives less power at its design flow "
            "than with less water. Check the head loss, or choose a wider penstock."
        )
        yield caution("power_falls_at_full_flow", template)
    units = [("", scheme.capacity_kw, site.design_flow_m3s)]
    if second := site.second_unit:
        units.append(("second_unit", second.capacity_kw, second.design_flow_m3s))
    for subject, capacity_kw, design_m3s in units:
        if capacity_kw > OVERSIZED * (given_kw := rated_kw(site, design_m3s)):
            template = gettext_noop(
                "The capacity is %(capacity)s kW, but the head and the design flow give only "
                "%(given)s kW. You may be paying for capacity that can never be used."
            )
            why = gettext_noop(
                "The energy is worked out from the water, but prices per kW follow the capacity. "
                "Check the head, the design flow and the capacity under The river."
            )
            yield finding(
                "capacity_above_water",
                template,
                why,
                subject=subject,
                figure=given_kw / capacity_kw,
                advisory=False,
                capacity=rounded(capacity_kw, 10),
                given=rounded(given_kw),
            )


def _village(scheme: Scheme) -> Iterator[Caution]:
    if not scheme.demand:
        return
    groups = [group for group in scheme.demand.groups if group.customers]
    if not any(group.watts and any(group.hours) and any(group.months) for group in groups):
        template = gettext_noop(
            "Nobody in the village uses any power, so none is delivered. Add a group of customers, "
            "with their watts and their hours of use."
        )
        yield caution("no_demand", template)
    free = [f"“{group.name}”" for group in groups if not group.tariff.charges_for_use]
    if free and not _sales_by_use(scheme):
        template = gettext_noop(
            "These customers have no tariff, so they pay nothing for their power: %(names)s."
        )
        yield caution("group_without_tariff", template, names=", ".join(free))


def _nothing_lost(scheme: Scheme) -> Iterator[Caution]:
    """These are the defaults, and no village has them."""
    if not (scheme.demand and scheme.demand.groups):
        return
    lossless, all_paid = not scheme.energy.losses, scheme.collection_rate == 1
    if lossless and all_paid:
        template = gettext_noop(
            "Losses are 0%% and 100%% of bills are paid. Village lines lose some power and some "
            "bills go unpaid, so supply and income are probably overstated."
        )
    elif lossless:
        template = gettext_noop(
            "Losses are 0%%. Village lines lose some power, so supply is probably overstated."
        )
    elif all_paid:
        template = gettext_noop(
            "100%% of bills are counted as paid. That is rare, so income is probably overstated."
        )
    else:
        return
    yield caution("nothing_lost", template)


def _sales_by_use(scheme: Scheme) -> list[str]:
    return [item.name for item in scheme.revenue if item.is_tariff]


def _nobody_named(scheme: Scheme, site: Site) -> Iterator[Caution]:
    if not scheme.demand and not site.grid_sales:
        template = gettext_noop(
            "All the energy that the river allows is counted as used, day and night. A village "
            "seldom uses half. Enter its customers, unless the plant sells to the grid."
        )
        yield caution("all_energy_used", template)


def _billed_twice(scheme: Scheme, site: Site) -> Iterator[Caution]:
    groups = scheme.demand.groups if scheme.demand else ()
    billed = site.grid_sales or any(group.tariff.charges_for_use for group in groups)
    if billed and (names := _sales_by_use(scheme)):
        template = gettext_noop(
            "The income “%(name)s” is added to what the customers or the grid already pay, so the "
            "same sales are probably counted twice. Delete it unless it is an extra charge."
        )
        yield caution("billed_twice", template, name=names[0])


def _second_unit(scheme: Scheme, site: Site) -> Iterator[Caution]:
    if not site.second_unit:
        return
    year = site.second_unit.from_year
    priced = (item for item in scheme.capital if getattr(item, item.pricing) and not item.backup)
    if year > scheme.timeline.life_years:
        template = gettext_noop("The second unit starts after the scheme ends, so it never counts.")
        yield caution("second_unit_too_late", template)
    elif year > 1 and not any(1 < item.needed_from_year <= year for item in priced):
        template = gettext_noop(
            "The second unit has no cost, so its energy looks free. Add its capital cost, needed "
            "from year %(year)s."
        )
        yield caution("second_unit_without_cost", template, year=year)


def _backup(scheme: Scheme) -> Iterator[Caution]:
    marked = [item for items in (scheme.capital, scheme.running) for item in items if item.backup]
    has_set = bool(scheme.demand and scheme.demand.backup_kw)
    if marked and not has_set:
        template = gettext_noop(
            "“%(name)s” belongs to a back-up diesel, but the scheme has none. Give the diesel's "
            "size, or delete its costs."
        )
        yield caution("backup_costs_without_set", template, name=marked[0].name)
    if has_set and not any(item.backup and item.per_kwh for item in scheme.running):
        template = gettext_noop(
            "The back-up diesel has no fuel cost, so its energy looks free. Add its fuel as a "
            "back-up cost per kWh, and the set itself as a capital cost."
        )
        yield caution("backup_without_costs", template)
