"""Capital items, running costs and revenues, and the ways of pricing them."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from appraisal.messages import gettext_noop
from appraisal.scheme.fields import (
    ANY_CASE,
    MAX_ENTRIES,
    NUMERIC,
    Factor,
    Label,
    Money,
    Name,
    Part,
    Phasing,
    Quantity,
    Rate,
    Share,
    Text,
    Years,
)
from appraisal.scheme.problems import refusal

CapitalCategory = Literal[
    "planning",
    "management",
    "penstock",
    "civil",
    "electromechanical",
    "distribution",
    "transport",
    "appliances",
    "mitigation",
    "land",
    "taxes",
    "contingency",
    "other",
]
RunningCategory = Literal["fixed", "variable", "contingency"]
RevenueCategory = Literal["sales", "carbon", "subsidy", "other"]
Contribution = Literal["high", "medium", "low"]
Categories = Annotated[
    tuple[Annotated[CapitalCategory, ANY_CASE], ...], Field(min_length=1, max_length=50)
]


class Item(Part):
    # The keys that each hold a price, and for some of them the key that it is multiplied by.
    PRICES: ClassVar[tuple[str, ...]]
    COUNTS: ClassVar[dict[str, str]]

    name: Name
    category: str
    amount: Money | None = None
    per_kw: Money | None = None
    share: Share | None = None
    of: Categories | None = None
    note: Text = ""
    contribution: Annotated[Contribution, ANY_CASE] | None = None
    rough: bool = False

    @property
    def pricing(self) -> str:
        """The key that holds this item's price."""
        return self.given(*self.PRICES)[0]

    @model_validator(mode="after")
    def _one_way_of_pricing(self) -> Self:
        for pair in self.COUNTS.items():
            if len(given := self.given(*pair)) == 1:
                (missing,) = set(pair) - set(given)
                template = gettext_noop("This is required together with %(key)s.")
                raise refusal(template, (missing,), key=given[0])
        prices = self.given(*self.PRICES)
        if not prices:
            template = gettext_noop("Give a price, as one of %(keys)s.")
            raise refusal(template, keys=", ".join(self.PRICES))
        if len(prices) > 1:
            template = gettext_noop("Give one price only, not %(keys)s together.")
            raise refusal(template, keys=", ".join(prices))
        if self.of and self.share is None:
            raise refusal(gettext_noop("This applies only with %(key)s."), ("of",), key="share")
        return self


class Cost(Part):
    """What the owner's and the economy's views need to know about a cost."""

    in_kind: bool = False
    tax_share: Share = 0
    shadow_factor: Factor = 1
    # It belongs to the back-up diesel, so a price per kWh is on what that generates.
    backup: bool = False


class CapitalItem(Cost, Item):
    PRICES = ("amount", "unit_price", "per_kw", "share")
    COUNTS = {"unit_price": "quantity"}

    category: Annotated[CapitalCategory, ANY_CASE] = "other"
    quantity: Quantity | None = None
    unit: Label = ""
    unit_price: Money | None = None
    phasing: Phasing | None = None
    life_years: Years | None = None
    replacement_share: Factor = 1
    # A later stage: it is bought in time to run from this operating year.
    needed_from_year: Years = 1
    # The line from the grid to the village, in km, whose break-even length can then be found.
    grid_line: bool = False

    @model_validator(mode="after")
    def _line_has_a_length(self) -> Self:
        if self.grid_line and self.quantity is None:
            template = gettext_noop("The line from the grid needs its length in km as a quantity.")
            raise refusal(template, ("quantity",))
        return self


class YearlyItem(Item):
    PRICES = ("amount", "per_kw", "per_kwh", "share", "per_month", "by_year")
    COUNTS = {"per_month": "customers"}

    per_kwh: Money | None = None
    energy_share: Share = 1
    customers: Quantity | None = None
    per_month: Money | None = None
    by_year: Annotated[tuple[Money, ...], Field(max_length=MAX_ENTRIES)] | None = None
    from_year: Years | None = None
    every: Years = 1
    to_year: Years | None = None
    escalation: Rate = 0

    @property
    def first_operating_year(self) -> int:
        return self.from_year or self.every

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.energy_share != 1 and self.per_kwh is None:
            template = gettext_noop("This applies only with %(key)s.")
            raise refusal(template, ("energy_share",), key="per_kwh")
        if self.by_year is None and self.to_year and self.to_year < self.first_operating_year:
            template = gettext_noop("The last year must not come before the first, year %(first)s.")
            raise refusal(template, ("to_year",), first=self.first_operating_year)
        return self


class RunningItem(Cost, YearlyItem):
    category: Annotated[RunningCategory, ANY_CASE] = "fixed"
    # It marks the item as diesel fuel, a litre of which costs per_kwh ÷ this.
    litres_per_kwh: Annotated[float, Field(gt=0, le=10), NUMERIC] | None = None

    @model_validator(mode="after")
    def _fuel_is_per_kwh(self) -> Self:
        if self.litres_per_kwh and self.per_kwh is None:
            template = gettext_noop("This applies only with %(key)s.")
            raise refusal(template, ("litres_per_kwh",), key="per_kwh")
        return self


class RevenueItem(YearlyItem):
    category: Annotated[RevenueCategory, ANY_CASE] = "sales"

    @property
    def is_tariff(self) -> bool:
        """Whether it is a sale priced per kWh or per customer."""
        return self.category == "sales" and bool(self.per_kwh or self.per_month)


class ExternalItem(YearlyItem):
    """A cost or a benefit to other people, for which the scheme neither pays nor is paid."""

    category: Annotated[Name, ANY_CASE] = "other"
    # In the last year only, whatever the life, as for restoring the site.
    at_end: bool = False
