"""One or two inputs changed at a time, and the change at which the answer turns."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from appraisal.alternatives import present_cost
from appraisal.arrays import Array, only, ratio
from appraisal.discounting import present_value
from appraisal.finance.books import Books
from appraisal.ledger import Ledger, build_ledger
from appraisal.levers import Levers
from appraisal.roots import irr, irr_roots
from appraisal.scenarios import with_life
from appraisal.scheme import Scheme
from appraisal.scheme.fields import MAX_LIFE_YEARS
from appraisal.search import Met, first_met
from appraisal.views import project_flows

FACTORS = ("capital", "running", "tariff", "demand", "collection", "flow", "fuel_price")
# These are given as values, not as factors.
VALUES = ("delay_years", "life_years", "discount_rate")
INPUTS = (*FACTORS, *VALUES)
HIGHEST_FACTOR = 10


@dataclass(frozen=True)
class Outcome:
    """The last two are None for a scheme with no funding."""

    npv: float
    levelised_cost: float | None
    owner_irr: float | None
    min_dscr: float | None


def as_entered(scheme: Scheme) -> dict[str, float]:
    values = {"life_years": scheme.timeline.life_years, "discount_rate": scheme.discount_rate}
    return {**dict.fromkeys(FACTORS, 1.0), "delay_years": 0, **values}


def changed(scheme: Scheme, settings: Mapping[str, float]) -> Ledger:
    levers = {key: value for key, value in settings.items() if key in (*FACTORS, "delay_years")}
    if "life_years" in settings:
        scheme = with_life(scheme, int(settings["life_years"]))
    if "discount_rate" in settings:
        update = {"discount_rate": settings["discount_rate"], "market": None}
        scheme = scheme.model_copy(update=update)
    return build_ledger(scheme, Levers(**levers))  # type: ignore[arg-type]


def outcome(scheme: Scheme, settings: Mapping[str, float]) -> Outcome:
    ledger = changed(scheme, settings)
    books = Books(ledger) if scheme.finance else None
    energy = present_value(ledger.delivered_kwh, ledger.factors)
    return Outcome(
        npv=project_flows(ledger).npv.item(),
        levelised_cost=only(ratio(present_cost(ledger), energy)),
        owner_irr=irr(books.owner.net[0].tolist()) if books else None,
        min_dscr=only(books.min_dscr) if books else None,
    )


def switching_value(ledger: Ledger, key: str) -> float | None:
    """The nearest setting of one input at which NPV changes sides, or None if there is none.

    NPV is zero there, unless it jumps: years are whole, and fees lapse when the plant stops.
    """
    scheme, pays = ledger.scheme, project_flows(ledger).npv.item() >= 0
    now = as_entered(scheme)[key]

    def turned(values: Array) -> Met:
        return np.asarray((project_flows(ledger.pulled(**{key: values})).npv >= 0) != pays)

    if key == "discount_rate":
        found = [rate for rate in irr_roots(project_flows(ledger).net[0]) if 0 <= rate <= 1]
    elif key == "life_years":
        return _switching_life(scheme, pays=pays)
    elif key == "delay_years":
        years = np.arange(1.0, scheme.timeline.life_years + 1)
        found = years[np.broadcast_to(turned(years), years.shape)].tolist()
    else:
        most = 1 / (scheme.collection_rate or 1) if key == "collection" else HIGHEST_FACTOR
        ends = first_met(turned, [1.0, 1.0], [0.0, most])
        found = ends[~np.isnan(ends)].tolist()
    return min(found, key=lambda value: abs(value - now), default=None)


def _switching_life(scheme: Scheme, *, pays: bool) -> float | None:
    """Shorter lives for a scheme that pays, and up to twice as long for one that does not."""
    life = scheme.timeline.life_years
    lives = range(life - 1, 0, -1) if pays else range(life + 1, min(2 * life, MAX_LIFE_YEARS) + 1)
    for each in lives:
        if (project_flows(changed(scheme, {"life_years": each})).npv.item() >= 0) != pays:
            return each
    return None
