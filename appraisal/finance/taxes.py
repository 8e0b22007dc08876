"""Depreciation, and the tax on profit."""

import numpy as np

from appraisal.arrays import Array, accumulated, increase, previous


def depreciation(first_cost: Array, replacements: Array, years: int, built: int) -> Array:
    """Straight-line: the first cost from operating year 1, a replacement from the year after it."""
    # Running sums, not a matrix product: on a batch that starts threads, which cost more than it.
    bought = accumulated(replacements)
    in_books = previous(bought)
    in_books[:, years + 1 :] -= bought[:, : -years - 1]
    age = np.arange(bought.shape[1]) - built
    return (first_cost * ((age >= 0) & (age < years)) + in_books) / years


def taxable(profit: Array) -> Array:
    """Each year's profit, less the earlier losses that no profit has used up yet.

    So the profit taxed to date is the highest that the running total has ever reached.
    """
    return increase(accumulated(np.maximum(accumulated(profit), 0), np.maximum))
