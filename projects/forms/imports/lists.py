"""Defaults for what a list leaves out, and one entry of the price list."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from projects.forms import inputs
from projects.forms.fields import CurrencyField, NumberField
from projects.models import Project


def usual_currency(project: Project) -> str:
    latest = project.schemes.order_by("-pk").values_list("currency", flat=True).first()
    return latest or "USD"


class ProjectForm(forms.Form):
    """Numbers are in the project's format, and the currency starts as its latest scheme's."""

    def __init__(self, project: Project, data: QueryDict | None, **initial: Any) -> None:
        initial = {"currency": usual_currency(project), **initial}
        super().__init__(data, initial=initial, label_suffix="", use_required_attribute=False)
        for field in self.fields.values():
            if isinstance(field, NumberField):
                field.numbers = project.numbers
            elif isinstance(field, CurrencyField):
                field.offer(initial["currency"])

    def clean_currency(self) -> str:
        code = str(self.cleaned_data["currency"]).upper()
        if not (len(code) == 3 and code.isascii() and code.isalpha()):
            raise forms.ValidationError(_("Choose a currency."))
        return code

    def clean(self) -> None:
        for name, value in list(self.cleaned_data.items()):
            if isinstance(value, float) and value < 0:
                self.add_error(name, _("Must be at least 0."))


def _day(label: Any, help_text: Any) -> forms.DateField:
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    return forms.DateField(label=label, required=False, widget=widget, help_text=help_text)


class SiteDefaultsForm(ProjectForm):
    STARTS_AS = {"life_years": 20, "discount_rate": 0.1}

    currency = CurrencyField(label=_("Currency"), help_text=_("For rows that name none."))
    capital = NumberField(
        label=_("Capital cost"),
        unit=_("per kW"),
        help_text=_("Take it from schemes built nearby. It is multiplied by each site's capacity."),
    )
    running = NumberField(
        label=_("Running cost a year"),
        percent=True,
        help_text=_("As a share of the capital cost. Usually 1.5% to 3%, or more."),
    )
    plant_factor = inputs.plant_factor()
    tariff = NumberField(label=_("Tariff"), unit=_("per kWh"), help_text=_("What customers pay."))
    life_years = inputs.life()
    discount_rate = inputs.discount_rate(required=True)

    def __init__(self, project: Project, data: QueryDict | None) -> None:
        super().__init__(project, data, life_years="20", discount_rate="10")

    def defaults(self) -> dict[str, Any]:
        if not self.is_bound:
            return {"currency": self.initial["currency"], **self.STARTS_AS}
        self.is_valid()
        return {name: value for name, value in self.cleaned_data.items() if value is not None}


class PriceDefaultsForm(ProjectForm):
    currency = CurrencyField(label=_("Currency"), help_text=_("For rows that name none."))
    date = _day(_("Date"), _("For rows that have none. It may be left empty."))


class PriceForm(ProjectForm):
    item = forms.CharField(label=_("Item"), max_length=200, help_text=_("Such as cement."))
    unit = forms.CharField(
        label=_("Unit"), max_length=200, required=False, help_text=_("Such as m, bag or day.")
    )
    rate = NumberField(label=_("Rate"), required=True, help_text=_("The price of one unit."))
    currency = CurrencyField(label=_("Currency"), help_text=_("Suggested in schemes that use it."))
    date = _day(_("Date"), _("When the price was quoted."))
    field_order = ("item", "unit", "rate", "currency", "date")
