"""Which currency each row is priced in. Nothing is converted."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from projects.imports.costs import words
from projects.imports.costs.entries import Entry, cells_of
from projects.imports.costs.parts import ColumnRole, Layout, listed
from projects.imports.lists import currency_codes
from projects.imports.reader import Cell, Notice, fold_header, shown

# Signs and local names, with a pattern for the codes that each may stand for.
_SIGNS = {
    "US$": "USD",
    "R$": "BRL",
    "$": "..D|MXN|COP|CLP|ARS|UYU|DOP|CUP|NIO|BRL|BOB|CVE|WST|TOP",
    "€": "EUR",
    "£": "..P",
    "₹": "INR|NPR",
    "₦": "NGN",
    "₱": "PHP",
    "S/": "PEN",
    "Rs": "INR|NPR|PKR|LKR|MUR|SCR",
    "NRs": "NPR",
    "Rp": "IDR",
    "KSh": "KES",
    "TSh": "TZS",
    "USh": "UGX",
    "FCFA": "XAF|XOF",
    "CFA": "XAF|XOF",
}
_WRITTEN = {
    sign: re.compile(
        (r"(?<![a-z])" if sign[0].isalpha() else "")
        + re.escape(sign)
        + (r"s?(?![a-z])" if sign != "S/" and sign[-1].isalpha() else ""),
        re.IGNORECASE,
    )
    for sign in _SIGNS
}


def may_be(currency: str, code: str) -> bool:
    """Whether a code or a sign, as the sheet has it, can stand for this code."""
    return currency == code or bool(currency in _SIGNS and re.fullmatch(_SIGNS[currency], code))


def rows_by_currency(entries: Sequence[Entry], layout: Layout) -> dict[str, list[int]]:
    """The counted rows that state a currency, or stand under a heading that does."""
    named = [n for n, text in enumerate(layout.headings) if _names_currencies(text)]
    over_amounts, over_rates = _heading(layout, "amount"), _heading(layout, "rate")
    found: dict[str, list[int]] = {}
    for entry in entries:
        if entry.is_header and any(map(_in_text, texts := tuple(map(shown, entry.row.cells)))):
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
    if all(_alike(one, other) for one in found for other in found):
        return
    each = _("%(currency)s in rows: %(rows)s")
    parts = [each % {"currency": name, "rows": listed(rows)} for name, rows in found.items()]
    message = _(
        "The total is unreliable, because it adds different currencies without converting them "
        "(%(parts)s). Put every price in one currency, and read the sheet again."
    )
    yield Notice("mixed_currencies", message % {"parts": "; ".join(parts)})


def _alike(one: str, other: str) -> bool:
    codes = "|".join(_SIGNS.get(each, each) for each in (one, other)).split("|")
    return any(may_be(one, code) and may_be(other, code) for code in codes)


def _names_currencies(heading: str) -> bool:
    return bool(words.CURRENCY_COLUMN.search(fold_header(heading)))


def _heading(layout: Layout, role: ColumnRole) -> str:
    return _in_text(" ".join(layout.headings[n] for n, r in layout.columns.items() if r == role))


def _in_cells(cells: Sequence[Cell]) -> str:
    texts = (shown(cell)[:60].upper() for cell in cells if isinstance(cell, str))
    return next(filter(None, map(_in_text, texts)), "")


def _in_text(text: str) -> str:
    signs = (sign for sign, pattern in _WRITTEN.items() if pattern.search(text))
    return min(currency_codes(text), default="") or next(signs, "")
