"""The kinds of value that a scheme is made of, each with its bounds."""

import re
from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from appraisal.messages import gettext_noop
from appraisal.scheme.problems import refusal

MAX_LIFE_YEARS = 100
MAX_CONSTRUCTION_YEARS = 20
MAX_ENTRIES = MAX_LIFE_YEARS + MAX_CONSTRUCTION_YEARS
MAX_ITEMS = 2000
MAX_SCENARIOS = 10
MAX_HAZARDS = 40
MAX_GROUPS = 30
MAX_EFFECTS = 60
MAX_ALTERNATIVES = 6
MAX_SOURCES = 20
# Room for a large dam priced in the weakest currency, while every product of inputs stays finite.
MAX_MONEY = 1e18
PHASING_TOLERANCE = 0.001

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


class Part(BaseModel):
    """Any part of a scheme: immutable, and strict about its keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    def given(self, *keys: str) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]


def _no_truth_value(value: Any) -> Any:
    # Python would take `true` for 1, and a plant factor of true for 100%.
    if isinstance(value, bool):
        raise refusal(gettext_noop("Must be a number."))
    return value


def _paragraphs(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    return _CONTROL_CHARACTERS.sub("", value.replace("\r\n", "\n")).strip()


def _one_line(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    return re.sub(r"[ \t\n]+", " ", _paragraphs(value))


def _lower_case(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


def _currency_code(value: str) -> str:
    code = value.strip().upper()
    if not re.fullmatch("[A-Z]{3}", code):
        raise refusal(gettext_noop("Must be a three-letter currency code, such as USD or NPR."))
    return code


def _adds_up_to_one(shares: Sequence[float]) -> Sequence[float]:
    # Rounded, or 0.999 would fall just outside the tolerance in binary.
    if round(abs(sum(shares) - 1), 12) > PHASING_TOLERANCE:
        raise refusal(
            gettext_noop("The shares must add up to 100%%, but they add up to %(total)s%%."),
            total=round(100 * sum(shares), 2),
        )
    return shares


NUMERIC = BeforeValidator(_no_truth_value)
ONE_LINE = BeforeValidator(_one_line)
ANY_CASE = BeforeValidator(_lower_case)

Money = Annotated[float, Field(ge=0, le=MAX_MONEY), NUMERIC]
Quantity = Annotated[float, Field(ge=0, le=1e13), NUMERIC]
Kilowatts = Annotated[float, Field(ge=0.001, le=10**8), NUMERIC]
Share = Annotated[float, Field(ge=0, le=1), NUMERIC]
Factor = Annotated[float, Field(ge=0, le=10), NUMERIC]
Rate = Annotated[float, Field(ge=-0.5, le=1), NUMERIC]
Years = Annotated[int, Field(ge=1, le=MAX_LIFE_YEARS), NUMERIC]
Name = Annotated[str, Field(min_length=1, max_length=200), ONE_LINE]
Label = Annotated[str, Field(max_length=200), ONE_LINE]
Text = Annotated[str, Field(max_length=5000), BeforeValidator(_paragraphs)]
Currency = Annotated[str, AfterValidator(_currency_code)]
Phasing = Annotated[
    tuple[Share, ...],
    Field(max_length=MAX_CONSTRUCTION_YEARS + 1),
    AfterValidator(_adds_up_to_one),
]
