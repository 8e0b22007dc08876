"""The ways in which a scheme can turn out differently from its inputs."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array


@dataclass(frozen=True)
class Levers:
    """Factors on a scheme, and a delay.

    Each is one number, or one for each draw of a batch. The factors other than `capital` may
    also be (draws, years), to differ by year.
    """

    capital: ArrayLike = 1.0
    """Every capital item, and with it replacements and items priced as a share of capital."""
    running: ArrayLike = 1.0
    tariff: ArrayLike = 1.0
    """Sales, and no other revenue."""
    collection: ArrayLike = 1.0
    """The collection rate, up to 100%."""
    demand: ArrayLike = 1.0
    """Output and the number of customers, up to what the plant can give."""
    output: ArrayLike = 1.0
    """Output alone, up to what the plant can give."""
    delay_years: ArrayLike = 0
    """Whole years by which operation starts late. The last year stays where it is."""
    fuel_price: ArrayLike = 1.0
    """Diesel fuel, in the scheme and in its alternatives."""
    flow: ArrayLike = 1.0
    """The river, before any water is set aside. With no `site`, it acts as `output` does."""
    hydro_year: int = 1
    """The operating year before which only a back-up diesel runs."""
    grid_year: int | None = None
    """The operating year from which all the output goes to the grid, and none to the village."""
    grant_total: ArrayLike | None = None
    """An amount, in place of what the scheme's grants add up to."""
    loan_total: ArrayLike | None = None
    """The same for its loans, which keep their proportions and their terms."""


def batched(lever: ArrayLike) -> Array:
    """A lever as (draws, years), with length 1 along an axis on which it does not vary."""
    values = np.asarray(lever, dtype=float)
    return values if values.ndim == 2 else values.reshape(-1, 1)


def delayed(row: Array, delay_years: ArrayLike, construction_years: int) -> Array:
    """A yearly row for each draw, its operating years moved later and cut off at the end."""
    if not np.count_nonzero(delay_years):
        return row[None]
    delay = batched(delay_years)
    if (delay < 0).any() or (delay != np.floor(delay)).any():
        raise ValueError("delay_years must be whole years, 0 or more")
    # There are few different delays, so each is worked out once.
    years = np.minimum(delay[:, 0], len(row)).astype(int)
    entries = np.arange(len(row))
    source = entries - np.arange(years.max() + 1)[:, None]
    moved = np.where(source >= construction_years, row[np.maximum(source, 0)], 0.0)
    return np.where(entries < construction_years, row, moved).take(years, axis=0)
