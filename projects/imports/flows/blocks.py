"""A list that goes on in blocks side by side, such as one for each year."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from projects.imports.flows import dating, words
from projects.imports.flows.dating import Dating
from projects.imports.reader import Row


class Stack(NamedTuple):
    rows: list[Row]
    names: list[str]
    dating: Dating


def stacked(rows: Sequence[Row], names: list[str], found: Dating) -> Stack | None:
    """The blocks one under another. They must have the same headings and no date
    in common, or they could be different rivers."""
    column = found.columns[0]
    alike = [re.sub(r"\b(19|20)\d\d\b", "", words.words_of(name)).strip() for name in names]
    if found.parts != "w" or not alike[column]:
        return None
    dated = [n for n, name in enumerate(alike) if name == alike[column]]
    # The longest block, whose dates were found, need not be the first.
    column, starts = dated[0], [n - dated[0] for n in dated]
    if len(starts) < 2:
        return None
    width = max(n + 1 for n in range(starts[1]) if alike[n])
    if width < 2 or any(alike[start : start + width] != alike[:width] for start in starts):
        return None
    days = [
        {cell for row in rows if dating.is_date(cell := row.cells[start + column], serials=True)}
        for start in starts
    ]
    if len(set().union(*days)) < sum(map(len, days)):
        return None
    parts = (Row(row.number, row.cells[start : start + width]) for start in starts for row in rows)
    filled = [row for row in parts if any(cell is not None for cell in row.cells)]
    return Stack(filled, names[:width], Dating("w", (column,)))
