"""Rows that are no cost of their own: measurements, parts of another row, and deductions."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from projects.imports.costs import words
from projects.imports.costs.entries import Entry, close
from projects.imports.costs.shares import written_share
from projects.imports.reader import fold_header


def join_measurements(entries: Sequence[Entry]) -> None:
    """In a measured estimate an item's name, its measurements and its price are on rows apart."""
    unpriced: list[Entry] = []
    for entry in entries:
        if not entry.is_header and not entry.rate and not entry.amount:
            unpriced.append(entry)
            continue
        name = fold_header(entry.name[:300])
        if entry.is_measured and (not name or words.MEASURED_TOTAL.search(name)):
            _join(entry, unpriced)
        unpriced = []


def _join(priced: Entry, above: list[Entry]) -> None:
    bare = [n for n, each in enumerate(above) if each.name and each.quantity is None]
    numbered = [n for n in bare if above[n].serial]
    if not bare:
        return
    head, *lines = above[(numbered or bare)[-1] :]
    measured = [line.quantity for line in lines if line.quantity is not None]
    # A row with no name may be an item of its own, under one whose rate is missing.
    if measured and (priced.name or close(sum(measured), priced.quantity or 0)):
        priced.name, priced.serial = head.name, head.serial
        priced.unit, priced.group = priced.unit or head.unit, priced.group or head.group
        for each in (head, *lines):
            each.is_detail = True


def mark_part(entry: Entry) -> None:
    """An "of which" row is already in the row that it explains."""
    if not words.OF_WHICH.search(entry.title):
        return
    entry.is_detail = True
    if entry.stated or written_share(entry) is not None:
        message = _("it is part of a row above, so it is left out and not counted twice.")
    else:
        message = _("the rows under it are counted. Leave out those that are part of a row above.")
    entry.warn("part_of_row", message)


def mark_deduction(entry: Entry) -> None:
    """Sheets write what is taken off without a minus sign."""
    share = written_share(entry)
    taxed = share is not None and words.WITHHELD.search(entry.title)
    if (taxed or words.DEDUCTION.search(entry.title)) and (entry.stated or share is not None):
        entry.is_deduction = True
        stated = entry.amount if share is not None else entry.stated
        entry.amount, entry.rate = -abs(stated) if stated else None, None
