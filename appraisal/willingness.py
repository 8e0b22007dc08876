"""Willingness to pay, from what households spend today on kerosene, batteries and diesel."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array, ratio
from appraisal.economy import consumer_surplus
from appraisal.ledger import Ledger
from appraisal.scheme import Economy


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


def surplus_parts(ledger: Ledger) -> tuple[Array, Array]:
    """Consumer surplus on the energy that replaces today's purchases, and on the rest.

    The first is money that people keep. The second is assumed from a straight demand curve.
    """
    economy, delivered = ledger.scheme.economy or Economy(), ledger.delivered_kwh
    whole = consumer_surplus(ledger)
    if economy.alternative_price is None:
        return whole, whole
    gap = economy.alternative_price - ratio(ledger.as_billed().sales(), delivered)
    saved = np.where(np.isnan(gap), 0.0, np.minimum(economy.displaced_kwh, delivered) * gap)
    return saved, whole - saved
