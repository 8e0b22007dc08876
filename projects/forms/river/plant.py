"""The turbine and its size, and the way back to a typed plant factor."""

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.drafts import Node
from projects.forms import inputs
from projects.forms.base import DraftForm
from projects.forms.fields import NumberField
from projects.forms.river.fields import FlowField, SiteForm
from projects.presentation.river import words

_OF_THE_SITE = (
    "turbine",
    "jets",
    "design_flow_m3s",
    "efficiency",
    "head_loss",
    "minimum_flow",
    "availability",
    "firm_share",
)


class PlantForm(SiteForm):
    key = "plant"
    PATHS = {name: ("site", name) for name in _OF_THE_SITE}

    turbine = forms.ChoiceField(
        label=_("Turbine"),
        choices=list(words.TURBINES.items()),
        help_text=_("The type sets how efficiency falls when water is short."),
    )
    design_flow_m3s = FlowField(
        label=_("Design flow"),
        required=True,
        help_text=_("The most water the turbine takes. For a village, near the dry-season flow."),
    )
    capacity_kw = NumberField(
        label=_("Capacity"),
        unit="kW",
        required=True,
        help_text=_("The generator's limit. Changing it changes every cost that is priced per kW."),
    )
    efficiency = NumberField(
        label=_("Efficiency"),
        percent=True,
        required=True,
        help_text=_("Turbine, drive and generator together, at design flow. Usually 50% to 70%."),
    )
    head_loss = NumberField(
        label=_("Head loss"),
        percent=True,
        initial=0,
        help_text=_("Head lost to friction in the penstock at design flow. Usually 3% to 10%."),
    )
    minimum_flow = NumberField(
        label=_("Minimum flow"),
        percent=True,
        initial=0,
        help_text=_(
            "Below this share of the design flow the plant stops. About 10% for a Pelton, 20% for "
            "a cross-flow and 40% for a Francis."
        ),
    )
    availability = NumberField(
        label=_("Availability"),
        percent=True,
        initial=1,
        help_text=_("The time it is not stopped for repairs or floods. Usually 90% to 98%."),
    )
    firm_share = NumberField(
        label=_("Firm power is reached for"),
        percent=True,
        initial=0.95,
        help_text=_("The share of the time that counts as dependable. Usually 90% to 100%."),
    )
    jets = NumberField(
        label=_("Jets"), initial=1, help_text=_("Nozzles on the wheel: 1 to 6, usually 1 or 2.")
    )


class RemovalForm(DraftForm):
    """It also removes what cannot stand without a river."""

    PATHS = {"plant_factor": ("energy", "plant_factor")}

    plant_factor = inputs.plant_factor()

    def adapt_fields(self) -> None:
        super().adapt_fields()
        self.fields["plant_factor"].required = True

    def write(self, node: Node) -> None:
        node.pop("site", None)
        node.pop("demand", None)
        for scenario in node.get("scenarios", ()):
            scenario.pop("hydro_year", None)
        super().write(node)
