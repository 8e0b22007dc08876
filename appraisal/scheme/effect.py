"""A judgement of an effect that has no price. It never enters a money figure."""

from typing import Annotated

from pydantic import Field

from appraisal.scheme.fields import NUMERIC, Name, Part, Text


class Effect(Part):
    """The score runs from −2, much worse than without the scheme, to 2, much better."""

    name: Name
    score: Annotated[int, Field(ge=-2, le=2), NUMERIC]
    note: Text = ""
