"""One or two inputs changed at a time, and the change at which the answer turns."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array, only
from appraisal.finance.books import Books
from appraisal.ledger import Ledger, build_ledger
from appraisal.levers import Levers
from appraisal.roots import irr, irr_roots
from appraisal.scenarios import with_life
from appraisal.scheme import Scheme
from appraisal.scheme.fields import MAX_LIFE_YEARS
from appraisal.search import first_turn
from appraisal.views import levelised_cost, project_flows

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


def outcomes(scheme: Scheme, trials: Sequence[Mapping[str, float]]) -> list[Outcome]:
    """The figures under each set of settings. Those with one life and rate are one batch."""
    now = as_entered(scheme)
    whole = [{**now, **settings} for settings in trials]
    batches = defaultdict(list)
    for place, settings in enumerate(whole):
        batches[int(settings["life_years"]), settings["discount_rate"]].append(place)
    found: dict[int, Outcome] = {}
    for (life, rate), places in batches.items():
        levers = {
            key: [whole[place][key] for place in places]
            for key in (*FACTORS, "delay_years")
            if any(whole[place][key] != now[key] for place in places)
        }
        ledger = build_ledger(_retimed(scheme, life, rate), Levers(**levers))  # type: ignore[arg-type]
        found.update(zip(places, _outcomes(ledger, len(places)), strict=True))
    return [found[place] for place in range(len(trials))]


def _retimed(scheme: Scheme, life: int, rate: float) -> Scheme:
    if life != scheme.timeline.life_years:
        scheme = with_life(scheme, life)
    if rate != scheme.discount_rate:
        scheme = scheme.model_copy(update={"discount_rate": rate, "market": None})
    return scheme


def _outcomes(ledger: Ledger, count: int) -> list[Outcome]:
    books = Books(ledger) if ledger.scheme.finance else None
    flows = project_flows(ledger)
    figures = (
        flows.npv,
        levelised_cost(ledger, flows),
        irr(books.owner.net) if books else np.nan,
        books.min_dscr if books else np.nan,
    )
    columns = [np.broadcast_to(np.asarray(each), count) for each in figures]
    return [Outcome(float(npv), *map(only, rest)) for npv, *rest in zip(*columns, strict=True)]


def switching_value(ledger: Ledger, key: str) -> float | None:
    """The nearest setting of one input at which NPV changes sides, or None if there is none.

    NPV is zero there, unless it jumps: years are whole, and fees lapse when the plant stops.
    """
    scheme, pays = ledger.scheme, project_flows(ledger).npv.item() >= 0
    now = as_entered(scheme)[key]

    def npv(values: Array) -> Array:
        return project_flows(ledger.pulled(**{key: values})).npv

    if key == "discount_rate":
        found = [rate for rate in irr_roots(project_flows(ledger).net[0]) if 0 <= rate <= 1]
    elif key == "life_years":
        return _switching_life(scheme, pays=pays)
    elif key == "delay_years":
        years = np.arange(1.0, scheme.timeline.life_years + 1)
        found = years[np.broadcast_to((npv(years) >= 0) != pays, years.shape)].tolist()
    else:
        most = 1 / (scheme.collection_rate or 1) if key == "collection" else HIGHEST_FACTOR
        turns = (first_turn(npv, 1.0, end) for end in (0.0, most))
        found = [value for value in turns if value is not None]
    return min(found, key=lambda value: abs(value - now), default=None)


def _switching_life(scheme: Scheme, *, pays: bool) -> float | None:
    """Shorter lives for a scheme that pays, and up to twice as long for one that does not."""
    life = scheme.timeline.life_years
    lives = range(life - 1, 0, -1) if pays else range(life + 1, min(2 * life, MAX_LIFE_YEARS) + 1)
    longest = build_ledger(with_life(scheme, max(lives, default=life)))
    for each in lives:
        if (project_flows(longest.shortened(with_life(scheme, each))).npv.item() >= 0) != pays:
            return each
    return None
