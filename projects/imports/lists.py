"""A plain list in a sheet: one row of headings, and a record in each row below it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from babel.numbers import list_currencies
from django.utils.translation import gettext as _

from projects.imports.reader import (
    Cell,
    Grid,
    Mark,
    Percent,
    Row,
    Unreadable,
    fold_header,
    shown,
    to_number,
)

_HEADER_WITHIN = 30
_DASHES = ("-", "–", "—")
_TOTAL = re.compile(r"((grand|sub|sous) ?)?(totals?|totaux|jumlah|average|moyenne|promedio)")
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
    """

    label: object
    words: str
    never: str = ""
    units: tuple[tuple[str, float], ...] = ()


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
    def headings(self) -> dict[str, str]:
        row = next((row for row in self.grid.rows if row.number == self.header), None)
        return {role: shown(row.cells[place]) if row else "" for place, role in self.roles.items()}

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
        for place, role in self.roles.items():
            if row.cells[place] not in (None, *_DASHES):
                yield role, row.cells[place]

    def multiple(self, role: str) -> float:
        """What a heading such as "Capital (millions)" or "MW" says that its figures stand for."""
        heading = fold_header(self.headings.get(role)).replace("per cent", "")
        known = (*_MULTIPLES, *self.columns[role].units)
        return next((by for words, by in known if _has(heading, words)), 1)

    def number(self, record: Record, role: str, mark: Mark, *, share: bool = False) -> float | None:
        """With `share`, a percentage is allowed, and comes as a `Percent`."""
        if role not in record.cells:
            return None
        value = to_number(record.cells[role], mark)
        if value is None or (isinstance(value, Percent) and not share):
            self.fault(record, role, _("“%(cell)s” is not a number.") % {"cell": record.text(role)})
            return None
        return value if isinstance(value, Percent) else float(f"{value * self.multiple(role):.15g}")

    def fault(self, record: Record, role: str, text: str) -> None:
        record.faults.append(f"{self.columns[role].label}: {text}")

    def currency(self, record: Record, money: Sequence[str], default: str) -> str:
        """The one that the row or its headings name. Amounts are never converted."""
        texts = [text for role in money for text in (record.text(role), self.headings.get(role))]
        named = {code for text in texts for code in currency_codes(text or "")}
        if stated := record.text("currency").upper():
            named.add(stated)
        if len(named) > 1:
            text = _("The row has amounts in %(codes)s. Use one currency.")
            record.faults.append(text % {"codes": ", ".join(sorted(named))})
        return min(named, default=default)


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


def currency_codes(text: str) -> set[str]:
    # ALL and TOP are codes, but more often words.
    words = set(re.findall(r"(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])", text)) - {"ALL", "TOP"}
    return words & list_currencies() if words else set()


def is_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(fold_header(name)))


def _has(heading: str, words: str) -> re.Match[str] | None:
    return re.search(rf"\b({words})\b", heading) if words else None


def _roles(row: Row, columns: Mapping[str, Column]) -> dict[int, str]:
    """A heading takes the first role that fits, so narrow roles are listed first. Of several
    columns for one role, the one whose heading says least besides wins."""
    best: dict[str, tuple[int, int]] = {}
    for place, cell in enumerate(row.cells):
        heading = fold_header(cell) if isinstance(cell, str) and len(cell) < 100 else ""
        for role, column in columns.items() if heading else ():
            if (found := _has(heading, column.words)) and not _has(heading, column.never):
                fit = (len(heading) - len(found[0]), place)
                best[role] = min(best.get(role, fit), fit)
                break
    return {place: role for role, (_rest, place) in best.items()}
