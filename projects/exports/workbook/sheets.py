"""Sheets as they are filled in. Putting something in a cell gives the term that refers to it."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from functools import cache, cached_property
from typing import NamedTuple, final

import numpy as np
from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_col_to_name  # type: ignore[import-untyped]

from projects.exports.workbook.terms import Term, total

Content = Term | str | float
FIRST_YEAR_COLUMN = 2
_letter: Callable[[int], str] = cache(xl_col_to_name)


class Look(StrEnum):
    PLAIN = auto()
    INPUT = auto()
    FIXED = auto()
    TOTAL = auto()
    RESULT = auto()
    TITLE = auto()
    COLUMN = auto()
    SECTION = auto()
    NOTE = auto()


class Shown(StrEnum):
    """Number formats. The reader's own computer chooses the separators."""

    TEXT = "@"
    WORDS = "General"
    WHOLE = "#,##0"
    PRICE = "#,##0.00##"
    UNIT_COST = "#,##0.0000"
    FACTOR = "0.000"
    RATIO = "0.00"
    PERCENT = "0.0#%"
    YEAR = "0"
    OPERATING_YEAR = '0;"–";"–"'


class Cell(NamedTuple):
    content: Content
    look: Look
    shown: Shown


@dataclass
class Sheet:
    name: str
    widths: Sequence[float]
    """The least for each column; one grows to fit its figures."""
    frozen: tuple[int, int] = (0, 0)
    """The rows and columns that stay in view, and are repeated on each printed page."""
    worded: tuple[int, ...] = (0,)
    """The columns that hold words, and so are aligned left."""
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    paragraphs: dict[int, Cell] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    rows: int = 0

    def __post_init__(self) -> None:
        # A translation may hold what a sheet's name may not.
        self.name = re.sub(r"[\[\]:*?/\\'!\"]", " ", self.name)[:31].strip()
        self.prefix = f"'{self.name}'!"

    def new_row(self) -> int:
        self.rows += 1
        return self.rows - 1

    def put(
        self,
        row: int,
        column: int,
        content: Content,
        look: Look = Look.PLAIN,
        shown: Shown = Shown.WHOLE,
    ) -> Term:
        self.cells[row, column] = Cell(
            content, look, Shown.TEXT if isinstance(content, str) else shown
        )
        return self.at(row, column)

    def at(self, row: int, column: int) -> Term:
        return Term(f"{self.prefix}${_letter(column)}${row + 1}", self.value(row, column))

    def value(self, row: int, column: int) -> float | str:
        content = cell.content if (cell := self.cells.get((row, column))) else 0.0
        value = content.value if isinstance(content, Term) else content
        return value if value and isinstance(value, str) else float(value or 0)

    def named(self, name: str, cell: Term) -> Term:
        self.names[name] = cell.formula
        return Term(name, cell.value)

    def down(self, rows: range, column: int) -> Term:
        letter = _letter(column)
        cells = f"{self.prefix}{letter}${rows.start + 1}:{letter}${rows.stop}"
        return Term(cells, np.array([self.value(row, column) for row in rows]))

    def paragraph(self, text: str, look: Look = Look.NOTE) -> None:
        self.paragraphs[self.new_row()] = Cell(text, look, Shown.TEXT)

    def band(self, texts: Sequence[str], look: Look) -> int:
        """A row in one look from edge to edge."""
        row = self.new_row()
        for column in range(len(self.widths)):
            self.put(row, column, texts[column] if column < len(texts) else "", look)
        return row

    def section(self, title: str) -> None:
        """After an empty row, unless it comes straight under the headings."""
        above = self.cells.get((self.rows - 1, 0))
        if not above or above.look is not Look.COLUMN:
            self.new_row()
        self.paragraph(title, Look.SECTION)

    def line(
        self,
        label: str,
        content: Content,
        look: Look = Look.PLAIN,
        shown: Shown = Shown.WHOLE,
        *,
        unit: str = "",
        name: str = "",
    ) -> Term:
        """One figure beside its label."""
        row = self.new_row()
        self.put(row, 0, label, look if look is Look.TOTAL else Look.PLAIN)
        if unit:
            self.put(row, 2, unit, Look.NOTE)
        cell = self.put(row, 1, content, look, shown)
        return self.named(name, cell) if name else cell


@final
@dataclass
class Row:
    """A figure for each year. A year that is left empty counts as 0."""

    sheet: "YearSheet"
    row: int
    look: Look
    shown: Shown

    def __getitem__(self, entry: int) -> Term:
        column = FIRST_YEAR_COLUMN + entry
        address = f"{self.sheet.prefix}{_letter(column)}{self.row + 1}"
        return Term(address, self.sheet.value(self.row, column))

    def __setitem__(self, entry: int, content: Term | float) -> None:
        self.sheet.cells[self.row, FIRST_YEAR_COLUMN + entry] = Cell(content, self.look, self.shown)

    def before(self, entry: int) -> Term | None:
        return self[entry - 1] if entry else None

    def over(self, entries: range) -> Term:
        columns = [FIRST_YEAR_COLUMN + entry for entry in entries]
        first, last = (f"${_letter(columns[end])}${self.row + 1}" for end in (0, -1))
        values = [self.sheet.value(self.row, column) for column in columns]
        numbers = np.array([np.nan if isinstance(each, str) else each for each in values])
        return Term(f"{self.sheet.prefix}{first}:{last}", numbers)

    @cached_property
    def whole(self) -> Term:
        """Only once the row is filled in."""
        return self.over(self.sheet.entries)

    @cached_property
    def total(self) -> Term:
        """Asking for it shows it beside the label."""
        look = Look.TOTAL if self.look is Look.TOTAL else Look.PLAIN
        return self.sheet.put(self.row, 1, total(self.whole), look, self.shown)


class YearSheet(Sheet):
    """A label, a total and a column for each year."""

    def __init__(self, name: str, title: str, first_year: Term, built: int, life: int) -> None:
        super().__init__(name, (46, 13, *[10.5] * (built + life)), (3, 1))
        self.entries, self.operating = range(built + life), range(built, built + life)
        self.paragraph(title, Look.TITLE)
        self.year = self._heading(_("Year"), _("Total"), Shown.YEAR)
        self.age = self._heading(_("Operating year"), "", Shown.OPERATING_YEAR)
        for entry in self.entries:
            self.year[entry] = self.year[entry - 1] + 1 if entry else first_year
            self.age[entry] = entry - built + 1

    def _heading(self, label: str, beside: str, shown: Shown) -> Row:
        return Row(self, self.band((label, beside), Look.COLUMN), Look.COLUMN, shown)

    def blank(self, label: str, look: Look = Look.PLAIN, shown: Shown = Shown.WHOLE) -> Row:
        row = self.band((label,), look) if look is Look.TOTAL else self.new_row()
        self.put(row, 0, label, look if look is Look.TOTAL else Look.PLAIN)
        return Row(self, row, look, shown)

    def yearly(
        self,
        label: str,
        formula: Callable[[int], Term | float],
        look: Look = Look.PLAIN,
        shown: Shown = Shown.WHOLE,
        *,
        only: Iterable[int] | None = None,
    ) -> Row:
        row = self.blank(label, look, shown)
        for entry in self.entries if only is None else only:
            row[entry] = formula(entry)
        return row

    def flow(
        self,
        label: str,
        formula: Callable[[int], Term | float],
        look: Look = Look.PLAIN,
        *,
        only: Iterable[int] | None = None,
    ) -> Row:
        """Money or energy, with its total."""
        row = self.yearly(label, formula, look, only=only)
        row.total  # noqa: B018
        return row

    def to_date(self, label: str, flow: Row, only: range | None = None) -> Row:
        row, entries = self.blank(label), only or self.entries
        for entry in entries:
            row[entry] = flow[entry] if entry == entries.start else row[entry - 1] + flow[entry]
        return row

    def sum_above(self, label: str, first: int) -> Row:
        rows = range(first, self.rows)
        return self.flow(label, lambda i: total(self.down(rows, FIRST_YEAR_COLUMN + i)), Look.TOTAL)
