"""A check of the second opinion that someone has read and set aside."""

from typing import Annotated, Literal

from pydantic import Field

from appraisal.scheme.fields import NUMERIC, ONE_LINE, Label, Part

MAX_DISMISSALS = 200
MAX_REASON = 500
# A figure that has moved by more than this share is a new finding.
DRIFT = 0.1

# A fault, such as having no capital cost, is not among them.
Check = Literal[
    "tiny_discount_rate",
    "tiny_plant_factor",
    "tiny_collection_rate",
    "too_good",
    "capacity_above_water",
    "several_irr",
    "tiny_loan_rate",
    "tiny_inflation",
    "tiny_tax_rate",
    "tiny_cost_share",
    "huge_rate",
    "market_discount_rate",
    "cost_per_kw_low",
    "cost_per_kw_high",
    "capital_not_itemised",
    "no_contingency",
    "no_transport",
    "no_replacement",
    "no_operator",
    "low_running_cost",
    "interest_as_running_cost",
    "depreciation_as_running_cost",
    "plant_factor_low",
    "plant_factor_high",
    "full_sales_at_once",
    "slow_payback",
    "low_dscr",
]


class Dismissal(Part):
    code: Check
    subject: Label = ""
    figure: Annotated[float, NUMERIC] | None = None
    reason: Annotated[str, Field(min_length=1, max_length=MAX_REASON), ONE_LINE]

    def covers(self, code: str, subject: str, figure: float | None) -> bool:
        """Whether this is the finding that was read: the same thing, at much the same figure."""
        if (code, subject) != (self.code, self.subject):
            return False
        if figure is None or self.figure is None:
            return figure == self.figure
        return abs(figure - self.figure) <= DRIFT * abs(self.figure)
