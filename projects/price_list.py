"""A project's price list, as it is stored. An item may have several prices, of different dates."""

import datetime
from collections.abc import Iterable
from typing import Annotated, Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from pydantic import Field

from appraisal.scheme.fields import Currency, Label, Money, Name, Part
from projects.drafts import KEY_PATTERN, new_key

MAX_PRICES = 1000


class Price(Part):
    key: Annotated[str, Field(pattern=f"^{KEY_PATTERN}$", default_factory=new_key)]
    item: Name
    unit: Label = ""
    rate: Money
    date: datetime.date | None = None
    currency: Currency
    # The import that brought it. Editing clears this, so that an undo leaves the entry alone.
    batch: Annotated[str, Field(max_length=36)] = ""

    @property
    def thing(self) -> tuple[str, str]:
        return self.item.casefold(), self.unit.casefold()

    @property
    def facts(self) -> tuple[object, ...]:
        return *self.thing, self.rate, self.date, self.currency


def read(stored: Any) -> list[Price]:
    return [Price.model_validate(each) for each in stored]


def as_data(prices: Iterable[Price]) -> list[dict[str, Any]]:
    return [price.model_dump(mode="json", exclude_defaults=True) for price in prices]


def newest(prices: Iterable[Price], currency: str) -> list[Price]:
    """One price for each item and unit: the latest by date, and then the last one added."""
    by_age = sorted(prices, key=lambda price: price.date or datetime.date.min)
    found = {price.thing: price for price in by_age if price.currency == currency}
    return [found[thing] for thing in sorted(found)]


def validate(stored: Any) -> None:
    if not isinstance(stored, list) or len(stored) > MAX_PRICES:
        raise ValidationError(_("A price list holds at most 1000 prices."))
    try:
        keys = {price.key for price in read(stored)}
    except ValueError:
        raise ValidationError(_("Each price needs an item, a rate and a currency.")) from None
    if keys != {each.get("key") for each in stored} or len(keys) < len(stored):
        raise ValidationError(_("Each price needs a key of its own."))
