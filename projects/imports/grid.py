"""A sheet as rows of cells, whatever kind of file it came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from projects.imports.errors import Unreadable
from projects.imports.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS

Cell = str | float | date | None

# Control characters, halves of surrogate pairs, zero-width spaces and direction marks.
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\udfff\u200b\u200e\u200f\ufeff]")


class Percent(float):
    """A workbook's number that is formatted as a percentage: 13% is Percent(0.13)."""


@dataclass(frozen=True, slots=True)
class Row:
    # From 1, as a spreadsheet program shows it.
    number: int
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class Grid:
    """Empty rows are left out, and all rows are equally wide, starting at column A.

    Text is trimmed and on one line. In a text file every cell is text. A workbook's error is text
    such as "#REF!", and a formula with no stored result is "#FORMULA".
    """

    name: str
    rows: tuple[Row, ...]
    hidden: bool = False
    # The code page that was guessed, if a text file was not in Unicode.
    guessed_encoding: str = ""

    @property
    def width(self) -> int:
        return len(self.rows[0].cells) if self.rows else 0


def tidy_rows(numbered: Iterable[tuple[int, Sequence[Cell]]]) -> tuple[Row, ...]:
    kept: list[tuple[int, list[Cell]]] = []
    width = 0
    for number, raw in numbered:
        cells = [_tidy(cell) if isinstance(cell, str) else cell for cell in raw]
        while cells and cells[-1] is None:
            cells.pop()
        if cells:
            kept.append((number, cells))
            width = max(width, len(cells))
            if len(kept) > MAX_ROWS or width > MAX_COLUMNS or len(kept) * width > MAX_CELLS:
                raise too_large()
    return tuple(Row(number, (*cells, *[None] * (width - len(cells)))) for number, cells in kept)


def _tidy(text: str) -> str | None:
    return " ".join(_UNSEEN.sub("", text).split()) or None


def too_large() -> Unreadable:
    return Unreadable(
        _(
            "The sheet is too large: the limits are %(rows)s rows, %(columns)s columns and "
            "%(cells)s cells. Copy just the table into a new file."
        )
        % {"rows": f"{MAX_ROWS:,}", "columns": f"{MAX_COLUMNS:,}", "cells": f"{MAX_CELLS:,}"}
    )


def shown(cell: Cell) -> str:
    """A cell as text, for a preview or a message."""
    if isinstance(cell, Percent):
        return f"{cell * 100:.12g}%"
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell)


def column_letter(index: int) -> str:
    """A for 0, AA for 26."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)
