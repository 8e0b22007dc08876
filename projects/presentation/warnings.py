"""A result's warnings as notes, each with the page on which an editor can mend it."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from appraisal.result import Caution, Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Note

# Likely slips, any of which can turn a no into a yes.
FLATTERING = {
    "too_good",
    "energy_sold_twice",
    "tiny_discount_rate",
    "no_running",
    "billed_twice",
    "all_energy_used",
    "second_unit_without_cost",
    "backup_without_costs",
}
# The owners' cash is not discounted.
FLATTERING_CASH = FLATTERING - {"tiny_discount_rate"}
_PLACES = (
    ("basics", _("Check the rate"), "tiny_discount_rate market_discount_rate"),
    ("funding-terms", _("Check the rate"), "tiny_inflation tiny_tax_rate"),
    ("funding", _("Open the funding"), "tiny_loan_rate huge_rate low_dscr"),
    ("remedies", _("See what would make it work"), "slow_payback"),
    (
        "costs",
        _("Open the costs"),
        """cost_per_kw_low cost_per_kw_high capital_not_itemised no_contingency no_transport
        no_replacement no_operator low_running_cost interest_as_running_cost tiny_cost_share
        depreciation_as_running_cost several_irr too_good""",
    ),
    ("energy", _("Check the use"), "plant_factor_low plant_factor_high full_sales_at_once"),
    ("costs", _("Enter the costs"), "no_capital"),
    ("costs", _("Enter the running costs"), "no_running"),
    ("costs", _("Open the costs"), "rough_and_itemised unpriced"),
    ("energy", _("Enter a plant factor"), "no_energy"),
    ("energy", _("Add a tariff"), "no_revenue"),
    ("energy", _("Open the income"), "energy_sold_twice billed_twice"),
    ("energy", _("Check it"), "tiny_plant_factor tiny_collection_rate nothing_lost"),
    (
        "river",
        _("Open the river"),
        """plant_never_runs design_flow_too_high plant_stops gauged_in_wet_season short_record
        duration_without_seasons low_head_francis power_falls_at_full_flow capacity_above_water""",
    ),
    (
        "village",
        _("Open the village"),
        "no_demand group_without_tariff all_energy_used demand_unmet",
    ),
    (
        "design",
        _("Open the design choices"),
        """second_unit_without_cost second_unit_too_late backup_costs_without_set
        backup_without_costs stage_too_late""",
    ),
)
_WHERE_TO_FIX = {code: (tab, action) for tab, action, codes in _PLACES for code in codes.split()}


def warning_notes(result: Result, numbers: Numbers) -> Iterator[tuple[str, Note]]:
    """Each fault, with its code."""
    for warning in result.faults:
        text = labels.translated(warning.wording, numbers)
        yield warning.code, Note(text, *where_to_fix(warning, result))


def cash_slips(result: Result, numbers: Numbers) -> tuple[Note, ...]:
    """The faults that make the owners' cash look better, and so any tariff look lower."""
    return tuple(note for code, note in warning_notes(result, numbers) if code in FLATTERING_CASH)


def why_no_income(result: Result) -> str | None:
    """The code of the warning to act on. A price earns nothing while no energy is delivered."""
    codes, scheme = {warning.code for warning in result.warnings}, result.scheme
    if "no_revenue" not in codes:
        return None
    priced = scheme.revenue or scheme.demand or (scheme.site and scheme.site.grid_sales)
    causes = ("plant_never_runs", "no_demand", "no_energy") if priced else ()
    return next((code for code in causes if code in codes), "no_revenue")


def where_to_fix(warning: Caution, result: Result) -> tuple[str, str]:
    """The page's route, and the words of a link to it."""
    like, scheme = warning.code, result.scheme
    if like in ("no_energy", "plant_factor_low", "plant_factor_high") and scheme.site:
        dry = any(each.code == "plant_never_runs" for each in result.warnings)
        like = "no_demand" if scheme.demand and not dry else "plant_stops"
    elif (like, warning.subject) in (("tiny_inflation", "market"), ("huge_rate", "discount_rate")):
        like = "tiny_discount_rate"
    tab, action = _WHERE_TO_FIX.get(like, ("", ""))
    return tab, str(action)
