"""Cost sheets and bills of quantities.

    reading = read_costs(read(content), Corrections(roles={12: "running"}))
    for line in reading.lines:   # each row under the header: role, category, item and warnings
        ...
    reading.items                # capital and percentage items, in the keys of the scheme file

`Ambiguous.option` names the field of `Corrections` that answers it: "sheet" or "decimal_mark".
A sheet in which no costs are found still gives a reading, so that its columns can be corrected.
"""

from projects.imports.costs.parts import (
    COLUMN_ROLES,
    ROW_ROLES,
    ColumnRole,
    Corrections,
    Layout,
    Line,
    Reading,
    RowRole,
)
from projects.imports.costs.sheet import read_costs

__all__ = [
    "COLUMN_ROLES",
    "ROW_ROLES",
    "ColumnRole",
    "Corrections",
    "Layout",
    "Line",
    "Reading",
    "RowRole",
    "read_costs",
]
