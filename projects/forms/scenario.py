"""A scenario: for each input, nothing, a new value or a change in percent."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.messages import Message
from appraisal.scheme.problems import BOUNDS, Path
from projects import drafts
from projects.drafts import Node
from projects.forms import inputs
from projects.forms.base import EntryForm
from projects.forms.fields import NumberField
from projects.forms.items import PriceField
from projects.numbers.writing import exact_decimal
from projects.presentation import labels

_PERCENTAGES = ("discount_rate", "plant_factor")
_USUALLY_SCALED = ("capital", "running")
_FUNDING = ("grants", "loans")
_UNITS = {
    "life_years": _("years"),
    "tariff": _("%(currency)s per kWh"),
    "capital": "%(currency)s",
    "running": _("%(currency)s a year"),
    "grants": "%(currency)s",
    "loans": "%(currency)s",
}


class ChangeField(PriceField):
    def read(self, text: str) -> float:
        if "%" in text and not self.percent:
            raise forms.ValidationError(gettext("To use a percentage, choose “Change by”."))
        return super().read(text)


class ScenarioForm(EntryForm):
    PATHS = {name: None for key in labels.CHANGES for name in (key, f"{key}_how")}

    name = inputs.name(help_text=_("Such as “Costs 20% higher” or “With a mill”."))
    delay_years = NumberField(
        label=_("Delay"),
        unit=_("years"),
        help_text=_(
            "Whole years by which it starts to run late. The capital is spent as planned, and "
            "the last year stays where it is."
        ),
    )

    def adapt_fields(self) -> None:
        for key, label in labels.CHANGES.items():
            self.fields[f"{key}_how"] = forms.ChoiceField(
                label=label,
                choices={"set": _("Set to"), "scale": _("Change by")},
                initial="scale" if key in _USUALLY_SCALED else "set",
                required=False,
            )
            field = self.fields[key] = ChangeField(label=label, unit=_UNITS.get(key, "%"))
            field.percent = key in _PERCENTAGES or self._scales(key)
        super().adapt_fields()

    def changes(self) -> Iterator[tuple[str, forms.BoundField, forms.BoundField]]:
        """Without funding, grants and loans appear only if they hold something to keep."""
        for key in labels.CHANGES:
            if key not in _FUNDING or "finance" in self.draft.data or self[key].value():
                yield key, self[f"{key}_how"], self[key]

    def values(self, node: Node) -> dict[str, Any]:
        values = super().values(node)
        for key in labels.CHANGES:
            for how, value in node.get(key, {}).items():
                values[f"{key}_how"] = how
                if how == "scale":
                    change = float(exact_decimal(value) - 1)
                    values[key] = "+" * (change > 0) + self.numbers.exact(change, percent=True)
                else:
                    values[key] = self.numbers.exact(value, percent=key in _PERCENTAGES)
        return values

    def write(self, node: Node) -> None:
        super().write(node)
        for key in labels.CHANGES:
            value = self.cleaned_data.get(key)
            if value is not None and self._scales(key):
                drafts.put(node, (key,), {"scale": float(exact_decimal(value) + Decimal(1))})
            else:
                drafts.put(node, (key,), None if value is None else {"set": value})

    def field_for(self, path: Path) -> str | None:
        return str(path[0]) if path and path[0] in self.fields else None

    def worded(self, message: Message, name: str | None) -> str:
        """A factor of 0 is typed as a change of −100%."""
        if name and self._scales(name):
            bounds = {b: float(str(message.values[b])) - 1 for b in BOUNDS if b in message.values}
            message = Message(message.template, {**message.values, **bounds})
        return super().worded(message, name)

    def _scales(self, key: str) -> bool:
        return self.data.get(f"{key}_how") == "scale"
