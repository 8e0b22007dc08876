"""A record as it was read: a flow for each day or month, and what was left out."""

from calendar import monthrange
from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from appraisal.energy.river import exceeded
from projects.imports.flows.table import Entry, Table
from projects.imports.reader import Notice


class Reading(NamedTuple):
    entry: Entry
    # In m³/s, or else a key of `REASONS`.
    flow: float | str


@dataclass(frozen=True)
class Record:
    """A monthly record's flows are dated the 1st. There is at least one."""

    flows_m3s: dict[date, float]
    # Why each other day or month of the period has no flow.
    dropped: dict[date, str]
    readings: list[Reading]
    cautions: list[Notice]
    table: Table

    @property
    def monthly(self) -> bool:
        return self.table.monthly

    @property
    def first_day(self) -> date:
        return min(self.flows_m3s)

    @property
    def last_day(self) -> date:
        last = max(self.flows_m3s)
        return last + timedelta(self._length(last) - 1)

    @property
    def days(self) -> int:
        """With a usable reading. A month's mean counts for each of its days."""
        return sum(map(self._length, self.flows_m3s))

    @property
    def days_dropped(self) -> dict[str, int]:
        counts: Counter[str] = Counter()
        for day, reason in self.dropped.items():
            counts[reason] += self._length(day)
        return dict(counts)

    @property
    def mean_m3s(self) -> float:
        lengths = list(map(self._length, self.flows_m3s))
        return float(np.average(list(self.flows_m3s.values()), weights=lengths))

    def exceeded_m3s(self, share: float) -> float:
        return float(exceeded(list(self.flows_m3s.values()), share))

    def monthly_means_m3s(self) -> list[float | None]:
        """From January. None is for a month of the year with no reading."""
        months: list[list[float]] = [[] for _ in range(12)]
        for day, flow in self.flows_m3s.items():
            months[day.month - 1].append(flow)
        return [float(np.mean(flows)) if flows else None for flows in months]

    def daily_m3s(self) -> list[float | None]:
        first = self.first_day
        length = (self.last_day - first).days + 1
        return [self.flows_m3s.get(first + timedelta(n)) for n in range(length)]

    def _length(self, day: date) -> int:
        return monthrange(day.year, day.month)[1] if self.monthly else 1
