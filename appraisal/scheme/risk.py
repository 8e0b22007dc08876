"""How uncertain a scheme's inputs are, and what could go wrong. None of it changes an appraisal."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from appraisal.messages import gettext_noop
from appraisal.scheme.fields import ANY_CASE, MAX_HAZARDS, Factor, Label, Name, Part, Share, Text
from appraisal.scheme.problems import refusal

Level = Annotated[Literal["low", "medium", "high"], ANY_CASE]


class Range(Part):
    """The corners of a triangular distribution: factors on an input or, for a delay, years."""

    low: Factor
    likely: Factor
    high: Factor

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.low <= self.likely <= self.high:
            template = gettext_noop("The likely value must lie between the low and the high one.")
            raise refusal(template, ("likely",))
        return self


class Hazard(Part):
    """An entry of the risk register."""

    name: Name
    phase: Annotated[Literal["construction", "operation", "both"], ANY_CASE] = "both"
    likelihood: Level
    impact: Level
    borne_by: Label = ""
    mitigation: Text = ""


class Risk(Part):
    """What is left out takes the default for the scheme's study stage."""

    capital: Range | None = None
    running: Range | None = None
    tariff: Range | None = None
    demand: Range | None = None
    collection: Range | None = None
    flow: Range | None = None
    fuel_price: Range | None = None
    delay_years: Range | None = None
    dry_year_chance: Share | None = None
    dry_year_flow: Share | None = None
    flood_chance: Share | None = None
    flood_repair: Share | None = None
    flood_outage: Share | None = None
    hazards: Annotated[tuple[Hazard, ...], Field(max_length=MAX_HAZARDS)] = ()
