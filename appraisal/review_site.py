"""Warnings about the river, the plant and the village."""

from collections.abc import Iterator

import numpy as np

from appraisal.energy import river
from appraisal.energy.plant import Power
from appraisal.energy.turbines import power_lost_at_full_flow, rated_kw
from appraisal.ledger import Ledger
from appraisal.levers import batched
from appraisal.messages import gettext_noop
from appraisal.result import Caution, caution
from appraisal.scheme import Scheme
from appraisal.scheme.site import Site

LOW_FRANCIS_HEAD_M = 20
# A generator is usually rated a little above its turbine.
OVERSIZED = 1.25
# Nearly every long record has a few dry days.
NOTABLE_STOP = 0.1
NOTABLE_FALL = 0.001
NEPAL_DRY_MONTHS = (11, 12, 1, 2, 3, 4)


def review_site(ledger: Ledger) -> Iterator[Caution]:
    scheme = ledger.scheme
    if site := scheme.site:
        yield from _too_little_water(ledger, site)
        yield from _weak_flow_data(scheme, site)
        yield from _plant(scheme, site)
        yield from _village(scheme)
        yield from _nobody_named(scheme, site)
        yield from _billed_twice(scheme, site)
        yield from _second_unit(scheme, site)
    yield from _backup(scheme)


def _too_little_water(ledger: Ledger, site: Site) -> Iterator[Caution]:
    lever = batched(ledger.levers.flow)
    power = Power.of(site, ledger.scheme.capacity_kw, lever, np.ones((1, 1)))
    stopped = 1 - power.running_share().min(axis=(0, 1))
    if not power.running_share().any():
        template = gettext_noop(
            "The plant never runs: the river never leaves it enough water for a turbine of this "
            "size. Lower the design flow, or check the flows and their unit."
        )
        yield caution("plant_never_runs", template)
        return
    months = zip(river.flows_by_month(site), river.reserved_m3s(site), strict=True)
    most = max(flows.max() * lever.max() - reserved for flows, reserved in months)
    if site.design_flow_m3s > most * (1 + 1e-9):
        template = gettext_noop(
            "The design flow is more than the river ever leaves for the plant, so the turbine "
            "never reaches full power. A smaller one would cost less."
        )
        yield caution("design_flow_too_high", template)
    dry = [str(month) for month, share in enumerate(stopped, 1) if share >= NOTABLE_STOP - 1e-9]
    if dry and site.duration:
        template = gettext_noop(
            "The river is too low to run the plant for about %(share)s%% of the time. A smaller "
            "design flow may keep it running."
        )
        yield caution("plant_stops", template, share=f"{np.average(stopped) * 100:.0f}")
    elif dry:
        template = gettext_noop(
            "The river is too low to run the plant in all or part of these months (January is 1): "
            "%(months)s. A smaller design flow may keep it running."
        )
        yield caution("plant_stops", template, months=", ".join(dry))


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
    units = [(scheme.capacity_kw, site.design_flow_m3s)]
    if site.second_unit:
        units.append((site.second_unit.capacity_kw, site.second_unit.design_flow_m3s))
    for capacity_kw, design_m3s in units:
        if capacity_kw > OVERSIZED * (given_kw := rated_kw(site, design_m3s)):
            template = gettext_noop(
                "The capacity is %(capacity)s kW, but the head and the design flow give only "
                "%(given)s kW. You may be paying for capacity that can never be used."
            )
            values = {
                "capacity": f"{capacity_kw:.10g}",
                "given": f"{float(f'{given_kw:.3g}'):.10g}",
            }
            yield caution("capacity_above_water", template, **values)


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
