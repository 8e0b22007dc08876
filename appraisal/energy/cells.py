"""The cells of a (draws, years) table that are alike, so that each kind is worked out once."""

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import Array

Index = NDArray[np.intp]
# Up to this many times the number of cells, counting off every possible code beats sorting.
_SPARSE = 4
# Up to this many values, comparing with each beats a search.
_FEW = 16


def distinct(*tables: Array | Index) -> tuple[list[Array], Index]:
    """Each different combination of the tables' values, as a column for each table, and the place
    of every cell among them. They are in order of the first table, then the second, and so on.

    A table of integers, which must be small and not negative, needs no sorting.
    """
    levels, ranks = zip(*map(_ranked, tables), strict=True)
    codes = ranks[0]
    for each, rank in zip(levels[1:], ranks[1:], strict=True):
        codes = codes * len(each) + rank
    found, place = _used(codes)
    columns = zip(levels, np.unravel_index(found, [len(each) for each in levels]), strict=True)
    return [each[rank] for each, rank in columns], place


def _ranked(table: Array | Index) -> tuple[Array, Index]:
    """Ascending values that include all the table's, and the place of each cell among them."""
    if table.dtype.kind == "i":
        return np.arange(table.max() + 1.0), np.asarray(table, dtype=np.intp)
    levels = np.unique(table).astype(float)
    if len(levels) > _FEW:
        return levels, levels.searchsorted(table)
    ranks = np.zeros(table.shape, np.int8)
    for level in levels[1:]:
        ranks += table >= level
    return levels, ranks.astype(np.intp)


def _used(codes: Index) -> tuple[Index, Index]:
    """What `np.unique` gives with `return_inverse`."""
    if (size := codes.max() + 1) > _SPARSE * codes.size:
        found, place = np.unique(codes, return_inverse=True)
        return found, place.reshape(codes.shape)
    found = np.flatnonzero(np.bincount(codes.ravel()))
    places = np.empty(size, np.intp)
    places[found] = np.arange(len(found))
    return found, places.take(codes)
