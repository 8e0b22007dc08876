"""Fields that take numbers as people type them."""

from datetime import date
from functools import cache
from typing import Any

from babel import Locale
from babel.core import get_global
from babel.numbers import get_currency_name, get_territory_currencies
from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import get_language, to_locale
from django.utils.translation import gettext as _

from appraisal.scheme.fields import MAX_ENTRIES, MAX_MONEY
from projects.numbers.reading import NotANumber, read_number, split_row
from projects.numbers.writing import Numbers, exact_decimal

MAX_ROW_LENGTH = 10_000


class NumberField(forms.Field):
    """A number with its unit. A percentage is typed as 12 and held as 0.12."""

    numbers = Numbers()

    def __init__(self, *, unit: object = "", percent: bool = False, **options: Any) -> None:
        options.setdefault("required", False)
        options.setdefault("widget", forms.TextInput({"autocomplete": "off", "class": "number"}))
        super().__init__(**options)
        self.percent = percent
        self.unit = "%" if percent else unit

    def to_python(self, value: Any) -> Any:
        return self.read(value) if value and value.strip() else None

    def read(self, text: str) -> float:
        try:
            typed = read_number(text, self.numbers, str(self.unit))
        except NotANumber as error:
            raise ValidationError(str(error)) from None
        value = float(typed.value.scaleb(-2 if self.percent else 0))
        if abs(value) > MAX_MONEY:
            raise ValidationError(_("This number is too large."))
        if typed.percent_sign and not self.percent:
            raise ValidationError(_("An amount is needed here, not a percentage."))
        if typed.other_unit and self.percent:
            raise ValidationError(_("A percentage is needed here, not an amount."))
        return value

    def show(self, value: Any) -> str:
        return self.numbers.exact(value, percent=self.percent)

    def show_bound(self, limit: float) -> str:
        return self.numbers.rate(limit) if self.percent else self.numbers.exact(limit)


class YearField(NumberField):
    def show(self, value: Any) -> str:
        return str(value)

    def show_bound(self, limit: float) -> str:
        return f"{limit:.0f}"


class FactorField(NumberField):
    """A factor, typed as a change in percent: −15 is held as 0.85."""

    def __init__(self, **options: Any) -> None:
        super().__init__(percent=True, **options)

    def read(self, text: str) -> float:
        return float(exact_decimal(super().read(text)) + 1)

    def show(self, value: Any) -> str:
        return super().show(float(exact_decimal(value) - 1))

    def show_bound(self, limit: float) -> str:
        return super().show_bound(limit - 1)


class RowField(NumberField):
    """Several numbers, typed or pasted from a spreadsheet. An empty cell or a dash is 0."""

    def __init__(self, **options: Any) -> None:
        # Unlike a one-line input, it keeps the line breaks of a pasted column.
        options.setdefault("widget", forms.Textarea({"rows": 1, "class": "row-of-numbers"}))
        super().__init__(**options)

    def to_python(self, value: Any) -> Any:
        if not value or not value.strip():
            return None
        try:
            cells = split_row(value[:MAX_ROW_LENGTH], self.numbers)
        except NotANumber as error:
            raise ValidationError(str(error)) from None
        if len(value) > MAX_ROW_LENGTH or len(cells) > MAX_ENTRIES:
            raise ValidationError(_("At most %(most)s figures fit here.") % {"most": MAX_ENTRIES})
        return [0.0 if cell.strip() in ("", "-", "–") else self.read(cell) for cell in cells]

    def show(self, value: Any) -> str:
        text = "; ".join(self.numbers.exact(each, percent=self.percent) for each in value)
        # Alone, 1,234,567 could be three figures.
        return f"{text};" if len(value) == 1 and "," in text else text


class CurrencyField(forms.CharField):
    """It offers today's currencies, and also takes any other code that a file has brought."""

    widget = forms.Select

    def offer(self, current: str | None) -> None:
        choices = dict(_currencies(get_language()))
        if current:
            choices.setdefault(current, current)
        self.widget.choices = sorted(choices.items())


@cache
def _currencies(language: str) -> dict[str, str]:
    locale = Locale.parse(to_locale(language))
    territories = get_global("territory_currencies")
    codes = {code for each in territories for code in get_territory_currencies(each, date.today())}
    return {code: f"{code} – {get_currency_name(code, locale=locale)}" for code in codes}
