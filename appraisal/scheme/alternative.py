"""Another way to supply the same energy, on the same timeline and at the same capacity."""

from typing import Annotated, Literal

from appraisal.scheme.fields import ANY_CASE, Name, Part, Text
from appraisal.scheme.items import CapitalItem, RunningItem

AlternativeKind = Literal["diesel", "grid", "solar", "other"]


class Alternative(Part):
    name: Name
    kind: Annotated[AlternativeKind, ANY_CASE] = "other"
    # The scheme's own distribution items count here too, and follow any edits to them.
    shares_network: bool = False
    capital: tuple[CapitalItem, ...] = ()
    running: tuple[RunningItem, ...] = ()
    note: Text = ""
