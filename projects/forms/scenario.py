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
from projects.forms import design, inputs
from projects.forms.base import EntryForm
from projects.forms.fields import FactorField, NumberField
from projects.forms.items import PriceField
from projects.numbers.writing import exact_decimal
from projects.presentation import labels

_PERCENTAGES = ("discount_rate", "plant_factor")
_USUALLY_SCALED = ("capital", "running")
_FUNDING = ("grants", "loans")
_GRID_PRICES = {"bought": "grid_sum", "sells": "grid_price"}
_GRID = ("grid_year", "grid_outcome", *_GRID_PRICES.values(), "grid_plant_factor")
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


class SignedFactorField(FactorField):
    def show(self, value: Any) -> str:
        return ("+" if value > 1 else "") + super().show(value)


class ScenarioForm(EntryForm):
    PATHS = dict.fromkeys((*labels.CHANGES, *(f"{key}_how" for key in labels.CHANGES), *_GRID))

    name = inputs.name(help_text=_("Such as “Costs 20% higher” or “With a mill”."))
    delay_years = NumberField(
        label=_("Delay"),
        unit=_("years"),
        help_text=_(
            "Whole years by which it starts to run late. The capital is spent as planned, and "
            "the last year stays where it is."
        ),
    )
    flow = SignedFactorField(
        label=_("Change in river flow"),
        help_text=_("In every month, such as -20% for a drier river. Usually within 30%."),
    )
    demand = SignedFactorField(
        label=_("Change in demand"),
        help_text=_("In customers and what they use, as far as the plant allows. Such as -25%."),
    )
    hydro_year = design.hydro_year(required=False)
    grid_year = design.grid_year(required=False)
    grid_outcome = forms.ChoiceField(
        label=_("The plant then"), choices=labels.GRID_OUTCOMES, initial="closes", required=False
    )
    grid_sum = design.grid_sum()
    grid_price = design.grid_price()
    grid_plant_factor = design.grid_plant_factor()

    def adapt_fields(self) -> None:
        for name in self._fields_that_do_not_apply():
            del self.fields[name]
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

    def _fields_that_do_not_apply(self) -> list[str]:
        """One that holds something, stored or typed, stays."""
        data, stored = self.draft.data, self.node(self.draft) or {}
        on_grid = drafts.get(data, ("site", "grid_sales"))
        applies = {
            "flow": "site" in data,
            "demand": "demand" in data or "site" not in data,
            "hydro_year": drafts.get(data, ("demand", "backup_kw")),
            **dict.fromkeys(_GRID, not on_grid or "grid" in stored),
            "grid_plant_factor": "site" not in data,
        }
        unused = (name for name, needed in applies.items() if not needed)
        return [name for name in unused if name not in stored and not self.data.get(name)]

    def changes(self) -> Iterator[tuple[str, forms.BoundField, forms.BoundField]]:
        """Those that do not apply appear only if they hold something to keep."""
        unused: tuple[str, ...] = () if "finance" in self.draft.data else _FUNDING
        unused += ("plant_factor",) if "site" in self.draft.data else ()
        for key in labels.CHANGES:
            if key not in unused or self[key].value():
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
        if grid := node.get("grid"):
            values |= {f"grid_{key}": grid.get(key) for key in ("year", "outcome", "plant_factor")}
            if price := _GRID_PRICES.get(grid["outcome"]):
                values[price] = grid.get("price", 0)
        return values

    def clean(self) -> None:
        data = self.cleaned_data
        price = _GRID_PRICES.get(data.get("grid_outcome", ""))
        for name in set(_GRID_PRICES.values()) - {price}:
            self.errors.pop(name, None)
        if not price or self.errors.keys() & {"grid_year", price}:
            return
        if data.get("grid_year") is None and data.get(price) is not None:
            text = gettext("Give the year, or empty the price if the grid does not arrive.")
            self.add_error("grid_year", text)
        elif data.get("grid_year") is not None and data.get(price) is None:
            self.add_error(price, gettext("This is required."))

    def write(self, node: Node) -> None:
        super().write(node)
        for key in labels.CHANGES:
            value = self.cleaned_data.get(key)
            if value is not None and self._scales(key):
                drafts.put(node, (key,), {"scale": float(exact_decimal(value) + Decimal(1))})
            else:
                drafts.put(node, (key,), None if value is None else {"set": value})
        if "grid_year" in self.fields:
            self._write_grid(node)

    def _write_grid(self, node: Node) -> None:
        data = self.cleaned_data
        if data.get("grid_year") is None:
            node.pop("grid", None)
            return
        outcome = data.get("grid_outcome") or "closes"
        drafts.put(node, ("grid", "year"), data["grid_year"])
        drafts.put(node, ("grid", "outcome"), outcome)
        drafts.put(node, ("grid", "price"), data.get(_GRID_PRICES.get(outcome, "")))
        if "grid_plant_factor" in data:
            drafts.put(node, ("grid", "plant_factor"), data["grid_plant_factor"])

    def field_for(self, path: Path) -> str | None:
        if path[:2] == ("grid", "price"):
            return _GRID_PRICES.get(self.data.get("grid_outcome", ""))
        if path[:1] == ("grid",):
            path = ("_".join(map(str, path)),)
        return str(path[0]) if path and path[0] in self.fields else None

    def worded(self, message: Message, name: str | None) -> str:
        """A factor of 0 is typed as a change of −100%."""
        if name and self._scales(name):
            bounds = {b: float(str(message.values[b])) - 1 for b in BOUNDS if b in message.values}
            message = Message(message.template, {**message.values, **bounds})
        return super().worded(message, name)

    def _scales(self, key: str) -> bool:
        return self.data.get(f"{key}_how") == "scale"
