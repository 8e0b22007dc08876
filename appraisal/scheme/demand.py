"""Who uses the energy, when, and what they are charged."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from appraisal.messages import gettext_noop
from appraisal.scheme.fields import (
    MAX_GROUPS,
    NUMERIC,
    Kilowatts,
    Money,
    Name,
    Part,
    Quantity,
    Rate,
    Share,
    Text,
)
from appraisal.scheme.problems import refusal
from appraisal.scheme.site import TWELVE

_BLOCKS = Field(max_length=6)


class Tariff(Part):
    """For one customer. The charges add up, and the bill is at least `minimum_charge`."""

    per_month: Money = 0
    per_watt_month: Money = 0
    per_kwh: Money = 0
    # What a month's use costs above each of these kWh, in place of the price before.
    blocks_from_kwh: Annotated[tuple[Quantity, ...], _BLOCKS] = ()
    blocks_per_kwh: Annotated[tuple[Money, ...], _BLOCKS] = ()
    minimum_charge: Money = 0
    connection_fee: Money = 0

    @property
    def charges_for_use(self) -> bool:
        fees = self.per_month, self.per_watt_month, self.minimum_charge
        return any((*fees, self.per_kwh, *self.blocks_per_kwh))

    @model_validator(mode="after")
    def _blocks_line_up(self) -> Self:
        if len(self.blocks_from_kwh) != len(self.blocks_per_kwh):
            raise refusal(gettext_noop("Give one price for each block."), ("blocks_per_kwh",))
        if any(later <= kwh for kwh, later in pairwise(self.blocks_from_kwh)):
            template = gettext_noop("Each block must start above the one before it.")
            raise refusal(template, ("blocks_from_kwh",))
        return self


class Group(Part):
    """Customers who are alike. Each draws `watts` × the hour's share × the month's."""

    name: Name
    customers: Annotated[float, Field(ge=0, le=1e8), NUMERIC]
    watts: Annotated[float, Field(ge=0, le=1e9), NUMERIC]
    hours: Annotated[tuple[Share, ...], Field(min_length=24, max_length=24)]
    months: Annotated[tuple[Annotated[float, Field(ge=0, le=10), NUMERIC], ...], TWELVE] = (1,) * 12
    growth: Rate = 0
    tariff: Tariff = Tariff()
    note: Text = ""


class Demand(Part):
    groups: Annotated[tuple[Group, ...], Field(max_length=MAX_GROUPS)] = ()
    # A diesel set that makes up any shortfall. Its costs are the items marked `backup`.
    backup_kw: Kilowatts | None = None
