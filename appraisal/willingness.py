"""Willingness to pay, from what households spend today on kerosene, batteries and diesel."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Purchase:
    """Something that households will stop buying. A unit is a litre or a battery.

    `kwh_per_unit` is the electricity that does the same job as a unit, not the heat in it.
    """

    households: float
    monthly_spending: float
    unit_price: float
    kwh_per_unit: float

    @property
    def yearly_spending(self) -> float:
        return self.households * self.monthly_spending * 12

    @property
    def yearly_kwh(self) -> float:
        return self.yearly_spending / self.unit_price * self.kwh_per_unit


@dataclass(frozen=True)
class Today:
    """What is spent in a year, and the electricity that would replace it."""

    spending: float
    displaced_kwh: float

    @property
    def price(self) -> float:
        return self.spending / self.displaced_kwh


def today(purchases: Sequence[Purchase]) -> Today:
    return Today(
        sum(each.yearly_spending for each in purchases), sum(each.yearly_kwh for each in purchases)
    )
