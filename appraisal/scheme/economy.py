"""What a scheme is worth to people, beyond the money that changes hands."""

from appraisal.scheme.fields import Money, Part, Quantity, Rate
from appraisal.scheme.items import ExternalItem


class Economy(Part):
    discount_rate: Rate | None = None
    alternative_price: Money | None = None
    displaced_kwh: Quantity = 0
    external_costs: tuple[ExternalItem, ...] = ()
    external_benefits: tuple[ExternalItem, ...] = ()
