"""When a scheme is built, and how long it runs."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from appraisal.messages import gettext_noop
from appraisal.scheme.fields import MAX_CONSTRUCTION_YEARS, NUMERIC, Part, Phasing, Years
from appraisal.scheme.problems import Path, refusal


class Timeline(Part):
    life_years: Years
    construction_years: Annotated[int, Field(ge=1, le=MAX_CONSTRUCTION_YEARS), NUMERIC] = 1
    phasing: Phasing | None = None
    first_year: Annotated[int, Field(ge=-50, le=50), NUMERIC] = 0
    residual_value: bool = False

    @property
    def entries(self) -> int:
        """The length of every yearly row."""
        return self.construction_years + self.life_years

    @model_validator(mode="after")
    def _own_phasing_fits(self) -> Self:
        self.check_phasing(self.phasing, ("phasing",))
        return self

    def check_phasing(self, phasing: tuple[float, ...] | None, at: Path) -> None:
        """Spending may run one year into operation, for retention money."""
        most = self.construction_years + 1
        if phasing and len(phasing) > most:
            raise refusal(
                gettext_noop(
                    "The spending is spread over %(given)s years, but at most %(most)s fit: "
                    "the construction years and one more."
                ),
                at,
                given=len(phasing),
                most=most,
            )

    def check_row(self, row: tuple[float, ...] | None, at: Path) -> None:
        if row and len(row) > self.entries:
            raise refusal(
                gettext_noop(
                    "There are figures for %(given)s years, but the scheme has only %(most)s, "
                    "construction included."
                ),
                at,
                given=len(row),
                most=self.entries,
            )
