"""A named set of changes. It holds nothing else, so it follows later edits of its scheme."""

from typing import Annotated, Generic, Literal, Self, TypeVar

from pydantic import Field, model_validator

from appraisal.messages import gettext_noop
from appraisal.scheme.fields import (
    ANY_CASE,
    MAX_LIFE_YEARS,
    NUMERIC,
    Factor,
    Money,
    Name,
    Part,
    Rate,
    Share,
    Years,
)
from appraisal.scheme.problems import refusal

T = TypeVar("T")


class Change(Part, Generic[T]):
    """A new value, or a factor on the scheme's own."""

    set: T | None = None
    scale: Factor | None = None

    @model_validator(mode="after")
    def _set_or_scale(self) -> Self:
        if len(self.given("set", "scale")) != 1:
            raise refusal(gettext_noop("Give either set or scale."))
        return self


class GridArrival(Part):
    """From this operating year on, the village is supplied by the national grid."""

    year: Annotated[int, Field(ge=2, le=MAX_LIFE_YEARS), NUMERIC]
    outcome: Annotated[Literal["closes", "bought", "sells"], ANY_CASE]
    # The sum for which the plant is bought, or what the grid pays for a kWh.
    price: Money = 0
    # For a scheme with no `site`: the plant factor at which it then sells.
    plant_factor: Share | None = None


class Scenario(Part):
    name: Name
    discount_rate: Change[Rate] | None = None
    life_years: Change[Years] | None = None
    tariff: Change[Money] | None = None
    plant_factor: Change[Share] | None = None
    capital: Change[Money] | None = None
    running: Change[Money] | None = None
    grants: Change[Money] | None = None
    loans: Change[Money] | None = None
    flow: Factor = 1
    demand: Factor = 1
    grid: GridArrival | None = None
    # Diesel first: the back-up supplies the village alone until this operating year.
    hydro_year: Years = 1
    delay_years: Annotated[int, Field(ge=0, le=20), NUMERIC] = 0
