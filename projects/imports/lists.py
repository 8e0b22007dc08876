"""A plain list in a sheet: one row of headings, and a record in each row below it."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from django.utils.translation import gettext as _

from projects.imports.reader import (
    Cell,
    Grid,
    Mark,
    Percent,
    Row,
    Unreadable,
    fold_header,
    is_number,
    shown,
    to_number,
)
from projects.imports.signs import currency_codes, may_be, sign_in

_HEADER_WITHIN = 30
_DASHES = ("-", "–", "—")
_TOTAL = re.compile(r"((grand|sub|sous) ?)?(totals?|totaux|jumlah|average|moyenne|promedio)")
# "Cost with transport" is a whole.
_INCLUDING = r"[ie][nx]cl\w*|with(out)?|avec|hors|con|sin|termasuk"
_SERIAL = re.compile(r"(s|sl|sr|site)? ?(no?|nr|id|number|code)")
_MULTIPLES = (
    (r"billions?|milliards?|miliar|mil millones", 1e9),
    (r"crores?", 1e7),
    # The M of "O&M (USD)" is not a million.
    (r"millions?|millon(es)?|juta|jt|mn|(?<!\b[a-z] )(?<!\band )m ?(usd|eur)", 1e6),
    (r"lakhs?|lacs?", 1e5),
    (r"thousands?|milliers?|miles|ribu|1?000s?|k ?(usd|eur)", 1e3),
    (r"cents?|centimes?|centavos?|paisa|c kwh", 0.01),
)


@dataclass(frozen=True)
class Column:
    """`words` and `never` are patterns for whole words of a folded heading.

    `units` are the same for units of its own, each with what 1 of it is in the usual unit.
    `usual` is that unit, as a cell may have it after its figure. A column with `parts` may be given
    as several, which are added up: the pattern is for the heading of such a part.
    """

    label: object
    words: str
    never: str = ""
    units: tuple[tuple[str, float], ...] = ()
    usual: str = ""
    parts: str = ""

    def is_part(self, folded_heading: str) -> bool:
        return bool(_has(folded_heading, self.parts)) and not _has(folded_heading, _INCLUDING)


@dataclass(frozen=True)
class Layout:
    """What the user has corrected. None is for whatever is to be found."""

    sheet: int | None = None
    # A row's number, or 0 if there are no headings.
    header: int | None = None
    roles: Mapping[int, str] | None = None
    mark: Mark | None = None


@dataclass
class Record:
    """A row's cells by their roles. Reading a cell that will not do adds to `faults`."""

    number: int
    cells: dict[str, Cell]
    faults: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def text(self, role: str) -> str:
        return shown(self.cells.get(role))


@dataclass(frozen=True)
class Table:
    grid: Grid
    sheet: int
    header: int
    roles: dict[int, str]
    columns: Mapping[str, Column]

    @cached_property
    def keys(self) -> dict[int, str]:
        """By column, what its heading and cells are kept under: its role, with a + for each part
        before it."""
        found: dict[int, str] = {}
        for place, role in sorted(self.roles.items()):
            found[place] = role + "+" * sum(self.roles[earlier] == role for earlier in found)
        return found

    def keys_of(self, role: str) -> list[str]:
        return [key for place, key in self.keys.items() if self.roles[place] == role]

    def column(self, key: str) -> Column:
        return self.columns[key.rstrip("+")]

    @cached_property
    def _heading_row(self) -> list[str]:
        row = next((row for row in self.grid.rows if row.number == self.header), None)
        return list(map(shown, row.cells)) if row else [""] * self.grid.width

    @cached_property
    def headings(self) -> dict[str, str]:
        return {key: self._heading_row[place] for place, key in self.keys.items()}

    @cached_property
    def unused(self) -> list[str]:
        """The headings over figures that nothing is read from, other than row numbers."""
        below = [row.cells for row in self.grid.rows if row.number > self.header][:_HEADER_WITHIN]
        return [
            heading
            for place, heading in enumerate(self._heading_row)
            if (words := fold_header(heading)) and not _SERIAL.fullmatch(words)
            if place not in self.roles and any(is_number(cells[place]) for cells in below)
        ]

    @cached_property
    def stray_parts(self) -> list[str]:
        """The unused headings that may be further parts of a sum."""
        used = ((self.column(key), fold_header(name)) for key, name in self.headings.items())
        sums = [column for column, heading in used if column.is_part(heading)]
        return [name for name in self.unused if any(c.is_part(fold_header(name)) for c in sums)]

    def is_unlike(self, key: str) -> bool:
        """Whether a column was given a role that its heading speaks against."""
        heading, column = fold_header(self.headings[key]), self.column(key)
        return bool(_has(heading, column.never)) and _factor(heading, column.units) == 1

    def records(self, most: int) -> list[Record]:
        found = [
            Record(row.number, cells)
            for row in self.grid.rows
            if row.number > self.header and (cells := dict(self._filled(row)))
        ]
        if len(found) > most:
            message = _("The list has %(count)s rows, and the limit is %(most)s. Split it.")
            raise Unreadable(message % {"count": f"{len(found):,}", "most": f"{most:,}"})
        return found

    def _filled(self, row: Row) -> Iterator[tuple[str, Cell]]:
        for place, key in self.keys.items():
            if row.cells[place] not in (None, *_DASHES):
                yield key, row.cells[place]

    def multiple(self, key: str) -> float:
        """What a heading such as "Capital (millions)" or "MW" says that its figures stand for."""
        heading = fold_header(self.headings.get(key)).replace("per cent", "")
        return _factor(heading, _MULTIPLES) * _factor(heading, self.column(key).units)

    def number(self, record: Record, role: str, mark: Mark, *, share: bool = False) -> float | None:
        """With `share`, a percentage is allowed, and comes as a `Percent`."""
        keys = self.keys_of(role)
        if not (filled := [key for key in keys if key in record.cells]):
            return None
        if len(keys) == 1:
            return self._number(record, role, mark, share)
        empty = _("“%(heading)s” is empty, and counts as 0.")
        record.remarks += [empty % {"heading": self.headings[k]} for k in keys if k not in filled]
        parts = [self._number(record, key, mark, False) for key in filled]
        return None if None in parts else math.fsum(filter(None, parts))

    def _number(self, record: Record, key: str, mark: Mark, share: bool) -> float | None:
        cell, column, factor = record.cells[key], self.column(key), self.multiple(key)
        if column.usual and (found := re.fullmatch(rf"(?i)(.*\d) ?({column.usual})", shown(cell))):
            cell, factor = found[1], 1
        value = to_number(cell, mark)
        if value is None or (isinstance(value, Percent) and not share):
            self.fault(record, key, _("“%(cell)s” is not a number.") % {"cell": record.text(key)})
            return None
        if isinstance(value, Percent):
            return Percent(value * _factor(fold_header(self.headings[key]), column.units))
        return float(f"{value * factor:.15g}")

    def fault(self, record: Record, key: str, text: str) -> None:
        record.faults.append(f"{self.column(key).label}: {text}")

    def currency(self, record: Record, money: Sequence[str], default: str) -> str:
        """The one that the row or its headings name, or none. Amounts are never converted, so a
        sign must fit that one, or else the `default`."""
        keys = [key for role in money for key in self.keys_of(role)]
        texts = [text for key in keys for text in (record.text(key), self.headings[key])]
        named = {code for text in texts for code in currency_codes(text)}
        if stated := record.text("currency").upper():
            named.add(stated)
        code = min(named, default=default)
        signs = {sign for sign in map(sign_in, texts) if sign and not may_be(sign, code)}
        if named and len(named | signs) > 1:
            text = _("The row has amounts in %(codes)s. Use one currency.")
            record.faults.append(text % {"codes": ", ".join(sorted(named | signs))})
        elif signs and code:
            text = _(
                "The amounts are in %(sign)s, not in %(code)s. Set the default currency above."
            )
            record.faults.append(text % {"sign": min(signs), "code": code})
        return min(named, default="")


def find(grids: Sequence[Grid], columns: Mapping[str, Column], layout: Layout) -> Table:
    """The sheet and the row with the most known headings, unless `layout` names them."""
    sheets = range(len(grids)) if layout.sheet is None else [layout.sheet]
    candidates = [
        (sheet, row.number, _roles(row, columns))
        for sheet in sheets
        for place, row in enumerate(grids[sheet].rows)
        if (place < _HEADER_WITHIN if layout.header is None else row.number == layout.header)
    ]
    sheet, header, roles = max(
        candidates, key=lambda each: len(each[2]), default=(sheets[0], layout.header or 0, {})
    )
    if layout.header is None and len(roles) < 2:
        header, roles = 0, {}
    if layout.roles is not None:
        roles = {place: role for place, role in layout.roles.items() if role in columns}
    return Table(grids[sheet], sheet, header, roles, columns)


def is_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(fold_header(name)))


def _has(heading: str, words: str) -> re.Match[str] | None:
    return re.search(rf"\b({words})\b", heading) if words else None


def _factor(heading: str, units: Sequence[tuple[str, float]]) -> float:
    return next((by for words, by in units if _has(heading, words)), 1)


def _roles(row: Row, columns: Mapping[str, Column]) -> dict[int, str]:
    """A heading takes the first role that fits, so narrow roles are listed first. Of several
    columns for one role, the one whose heading says least besides wins, and parts only where there
    is no whole."""
    best: dict[str, tuple[int, int]] = {}
    parts: dict[int, str] = {}
    for place, cell in enumerate(row.cells):
        heading = fold_header(cell) if isinstance(cell, str) and len(cell) < 100 else ""
        for role, column in columns.items() if heading else ():
            if (found := _has(heading, column.words)) and not _has(heading, column.never):
                fit = (len(heading) - len(found[0]), place)
                if column.is_part(heading):
                    parts[place] = role
                else:
                    best[role] = min(best.get(role, fit), fit)
                break
    wholes = {place: role for role, (_rest, place) in best.items()}
    return wholes | {place: role for place, role in parts.items() if role not in best}
