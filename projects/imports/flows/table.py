"""What goes into the reading of a record, and what a layout makes of a sheet."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _

from projects.imports import dates
from projects.imports.reader import Ambiguous, Cell, Choice, Mark, Notice, Row, column_letter, shown

ALL_SHEETS = "*"
# Stands in for the year of twelve means that have none. It is not a leap year.
NO_YEAR = 2001


@dataclass(frozen=True)
class Options:
    """The user's answers. What is left empty is taken from the file. Columns are letters."""

    sheet: str = ""
    date_columns: str = ""
    flow_column: str = ""
    series: str = ""
    unit: str = ""
    date_order: str = ""
    decimal_mark: Mark | None = None
    missing: frozenset[float] = frozenset()
    skip_rows: tuple[range, ...] = ()
    skip_periods: tuple[tuple[date, date], ...] = ()


class Entry(NamedTuple):
    """A cell that should hold a flow. `day` is None if its date cannot be read."""

    row: int
    day: date | None
    cell: Cell
    minutes: int | None = None


@dataclass
class Table:
    layout: str
    entries: list[Entry] = field(default_factory=list)
    monthly: bool = False
    # False for twelve means with no year.
    dated: bool = True
    # Text that speaks of the flows themselves, and text from around the table.
    labels: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # The contents of a column of units.
    row_units: set[str] = field(default_factory=set)
    # Other figures of the table, which may show its decimal mark.
    beside: list[Cell] = field(default_factory=list)
    cautions: list[Notice] = field(default_factory=list)
    # What was taken for each option, and what else could be.
    taken: dict[str, str] = field(default_factory=dict)
    offered: dict[str, list[Choice]] = field(default_factory=dict)


def whole(cell: Cell) -> int | None:
    if isinstance(cell, str):
        digits = cell.removesuffix(".0")
        return int(digits) if digits.isdecimal() and len(digits) < 16 else None
    return int(cell) if isinstance(cell, float) and cell.is_integer() else None


def within(cell: Cell, least: int, most: int) -> int | None:
    number = whole(cell)
    return number if number is not None and least <= number <= most else None


def year_in(cell: Cell) -> int | None:
    return within(cell, dates.FIRST_YEAR, dates.LAST_YEAR)


def month_in(cell: Cell) -> int | None:
    return within(cell, 1, 12) or dates.month_number(cell)


def text_of(row: Row) -> str:
    return " ".join(shown(cell) for cell in row.cells if cell is not None)


def column_choice(column: int, heading: str) -> Choice:
    letter = column_letter(column)
    return Choice(letter, f"{letter}: {heading[:60]}" if heading else letter)


def few(items: Iterable[object], most: int = 5) -> str:
    distinct = list(dict.fromkeys(map(str, items)))
    return ", ".join(distinct[:most]) + (", …" if len(distinct) > most else "")


def dates_of(cells: list[Cell], options: Options, table: Table) -> dates.Dates:
    """Read a column of dates, and note on the table how its order was settled."""
    found = dates.read_dates(cells, options.date_order or None)
    if not found.order:
        return found
    table.taken["date_order"] = found.order
    values = {"order": dates.ORDERS[found.order]}
    if options.date_order:
        _check_order(cells, found, table)
    if found.by_sequence:
        message = _("The dates were read as “%(order)s”, since they then run in sequence.")
        table.cautions.append(Notice("date_order_inferred", message % values))
    if found.mended:
        message = _("A spreadsheet had exchanged day and month in some dates. They were put back.")
        table.cautions.append(Notice("dates_mended", message))
    return found


def _check_order(cells: list[Cell], chosen: dates.Dates, table: Table) -> None:
    try:
        own = dates.read_dates(cells)
    except Ambiguous:
        return
    if own.days == chosen.days:
        return
    message = _("You chose “%(chosen)s”, but the file's dates fit “%(own)s”.") % {
        "chosen": dates.ORDERS[chosen.order],
        "own": dates.ORDERS[own.order],
    }
    if chosen.days.count(None) > own.days.count(None):
        raise Ambiguous(message, "date_order", [(own.order, str(dates.ORDERS[own.order]))])
    table.cautions.append(Notice("date_order_conflict", message))
