"""A record with a row for each reading."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from django.utils.translation import gettext as _

from projects.imports import dates
from projects.imports.flows import blocks, columns, dating, series, statements, values, words
from projects.imports.flows.dating import Dating
from projects.imports.flows.table import Entry, Options, Table, dates_of, text_of, within
from projects.imports.reader import Cell, Notice, Row, column_letter, shown

_TIME = re.compile(r"(\d\d?)[:h](\d\d)")


def read(rows: Sequence[Row], options: Options) -> Table | None:
    found = dating.named(options.date_columns, rows) if options.date_columns else dating.find(rows)
    if not found or (start := _start(rows, found)) is None:
        return None
    table = Table(_("A row for each reading"), notes=[text_of(row) for row in rows[:start]])
    table.dated = found.parts != "m"
    names = columns.headings(rows[:start], rows[start:], found)
    rows = rows[start:]
    if not options.date_columns and (joined := blocks.stacked(rows, names, found)):
        rows, names, found = joined
        table.layout = _("A row for each reading, in blocks side by side")
    body = _body(rows, found, table)
    if not body:
        return None
    body = series.one_series(body, names, options, table)
    column = columns.flow_column(body, names, found, options, table)
    table.taken |= {"date_columns": found.letters, "flow_column": column_letter(column)}
    table.labels.append(names[column])
    table.row_units = _unit_cells(body, names)
    if not table.row_units and not statements.in_headings([names[column]]):
        table.row_units = _descriptions(body, column)
    cells = _without_month_rows(found.cells(body))
    when = dates_of(cells, options, table)
    times = _times(body, names, column) or when.minutes
    table.entries = [
        Entry(row.number, day, row.cells[column], minutes)
        for row, day, minutes in zip(body, when.days, times, strict=True)
    ]
    table.monthly = when.month_only or _a_month_apart(when.days)
    _notice_other_dates(body, found, table)
    return table


def _start(rows: Sequence[Row], found: Dating) -> int | None:
    """The first of the run of dates that has figures beside it. A date may also be a title."""
    cells = found.cells(rows[:5000])
    first = None
    for place, (row, cell) in enumerate(zip(rows, cells, strict=False)):
        if not dating.is_date(cell, serials=True):
            first = None
            continue
        first = place if first is None else first
        if any(values.is_figure(c) for n, c in enumerate(row.cells) if n not in found.columns):
            return first
    return first


def _body(rows: Sequence[Row], found: Dating, table: Table) -> list[Row]:
    """Comments, repeated headings and totals go to the notes."""
    body = []
    for row in rows:
        when = [row.cells[column] for column in found.columns]
        dated = not shown(row.cells[0]).startswith("#") and any(map(_may_date, when))
        if dated or (any(map(values.is_figure, row.cells)) and not _is_a_remark(row)):
            body.append(row)
        else:
            table.notes.append(text_of(row))
    return body


def _may_date(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return cell is not None
    return (cell[0].isdecimal() and cell[-1].isdecimal()) or dating.is_date(cell)


def _is_a_remark(row: Row) -> bool:
    return shown(row.cells[0]).startswith("#") or any(map(words.is_summary, row.cells))


def _without_month_rows(cells: list[Cell]) -> list[Cell]:
    """Among days, a row for "Jan 2020" is that month's mean, not its first day."""
    short = {cell for cell in cells if isinstance(cell, str)}
    months = {cell for cell in short if _is_month(cell)}
    if sum(cell in months for cell in cells) > len(cells) / 2:
        return cells
    return [None if cell in months else cell for cell in cells]


def _is_month(cell: str) -> bool:
    if cell.count("-") > 1 or cell.count("/") > 1:
        return False
    return bool((spelt := dates.spell(cell)) and spelt.month_only)


def _unit_cells(body: Sequence[Row], names: list[str]) -> set[str]:
    units = [n for n, name in enumerate(names) if re.match("uni[td]|satuan", words.words_of(name))]
    return {shown(row.cells[n]) for n in units for row in body}


def _descriptions(body: Sequence[Row], flow: int) -> set[str]:
    """A column that gives a unit in every row, such as "Caudal medio diario (m3/s)"."""
    found: set[str] = set()
    for column, first in enumerate(body[0].cells):
        if column != flow and words.units_in(shown(first)):
            texts = {shown(row.cells[column]) for row in body if row.cells[flow] is not None}
            if all(statements.in_notes([text]) for text in texts):
                found |= texts
    return found


def _times(body: Sequence[Row], names: list[str], flow: int) -> list[int | None] | None:
    """From a column of their own."""
    for column, name in enumerate(names):
        if words.role(name) == "time" and within(body[0].cells[column], 0, 24) is not None:
            return [60 * (within(row.cells[column], 0, 24) or 0) for row in body]
        if column != flow and _TIME.match(shown(body[0].cells[column])):
            found = (_TIME.match(shown(row.cells[column])) for row in body)
            return [int(time[1]) * 60 + int(time[2]) if time else None for time in found]
    return None


def _a_month_apart(days: list[date | None]) -> bool:
    """Monthly means are dated by the first, the middle or the last day of the month."""
    known = sorted({day for day in days if day})
    gaps = [(later - day).days for day, later in pairwise(known)]
    return len(gaps) > 1 and min(gaps) >= 28 and sum(gap <= 31 for gap in gaps) > len(gaps) / 2


def _notice_other_dates(body: Sequence[Row], found: Dating, table: Table) -> None:
    if found.parts != "w":
        return
    own = body[0].cells[found.columns[0]]
    for column, cell in enumerate(body[0].cells[:-1]):
        unlike = cell != own and dating.is_date(cell) and not values.is_figure(cell)
        if unlike and values.is_figure(body[0].cells[column + 1]):
            message = _(
                "Column %(letter)s also holds dates, and was not read. If the record goes on "
                "there, move that part under the first."
            )
            letter = column_letter(column)
            table.cautions.append(Notice("other_dates", message % {"letter": letter}))
            return
