"""Monte Carlo: the scheme under many random settings of its levers."""

import math
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from appraisal.alternatives import alternative_ledger, present_cost
from appraisal.arrays import Array, only, ratio
from appraisal.energy.cells import Index
from appraisal.finance.books import Books
from appraisal.ledger import Ledger, build_ledger
from appraisal.lines import Driver, Kind, Line, Lines
from appraisal.risk.ranges import Assumptions, assumptions
from appraisal.scheme import Alternative, CapitalItem, Scheme
from appraisal.scheme.risk import Range
from appraisal.views import levelised_cost, project_flows

DEFAULT_DRAWS, DEFAULT_SEED = 10_000, 1
MAX_DRAWS = 1_000_000
# Random numbers are made for this many draws at once, which is therefore part of what a seed gives.
_BLOCK = 10_000
# The ledger is given about this many draws × years at once. More would be no quicker.
_CELLS = 64_000
# A village adds a cost to every chunk. So its chunks are as large as this many numbers allow, and
# two are worked out at once.
_NUMBERS, _THREADS = 10_000_000, 2
# A ledger's rows number about this many, and a few more for each loan or group of customers.
_ROWS, _ROWS_FOR_EACH = 60, 7


@dataclass(frozen=True)
class Spread:
    """One draw in ten falls below `p10`, and one in ten above `p90`."""

    p10: float
    p50: float
    p90: float
    mean: float


@dataclass(frozen=True)
class Simulation:
    draws: int
    seed: int
    npv: Spread
    levelised_cost: Spread | None
    chance_of_loss: float
    chance_cash_runs_out: float | None
    chance_cheaper_than: tuple[float, ...]
    """Each alternative, in the scheme's order."""
    influence: dict[str, float]
    """The share of NPV's variance that goes with each input, largest first."""
    # Every draw, for charts. They are no part of the public surface.
    npvs: Array = field(repr=False, compare=False)
    levelised_costs: Array = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """The result as plain JSON values."""
        data = asdict(self) | {"chance_cheaper_than": list(self.chance_cheaper_than)}
        return {key: data[key] for key in data if key not in ("npvs", "levelised_costs")}


@dataclass(frozen=True)
class Draws:
    """`settings` have a value for each draw. `dry` and `flooded` are (draws, years)."""

    settings: dict[str, Array]
    dry: NDArray[np.bool]
    flooded: NDArray[np.bool]

    def __getitem__(self, rows: Index) -> "Draws":
        settings = {key: values[rows] for key, values in self.settings.items()}
        return Draws(settings, self.dry[rows], self.flooded[rows])


def simulate(scheme: Scheme, draws: int = DEFAULT_DRAWS, seed: int = DEFAULT_SEED) -> Simulation:
    """The spread of NPV and the chance of a loss. The same seed always gives the same result."""
    if not 1 <= draws <= MAX_DRAWS:
        raise ValueError(f"draws must be from 1 to {MAX_DRAWS:,}")
    if seed < 0:
        raise ValueError("seed must be 0 or more")
    ledger, assumed = build_ledger(scheme), assumptions(scheme)
    _keep_freed_memory()
    found: dict[str, Array] = {}
    blocks = random_draws(scheme, assumed, draws, seed)
    for start, block in zip(range(0, draws, _BLOCK), blocks, strict=True):
        for rows, outcomes in _in_chunks(ledger, assumed, block):
            for key, values in outcomes.items():
                if key not in found:
                    found[key] = np.empty(draws, values.dtype)
                found[key][start + rows] = values
    npvs, costs = found["npv"], found["levelised_cost"]
    return Simulation(
        draws=draws,
        seed=seed,
        npv=_spread(npvs),
        levelised_cost=None if np.isnan(costs).all() else _spread(costs[~np.isnan(costs)]),
        chance_of_loss=float((npvs < 0).mean()),
        chance_cash_runs_out=float(found["short"].mean()) if scheme.finance else None,
        chance_cheaper_than=tuple(
            float(found[f"cheaper {place}"].mean()) for place in range(len(scheme.alternatives))
        ),
        influence=_influence({k: found[k] for k in (*assumed.ranges, "dry_years", "floods")}, npvs),
        npvs=npvs,
        levelised_costs=costs,
    )


def random_draws(scheme: Scheme, assumed: Assumptions, count: int, seed: int) -> Iterator[Draws]:
    """Inputs are independent. Each keeps its own random numbers when another's range is edited."""
    timeline, dice = scheme.timeline, np.random.default_rng(seed)
    operating = np.arange(timeline.entries) >= timeline.construction_years
    chances = np.reshape([assumed.dry_year_chance, assumed.flood_chance], (2, 1, 1))
    steps = _steps(scheme)
    for start in range(0, count, _BLOCK):
        size = min(_BLOCK, count - start)
        settings = {k: _triangular(each, dice.random(size)) for k, each in assumed.ranges.items()}
        settings["delay_years"] = np.floor(settings["delay_years"] + 0.5)
        settings |= {k: _rounded(settings[k], assumed.ranges[k], n) for k, n in steps.items()}
        dry, flooded = (dice.random((2, size, timeline.entries)) < chances) & operating
        yield Draws(settings, dry, flooded)


def _steps(scheme: Scheme) -> dict[str, int]:
    """The inputs that are rounded, and to how many equal steps across their ranges.

    Each different river is worked through all its flows, and each village hour by hour.
    """
    if not (site := scheme.site):
        return {}
    if scheme.demand:
        return dict.fromkeys(("flow", "demand"), 12 if site.record else 20)
    return {"flow": 20} if site.record or site.duration else {}


def _in_chunks(
    ledger: Ledger, assumed: Assumptions, draws: Draws
) -> list[tuple[Index, dict[str, Array]]]:
    def work(rows: Index) -> tuple[Index, dict[str, Array]]:
        chunk = draws[rows]
        return rows, _outcomes(under(ledger, assumed, chunk), chunk)

    chunks = _chunks(ledger.scheme, draws)
    if not ledger.scheme.demand:
        return list(map(work, chunks))
    with ThreadPoolExecutor(_THREADS) as pool:
        return list(pool.map(work, chunks))


def _chunks(scheme: Scheme, draws: Draws) -> list[Index]:
    """Draws with the same delay, or river and village, go together, so that they share the work."""
    alike = ("demand", "flow") if _steps(scheme) else ("delay_years",)
    order = np.lexsort([draws.settings[key] for key in alike])
    cells = len(order) * scheme.timeline.entries
    if not scheme.demand:
        return np.array_split(order, math.ceil(cells / _CELLS))
    parts = len(scheme.demand.groups) + (len(scheme.finance.loans) if scheme.finance else 0)
    count = _THREADS * math.ceil(cells * (_ROWS + parts * _ROWS_FOR_EACH) / _NUMBERS / _THREADS)
    return np.array_split(order, min(count, len(order)))


def _keep_freed_memory() -> None:
    """glibc gives each chunk's memory back to the system, and then faults it in again page by page,
    unless a larger block has been freed before (M_MMAP_THRESHOLD in mallopt(3)). This one is never
    written to, so it costs nothing."""
    np.empty(30_000_000, np.uint8)


def under(ledger: Ledger, assumed: Assumptions, draws: Draws) -> Ledger:
    """The ledger for these draws. A flood's repair is one more line, paid like a replacement."""
    flow = draws.settings["flow"][:, None] * np.where(draws.dry, assumed.dry_year_flow, 1)
    output = 1 - assumed.flood_outage * draws.flooded
    pulled = ledger.pulled(**{**draws.settings, "flow": flow, "output": output})
    cost = assumed.flood_repair * ledger.initial_capital
    repair = Line(
        Kind.REPLACEMENT,
        CapitalItem(name="-", amount=0),
        np.full(len(ledger.years), cost),
        (Driver.CAPITAL, Driver.FLOODED),
    )
    drivers = {**pulled.drivers, Driver.FLOODED: draws.flooded.astype(float)}
    return replace(pulled, lines=Lines((*pulled.lines, repair)), drivers=drivers)


def _outcomes(ledger: Ledger, draws: Draws) -> dict[str, Array]:
    flows = project_flows(ledger)
    found = {
        **draws.settings,
        "dry_years": draws.dry @ flows.factors,
        "floods": draws.flooded @ flows.factors,
        "npv": flows.npv,
        "levelised_cost": levelised_cost(ledger, flows),
    }
    if ledger.scheme.finance:
        found["short"] = np.asarray((Books(ledger).cash_balance < 0).any(axis=1))
    if alternatives := ledger.scheme.alternatives:
        own = present_cost(ledger)
        for place, alternative in enumerate(alternatives):
            found[f"cheaper {place}"] = np.asarray(own < cost_instead(ledger, alternative))
    return found


def cost_instead(ledger: Ledger, alternative: Alternative) -> Array:
    """An alternative's present cost for the energy that the scheme delivers in each draw.

    A network that the two share overruns on both sides, with all that is charged on it.
    """
    cost = present_cost(alternative_ledger(ledger, alternative))
    if not alternative.shares_network:
        return cost
    without = alternative.model_copy(update={"shares_network": False})
    network = cost - present_cost(alternative_ledger(ledger, without))
    return cost + (ledger.drivers[Driver.CAPITAL][:, 0] - 1) * network


def _triangular(corners: Range, chance: Array) -> Array:
    low, likely, high = corners.low, corners.likely, corners.high
    width = high - low
    rising = low + np.sqrt(chance * width * (likely - low))
    falling = high - np.sqrt((1 - chance) * width * (high - likely))
    return np.where(chance * width < likely - low, rising, falling)


def _rounded(values: Array, corners: Range, steps: int) -> Array:
    step = (corners.high - corners.low) / steps
    return corners.low + step * np.round((values - corners.low) / step) if step else values


def _spread(values: Array) -> Spread:
    p10, p50, p90 = np.quantile(values, [0.1, 0.5, 0.9]).tolist()
    return Spread(p10, p50, p90, float(values.mean()))


def _influence(inputs: dict[str, Array], npvs: Array) -> dict[str, float]:
    """Squared correlations. They add up to less than 1 where inputs act together."""

    def standardised(values: Array) -> Array:
        return ratio(values - values.mean(), values.std() if np.ptp(values) else 0)

    npv = standardised(npvs)
    shares = {key: only(np.mean(standardised(each) * npv) ** 2) for key, each in inputs.items()}
    known = {key: share for key, share in shares.items() if share is not None}
    return dict(sorted(known.items(), key=lambda pair: -pair[1]))
