"""Depreciation, and the tax on profit."""

import numpy as np

from appraisal.arrays import Array


def depreciation(first_cost: Array, replacements: Array, years: int, built: int) -> Array:
    """Straight-line: the first cost from operating year 1, a replacement from the year after it."""
    entries = np.arange(replacements.shape[1])
    age = entries - (entries[:, None] + 1)
    spread = ((age >= 0) & (age < years)) / years
    # What was bought in the last construction year starts in operating year 1.
    written_off: Array = first_cost * spread[built - 1] + replacements @ spread
    return written_off


def taxable(profit: Array) -> Array:
    """Each year's profit, less the earlier losses that no profit has used up yet.

    So the profit taxed to date is the highest that the running total has ever reached.
    """
    to_date = np.maximum.accumulate(np.maximum(profit.cumsum(axis=1), 0), axis=1)
    return np.diff(to_date, prepend=0)
