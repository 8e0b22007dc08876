"""Which currency each row is priced in. Nothing is converted."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from projects.imports.costs import words
from projects.imports.costs.entries import Entry, cells_of
from projects.imports.costs.parts import ColumnRole, Layout
from projects.imports.errors import listed
from projects.imports.reader import Cell, Notice, fold_header, shown
from projects.imports.signs import alike, currency_in


def rows_by_currency(entries: Sequence[Entry], layout: Layout) -> dict[str, list[int]]:
    """The counted rows that state a currency, or stand under a heading that does."""
    named = [n for n, text in enumerate(layout.headings) if _names_currencies(text)]
    over_amounts, over_rates = _heading(layout, "amount"), _heading(layout, "rate")
    found: dict[str, list[int]] = {}
    for entry in entries:
        if entry.is_header and any(map(currency_in, texts := tuple(map(shown, entry.row.cells)))):
            # A later table may be in another currency.
            later = replace(layout, headings=texts)
            over_amounts, over_rates = _heading(later, "amount"), _heading(later, "rate")
        if not entry.item or "share" in entry.item:
            continue
        # An amount may have been converted from its rate, so what it says comes first.
        amounts = cells_of(entry.row, layout.columns, "amount")
        own = _in_cells(amounts) or (over_amounts if entry.amount else "")
        rates = cells_of(entry.row, layout.columns, "rate")
        beside = [entry.row.cells[place] for place in named]
        if currency := own or _in_cells([*rates, *beside]) or over_rates:
            found.setdefault(currency, []).append(entry.row.number)
    return found


def mixed(found: dict[str, list[int]]) -> Iterator[Notice]:
    if all(alike(one, other) for one in found for other in found):
        return
    each = _("%(currency)s in rows: %(rows)s")
    parts = [each % {"currency": name, "rows": listed(rows)} for name, rows in found.items()]
    message = _(
        "The total is unreliable, because it adds different currencies without converting them "
        "(%(parts)s). Put every price in one currency, and read the sheet again."
    )
    yield Notice("mixed_currencies", message % {"parts": "; ".join(parts)})


def _names_currencies(heading: str) -> bool:
    return bool(words.CURRENCY_COLUMN.search(fold_header(heading)))


def _heading(layout: Layout, role: ColumnRole) -> str:
    return currency_in(" ".join(layout.headings[n] for n, r in layout.columns.items() if r == role))


def _in_cells(cells: Sequence[Cell]) -> str:
    texts = (shown(cell)[:60].upper() for cell in cells if isinstance(cell, str))
    return next(filter(None, map(currency_in, texts)), "")
