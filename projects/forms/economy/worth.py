"""The economic discount rate, and what electricity is worth to its users."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from appraisal import appraise
from appraisal.result import Result
from appraisal.scheme.problems import InputError
from appraisal.willingness import Purchase, today
from projects.drafts import Node
from projects.forms.base import DraftForm
from projects.forms.fields import NumberField

# Far below any real price or quantity, and far above those whose quotients overflow.
SMALLEST = 1e-9


class PositiveField(NumberField):
    def validate(self, value: Any) -> None:
        super().validate(value)
        if value is not None and value < SMALLEST:
            raise ValidationError(gettext("Must be more than 0."))


class EconomyForm(DraftForm):
    PATHS = {
        name: ("economy", name) for name in ("discount_rate", "alternative_price", "displaced_kwh")
    }

    alternative_price = NumberField(
        label=_("What a kWh costs people today"),
        unit=_("%(currency)s per kWh"),
        help_text=_(
            "From kerosene, batteries or diesel. Often several times the tariff. Empty counts "
            "only the bills."
        ),
    )
    displaced_kwh = NumberField(
        label=_("Energy replaced"),
        unit=_("kWh a year"),
        help_text=_(
            "The electricity that takes the place of what they buy now. Usually a small part of "
            "what is delivered."
        ),
    )
    discount_rate = NumberField(
        label=_("Economic discount rate"),
        percent=True,
        help_text=_(
            "The rate your government or donor sets, above inflation. Usually 6% to 12%. Empty "
            "uses the scheme's own."
        ),
    )

    def write(self, node: Node) -> None:
        super().write(node)
        # Emptying the last field must not take the view off.
        node.setdefault("economy", {})


# Name, unit, the label of its price, the starting kWh for a unit and where that comes from.
_SOURCES = {
    "kerosene": (
        _("Kerosene"),
        _("kWh a litre"),
        _("Price of a litre"),
        0.5,
        _("If a litre lights a lamp for 50 hours, a 10 W bulb uses 0.5 kWh. Try 0.2 to 2."),
    ),
    "batteries": (
        pgettext_lazy("cells for torches and radios", "Batteries"),
        _("kWh a battery"),
        _("Price of a battery"),
        0.005,
        _("About 0.005 for a large torch cell, and 0.5 for one charge of a car battery."),
    ),
    "diesel": (
        _("Diesel"),
        _("kWh a litre"),
        _("Price of a litre"),
        2.5,
        _("A small engine that burns 0.4 litres a kWh gives 2.5. Usually 2 to 3."),
    ),
}


class SpendingForm(DraftForm):
    """It saves nothing: it gives the figures for `EconomyForm`, and the result with them."""

    households = PositiveField(
        label=_("Households to be connected"),
        required=True,
        help_text=_("The spending below is the average over all of these."),
    )
    tried: Result

    def adapt_fields(self) -> None:
        for key, (_name, unit, price, kwh, why) in _SOURCES.items():
            self.fields[f"{key}_spending"] = NumberField(
                label=_("A household spends"),
                unit=_("%(currency)s a month"),
                help_text=_("Only what electricity will replace. Empty if none."),
            )
            self.fields[f"{key}_price"] = PositiveField(
                label=price, unit="%(currency)s", help_text=_("As paid in the village.")
            )
            self.fields[f"{key}_kwh"] = PositiveField(
                label=_("Electricity that does the same job"), unit=unit, initial=kwh, help_text=why
            )
        super().adapt_fields()

    def sources(self) -> list[tuple[object, list[Any]]]:
        return [
            (source[0], [self[f"{key}_{part}"] for part in ("spending", "price", "kwh")])
            for key, source in _SOURCES.items()
        ]

    def purchases(self) -> dict[str, Purchase]:
        given = self.cleaned_data
        return {
            str(source[0]): Purchase(
                given["households"], spent, given[f"{key}_price"], given[f"{key}_kwh"]
            )
            for key, source in _SOURCES.items()
            if (spent := given[f"{key}_spending"])
        }

    def clean(self) -> None:
        for key in _SOURCES:
            spent = self.cleaned_data.get(f"{key}_spending")
            if spent and spent < SMALLEST:
                self.add_error(f"{key}_spending", gettext("Must be more than 0."))
            for name in (f"{key}_price", f"{key}_kwh") if spent else ():
                if name not in self.errors and self.cleaned_data[name] is None:
                    self.add_error(name, gettext("This is needed to turn the spending into kWh."))
        if not self.errors:
            self._try()

    def figures(self) -> dict[str, float]:
        """Rounded, since a survey of spending does not deserve more digits."""
        found = today(list(self.purchases().values()))
        exact = {"alternative_price": found.price, "displaced_kwh": found.displaced_kwh}
        return {name: float(f"{value:.4g}") for name, value in exact.items()}

    def _try(self) -> None:
        if not self.purchases():
            raise ValidationError(gettext("Give the spending on at least one of the three."))
        trial = self.draft.copy()
        trial.data.setdefault("economy", {}).update(self.figures())
        try:
            self.tried = appraise(trial.scheme())
        except InputError:
            text = gettext("These give an impossibly large price or energy. Check the units.")
            raise ValidationError(text) from None
