"""The ranges that a simulation draws from.

The defaults are assumptions, not findings. They lean towards cost overruns and slow load growth,
and are wider at prefeasibility.
"""

from dataclasses import dataclass

from appraisal.scheme import Scheme
from appraisal.scheme.risk import Range, Risk

# Low, likely and high: at prefeasibility, and at feasibility. A setback leans one range only, or
# it would count twice: weak sales lean demand, not also the tariff and the bills paid, and drought
# is in the dry years, not also in the flow.
_DEFAULTS = {
    "capital": ((0.8, 1, 1.5), (0.9, 1, 1.25)),
    "running": ((0.8, 1, 1.4), (0.9, 1, 1.2)),
    "tariff": ((0.85, 1, 1.15), (0.95, 1, 1.05)),
    "demand": ((0.65, 1, 1.2), (0.8, 1, 1.1)),
    "collection": ((0.9, 1, 1.1), (0.95, 1, 1.05)),
    "flow": ((0.75, 1, 1.25), (0.9, 1, 1.1)),
    "fuel_price": ((0.7, 1, 1.5), (0.8, 1, 1.4)),
    "delay_years": ((0, 0, 2), (0, 0, 1)),
}
RANGED = tuple(_DEFAULTS)
EVENTS = ("dry_year_chance", "dry_year_flow", "flood_chance", "flood_repair", "flood_outage")


@dataclass(frozen=True)
class Assumptions:
    ranges: dict[str, Range]
    dry_year_chance: float
    dry_year_flow: float
    """Of the usual flow or, with no `site`, of the usual output."""
    flood_chance: float
    flood_repair: float
    """Of the initial capital."""
    flood_outage: float
    """Of that year's output."""


def defaults(scheme: Scheme) -> Assumptions:
    corners = {key: both[scheme.stage == "feasibility"] for key, both in _DEFAULTS.items()}
    if not scheme.site:
        # A plant factor already stands for river and village together, and demand varies it.
        corners["flow"] = (1, 1, 1)
    elif scheme.site.grid_sales:
        # The grid takes all that the river gives.
        corners["demand"] = (1, 1, 1)
    return Assumptions(
        ranges={key: Range(low=a, likely=b, high=c) for key, (a, b, c) in corners.items()},
        dry_year_chance=0.1,
        dry_year_flow=0.7 if scheme.site else 0.9,
        flood_chance=0.04,
        flood_repair=0.1,
        flood_outage=0.25,
    )


def assumptions(scheme: Scheme) -> Assumptions:
    usual, own = defaults(scheme), scheme.risk or Risk()
    return Assumptions(
        ranges={key: getattr(own, key) or usual.ranges[key] for key in RANGED},
        **{key: getattr(own if own.given(key) else usual, key) for key in EVENTS},
    )
