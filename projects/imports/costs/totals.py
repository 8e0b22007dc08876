"""The sheet's own totals, checked against its items."""

import re
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from django.utils.translation import gettext as _

from projects.imports.costs import words
from projects.imports.costs.entries import Entry, close

# How many headings and totals back a sub-total may start.
_REACH = 40


class Sums(NamedTuple):
    """From the top of the sheet down to some row, as the sheet has them."""

    capital: float = 0
    shares: float = 0
    yearly: float = 0

    def since(self, start: "Sums") -> list[float]:
        """What a total of the rows between might say."""
        capital, shares, yearly = (now - then for now, then in zip(self, start, strict=True))
        return [capital, capital + shares, capital + shares + yearly, yearly, shares]


def check_totals(entries: Sequence[Entry]) -> None:
    last_item = max((each.row.number for each in entries if each.role == "capital"), default=0)
    # Where each section ends with a plain "Total", the last of them is not the whole sheet's.
    inner = {each.folded for each in entries if each.is_total and each.row.number < last_item}
    sums, starts = Sums(), [Sums()]
    # For a total that stands above its items.
    at_end = reduce(_with, entries, Sums())
    previous: tuple[float, Sums] | None = None
    # A tax that is withheld is listed above a total that still includes it.
    deducted = 0.0
    for entry in entries:
        sums = _with(sums, entry)
        deducted -= (entry.amount or 0) if entry.is_deduction else 0
        if entry.is_total and entry.stated and not words.RESTATED.search(entry.folded):
            whole = entry.folded not in inner and is_whole(entry)
            fair = [x for start in ([] if whole else starts[-_REACH:]) for x in sums.since(start)]
            fair += (sums if any(sums) else at_end).since(Sums())
            # An error in one total is carried into the next, and is reported once.
            if previous and previous[1].capital == sums.capital and (previous[0] or not whole):
                fair.append(previous[0] + sums.shares - previous[1].shares)
            fair += [value + deducted for value in fair]
            if not any(close(value, entry.stated) for value in fair):
                _report(entry, sums, [Sums()] if whole else starts, whole)
            previous = (entry.stated if is_whole(entry) else 0, sums)
        if entry.is_total or entry.role == "section":
            starts.append(sums)


def _with(sums: Sums, entry: Entry) -> Sums:
    if entry.role == "percentage":
        return sums._replace(shares=sums.shares + (entry.amount or entry.cost or 0))
    if entry.role == "capital":
        return sums._replace(capital=sums.capital + (entry.cost or min(entry.stated or 0, 0)))
    if entry.role in ("running", "income"):
        return sums._replace(yearly=sums.yearly + (entry.cost or 0))
    return sums


def is_whole(entry: Entry) -> bool:
    name = entry.folded
    rest = words.TOTAL_FILLER.sub("", words.TOTAL.sub("", name))
    several = "+" in entry.name or "grand" in name
    return bool(name) and not words.PARTIAL.search(name) and (several or not re.search(r"\w", rest))


def _report(entry: Entry, sums: Sums, starts: list[Sums], whole: bool) -> None:
    stated = entry.stated or 0
    start = next((start for start in reversed(starts) if start != sums), Sums())
    capital, with_shares, _all, yearly, _shares = sums.since(start)
    expected = min(capital, with_shares, key=lambda value: abs(value - stated)) or yearly
    if whole:
        message = _("the sheet's own total says %(stated)s, but its items add up to %(sum)s.")
    else:
        message = _("the sheet says %(stated)s, but the items above it add up to %(sum)s.")
    entry.warn(
        "total_differs" if whole else "subtotal_differs", message, stated=stated, sum=expected
    )
