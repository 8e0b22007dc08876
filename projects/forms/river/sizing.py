"""A suggested turbine, design flow and capacity, which are shown before they are adopted."""

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal import Scheme
from appraisal.energy import advice
from projects import models, schemes
from projects.drafts import Node, put
from projects.forms import seen
from projects.forms.fields import NumberField
from projects.forms.river.fields import SiteForm
from projects.forms.river.flow import FlowForm
from projects.presentation.river import words

# Middling values for a village plant. The design flow only stands in until one is suggested.
FIRST_PLANT = {
    "design_flow_m3s": 1,
    "turbine": "constant",
    "efficiency": 0.6,
    "head_loss": 0.05,
    "availability": 0.95,
}


class _NotAdopted(Exception):
    pass


class SizingForm(SiteForm):
    key = "sizing"
    PATHS = {"share": None}

    share = NumberField(
        label=_("Full power for this share of the time"),
        percent=True,
        required=True,
        initial=0.8,
        help_text=_(
            "The exceedance. Usually 80% to 95% for a village with no other supply, and 30% to "
            "65% for selling to the grid."
        ),
    )

    suggestion: advice.Suggestion | None = None
    # The scheme with its river, before the suggestion is adopted.
    basis: Scheme | None = None

    def clean_share(self) -> float:
        if not 0 < (share := self.cleaned_data["share"]) <= 1:
            raise forms.ValidationError(gettext("Must be above 0% and at most 100%."))
        return float(share)

    @property
    def shown(self) -> str:
        """Tells whether what would be adopted is what the user was shown."""
        return seen.digest(repr(self.suggestion))

    def write(self, node: Node) -> None:
        if self.errors:
            return
        self.basis = self.draft.scheme()
        if not self.basis.site:
            self.add_error(None, gettext("The river has been removed from this scheme."))
            return
        self.suggestion = advice.suggest(self.basis.site, self.cleaned_data["share"])
        if not self.suggestion:
            message = gettext(
                "The river has no water to spare for so much of the time. Choose a smaller share, "
                "or check the flows and the water set aside."
            )
            self.add_error("share", message)
        elif "adopt" in self.data and self.data.get("shown") == self.shown:
            self._adopt(node, self.suggestion)
        elif "adopt" in self.data:
            message = gettext(
                "The figures have changed, and so has the suggestion. Check it again."
            )
            self.add_error(None, message)

    def _adopt(self, node: Node, suggestion: advice.Suggestion) -> None:
        site = node["site"]
        site["design_flow_m3s"] = suggestion.design_flow_m3s
        if suggestion.turbines and site["turbine"] not in suggestion.turbines:
            site["turbine"] = suggestion.turbines[0]
            site["minimum_flow"] = advice.RANGES[suggestion.turbines[0]].minimum_flow
        if self.data["adopt"] == "all":
            node["capacity_kw"] = suggestion.capacity_kw

    def save(self, row: models.Scheme, author: models.User | None) -> bool:
        """No field shows what is adopted, so `shown` takes the place of the check for conflicts."""
        try:
            with schemes.editing(row, author) as draft:
                if not self.apply(draft):
                    raise _NotAdopted
        except _NotAdopted:
            return False
        return True


class StartForm(SizingForm, FlowForm):
    """The first step. Nothing is stored until the suggestion is adopted."""

    PATHS = {**FlowForm.PATHS, "share": None, "flow_unit": ("site", "flow_unit")}

    flow_unit = forms.ChoiceField(
        label=_("Unit of the flows"),
        choices=list(words.FLOW_UNITS.items()),
        initial="ls",
        help_text=_("For every flow below. 1 m³/s is 1000 litres a second."),
    )

    def write(self, node: Node) -> None:
        if self.errors:
            return
        if "site" in node:
            self.add_error(None, gettext("A river is already saved. Open “The river” to see it."))
            return
        node["site"] = dict(FIRST_PLANT)
        for name in ("plant_factor", "annual_kwh"):
            put(node, ("energy", name), None)
        FlowForm.write(self, node)
        SizingForm.write(self, node)
