"""A first size for a plant, and a site's output summed up for a reader."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.energy import river
from appraisal.energy.plant import Power
from appraisal.energy.supply import firm_and_secondary_kwh, full_year, supply
from appraisal.energy.turbines import rated_kw
from appraisal.energy.village import demand_kw
from appraisal.levers import Levers
from appraisal.scheme import Scheme
from appraisal.scheme.site import Site, Turbine


@dataclass(frozen=True)
class Range:
    """Where a type of turbine is usually found, and the share of its design flow that it needs."""

    head_m: tuple[float, float]
    flow_m3s: tuple[float, float]
    minimum_flow: float


# Rules of thumb for small plants, not makers' limits. The simplest to build and repair come first.
RANGES: dict[Turbine, Range] = {
    "pelton": Range((50, 1000), (0.001, 0.5), 0.1),
    "crossflow": Range((3, 100), (0.02, 5), 0.2),
    "turgo": Range((15, 250), (0.002, 1), 0.1),
    "propeller": Range((1, 15), (0.03, 30), 0.6),
    "francis": Range((20, 200), (0.2, 20), 0.4),
    "kaplan": Range((2, 30), (0.5, 50), 0.2),
}


@dataclass(frozen=True)
class Suggestion:
    """The flow and the capacity are rounded to three digits. `turbines` may be empty."""

    share: float
    design_flow_m3s: float
    capacity_kw: float
    turbines: tuple[Turbine, ...]


def suitable_turbines(head_m: float, flow_m3s: float) -> tuple[Turbine, ...]:
    return tuple(
        name
        for name, usual in RANGES.items()
        if usual.head_m[0] <= head_m <= usual.head_m[1]
        and usual.flow_m3s[0] <= flow_m3s <= usual.flow_m3s[1]
    )


def suggest(site: Site, share: float) -> Suggestion | None:
    """A plant that has its full flow for this share of the time, if any water is free so often."""
    flow = float(f"{river.usable_exceeded(site, share):.3g}")
    capacity = float(f"{rated_kw(site, flow):.3g}")
    if flow < 1e-6 or capacity < 0.001:
        return None
    return Suggestion(share, flow, capacity, suitable_turbines(site.head_m, flow))


def smaller_turbine(scheme: Scheme) -> tuple[float, float] | None:
    """A smaller design flow at which the water delivers more, and the kWh gained over the life.

    A turbine far too large for its river stops, or runs badly, on water that a smaller could use.
    """
    site = scheme.site
    assert site

    def delivered_kwh(flow_m3s: float) -> float:
        other = site.model_copy(update={"design_flow_m3s": flow_m3s})
        found = supply(scheme.model_copy(update={"site": other}), Levers())
        return float(found.generated_kwh.sum()) * (1 - scheme.energy.losses)

    sizes = filter(None, (suggest(site, share) for share in (0.95, 0.8, 0.65, 0.5)))
    flows = sorted({s.design_flow_m3s for s in sizes if s.design_flow_m3s < site.design_flow_m3s})
    if not flows:
        return None
    flow, kwh = max(((each, delivered_kwh(each)) for each in flows), key=lambda pair: pair[1])
    gain = kwh - delivered_kwh(site.design_flow_m3s)
    return (flow, gain) if gain > 0 else None


def in_first_full_year(scheme: Scheme) -> Scheme:
    """Without a second unit that comes later, so that capacity and energy are of the same year."""
    second = scheme.second_unit
    if not (scheme.site and second) or second.from_year <= full_year(scheme):
        return scheme
    return scheme.model_copy(update={"site": scheme.site.model_copy(update={"second_unit": None})})


@dataclass(frozen=True)
class Output:
    """A year with every unit built, at the generator. Each array has the twelve months.

    Flows and powers are means. Energy allows for availability, and power does not.
    """

    river_m3s: Array
    usable_m3s: Array
    power_kw: Array
    running_share: Array
    firm_kw: float
    firm_kwh: Array
    secondary_kwh: Array

    @property
    def available_kwh(self) -> Array:
        return self.firm_kwh + self.secondary_kwh

    @property
    def mean_kw(self) -> float:
        return float(np.average(self.power_kw, weights=river.DAYS))


def mean_flows_m3s(site: Site) -> Array:
    return np.array([flows.mean() for flows in river.flows_by_month(site)])


def output(site: Site, capacity_kw: float) -> Output:
    one = np.ones((1, 1))
    power = Power.of(site, capacity_kw, one, one * (2 if site.second_unit else 1))
    firm, secondary = firm_and_secondary_kwh(site, power)
    months = zip(river.flows_by_month(site), river.reserved_m3s(site), strict=True)
    return Output(
        river_m3s=mean_flows_m3s(site),
        usable_m3s=np.array([np.maximum(flows - kept, 0).mean() for flows, kept in months]),
        power_kw=power.mean_kw()[0, 0],
        running_share=power.running_share()[0, 0],
        firm_kw=power.firm_kw(site.firm_share).item(),
        firm_kwh=firm[0, 0] * site.availability,
        secondary_kwh=secondary[0, 0] * site.availability,
    )


def peak_demand_kw(scheme: Scheme) -> Array | None:
    """Each month's busiest hour in the first full year, with the line losses that it causes."""
    if not scheme.demand or not scheme.demand.groups:
        return None
    peak = demand_kw(scheme.demand, full_year(scheme)).max(axis=1)
    return np.asarray(peak / (1 - scheme.energy.losses))
