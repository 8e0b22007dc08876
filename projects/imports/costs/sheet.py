"""The stages of reading a cost sheet, in order."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from appraisal.scheme.fields import MAX_ITEMS
from projects.imports.costs import currencies, words
from projects.imports.costs.entries import (
    FIGURES,
    Entry,
    add_cents,
    cells_of,
    close,
    to_entry,
    with_columns,
)
from projects.imports.costs.layout import find_layout
from projects.imports.costs.parts import Columns, Corrections, Layout, Line, Reading
from projects.imports.costs.pricing import price
from projects.imports.costs.roles import give_roles
from projects.imports.costs.totals import check_totals
from projects.imports.errors import listed
from projects.imports.reader import (
    Ambiguous,
    Grid,
    Mark,
    Notice,
    Row,
    Unreadable,
    decimal_mark,
    fold_header,
    is_number,
    shown,
)
from projects.numbers.writing import Numbers

MAX_LINES = 5000
_SEARCHED_SHEETS = 50

Table = list[tuple[Row, Columns | None]]


def read_costs(
    grids: Sequence[Grid], corrections: Corrections | None = None, numbers: Numbers | None = None
) -> Reading:
    """`numbers` is how warnings write their figures. By default they follow the sheet."""
    corrections = corrections or Corrections()
    grid, notices = _choose_sheet(grids, corrections.sheet)
    layout = _corrected(find_layout(grid, corrections.header_row), corrections.columns)
    rows = [row for row in grid.rows if row.number > max(layout.header_rows, default=0)]
    if len(rows) > MAX_LINES:
        message = _("A cost sheet may have up to %(most)s rows, and this has %(rows)s.")
        raise Unreadable(message % {"most": f"{MAX_LINES:,}", "rows": f"{len(rows):,}"})
    table = list(with_columns(rows, layout.columns))
    mark, assumed = _mark(table, layout, corrections)
    numbers = numbers or _style(table, mark)
    entries = _entries(table, layout, mark, numbers, corrections)
    priced_in = currencies.rows_by_currency(entries, layout)
    notices = [*currencies.mixed(priced_in), *notices]
    notices += [*layout.warnings, *assumed, *_about_sheet(grid, layout, entries)]
    lines = tuple(map(_line, entries))
    return Reading(grid, layout, mark, numbers, lines, tuple(notices), priced_in)


def _entries(
    table: Table, layout: Layout, mark: Mark, numbers: Numbers, corrections: Corrections
) -> list[Entry]:
    entries = [to_entry(row, columns, mark, numbers) for row, columns in table]
    if not any("description" in columns.values() for _row, columns in table if columns):
        # Without names, totals cannot be told from items.
        return entries
    for entry in entries:
        add_cents(entry, layout, mark)
    give_roles(entries, corrections)
    price(entries)
    check_totals(entries)
    return entries


def _line(entry: Entry) -> Line:
    return Line(
        row=entry.row.number,
        cells=entry.row.cells,
        name=entry.name,
        role=entry.role,
        category=entry.category,
        item=entry.item,
        amount=entry.cost,
        is_total=entry.is_total,
        warnings=tuple(entry.warnings),
    )


def _choose_sheet(grids: Sequence[Grid], name: str | None) -> tuple[Grid, list[Notice]]:
    if name:
        for grid in sorted(grids, key=lambda grid: grid.name != name):
            if grid.name.strip().casefold() == name.strip().casefold():
                return grid, []
        question = _("There is no sheet named “%(name)s”. Which holds the costs?") % {"name": name}
        if grids[0].name:
            raise Ambiguous(question, "sheet", [(grid.name, grid.name) for grid in grids])
    if len(grids) == 1:
        return grids[0], []
    scored = [(score, grid) for grid in grids[:_SEARCHED_SHEETS] if (score := _score(grid))]
    scored = [pair for pair in scored if not pair[1].hidden] or scored
    if not scored:
        return grids[0], []
    top = max(score for score, _grid in scored)
    best = [grid for score, grid in scored if score == top]
    if len(best) > 1:
        choices = [(grid.name, grid.name) for _score, grid in scored]
        raise Ambiguous(_("Several sheets hold costs. Which should be read?"), "sheet", choices)
    others = ", ".join(f"“{grid.name}”" for _score, grid in scored if grid is not best[0])
    message = _("Only the sheet “%(name)s” was read. There may also be costs in %(others)s.")
    notice = Notice("other_sheets", message % {"name": best[0].name, "others": others})
    return best[0], [notice] if others else []


def _score(grid: Grid) -> int:
    """A full bill ranks above a summary, a price list or a cover page."""
    layout = find_layout(grid)
    roles = set(layout.columns.values())
    prices = (c for row in grid.rows for c in cells_of(row, layout.columns, "rate", "amount"))
    if "description" not in roles or not any(map(is_number, prices)):
        return 0
    if not layout.header_rows:
        return 1
    return 4 if {"quantity", "rate"} <= roles else 3 if "amount" in roles else 2


def _corrected(layout: Layout, chosen: Columns) -> Layout:
    """A role that the user gives to a column is taken from the column detected for it."""
    chosen = {place: role for place, role in chosen.items() if 0 <= place < len(layout.headings)}
    kept = {place: role for place, role in layout.columns.items() if role not in chosen.values()}
    columns = {
        place: role for place, role in sorted({**kept, **chosen}.items()) if role != "ignored"
    }
    settled = {"rate", "amount"} & set(chosen.values())
    return replace(layout, columns=columns, warnings=() if settled else layout.warnings)


def _mark(table: Table, layout: Layout, corrections: Corrections) -> tuple[Mark, list[Notice]]:
    cells = [cell for row, columns in table for cell in cells_of(row, columns or {}, *FIGURES)]
    # "1.250 m" in a column of quantities is evidence, or in doubt, like any other.
    cells = [
        re.sub(r"(?<=\d) ?[^\W\d]+[23]?\.?$", "", c) if isinstance(c, str) else c for c in cells
    ]
    try:
        return decimal_mark(cells, corrections.decimal_mark), []
    except Ambiguous:
        marks: tuple[Mark, Mark] = (".", ",")
        point, comma = (_agreements(table, mark) for mark in marks)
        if point != comma:
            return "." if point > comma else ",", []
        english = words.ENGLISH.search(fold_header(" ".join(layout.headings)))
        if not english or any(
            "." in cell for cell in cells if isinstance(cell, str) and is_number(cell)
        ):
            raise
    message = _("Commas in numbers were taken to mark thousands, as the headings are in English.")
    return ".", [Notice("decimal_mark_assumed", message)]


def _agreements(table: Table, mark: Mark) -> int:
    """The products that come out right with this mark."""
    entries = [to_entry(row, columns, mark, Numbers()) for row, columns in table]
    return sum(
        close(entry.quantity * entry.rate, entry.amount)
        for entry in entries
        if entry.quantity and entry.rate and entry.amount
    )


def _style(table: Table, mark: Mark) -> Numbers:
    """So that a figure in a warning can be found in the sheet."""
    if mark == ",":
        return Numbers("de")
    texts = (shown(c) for row, columns in table for c in cells_of(row, columns or {}, *FIGURES))
    return Numbers("en_IN" if any(re.search(r"\d,\d\d,\d{3}", text) for text in texts) else "en")


def _about_sheet(grid: Grid, layout: Layout, entries: Sequence[Entry]) -> Iterator[Notice]:
    if grid.guessed_encoding:
        message = _("The file's encoding is unclear, and was taken as %(name)s. Check the names.")
        yield Notice("encoding_assumed", message % {"name": grid.guessed_encoding})
    count = sum(entry.item is not None for entry in entries)
    if count > MAX_ITEMS:
        message = _("The sheet has %(count)s items, and a scheme may have up to %(most)s.")
        raise Unreadable(message % {"count": f"{count:,}", "most": f"{MAX_ITEMS:,}"})
    if not count:
        message = _(
            "No costs were found. The sheet needs a column of descriptions, and one of amounts "
            "or of rates, under headings such as Description, Quantity, Rate and Amount."
        )
        yield Notice("no_items", message)
    elif missing := [e.row.number for e in entries if e.role == "capital" and e.cost is None]:
        message = _("The total leaves out rows with no usable price or a rate per kW: %(rows)s.")
        yield Notice("total_incomplete", message % {"rows": listed(missing)})
    yield from _outside_table(grid, layout)


def _outside_table(grid: Grid, layout: Layout) -> Iterator[Notice]:
    first = min(layout.header_rows, default=0)
    above = [row for row in grid.rows if row.number < first]
    if sum(any(map(is_number, cells_of(r, layout.columns, "rate", "amount"))) for r in above) > 1:
        message = _("There are figures above the header in row %(row)s. They were not read.")
        yield Notice("rows_above_header", message % {"row": first})
    headed = max((place for place, text in enumerate(layout.headings) if text), default=grid.width)
    if layout.columns.get(headed) in ("rate", "amount") and max(layout.columns) == headed:
        for row in grid.rows[len(above) :]:
            if any(map(is_number, row.cells[headed + 1 : headed + 3])):
                message = _(
                    "Row %(row)s has a figure beyond the last heading. If a comma has split a "
                    "name or a number in two, correct the file."
                )
                yield Notice("extra_cells", message % {"row": row.number})
                return
    prices = " ".join(
        layout.headings[p] for p, role in layout.columns.items() if role in FIGURES[1:]
    )
    if scale := words.SCALE.search(fold_header(prices)):
        message = _("The headings say “%(scale)s”, but the figures were taken as they stand.")
        yield Notice("scaled_amounts", message % {"scale": scale[0]})
