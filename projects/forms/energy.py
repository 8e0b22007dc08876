"""How much energy a scheme sells, and how much of it is paid for."""

from django.utils.translation import gettext_lazy as _

from projects.forms import inputs
from projects.forms.base import DraftForm
from projects.forms.fields import NumberField, RowField


class EnergyForm(DraftForm):
    PATHS = {
        name: ("energy", name) for name in ("plant_factor", "annual_kwh", "losses", "build_up")
    }

    capacity_kw = inputs.capacity()
    plant_factor = inputs.plant_factor()
    losses = NumberField(
        label=_("Losses"),
        percent=True,
        initial=0,
        help_text=_("Energy lost in the lines before it reaches customers. Usually 5% to 15%."),
    )
    collection_rate = NumberField(
        label=_("Bills paid"),
        percent=True,
        initial=1,
        help_text=_("The share of sales that is collected. Usually 80% to 95%."),
    )
    build_up = RowField(
        label=_("Use in the first years"),
        percent=True,
        help_text=_(
            "Such as 60; 80, if it takes two years to reach full use. Empty means full use."
        ),
    )
    annual_kwh = NumberField(
        label=_("Energy generated"),
        unit=_("kWh a year"),
        help_text=_("If a study gives this, enter it here and empty the plant factor."),
    )

    def adapt_fields(self) -> None:
        if "site" in self.draft.data:
            del self.fields["plant_factor"], self.fields["annual_kwh"]
        super().adapt_fields()
