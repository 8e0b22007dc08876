"""Numbers from cells. The cells of a table settle its decimal mark together."""

import math
import re
from collections.abc import Iterable
from typing import Literal

from django.utils.translation import gettext as _

from projects.imports.errors import Ambiguous
from projects.imports.grid import Cell, Percent
from projects.numbers.reading import MAX_LENGTH, NotANumber, read_number
from projects.numbers.writing import Numbers

Mark = Literal[".", ","]

_FORMATS = {".": Numbers("en"), ",": Numbers("de")}
_PLAIN = {mark: re.compile(rf"-?[0-9]+(\{mark}[0-9]+)?") for mark in ".,"}
# "No cents", as written in Indonesia, South Asia and East Africa.
_NO_CENTS = re.compile(r"(?<=\d) ?([.,][-–]{1,2}|/[-=])$")
_DIGITS = re.compile(r"(?:(?<![^\s+-])[.,])?\d(?:[\d.,'’\s]*\d)?")
_EITHER = re.compile(r"(?!0)\d{1,3}[.,]\d{3}|(?!0)\d+[.,]000")


def to_number(cell: Cell, mark: Mark) -> float | None:
    """None for a blank, a lone dash, a date or words. (500) is −500, and 13% is Percent(0.13)."""
    if isinstance(cell, float):
        return cell if math.isfinite(cell) else None
    if not isinstance(cell, str) or len(cell) > MAX_LENGTH:
        return None
    if _PLAIN[mark].fullmatch(cell):
        return float(cell.replace(",", "."))
    if not re.search(r"\d", cell):
        return None
    text, sign = _NO_CENTS.sub("", cell.removeprefix("'")), 1
    if found := re.fullmatch(r"([^\d(]*)\(([^()-]+)\)(\D*)|()([^-]*\d)-()", text):
        text, sign = "".join(part or "" for part in found.groups()), -1
    try:
        typed = read_number(text, _FORMATS[mark])
    except NotANumber:
        return None
    value = sign * typed.value
    return Percent(value / 100) if typed.percent_sign else float(value)


def is_number(cell: Cell) -> bool:
    """Whether it is a number with either decimal mark."""
    return to_number(cell, ".") is not None or to_number(cell, ",") is not None


def decimal_mark(cells: Iterable[Cell], given: Mark | None = None) -> Mark:
    """The mark that these cells use. Cells that are not numbers are ignored.

    Raises `Ambiguous` (option "decimal_mark") if one such as 1.234 is not settled by the others.
    """
    if given:
        return given
    marks: set[Mark] = set()
    doubtful = ""
    for cell in cells:
        if not isinstance(cell, str) or not ("." in cell or "," in cell) or not is_number(cell):
            continue
        digits = found[0] if (found := _DIGITS.search(cell)) else ""
        if cell.endswith((",-", ",--")) and "," not in digits:
            marks.add(",")
        elif _EITHER.fullmatch(digits):
            doubtful = doubtful or cell
        elif signs := re.findall("[.,]", digits):
            repeated = signs.count(signs[-1]) > 1
            marks.add("." if (signs[-1] == ".") != repeated else ",")
    if len(marks) == 1:
        return marks.pop()
    if doubtful:
        raise _which_mark(doubtful)
    return "."


def _which_mark(example: str) -> Ambiguous:
    return Ambiguous(
        _("“%(cell)s” can be read in two ways. Which mark comes before the decimals in this file?")
        % {"cell": example},
        "decimal_mark",
        [(".", _("A point, as in 1,234.50")), (",", _("A comma, as in 1.234,50"))],
    )
