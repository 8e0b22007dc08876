"""A scheme's stored figures, and the set of schemes that a reader is looking at."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

MONEY = ("capital", "unit_cost", "npv")
DROPPED = "dropped"


@dataclass(frozen=True, slots=True)
class Entry:
    """Its fields are named after the stored columns."""

    id: int
    name: str
    place: str
    status: str
    currency: str
    capacity_kw: float
    households: int | None
    discount_rate: float
    capital: float
    unit_cost: float | None
    npv: float | None
    irr: float | None
    payback: float | None
    outcome: str

    @property
    def is_open(self) -> bool:
        """Whether its capital cost or its income is still to be entered."""
        return self.outcome == "open"

    def figure(self, key: str) -> float | None:
        """None also where the arithmetic gives a number only because an input is missing."""
        if key in MONEY and not self.capital:
            return None
        if key in ("npv", "irr", "payback") and self.is_open:
            return None
        value: float | None = getattr(self, key)
        return value


@dataclass(frozen=True)
class Scope:
    """The schemes that pass the filters, in order, out of `whole` in the project."""

    listed: list[Entry]
    whole: int
    search: str = ""
    status: str = ""
    currency: str = ""

    @cached_property
    def counted(self) -> list[Entry]:
        """What totals and charts cover: a dropped scheme counts only when asked for."""
        if self.status == DROPPED:
            return self.listed
        return [entry for entry in self.listed if entry.status != DROPPED]


def by_currency(entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    """The currency with the most schemes comes first."""
    groups = defaultdict(list)
    for entry in entries:
        groups[entry.currency].append(entry)
    return dict(sorted(groups.items(), key=lambda group: (-len(group[1]), group[0])))
