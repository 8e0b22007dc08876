"""Which columns of a list hold the date: one, or the year, month and day apart."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _

from projects.imports import dates
from projects.imports.flows import words
from projects.imports.flows.table import NO_YEAR, month_in, whole, within, year_in
from projects.imports.reader import Cell, Row, Unreadable, column_letter, is_number, shown

# Enough to get past any block of notes, and few enough to look at every cell.
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 500, 40
_DAY_OF_YEAR = re.compile(r"doy|day.of.year|julian")


class Dating(NamedTuple):
    """`parts` has a letter for each column: y, m, d, j for the day of the year, x for one that may
    be the day or the month, or w for a whole date."""

    parts: str
    columns: tuple[int, ...]

    @property
    def letters(self) -> str:
        return ",".join(map(column_letter, self.columns))

    def cells(self, rows: Sequence[Row]) -> list[Cell]:
        """One date to a row, as a cell for `read_dates`."""
        if self.parts == "w":
            return [row.cells[self.columns[0]] for row in rows]
        found: list[Cell] = []
        above: list[Cell] = [None] * len(self.parts)
        finest = next(self.parts.index(part) for part in "djxm" if part in self.parts)
        for row in rows:
            own = [row.cells[column] for column in self.columns]
            if own[finest] is not None:
                # A year or a month is often written only where it changes.
                own = [old if new is None else new for new, old in zip(own, above, strict=True)]
            found.append(joined := _joined(self.parts, own))
            above = own if joined else above
        return found


def _joined(parts: str, cells: list[Cell]) -> Cell:
    if parts == "xxy":
        if year_in(cells[2]) and all(within(c, 1, 32) or month_in(c) for c in cells[:2]):
            return "/".join(str(whole(cell) or cell) for cell in cells)
        return None
    given = dict(zip(parts, cells, strict=True))
    if parts == "m":
        return f"{NO_YEAR}-{month}" if (month := month_in(cells[0])) else None
    if (year := whole(given["y"])) is None:
        return None
    year = dates.full_year(f"{year:02}")
    if "j" in given:
        first, count = dates.day_of(year, 1, 1), within(given["j"], 1, 366)
        day = first.fromordinal(first.toordinal() + count - 1) if first and count else None
        return day if day and day.year == year else None
    if dates.names_nepali_month(given["m"]):
        raise dates.nepali(f"{given['m']} {year}")
    if not (month := month_in(given["m"])):
        return None
    if "d" not in given:
        return f"{year}-{month}"
    return f"{year}-{month:02}-{number:02}" if (number := whole(given["d"])) else None


def is_date(cell: Cell, *, serials: bool = False) -> bool:
    return any((dates.spell(cell, serials=serials) or ())[:3])


def find(rows: Sequence[Row]) -> Dating | None:
    """Headings are believed first. Without them, it is the columns that give the most dates."""
    sample = rows[:_SAMPLE_ROWS]
    width = min(len(rows[0].cells), _SAMPLE_COLUMNS)
    headed = list(_by_heading(sample))
    for candidates in ([*headed, *_by_content(sample, width)], _bare_months(sample, width)):
        counts = {each: _count(each, sample, serials=each in headed) for each in candidates}
        if most := max(counts.values(), default=0):
            return next(each for each, count in counts.items() if count >= 0.8 * most)
    return None


def named(letters: str, rows: Sequence[Row]) -> Dating:
    """The user's columns: a whole date; year and month; or year, month and day."""
    columns = tuple(column_index(letter, rows) for letter in re.findall(r"[^\s,;]+", letters))
    found = find(rows)
    if found and found.columns == columns:
        return found
    if not 1 <= len(columns) <= 3:
        raise Unreadable(_("Give one column for the date, or those of the year, month and day."))
    return Dating(("w", "ym", "ymd")[len(columns) - 1], columns)


def column_index(letter: str, rows: Sequence[Row]) -> int:
    letters = [column_letter(column) for column in range(len(rows[0].cells))]
    if letter.upper() not in letters:
        message = _("There is no column “%(letter)s”. The columns are A to %(last)s.")
        raise Unreadable(message % {"letter": letter, "last": letters[-1]})
    return letters.index(letter.upper())


def _count(dating: Dating, sample: Sequence[Row], *, serials: bool) -> int:
    cells = dating.cells(sample)
    if dating.parts == "w" and _runs_as_serials(cells):
        serials = True
    found = [cell for cell in cells if is_date(cell, serials=serials)]
    # A station's number can look like a date, but never changes.
    if len(found) > 1 and len(set(found)) == 1 and is_number(found[0]):
        return 0
    taken = set(dating.columns)
    figures = (c for row in sample for at, c in enumerate(row.cells) if at not in taken)
    return len(found) if serials or dating.parts == "w" or any(map(is_number, figures)) else 0


def _runs_as_serials(cells: list[Cell]) -> bool:
    numbers = [number for cell in cells if (number := within(cell, 3000, 60_000))]
    steps = [abs(b - a) in (1, 28, 29, 30, 31) for a, b in pairwise(numbers)]
    return len(steps) > 1 and sum(steps) > 0.8 * len(steps)


def _by_heading(sample: Sequence[Row]) -> Iterator[Dating]:
    seen: set[Dating] = set()
    for row in sample[:150]:
        cells = row.cells[:_SAMPLE_COLUMNS]
        roles = [words.role(cell) for cell in cells]
        at = {role: roles.index(role) for role in roles}
        counted = [n for n, cell in enumerate(cells) if _DAY_OF_YEAR.search(shown(cell).lower())]
        found = []
        if "year" in at and "month" in at:
            # "Date" and "Tanggal" also head a day of the month.
            days = [at[role] for role in ("day", "date") if role in at]
            found += [Dating("ymd", (at["year"], at["month"], day)) for day in days]
        found += [Dating("w", (n,)) for n, role in enumerate(roles) if role == "date"]
        if "year" in at and "month" in at:
            found.append(Dating("ym", (at["year"], at["month"])))
        elif "year" in at and (counted or "day" in at):
            found.append(Dating("yj", (at["year"], counted[0] if counted else at["day"])))
        yield from (each for each in found if each not in seen)
        seen.update(found)


def _by_content(sample: Sequence[Row], width: int) -> Iterator[Dating]:
    yield from (Dating("w", (column,)) for column in range(width))
    years = [n for n in range(width) if any(year_in(row.cells[n]) for row in sample)]
    yield from (Dating("ymd", (n, n + 1, n + 2)) for n in years if n + 2 < width)
    yield from (Dating("xxy", (n - 2, n - 1, n)) for n in years if n >= 2)
    yield from (Dating("ym", (n, n + 1)) for n in years if n + 1 < width)
    yield from (Dating("ym", (n, n - 1)) for n in years if n >= 1)


def _bare_months(sample: Sequence[Row], width: int) -> list[Dating]:
    """A column of months that each come once, with no year."""
    found = []
    for column in range(width):
        cells = [row.cells[column] for row in sample]
        read = month_in if "month" in map(words.role, cells) else dates.month_number
        months = [month for cell in cells if (month := read(cell))]
        if len(months) == len(set(months)) > 2:
            found.append(Dating("m", (column,)))
    return found
