"""Grants, loans, tax and inflation. Rates here are nominal."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from appraisal.messages import gettext_noop
from appraisal.scheme.fields import (
    ANY_CASE,
    MAX_LIFE_YEARS,
    MAX_SOURCES,
    NUMERIC,
    Currency,
    Factor,
    Money,
    Name,
    Part,
    Rate,
    Share,
    Text,
    Years,
)
from appraisal.scheme.problems import refusal

Wait = Annotated[int, Field(ge=0, le=MAX_LIFE_YEARS), NUMERIC]


class Source(Part):
    SIZES: ClassVar[tuple[str, ...]] = ("amount", "per_kw", "share")

    name: Name
    amount: Money | None = None
    per_kw: Money | None = None
    share: Share | None = None
    note: Text = ""

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if len(self.given(*self.SIZES)) != 1:
            template = gettext_noop("Give exactly one of %(keys)s.")
            raise refusal(template, keys=", ".join(self.SIZES))
        return self


class Grant(Source):
    SIZES = (*Source.SIZES, "per_household")

    per_household: Money | None = None
    cap: Money | None = None
    from_government: bool = False


class Loan(Source):
    rate: Share
    years: Years
    grace_years: Wait = 0
    repayment: Annotated[Literal["annuity", "equal_principal"], ANY_CASE] = "annuity"
    interest_on: Annotated[Literal["opening", "average"], ANY_CASE] = "opening"
    capitalise_interest: bool = False
    # A share of the amount, which the owners pay in the first construction year.
    fee: Share = 0
    currency: Currency | None = None
    # The yearly rise in what a unit of the loan's currency costs in the scheme's.
    devaluation: Rate = 0
    inflation: Rate | None = None

    @property
    def last_year(self) -> int:
        """The operating year of its last repayment."""
        return self.grace_years + self.years

    @property
    def local_rate(self) -> float:
        """What it costs a year in the scheme's currency."""
        return self.rate + self.devaluation * (1 + self.rate)

    @model_validator(mode="after")
    def _average_needs_equal_principal(self) -> Self:
        if self.interest_on == "average" and self.repayment == "annuity":
            template = gettext_noop(
                "Interest on the average balance applies only to equal repayments of principal."
            )
            raise refusal(template, ("interest_on",))
        return self


class Royalty(Part):
    share: Share = 0
    holiday_years: Wait = 0
    on: Annotated[Literal["revenue", "profit"], ANY_CASE] = "revenue"


class Tax(Part):
    rate: Share = 0
    holiday_years: Wait = 0
    depreciation_years: Years | None = None


class Government(Part):
    discount_rate: Rate | None = None
    free_energy: Share = 0
    export_duty: Share = 0
    shareholding: Share = 0


class Finance(Part):
    inflation: Rate = 0
    price_lag_years: Annotated[float, Field(ge=0, le=50), NUMERIC] = 0
    # With none, tariffs keep up with inflation; 0 freezes them.
    tariff_growth: Rate | None = None
    tariff_review_years: Years = 1
    grants: Annotated[tuple[Grant, ...], Field(max_length=MAX_SOURCES)] = ()
    loans: Annotated[tuple[Loan, ...], Field(max_length=MAX_SOURCES)] = ()
    drawdown: Annotated[Literal["pro_rata", "equity_first"], ANY_CASE] = "pro_rata"
    community_cash: Money | None = None
    affordable_bill: Money | None = None
    royalty: Royalty = Royalty()
    tax: Tax = Tax()
    government: Government = Government()
    equity_return: Rate | None = None
    concession_years: Years | None = None
    target_dscr: Factor = 1.2
    target_llcr: Factor = 1.5

    def owned_years(self, life_years: int) -> int:
        return min(self.concession_years or life_years, life_years)
