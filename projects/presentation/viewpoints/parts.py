"""What the viewpoints share: their shape, their yearly tables and their wording of ratios."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from appraisal.arrays import Array
from appraisal.discounting import NOISE
from appraisal.result import Result
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation import labels
from projects.presentation.blocks import Block, Column, Figure, Figures, Note, Row, Table, Verdict
from projects.presentation.funding.position import short_years
from projects.presentation.funding.words import operating_years
from projects.presentation.steps import added_up

# The characters of figures that fit across A4 in type that can still be read.
PAGE_CHARACTERS = 92


@dataclass(frozen=True)
class Part:
    """One viewpoint. Where it does not apply, `instead` says so and the rest is empty."""

    key: str
    title: str
    instead: Note | None = None
    verdict: Verdict | None = None
    figures: tuple[Figure, ...] = ()
    blocks: tuple[Block, ...] = ()
    yearly: tuple[Table, ...] = ()

    @property
    def tiles(self) -> Figures:
        return Figures(self.figures)


@dataclass(frozen=True)
class Line:
    """A column of a yearly table. A balance has no total, and a line of zeros is left out."""

    heading: str
    values: Array
    balance: bool = False
    always: bool = False

    @property
    def shown(self) -> bool:
        return self.always or bool((np.abs(self.values) >= 0.005).any())


def scale_for(lines: Sequence[Line], numbers: Numbers) -> int:
    """1, or as many thousands as bring the columns within the width of a page."""
    largest = [
        max(np.abs(line.values).max(), 0 if line.balance else abs(line.values.sum()))
        for line in lines
        if line.shown
    ]
    for scale in (1, 10**3, 10**6):
        if sum(len(numbers.fixed(-each / scale)) for each in largest) <= PAGE_CHARACTERS:
            return scale
    return 10**9


def by_year(
    key: str,
    title: str,
    caption: str,
    lines: Sequence[Line],
    result: Result,
    numbers: Numbers,
    *,
    scale: int | None = None,
    last: tuple[str, Array] | None = None,
) -> Table:
    """The lines start with the first year. `last` is a label, and factors to total them by."""
    scale = scale or scale_for(lines, numbers)
    lines = [line for line in lines if line.shown]

    def text(value: float) -> str:
        return numbers.money(value) if scale == 1 else numbers.fixed(value / scale)

    def totals(label: str, factors: Array | float) -> Row:
        sums = ("" if each.balance else text((each.values * factors).sum()) for each in lines)
        return Row((label, *sums), "total")

    rows = [
        Row((numbers.fixed(year), *(text(line.values[entry]) for line in lines)))
        for entry, year in enumerate(result.years[: len(lines[0].values)])
    ]
    if not all(line.balance for line in lines):
        rows.append(totals(_("Total"), 1.0))
    if last:
        rows.append(totals(*last))
    columns = (Column(_("Year"), numeric=False), *(Column(line.heading) for line in lines))
    title = labels.with_unit(title, _unit(result.currency, scale))
    if (first := result.years[result.books.built]) != 1:
        caption += " " + _("Operating year 1 is year %(year)s here.") % {
            "year": numbers.fixed(first)
        }
    return Table(key, title, columns, tuple(rows), caption, annexed=True)


def _unit(currency: str, scale: int) -> str:
    names = {
        1: "%(currency)s",
        10**3: _("thousands of %(currency)s"),
        10**6: _("millions of %(currency)s"),
        10**9: _("billions of %(currency)s"),
    }
    return names[scale] % {"currency": currency}


def summed(terms: Iterable[float], total: float, numbers: Numbers) -> str:
    texts = [numbers.money(term) for term in terms]
    return added_up(texts, numbers.money(total)).replace("+ −", "− ")


def meets(value: float, threshold: float) -> bool:
    return value >= threshold * (1 - NOISE)


def cover_text(value: float | None, threshold: float, numbers: Numbers) -> str:
    """Two decimals, or more where two would put it on the wrong side of the threshold or of 1."""
    if value is None or not math.isfinite(value):
        return UNDEFINED
    for places in (2, 3, 4):
        rounded = math.floor(value * 10**places + 0.5 + 1e-7) / 10**places
        if all(meets(rounded, line) == meets(value, line) for line in (1, threshold)):
            return numbers.fixed(rounded, places)
    rounding = math.ceil if meets(value, threshold) else math.floor
    return numbers.fixed(rounding(value * 1e4) / 1e4, 4)


def standing(dscr: float, threshold: float) -> str:
    if not meets(dscr, 1):
        return _("Not covered")
    return _("Enough") if meets(dscr, threshold) else _("Too thin")


def shortfall(result: Result, numbers: Numbers) -> Note | None:
    """Return and cover can both look well while a renewal empties the till."""
    assert result.owner
    balance = result.owner.cash_balance
    if not (short := short_years(result.books)):
        return None
    text = _(
        "The owners' cash is below zero in %(years)s, by as much as %(amount)s. Someone must "
        "find that money to keep the plant running."
    ) % {"years": operating_years(short), "amount": labels.money(-min(balance), result, numbers)}
    return Note(text, "remedies", _("See what would make it work"), for_readers=True)
