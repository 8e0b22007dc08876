"""Numbers as text, grouped as a project chooses and to the precision they deserve."""

import math
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal
from functools import cache

from babel import Locale

# Each format is named by a locale that uses it, and shown to users by example.
FORMATS = {
    "en": "1,234,567.89",
    "en_IN": "12,34,567.89",
    "de": "1.234.567,89",
    "fr": "1 234 567,89",
}
DEFAULT_FORMAT = "en"
# What a new project is offered first, by language. Spanish-speaking countries differ.
USUAL_FORMATS = {"fr": "fr", "ne": "en_IN"}
UNDEFINED = "–"
MINUS = "−"
_ANY_FLOAT = Context(prec=700)


@cache
def _marks(name: str) -> tuple[str, str, tuple[int, int]]:
    """The decimal mark, the group mark, and the sizes of the last group and of those before it."""
    locale = Locale.parse(name)
    symbols = locale.number_symbols["latn"]
    return symbols["decimal"], symbols["group"], locale.decimal_formats[None].grouping


def exact_decimal(value: float) -> Decimal:
    """The shortest decimal that reads back as this float."""
    return Decimal(repr(float(value)))


@dataclass(frozen=True)
class Numbers:
    format: str = DEFAULT_FORMAT

    @property
    def decimal_mark(self) -> str:
        return _marks(self.format)[0]

    @property
    def groups_by_space(self) -> bool:
        return _marks(self.format)[1].isspace()

    def fixed(self, value: float | None, places: int = 0, *, up: bool = False) -> str:
        """`up` is for an amount that must be enough, such as a break-even tariff."""
        if value is None or not math.isfinite(value):
            return UNDEFINED
        # Twelve digits drop the binary noise that would tip a half, or a ceiling, the wrong way.
        number = Decimal(f"{value:.12g}") if abs(value) < 1e9 else exact_decimal(value)
        rounding = ROUND_CEILING if up else ROUND_HALF_UP
        rounded = number.quantize(Decimal(1).scaleb(-places), rounding, _ANY_FLOAT)
        return self._grouped(rounded).replace("-", MINUS)

    def money(self, value: float | None, *, up: bool = False) -> str:
        """Whole units, unless that would show a real amount as 0."""
        return self.fixed(value, 2 if value and 0.005 <= abs(value) < 1 else 0, up=up)

    def significant(self, value: float | None, digits: int = 3, *, up: bool = False) -> str:
        """For unit costs and factors: 0.152, 27.6 or 1,520."""
        if not value or not math.isfinite(value):
            return self.fixed(value)
        places = digits - 1 - math.floor(math.log10(abs(float(f"{value:.{digits}g}"))))
        return self.fixed(value, min(max(places, 0), 10), up=up)

    def percent(self, share: float | None, places: int = 1, *, up: bool = False) -> str:
        return UNDEFINED if share is None else self.fixed(share * 100, places, up=up) + "%"

    def rate(self, share: float) -> str:
        """A percentage that was an input: 12%, 12.5% or 6.667%."""
        return self.exact(round(share * 100, 3)).replace("-", MINUS) + "%"

    def exact(self, value: float, *, percent: bool = False) -> str:
        """Every digit, so that a form gives back the value it was filled with."""
        number = exact_decimal(value).scaleb(2 if percent else 0)
        return self._grouped(Decimal(f"{number.normalize():f}"))

    def _grouped(self, number: Decimal) -> str:
        point, comma, (size, earlier_size) = _marks(self.format)
        whole, _, fraction = f"{number.copy_abs():f}".partition(".")
        # Babel's own formatter is too slow for tables of thousands of cells.
        groups = ""
        while len(whole) > size:
            whole, groups, size = whole[:-size], comma + whole[-size:] + groups, earlier_size
        sign = "-" if number < 0 else ""
        return f"{sign}{whole}{groups}{point if fraction else ''}{fraction}"
