"""Yearly energy from a plant factor or a stated output."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.levers import Levers, batched, delayed
from appraisal.scheme import Scheme


@dataclass(frozen=True)
class Supply:
    """Rows of (draws, years)."""

    generated_kwh: Array
    delivered_kwh: Array
    customers: Array
    """The share of the stated number of customers that is connected."""


def supply(scheme: Scheme, levers: Levers) -> Supply:
    timeline = scheme.timeline
    reached = np.ones(timeline.entries)
    reached[: timeline.construction_years] = 0
    build_up = scheme.energy.build_up[: timeline.life_years]
    reached[timeline.construction_years :][: len(build_up)] = build_up
    return _supply(
        scheme, levers, delayed(reached, levers.delay_years, timeline.construction_years)
    )


def full_supply(scheme: Scheme, levers: Levers) -> Supply:
    """As if every operating year were a full one: no build-up and no delay."""
    operating = np.arange(scheme.timeline.entries) >= scheme.timeline.construction_years
    return _supply(scheme, levers, operating[None].astype(float))


def _supply(scheme: Scheme, levers: Levers, reached: Array) -> Supply:
    most = 1 / scheme.plant_factor if scheme.plant_factor else np.inf
    demand = batched(levers.demand)
    generated = scheme.generated_kwh * np.minimum(demand * batched(levers.output), most) * reached
    return Supply(
        generated_kwh=generated,
        delivered_kwh=generated * (1 - scheme.energy.losses),
        customers=np.minimum(demand, most) * reached,
    )
