"""The cells of a (draws, years) table that are alike, so that each kind is worked out once."""

import numpy as np
from numpy.typing import NDArray

Index = NDArray[np.intp]


def distinct(*tables: NDArray[np.float64] | Index) -> tuple[list[NDArray[np.float64]], Index]:
    """Each different combination of the tables' values, as a column for each table, and the place
    of every cell among them. They are in order of the first table, then the second, and so on."""
    levels = [np.unique(table) for table in tables]
    sizes = [len(each) for each in levels]
    ranks = [each.searchsorted(table) for each, table in zip(levels, tables, strict=True)]
    codes = np.ravel_multi_index(ranks, sizes)
    found, place = np.unique(codes, return_inverse=True)
    columns = zip(levels, np.unravel_index(found, sizes), strict=True)
    return [each[rank].astype(float) for each, rank in columns], place.reshape(codes.shape)
