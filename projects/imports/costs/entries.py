"""The rows under a header, with their cells read. The later stages fill in the rest."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from projects.imports.costs import words
from projects.imports.costs.layout import assign, header_score
from projects.imports.costs.parts import ColumnRole, Columns, Item, Layout, RowRole
from projects.imports.reader import Cell, Mark, Notice, Percent, Row, fold_header, shown, to_number
from projects.numbers.writing import Numbers

FIGURES: tuple[ColumnRole, ...] = ("quantity", "rate", "amount")
_LEADING_SERIAL = re.compile(r"([A-Z]|[IVX]+|\d{1,2}(\.\d+)*)[.)] ")


@dataclass
class Entry:
    row: Row
    numbers: Numbers
    name: str = ""
    serial: str = ""
    unit: str = ""
    group: str = ""
    remarks: str = ""
    quantity: float | None = None
    rate: float | None = None
    amount: float | None = None
    # A percentage in any of its cells of figures.
    percent: float | None = None
    # What stands where a number should.
    unread: list[str] = field(default_factory=list)
    is_header: bool = False
    # It explains another row, which holds the cost.
    is_detail: bool = False
    is_deduction: bool = False

    role: RowRole = "left_out"
    # The user gave the role.
    placed: bool = False
    is_total: bool = False
    section: "Entry | None" = None
    category: str = ""
    item: Item | None = None
    cost: float | None = None
    warnings: list[Notice] = field(default_factory=list)

    @cached_property
    def folded(self) -> str:
        return fold_header(self.name[:300])

    @property
    def title(self) -> str:
        return self.folded.removeprefix(fold_header(self.serial) + " ")

    @property
    def stated(self) -> float | None:
        """What the sheet says that the row comes to."""
        if self.amount or self.rate is None:
            return self.amount
        return self.rate * (1 if self.quantity is None else self.quantity)

    @property
    def is_measured(self) -> bool:
        return self.quantity is not None and self.rate is not None

    @property
    def level(self) -> str:
        """The style of its serial number: 1.2 and 3.4 are on one level, and A and II on another."""
        serial = re.sub(r"\.0$", "", self.serial.strip(".) "))
        return re.sub("[a-z]+", "a", re.sub("[A-Z]+", "A", re.sub(r"\d+", "1", serial)))

    def warn(self, code: str, message: str, **values: float | str) -> None:
        texts = {
            key: value if isinstance(value, str) else figure(value, self.numbers)
            for key, value in values.items()
        }
        where = _("Row %(row)s, “%(name)s”: ") if self.name else _("Row %(row)s: ")
        where %= {"row": self.row.number, "name": Truncator(self.name).chars(60)}
        self.warnings.append(Notice(code, where + message % texts, self.row.number))


def figure(value: float, numbers: Numbers) -> str:
    return numbers.exact(round(value, 2 if abs(value) >= 10 else 4) + 0.0)


def close(one: float, other: float) -> bool:
    """Equal but for rounding to a whole unit."""
    return abs(one - other) <= max(min(1, abs(other) / 200), 0.011, abs(other) * 1e-9)


def with_columns(rows: Sequence[Row], columns: Columns) -> Iterator[tuple[Row, Columns | None]]:
    """Each row with its table's columns, or None for a header. A new header may move them."""
    detected: Columns | None = None
    for place, row in enumerate(rows):
        if _numbers_the_columns(row):
            yield row, None
        elif _is_header(row, columns):
            found, _warnings = assign(row.cells, rows[place + 1 : place + 20])
            roles = set(found.values())
            moved = any(columns.get(column, role) != role for column, role in found.items())
            if (
                "description" in roles
                and roles & {"rate", "amount"}
                and found != detected
                and moved
            ):
                columns = detected = found
            yield row, None
        else:
            yield row, columns


def _is_header(row: Row, columns: Columns) -> bool:
    score = header_score(row)
    names = [row.cells[place] for place, role in columns.items() if role == "description"]
    return score > 2 or (
        score == 2 and any(words.HEADINGS["description"].match(fold_header(n)) for n in names)
    )


def _numbers_the_columns(row: Row) -> bool:
    """Official forms put (1) (2) (3) … 6=4×5 under the header."""
    texts = [shown(cell).strip("()-").split("=")[0].strip(" )") for cell in row.cells if cell]
    return len(texts) > 2 and texts == [str(count + 1) for count in range(len(texts))]


def cells_of(row: Row, columns: Columns, *roles: ColumnRole) -> list[Cell]:
    cells = (row.cells[place] for place, role in columns.items() if role in roles)
    return [cell for cell in cells if cell is not None]


def to_entry(row: Row, columns: Columns | None, mark: Mark, numbers: Numbers) -> Entry:
    if columns is None:
        return Entry(row, numbers, is_header=True)

    def text(*roles: ColumnRole) -> str:
        return " ".join(map(shown, cells_of(row, columns, *roles)))

    entry = Entry(row, numbers, text("description"), text("serial"), text("unit"))
    entry.group, entry.remarks = text("category"), text("remarks")
    quantities, rates, amounts = (
        _figures(entry, cells_of(row, columns, role), mark, role) for role in FIGURES
    )
    entry.quantity = math.prod(quantities) if quantities else None
    entry.rate = sum(rates) if rates else None
    entry.amount = sum(amounts) if amounts else None
    if isinstance(percent := to_number(entry.unit, mark), Percent):
        entry.percent = percent
    if not entry.name:
        _name_from_elsewhere(entry, columns)
    if not entry.serial and (found := _LEADING_SERIAL.match(entry.name)):
        entry.serial = found[1]
    return entry


def _figures(entry: Entry, cells: list[Cell], mark: Mark, role: ColumnRole) -> list[float]:
    figures = []
    for cell in cells:
        value, text = to_number(cell, mark), shown(cell)
        with_unit = re.fullmatch(r"([\d.,]+) ?([^\W\d]{1,12}[23]?\.?)", text)
        if value is None and role == "quantity" and with_unit:
            value, entry.unit = to_number(with_unit[1], mark), entry.unit or with_unit[2]
        if value is None and role != "quantity":
            value = _in_multiples(entry, text, mark)
        if isinstance(value, Percent):
            entry.percent = float(value)
        elif value is not None and abs(value) < 1e30:
            figures.append(value)
        elif words.LUMP_SUM.search(fold_header(cell)):
            entry.unit = entry.unit or text
        elif text.strip("-–— "):
            entry.unread.append(text)
    return figures


def _in_multiples(entry: Entry, text: str, mark: Mark) -> float | None:
    """Such as "12.5 lakh". It is reported, since K is also a sign for the kwacha and the kina."""
    found = re.fullmatch(r"(.{0,40}\d) ?([^\W\d]{1,9})\.?( [A-Z]{3,4})?", text)
    if not found or (value := to_number(found[1], mark)) is None:
        return None
    for times, pattern in words.MULTIPLES.items():
        if pattern.search(fold_header(found[2])):
            value = round(value * times, 6)
            entry.warn("multiplied", _("“%(text)s” was read as %(value)s."), text=text, value=value)
            return value
    return None


def add_cents(entry: Entry, layout: Layout, mark: Mark) -> None:
    """East African bills have a column of cents after the shillings."""
    for place, role in layout.columns.items():
        after = place + 1
        if role not in ("rate", "amount") or after in layout.columns:
            continue
        if after < len(layout.headings) and words.CENTS.search(fold_header(layout.headings[after])):
            whole, cents = getattr(entry, role), to_number(entry.row.cells[after], mark)
            if whole is not None and cents and 0 < cents < 100:
                setattr(entry, role, whole + math.copysign(cents / 100, whole))


def _name_from_elsewhere(entry: Entry, columns: Columns) -> None:
    """A title merged across the table starts in column A, and "Total" may stand by its figure."""
    for place, cell in enumerate(entry.row.cells):
        if not isinstance(cell, str) or not re.search(r"[^\W\d]{3}", cell):
            continue
        role = columns.get(place)
        if role in (None, "serial", "category") or words.TOTAL.search(fold_header(cell)):
            entry.name = cell
            entry.serial, entry.unit, entry.group = (
                "" if text == cell else text for text in (entry.serial, entry.unit, entry.group)
            )
            entry.unread = [text for text in entry.unread if text != cell]
            return
