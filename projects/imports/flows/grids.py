"""Records laid out as a grid, with months, days or years across the top. Grids may be stacked."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from django.utils.translation import gettext as _

from projects.imports import dates
from projects.imports.flows import dating, series, statements, values, words
from projects.imports.flows.table import (
    NO_YEAR,
    Entry,
    Options,
    Table,
    dates_of,
    month_in,
    text_of,
    within,
    year_in,
)
from projects.imports.reader import Cell, Notice, Row, Unreadable, shown

_YEAR = r"(?<![\d.,/-])((?:18|19|20|21)\d\d)(?:( ?[-/–] ?)(?:\d\d){1,2})?(?![\d/-]|[.,]\d)"
_NAMED_YEAR = re.compile(rf"\b(?:year|annee|ano|tahun)\b\D{{0,20}}{_YEAR}")
_NUMBERED_DAY = re.compile(r"(?:vazao|flow|debit|caudal|q|d|day|dia|jour)?[ _]?(\d\d?)")
_INITIALS = ("jfmamjjasond", "efmamjjasond")
_HEADER_ROWS = 300


@dataclass(frozen=True)
class Header:
    """`across` is "month", "day" or "year", and `columns` has its value for each column."""

    across: str
    columns: dict[int, int]
    names: list[str]

    @property
    def left(self) -> int:
        return min(self.columns)


@dataclass(frozen=True)
class Year:
    number: int
    # Written like 1990/91, so it starts in the year that it names first.
    split: bool = False


def read(rows: Sequence[Row], sheet: str, options: Options) -> Table | None:
    first = next((n for n, row in enumerate(rows[:_HEADER_ROWS]) if _header(row)), None)
    if first is None:
        return None
    table = Table("", notes=[text_of(row) for row in rows[:first]])
    titles = [sheet, *table.notes]
    for header, head, block in _blocks(rows[first:]):
        titles.append(" ".join(header.names[: header.left]))
        lines = [row for row in block if _is_line(row, header)]
        notes = [row for row in block if not _is_line(row, header)]
        _note_units(header, table)
        # A title between the header and the first line belongs to this grid.
        start = lines[0].number if lines else head.number
        titles += [text_of(row) for row in notes if row.number < start]
        _read_block(
            header, series.one_series(lines, header.names, options, table), titles, options, table
        )
        titles = [
            text_of(row) for row in notes if row.number > start and not _is_total(row, header)
        ]
        table.notes += map(text_of, notes)
    return table if any(entry.day for entry in table.entries) else None


def _note_units(header: Header, table: Table) -> None:
    """A column after the grid, such as the year's volume, may have a unit of its own."""
    last = max(header.columns)
    # "MM" heads a column of months.
    names = [name for name in header.names[: last + 1] if name.lower() != "mm"]
    table.labels += [name for name in names if statements.in_headings([name])]
    table.notes += [n for n in header.names[last + 1 :] if words.units_in(n) - {words.VOLUME}]


def _blocks(rows: Sequence[Row]) -> list[tuple[Header, Row, list[Row]]]:
    blocks: list[tuple[Header, Row, list[Row]]] = []
    begun = False
    for place, row in enumerate(rows):
        header = _header(row)
        if header and (not blocks or header.across == blocks[0][0].across):
            blocks.append((_over_its_figures(header, rows[place + 1 : place + 2]), row, []))
            begun = False
            continue
        header, head, _lines = blocks[-1]
        if _is_line(row, header):
            begun = True
        elif begun and _title_year([text_of(row)]):
            # A new year may start under the same header.
            blocks.append((header, head, []))
            begun = False
        blocks[-1][2].append(row)
    return blocks


def _over_its_figures(header: Header, below: Sequence[Row]) -> Header:
    """Cut at its spaces, a header with an empty corner starts a column too soon."""
    named = sum(map(bool, header.names))
    if header.left or not any(cell is not None for row in below for cell in row.cells[named:]):
        return header
    columns = {column + 1: value for column, value in header.columns.items()}
    fits = max(columns) < len(header.names)
    return Header(header.across, columns, ["", *header.names[:-1]]) if fits else header


def _header(row: Row) -> Header | None:
    cells = row.cells
    if len(cells) < 3:
        return None
    if sum(map(dates.names_nepali_month, cells)) > 5:
        raise dates.nepali(next(filter(dates.names_nepali_month, cells)))
    names = [shown(cell) for cell in cells]
    months = {n: month for n, cell in enumerate(cells) if (month := dates.month_number(cell))}
    if len(set(months.values())) == len(months) > 2:
        return Header("month", months, names)
    initials = "".join(name.lower() if len(name) == 1 else "?" for name in names)
    if (at := max(map(initials.find, _INITIALS))) >= 0:
        return Header("month", {at + n: n + 1 for n in range(12)}, names)
    # Figures are headings only in a row that begins with a word or a blank.
    if values.is_figure(cells[0]) or dating.is_date(cells[0]) or dates.month_number(cells[0]):
        return None
    found = {n: _NUMBERED_DAY.fullmatch(dates.plain(name)) for n, name in enumerate(names)}
    counted = {n: int(match[1]) for n, match in found.items() if match}
    for across, last in (("day", 31), ("month", 12)):
        if list(counted.values()) == list(range(1, last + 1)) and not words.is_summary(cells[0]):
            return Header(across, counted, names)
    years = {n: year for n, cell in enumerate(cells) if (year := year_in(cell))}
    rising = len(years) > 1 and all(0 < b - a < 10 for a, b in pairwise(years.values()))
    if rising and words.role(cells[0]) in ("", "date", "day", "month", "year"):
        return Header("year", years, names)
    return None


def _is_total(row: Row, header: Header) -> bool:
    return any(map(words.is_summary, row.cells[: max(header.left, 1)]))


def _is_line(row: Row, header: Header) -> bool:
    """Its flows may all be missing, but then it has no words where they would be."""
    cells = [row.cells[column] for column in header.columns]
    if _NAMED_YEAR.search(dates.plain(text_of(row))) and sum(map(values.is_figure, cells)) < 2:
        return False
    labelled = any(within(cell, 1, 31) for cell in row.cells[: header.left])
    return any(map(values.is_figure, cells)) or labelled


def _title_year(titles: list[str]) -> Year | None:
    """The nearest title that says "Year", or else the nearest with one year in it."""
    texts = [dates.plain(title[:500]) for title in reversed(titles)]
    for text in texts:
        if found := _NAMED_YEAR.search(text):
            return Year(int(found[1]), bool(found[2]))
    for text in texts:
        years = re.findall(_YEAR, text)
        if len(years) == 1 and not re.search("station|area|elev|alt|km", text):
            return Year(int(years[0][0]), bool(years[0][1]))
    return None


def _row_year(labels: Sequence[Cell]) -> Year | None:
    found = (re.fullmatch(rf"{_YEAR} ?\*?", shown(cell)) for cell in reversed(labels))
    return next((Year(int(year[1]), bool(year[2])) for year in found if year), None)


def _read_block(
    header: Header, lines: list[Row], titles: list[str], options: Options, table: Table
) -> None:
    dated = [row for row in lines if not _is_total(row, header)]
    year = _title_year(titles)
    if not lines:
        return
    if header.across == "day":
        _days_across(header, dated, year, options, table)
    elif header.across == "year":
        _years_across(header, dated, table)
    elif len({_label(row, header, "day", 31) for row in dated} - {None}) > 1 and _by_day(
        header, dated
    ):
        _days_down(header, dated, year, table)
    # Monthly means beside daily grids only sum them up.
    elif table.monthly or not table.entries:
        _years_down(header, dated if dated or table.entries else lines[:1], year, table)
    years = [entry.day.year for entry in table.entries[-400:] if entry.day]
    dates.refuse_nepali_years(years, min(years, default=""))


def _by_day(header: Header, lines: list[Row]) -> bool:
    """Rows that each have a year of their own are years, whatever number they also carry."""
    years = [_row_year(row.cells[: header.left]) for row in lines]
    return len(set(years) - {None}) <= len(lines) / 2


def _label(row: Row, header: Header, role: str, most: int) -> int | None:
    """The day or month in the column so headed, or else in the nearest that has one."""
    columns = [n for n in range(header.left) if words.role(header.names[n]) == role]
    cells = [row.cells[n] for n in columns or reversed(range(header.left))]
    found = (month_in(cell) if role == "month" else within(cell, 1, most) for cell in cells)
    return next(filter(None, found), None)


def _calendar_year(year: Year, month: int, header: Header, table: Table) -> int:
    first = header.columns[header.left]
    if first <= min(header.columns.values()):
        return year.number
    if not year.split:
        message = _(
            "The grid's years do not start in January. Each was taken to end in the year that "
            "names it, so the dates may be a year out."
        )
        if Notice("water_year", message) not in table.cautions:
            table.cautions.append(Notice("water_year", message))
    return year.number + year.split - (month >= first)


def _add(
    table: Table, row: Row, column: int, year: int | None, month: int | None, day: int
) -> None:
    when = dates.day_of(year, month, day) if year and month else None
    # A grid has cells for days such as 30 February. They matter only if they hold a flow.
    if when or (values.is_figure(cell := row.cells[column]) and shown(cell)[0] != "-"):
        table.entries.append(Entry(row.number, when, row.cells[column]))


def _no_year(row: Row) -> Unreadable:
    message = _("The grid at row %(row)s has no year. Write one above it, such as “Year: 2020”.")
    return Unreadable(message % {"row": row.number})


def _days_down(header: Header, lines: list[Row], year: Year | None, table: Table) -> None:
    if table.monthly:
        table.entries.clear()
    table.layout, table.monthly = _("A grid of days by months"), False
    for row in lines:
        if not (year := _row_year(row.cells[: header.left]) or year):
            raise _no_year(row)
        day = _label(row, header, "day", 31)
        _check_place(row, header)
        for column, month in header.columns.items() if day else ():
            _add(table, row, column, _calendar_year(year, month, header, table), month, day or 0)


def _check_place(row: Row, header: Header) -> None:
    """Where spaces alone divide the cells, the 31st's seven flows can slide to the left."""
    filled = [row.cells[column] is not None for column in header.columns]
    for day, count in ((29, 11), (30, 11), (31, 7)):
        slid = filled == [True] * count + [False] * (12 - count)
        if slid and _label(row, header, "day", 31) == day:
            message = _(
                "In row %(row)s the flows do not stand under their months. Put a dash in the "
                "place of each day that a month does not have."
            )
            raise Unreadable(message % {"row": row.number})


def _years_down(header: Header, lines: list[Row], year: Year | None, table: Table) -> None:
    table.layout, table.monthly = _("A grid of years by months"), True
    for row in lines:
        own = _row_year(row.cells[: header.left])
        if not own and len(lines) == 1 and not table.entries:
            own, table.dated = year or Year(NO_YEAR), bool(year)
            table.labels += [shown(cell) for cell in row.cells[: header.left]]
        for column, month in header.columns.items():
            found = _calendar_year(own, month, header, table) if own else None
            _add(table, row, column, found, month, 1)


def _years_across(header: Header, lines: list[Row], table: Table) -> None:
    month = None
    parts: list[tuple[Row, int | None, int | None]] = []
    for row in lines:
        labels = row.cells[: header.left]
        spelt = dates.spell(" ".join(map(shown, labels)) + " 2000")
        if spelt and spelt.dmy and spelt.dmy == spelt.mdy and not spelt.month_only:
            parts.append((row, spelt.dmy.month, spelt.dmy.day))
        elif "day" in map(words.role, header.names) and len(labels) > 1:
            month = _label(row, header, "month", 12) or month
            parts.append((row, month, _label(row, header, "day", 31) or 0))
        else:
            parts.append((row, _label(row, header, "month", 12), None))
    table.monthly = all(day is None for _row, _month, day in parts)
    if table.monthly and len(parts) > 20:
        return
    table.layout = _("A grid with a column for each year")
    for row, month, day in parts:
        for column, year in header.columns.items():
            _add(table, row, column, year, month, 1 if table.monthly else day or 0)


def _days_across(
    header: Header, lines: list[Row], year: Year | None, options: Options, table: Table
) -> None:
    table.layout = _("A row for each month, with its days across")
    lines = _checked_first(lines, header)
    column = next(
        (n for n in range(header.left) if lines and dating.is_date(lines[0].cells[n])), None
    )
    if column is not None and "month" not in map(words.role, header.names):
        firsts = dates_of([row.cells[column] for row in lines], options, table).days
        months = [(day.year, day.month) if day else (None, None) for day in firsts]
    else:
        months, headed = (
            [],
            [n for n in range(header.left) if words.role(header.names[n]) == "year"],
        )
        for row in lines:
            labels = [row.cells[n] for n in headed or range(header.left)]
            if not (year := _row_year(labels) or year):
                raise _no_year(row)
            months.append((year.number, _label(row, header, "month", 12)))  # type: ignore[arg-type]
    for row, (number, month) in zip(lines, months, strict=True):
        for column, day in header.columns.items():
            _add(table, row, column, number, month, day)


def _checked_first(lines: list[Row], header: Header) -> list[Row]:
    """Brazil's ANA lists a month twice: as read (level 1) and as checked (level 2)."""
    names = [name.lower() for name in header.names]
    if not {"nivelconsistencia", "data"} <= set(names):
        return lines
    level, month = names.index("nivelconsistencia"), names.index("data")
    checked = {row.cells[month] for row in lines if within(row.cells[level], 2, 2)}
    return [
        row for row in lines if within(row.cells[level], 2, 2) or row.cells[month] not in checked
    ]
