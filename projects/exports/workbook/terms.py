"""A formula and its value, built together, so that what a preview shows is what it calculates.

The value of a range is an array, on which the operators work as they do inside SUMPRODUCT. A step
with no answer, such as a division by zero, gives NaN, and an enclosing IF may then discard it.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from appraisal.discounting import capital_recovery_factor
from projects.numbers.writing import UNDEFINED

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
# Spreadsheets give exactly 0 for a difference this small beside its terms.
_CANCELLED = 2.0**-48
# Excel refuses a longer text inside a formula.
_LONGEST_TEXT = 255


@dataclass(slots=True)
class Term:
    formula: str
    value: Any
    binding: int = _ATOM

    def _joined(self, sign: str, other: "Term", value: Any, binding: int) -> "Term":
        left = self.formula if self.binding >= binding else f"({self.formula})"
        right = other.formula if other.binding > binding else f"({other.formula})"
        return Term(left + sign + right, value, binding)

    def __add__(self, other: "Operand") -> "Term":
        other = term(other)
        return self._joined("+", other, self.value + other.value, _SUM)

    def __sub__(self, other: "Operand") -> "Term":
        other = term(other)
        value = self.value - other.value
        return self._joined("-", other, value * (abs(value) > _CANCELLED * abs(self.value)), _SUM)

    def __mul__(self, other: "Operand | None") -> "Term":
        """None is a factor that does not apply."""
        if other is None:
            return self
        other = term(other)
        return self._joined("*", other, self.value * other.value, _PRODUCT)

    def __truediv__(self, other: "Operand") -> "Term":
        other = term(other)
        return self._joined("/", other, np.divide(self.value, other.value), _PRODUCT)

    def __pow__(self, other: "Operand") -> "Term":
        other = term(other)
        return self._joined("^", other, np.power(self.value, other.value), _POWER)

    def __radd__(self, other: float) -> "Term":
        return term(other) + self

    def __rsub__(self, other: float) -> "Term":
        return term(other) - self

    def __ge__(self, other: "Operand") -> "Term":
        other = term(other)
        return self._joined(">=", other, (self.value >= other.value) * 1.0, _COMPARISON)

    def __le__(self, other: "Operand") -> "Term":
        other = term(other)
        return self._joined("<=", other, (self.value <= other.value) * 1.0, _COMPARISON)

    def __gt__(self, other: "Operand") -> "Term":
        other = term(other)
        return self._joined(">", other, (self.value > other.value) * 1.0, _COMPARISON)

    def __lt__(self, other: "Operand") -> "Term":
        other = term(other)
        return self._joined("<", other, (self.value < other.value) * 1.0, _COMPARISON)

    def equals(self, other: "Operand") -> "Term":
        other = term(other)
        return self._joined("=", other, (self.value == other.value) * 1.0, _COMPARISON)


Operand = Term | float


def term(operand: Operand) -> Term:
    if isinstance(operand, Term):
        return operand
    return Term(f"{operand:.15G}", float(operand), _ATOM if operand >= 0 else _SUM)


def words(label: str) -> Term:
    """Our own labels only: what a user typed never goes into a formula."""
    parts = (label[at : at + _LONGEST_TEXT] for at in range(0, len(label) or 1, _LONGEST_TEXT))
    return Term("&".join('"' + part.replace('"', '""') + '"' for part in parts), label)


DASH = words(UNDEFINED)


def call(name: str, value: Any, *arguments: Operand) -> Term:
    return Term(f"{name}({','.join(term(each).formula for each in arguments)})", value)


def added(parts: Iterable[Term | None]) -> Term:
    total = None
    for part in parts:
        if part is not None:
            total = part if total is None else total + part
    return term(0) if total is None else total


def when(condition: Term, then: Operand, otherwise: Operand) -> Term:
    return call(
        "IF", term(then if condition.value else otherwise).value, condition, then, otherwise
    )


def ratio(top: Term, bottom: Term, otherwise: Operand = DASH) -> Term:
    return when(bottom.equals(0), otherwise, top / bottom)


def is_number(cell: Term) -> Term:
    return call("ISNUMBER", not isinstance(cell.value, str), cell)


def least(one: Operand, other: Operand) -> Term:
    return call("MIN", min(term(one).value, term(other).value), one, other)


def greatest(one: Operand, other: Operand) -> Term:
    return call("MAX", max(term(one).value, term(other).value), one, other)


def mod(number: Term, divisor: Term) -> Term:
    return call("MOD", number.value % divisor.value, number, divisor)


def total(cells: Term) -> Term:
    return call("SUM", cells.value.sum(), cells)


def sum_product(product: Term) -> Term:
    return call("SUMPRODUCT", product.value.sum(), product)


def index(cells: Term, place: Term) -> Term:
    inside = 1 <= place.value <= len(cells.value)
    return call("INDEX", cells.value[int(place.value) - 1] if inside else np.nan, cells, 1, place)


def recovery(rate: Term, years: Term) -> Term:
    """The capital recovery factor. PMT, unlike the textbook formula, takes a rate of 0."""
    return call("PMT", capital_recovery_factor(rate.value, int(years.value)), rate, years, -1)
