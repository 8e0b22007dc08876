"""What goes into the reading of a cost sheet, and what comes out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from django.utils.translation import gettext_lazy as _

from projects.imports.reader import Cell, Grid, Mark, Notice
from projects.numbers.writing import Numbers

ColumnRole = Literal[
    "serial", "description", "quantity", "unit", "rate", "amount", "category", "remarks", "ignored"
]
RowRole = Literal["capital", "percentage", "running", "income", "section", "left_out"]
Columns = Mapping[int, ColumnRole]
Item = dict[str, Any]

COLUMN_ROLES = {
    "serial": _("Serial number"),
    "description": _("Description"),
    "quantity": _("Quantity"),
    "unit": _("Unit"),
    "rate": _("Rate"),
    "amount": _("Amount"),
    "category": _("Category"),
    "remarks": _("Remarks"),
    "ignored": _("Not used"),
}
ROW_ROLES = {
    "capital": _("Capital item"),
    "percentage": _("Percentage item"),
    "running": _("Running cost"),
    "income": _("Income"),
    "section": _("Section heading"),
    "left_out": _("Left out"),
}


@dataclass(frozen=True)
class Corrections:
    """Each overrides what is detected. Rows go by the file's numbers, and columns count from 0."""

    sheet: str | None = None
    # Any row of the header, or 0 if there is no header.
    header_row: int | None = None
    # Several rate or amount columns are added, and several quantity columns multiplied.
    columns: Columns = field(default_factory=dict)
    decimal_mark: Mark | None = None
    roles: Mapping[int, RowRole] = field(default_factory=dict)
    # On a section heading, it applies to the rows under it.
    categories: Mapping[int, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Layout:
    header_rows: tuple[int, ...]
    # One for each column of the grid.
    headings: tuple[str, ...]
    # Columns that are not used are left out.
    columns: Columns
    warnings: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class Line:
    row: int
    cells: tuple[Cell, ...]
    name: str
    role: RowRole
    category: str
    # Valid in the scheme file's list for its role. None if the row gives no usable price.
    item: Item | None
    # What the item comes to. None if there is no item, or if it is priced per kW or kWh.
    amount: float | None
    # A total or sub-total, which is left out.
    is_total: bool
    warnings: tuple[Notice, ...]


@dataclass(frozen=True)
class Reading:
    grid: Grid
    layout: Layout
    decimal_mark: Mark
    # How the warnings write figures.
    numbers: Numbers
    lines: tuple[Line, ...]
    sheet_warnings: tuple[Notice, ...]
    # The counted rows under each currency code or sign that the sheet gives.
    currencies: Mapping[str, list[int]]

    @property
    def mixes_currencies(self) -> bool:
        return any(notice.code == "mixed_currencies" for notice in self.sheet_warnings)

    def items_of(self, *roles: RowRole) -> list[Item]:
        return [line.item for line in self.lines if line.item and line.role in roles]

    @property
    def items(self) -> list[Item]:
        return self.items_of("capital", "percentage")

    @property
    def total(self) -> float:
        """Capital before percentage items, and without those priced per kW."""
        amounts = (line.amount or 0 for line in self.lines if line.role == "capital")
        return round(math.fsum(amounts), 6)

    @property
    def warnings(self) -> list[Notice]:
        return [*self.sheet_warnings, *(each for line in self.lines for each in line.warnings)]
