"""Power from a flow.

The part-load curves are those of CANMET's 2004 small-hydro model, as HydroGenerate's documentation
restates them. Only their shape is used: their level is too high for small machines, so the site
gives its own efficiency at design flow.
"""

import numpy as np

from appraisal.arrays import Array
from appraisal.scheme.site import SecondUnit, Site

GRAVITY = 9.81


def curve(site: Site, load: Array) -> Array:
    """Efficiency on the curve's own scale, at a load of 0 to 1 times the design flow."""
    short = 1 - load
    match site.turbine:
        case "constant":
            value = np.ones(load.shape)
        case "crossflow":
            value = 0.79 - 0.15 * short - 1.37 * short**14
        case "pelton" | "turgo":
            peak = 0.662 + 0.001 * site.jets
            away = np.abs(peak - load) / peak
            value = 1 - (1.31 + 0.025 * site.jets) * away ** (5.6 + 0.4 * site.jets)
        case "kaplan":
            value = 1 - 3.5 * ((0.75 - load) / 0.75) ** 6
        case "propeller":
            value = 1 - 1.25 * short**1.13
        case "francis":
            speed = 600 / site.head_m**0.5
            peak = 0.65 * speed**0.05
            below = 1.25 * (np.maximum(peak - load, 0) / peak) ** (3.94 - 0.0195 * speed)
            above = 0.0072 * speed**0.4 * (np.maximum(load - peak, 0) / (1 - peak)) ** 2
            value = 1 - below - above
    return np.maximum(value, 0)


def rated_kw(site: Site, design_flow_m3s: float) -> float:
    """The power at a design flow, if the generator sets no limit."""
    return GRAVITY * design_flow_m3s * site.head_m * (1 - site.head_loss) * site.efficiency


def unit_power_kw(site: Site, usable_m3s: Array, design_m3s: float, capacity_kw: float) -> Array:
    load = usable_m3s / design_m3s
    # Most days of a long record are at full load, and the curves are slow to work out.
    part = load < 1
    found = _at_load_kw(site, np.append(np.maximum(load[part], 0), 1), design_m3s, capacity_kw)
    power = np.full(load.shape, found[-1])
    power[part] = found[:-1]
    return power


def _at_load_kw(site: Site, load: Array, design_m3s: float, capacity_kw: float) -> Array:
    net_head = site.head_m * (1 - site.head_loss * load**2)
    efficiency = site.efficiency * curve(site, load) / curve(site, np.ones(1))
    power = np.minimum(GRAVITY * load * design_m3s * net_head * efficiency, capacity_kw)
    # The margin keeps a flow of exactly the minimum from stopping the plant by rounding.
    return np.where(load < site.minimum_flow - 1e-12, 0.0, power)


def power_lost_at_full_flow(site: Site, capacity_kw: float) -> float:
    """The share by which power at the design flow falls short of the best at any lower flow."""
    design = site.design_flow_m3s
    power = unit_power_kw(site, np.linspace(0, design, 501), design, capacity_kw)
    return float(1 - power[-1] / power.max()) if power.any() else 0.0


def plant_power_kw(site: Site, capacity_kw: float, usable_m3s: Array, units: Array) -> Array:
    """With 0, 1 or 2 units built."""
    usable_m3s, units = np.broadcast_arrays(usable_m3s, units)
    power, built = np.zeros(units.shape), units > 0
    power[built] = unit_power_kw(site, usable_m3s[built], site.design_flow_m3s, capacity_kw)
    if second := site.second_unit:
        both = units > 1
        power[both] = np.maximum(power[both], _pair_kw(site, capacity_kw, second, usable_m3s[both]))
    return power


def _pair_kw(site: Site, capacity_kw: float, second: SecondUnit, usable_m3s: Array) -> Array:
    """Two units are run in the best of three ways: either one filled first, or both at the same
    load. With water enough for both, these are all one."""
    design, other = site.design_flow_m3s, second.design_flow_m3s

    def split(first: Array, rest: Array) -> Array:
        own = unit_power_kw(site, first, design, capacity_kw)
        return own + unit_power_kw(site, rest, other, second.capacity_kw)

    power = np.full(usable_m3s.shape, split(np.array([design]), np.array([other])))
    short = usable_m3s < design + other
    flow = usable_m3s[short]
    ways = np.minimum(flow, design), np.maximum(flow - other, 0), flow * design / (design + other)
    power[short] = np.max([split(first, flow - first) for first in ways], axis=0)
    return power
