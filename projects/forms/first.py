"""The short form that starts a scheme."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.scheme.problems import Path
from appraisal.scheme.scheme import FORMAT
from projects.drafts import Draft, Node
from projects.forms import inputs
from projects.forms.base import DraftForm
from projects.forms.fields import NumberField


def blank_draft(currency: str) -> Draft:
    return Draft(
        {
            "format": FORMAT,
            "currency": currency,
            "discount_rate": 0.1,
            "timeline": {"life_years": 20},
        }
    )


class FirstForm(DraftForm):
    PATHS = {
        "life_years": ("timeline", "life_years"),
        "plant_factor": ("energy", "plant_factor"),
        "capital": None,
        "running": None,
        "revenue": None,
    }

    name = inputs.name()
    place = inputs.place()
    currency = inputs.currency()
    capacity_kw = inputs.capacity()
    capital = NumberField(
        label=_("Capital cost"),
        help_text=_(
            "All it costs to build, roughly. Leave it empty if you will list the items next."
        ),
    )
    running = NumberField(
        label=_("Running cost"),
        unit=_("a year"),
        help_text=_("Wages, repairs and spares. Usually 1.5% to 3% of the capital cost, or more."),
    )
    plant_factor = inputs.plant_factor()
    revenue = NumberField(
        label=_("Tariff"),
        unit=_("per kWh"),
        help_text=_("What customers pay. Leave it empty to see what tariff would be needed."),
    )
    life_years = inputs.life()
    discount_rate = inputs.discount_rate(required=True)

    def write(self, node: Node) -> None:
        super().write(node)
        if capital := self.cleaned_data.get("capital"):
            node["capital"] = [{"name": gettext("Whole scheme"), "amount": capital, "rough": True}]
        if running := self.cleaned_data.get("running"):
            name = gettext("Operation and maintenance")
            node["running"] = [{"name": name, "amount": running, "rough": True}]
        if tariff := self.cleaned_data.get("revenue"):
            node["revenue"] = [{"name": gettext("Electricity sales"), "per_kwh": tariff}]

    def field_for(self, path: Path) -> str | None:
        return str(path[0]) if path and path[0] in self.fields else super().field_for(path)
