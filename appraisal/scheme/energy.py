"""How much a scheme generates, and how much of that reaches its customers."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from appraisal.messages import gettext_noop
from appraisal.scheme.fields import MAX_LIFE_YEARS, NUMERIC, Part, Quantity, Share
from appraisal.scheme.problems import refusal

HOURS_A_YEAR = 8760


class Energy(Part):
    """With neither `plant_factor` nor `annual_kwh`, the scheme generates nothing yet."""

    plant_factor: Share | None = None
    annual_kwh: Quantity | None = None
    build_up: Annotated[tuple[Share, ...], Field(max_length=MAX_LIFE_YEARS)] = ()
    losses: Annotated[float, Field(ge=0, lt=1), NUMERIC] = 0

    @model_validator(mode="after")
    def _one_measure(self) -> Self:
        if len(self.given("plant_factor", "annual_kwh")) > 1:
            raise refusal(
                gettext_noop("Give a plant factor or the energy a year, not both."), ("annual_kwh",)
            )
        return self

    def generated_kwh(self, capacity_kw: float) -> float:
        """A full year's generation."""
        if self.annual_kwh is not None:
            return self.annual_kwh
        return capacity_kw * HOURS_A_YEAR * (self.plant_factor or 0)
