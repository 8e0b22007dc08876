"""The small forms that try a design without saving it. Scenarios share their fields."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.scheme import Scenario, Scheme
from appraisal.scheme.scenario import GridArrival
from appraisal.sweep import USUAL_EXPONENT
from projects.forms.fields import NumberField
from projects.numbers.writing import Numbers


def hydro_year(*, required: bool) -> NumberField:
    return NumberField(
        label=_("Hydro runs from operating year"),
        required=required,
        help_text=_("Until then the back-up diesel supplies the village alone. Usually 2 to 6."),
    )


def grid_year(*, required: bool) -> NumberField:
    return NumberField(
        label=_("The grid arrives in operating year"),
        required=required,
        help_text=_("2 or later. Ask the utility for its plans."),
    )


def grid_sum() -> NumberField:
    return NumberField(
        label=_("Price if bought out"),
        unit="%(currency)s",
        help_text=_("Paid once. Usually well below what it cost to build."),
    )


def grid_price() -> NumberField:
    return NumberField(
        label=_("Price if it sells to the grid"),
        unit=_("%(currency)s per kWh"),
        help_text=_("Usually below the village's tariff."),
    )


def grid_plant_factor() -> NumberField:
    return NumberField(
        label=_("Plant factor when selling"),
        percent=True,
        help_text=_("Often 50% to 80%, as the grid takes it all. Empty means as now."),
    )


def check_range(form: forms.Form, name: str, low: float, high: float, *, whole: bool) -> None:
    value, field = form.cleaned_data.get(name), form.fields[name]
    assert isinstance(field, NumberField)
    if value is not None and (not low <= value <= high or (whole and value % 1)):
        if whole:
            text = gettext("Must be a whole year from %(low)s to %(high)s, the scheme's last.")
        else:
            text = gettext("Must be from %(low)s to %(high)s.")
        form.add_error(name, text % {"low": field.show_bound(low), "high": field.show_bound(high)})


class TrialForm(forms.Form):
    """It is always bound: to what was asked for, or else to its usual values."""

    def __init__(self, scheme: Scheme, numbers: Numbers, asked: QueryDict) -> None:
        self.scheme, self.life = scheme, scheme.timeline.life_years
        usual = {name: numbers.exact(value) for name, value in self.usual().items()}
        typed = {name: asked[name] for name in self.base_fields if name in asked}
        super().__init__(usual | typed, label_suffix="", use_required_attribute=False)
        for field in self.fields.values():
            assert isinstance(field, NumberField)
            field.numbers = numbers
            field.unit = str(field.unit).replace("%(currency)s", scheme.currency)

    def usual(self) -> dict[str, float]:
        raise NotImplementedError

    def scenarios(self) -> dict[str, Scenario]:
        """By the key of the button that keeps each. Call it on a valid form."""
        return {}


class ScalingForm(TrialForm):
    exponent = NumberField(
        label=_("Scaling exponent (an assumption)"),
        required=True,
        help_text=_("1 means cost in proportion to flow. Usually 0.6 to 0.9. The report uses 0.7."),
    )

    def usual(self) -> dict[str, float]:
        return {"exponent": USUAL_EXPONENT}

    def clean(self) -> None:
        check_range(self, "exponent", 0.1, 1.5, whole=False)


class DieselFirstForm(TrialForm):
    hydro_year = hydro_year(required=True)

    def usual(self) -> dict[str, float]:
        return {"hydro_year": min(4, self.life)}

    def clean(self) -> None:
        check_range(self, "hydro_year", 2, self.life, whole=True)

    def scenarios(self) -> dict[str, Scenario]:
        year = int(self.cleaned_data["hydro_year"])
        name = gettext("Diesel first, hydro from year %(year)s") % {"year": year}
        return {"diesel": Scenario(name=name, hydro_year=year)}


class GridForm(TrialForm):
    grid_year = grid_year(required=True)
    grid_sum = grid_sum()
    grid_price = grid_price()
    grid_plant_factor = grid_plant_factor()

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        if self.scheme.site:
            del self.fields["grid_plant_factor"]

    def usual(self) -> dict[str, float]:
        return {"grid_year": min(10, self.life // 2 + 1)}

    def clean(self) -> None:
        check_range(self, "grid_year", 2, self.life, whole=True)
        if "grid_plant_factor" in self.fields:
            check_range(self, "grid_plant_factor", 0, 1, whole=False)
        for name in ("grid_sum", "grid_price"):
            if (self.cleaned_data.get(name) or 0) < 0:
                self.add_error(name, gettext("Must be at least %(limit)s.") % {"limit": 0})

    def scenarios(self) -> dict[str, Scenario]:
        data, year = self.cleaned_data, int(self.cleaned_data["grid_year"])
        selling = {"price": data["grid_price"], "plant_factor": data.get("grid_plant_factor")}
        outcomes: dict[str, tuple[str, dict[str, Any]]] = {
            "closes": (gettext("Grid in year %(year)s: closes"), {"price": 0}),
            "bought": (gettext("Grid in year %(year)s: bought out"), {"price": data["grid_sum"]}),
            "sells": (gettext("Grid in year %(year)s: sells to it"), selling),
        }
        return {
            key: Scenario(
                name=name % {"year": year},
                grid=GridArrival.model_validate({"year": year, "outcome": key, **terms}),
            )
            for key, (name, terms) in outcomes.items()
            if terms["price"] is not None
        }
