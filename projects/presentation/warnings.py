"""A result's warnings as notes, each with the page on which an editor can mend it."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from appraisal.result import Result
from projects.presentation import labels
from projects.presentation.blocks import Note

_PLACES = (
    ("basics", _("Check the rate"), "tiny_discount_rate"),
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


def warning_notes(result: Result) -> Iterator[tuple[str, Note]]:
    """Each with its code."""
    for warning in result.warnings:
        like = warning.code
        if like == "no_energy" and result.scheme.site:
            like = "no_demand" if result.scheme.demand else "plant_stops"
        tab, action = _WHERE_TO_FIX.get(like, ("", ""))
        yield warning.code, Note(labels.translated(warning.wording), tab, str(action))
