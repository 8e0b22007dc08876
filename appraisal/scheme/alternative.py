"""Another way to supply the same energy, on the same timeline and at the same capacity."""

from typing import Annotated, Literal

from pydantic import Field

from appraisal.scheme.fields import ANY_CASE, NUMERIC, Name, Part, Text
from appraisal.scheme.items import CapitalItem, RunningItem

AlternativeKind = Literal["diesel", "grid", "solar", "other"]
YearlyEnergy = Annotated[float, Field(ge=0.001, le=1e13), NUMERIC]


class Alternative(Part):
    name: Name
    kind: Annotated[AlternativeKind, ANY_CASE] = "other"
    # The scheme's own distribution items count here too, and follow any edits to them.
    shares_network: bool = False
    # What the scheme generated in a full year when this supply's quantities were chosen.
    sized_for_kwh: YearlyEnergy | None = None
    capital: tuple[CapitalItem, ...] = ()
    running: tuple[RunningItem, ...] = ()
    note: Text = ""
