"""The power that the river allows in each month, for every draw and year."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from appraisal.arrays import Array
from appraisal.energy import river
from appraisal.energy.cells import Index, distinct
from appraisal.energy.turbines import plant_power_kw
from appraisal.scheme.site import Site


@dataclass(frozen=True)
class Power:
    """Years with the same flow lever and number of units are one state, worked out once."""

    by_month: tuple[Array, ...]
    """Each is (states, equally likely flows), in kW."""
    state: Index
    """(draws, years)"""

    @classmethod
    def of(cls, site: Site, capacity_kw: float, flow_lever: Array, units: Array) -> "Power":
        (factor, built), state = distinct(flow_lever * (units > 0), units.astype(int))
        months = river.flows_by_month(site)
        counts = [len(flows) for flows in months]
        usable = factor[:, None] * np.concatenate(months) - river.reserved_m3s(site).repeat(counts)
        power = plant_power_kw(site, capacity_kw, np.maximum(usable, 0), built[:, None])
        ends = pairwise(accumulate(counts, initial=0))
        return cls(tuple(power[:, start:end] for start, end in ends), state)

    def each_state(self) -> "Power":
        """The same, with a list of the states in place of (draws, years)."""
        return Power(self.by_month, np.arange(len(self.by_month[0])))

    def mean_kw(self) -> Array:
        """(draws, years, 12)"""
        return self._monthly_means(np.hstack(self.by_month))

    def running_share(self) -> Array:
        """(draws, years, 12): the share of each month in which the river lets the plant run."""
        return self._monthly_means(np.sign(np.hstack(self.by_month)))

    def _monthly_means(self, values: Array) -> Array:
        counts = np.array([power.shape[1] for power in self.by_month])
        means: Array = np.add.reduceat(values, counts.cumsum() - counts, axis=1) / counts
        return means.take(self.state, axis=0)

    def firm_kw(self, share: float) -> Array:
        """(draws, years)"""
        return river.exceeded(np.concatenate(self.by_month, axis=1), share)[self.state]

    def meets(self, month: int, wanted_kw: Array) -> Array:
        """The lesser of power and each of (draws, years, hours), averaged over a month's flows."""
        power = self.by_month[month]
        if power.shape[1] == 1:
            return np.minimum(wanted_kw, power.take(self.state, axis=0))
        shape = (*self.state.shape, wanted_kw.shape[-1])
        # Hour by hour, one figure is near the last, which is where the search starts.
        wanted = np.broadcast_to(wanted_kw, shape).reshape(-1, shape[-1]).T
        met = np.empty(wanted.shape)
        for cells, levels, averages in zip(self._cells, *self._corners[month], strict=True):
            met[:, cells] = np.interp(wanted[:, cells], levels, averages)
        return met.T.reshape(shape)

    @cached_property
    def _cells(self) -> list[Index | slice]:
        """Where each state is. Slices are quicker, where the states are in order."""
        state, states = self.state.ravel(), range(len(self.by_month[0]))
        if (np.diff(state) < 0).any():
            return [np.flatnonzero(state == each) for each in states]
        return [slice(*ends) for ends in pairwise([*state.searchsorted(states), None])]

    @cached_property
    def _corners(self) -> list[tuple[Array, Array]]:
        """For each month, the levels of power and what `meets` gives at each. It is a straight
        line between one level and the next."""
        corners = []
        for power in self.by_month:
            states, count = power.shape
            levels = np.hstack([np.zeros((states, 1)), np.sort(power, axis=1)])
            averages = (levels.cumsum(axis=1) + levels * np.arange(count, -1, -1)) / count
            corners.append((levels, averages))
        return corners
