"""The power that the river allows in each month, for every draw and year."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import Array
from appraisal.energy import river
from appraisal.energy.turbines import plant_power_kw
from appraisal.scheme.site import Site


@dataclass(frozen=True)
class Power:
    """Years with the same flow lever and number of units are one state, worked out once."""

    by_month: tuple[Array, ...]
    """Each is (states, equally likely flows), in kW."""
    state: NDArray[np.intp]
    """(draws, years)"""

    @classmethod
    def of(cls, site: Site, capacity_kw: float, flow_lever: Array, units: Array) -> "Power":
        cells = flow_lever + 1j * units
        states, state = np.unique(cells, return_inverse=True)
        factor, built = states.real[:, None], states.imag[:, None]
        months = zip(river.flows_by_month(site), river.reserved_m3s(site), strict=True)
        usable = (np.maximum(flows * factor - reserved, 0) for flows, reserved in months)
        by_month = tuple(plant_power_kw(site, capacity_kw, each, built) for each in usable)
        return cls(by_month, state.reshape(cells.shape))

    def mean_kw(self) -> Array:
        """(draws, years, 12)"""
        return np.stack([power.mean(axis=1) for power in self.by_month], axis=1)[self.state]

    def running_share(self) -> Array:
        """(draws, years, 12): the share of each month in which the river lets the plant run."""
        return np.stack([(power > 0).mean(axis=1) for power in self.by_month], axis=1)[self.state]

    def firm_kw(self, share: float) -> Array:
        """(draws, years)"""
        return river.exceeded(np.concatenate(self.by_month, axis=1), share)[self.state]

    def meets(self, month: int, wanted_kw: Array) -> Array:
        """The lesser of power and each of (draws, years, hours), averaged over a month's flows."""
        power = self.by_month[month]
        if power.shape[1] == 1:
            return np.minimum(wanted_kw, power[self.state])
        shape = np.broadcast_shapes(wanted_kw.shape, (*self.state.shape, 1))
        wanted = np.broadcast_to(wanted_kw, shape).reshape(-1, shape[-1])
        state = np.broadcast_to(self.state, shape[:-1]).ravel()
        cells_by_state = np.split(np.argsort(state), np.bincount(state).cumsum()[:-1])
        # That average is a straight line between one level of power and the next.
        levels = np.pad(np.sort(power, axis=1), ((0, 0), (1, 0)))
        count = power.shape[1]
        averages = (levels.cumsum(axis=1) + levels * np.arange(count, -1, -1)) / count
        met = np.empty(wanted.shape)
        for cells, x, y in zip(cells_by_state, levels, averages, strict=True):
            met[cells] = np.interp(wanted[cells], x, y)
        return met.reshape(shape)
