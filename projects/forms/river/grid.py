"""A contract to sell all the output to the grid."""

from typing import Any

from django import forms
from django.utils.dates import MONTHS
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.scheme.problems import Path
from projects.drafts import Node, get, put
from projects.forms.base import DraftForm
from projects.forms.fields import NumberField
from projects.forms.river.fields import FullRowField

_SALES = ("site", "grid_sales")
_KINDS = ("firm", "secondary")
_SEASONAL = ("firm_dry", "firm_wet", "secondary_dry", "secondary_wet", "dry_months")
_PER_KWH = _("%(currency)s per kWh")
_TWELVE = _("Twelve prices, January first.")


def _price(label: object, help_text: object) -> NumberField:
    return NumberField(label=label, unit=_PER_KWH, required=True, help_text=help_text)


def _monthly_prices(node: Node) -> list[tuple[float, float]]:
    rows = (get(node, (*_SALES, f"{kind}_per_kwh")) or () for kind in _KINDS)
    return list(zip(*rows, strict=True))


class GridForm(DraftForm):
    """Prices that do not fall into two seasons, as a file may give, are edited month by month."""

    key = "grid"
    MERGES = False
    PATHS = {
        **dict.fromkeys(_SEASONAL),
        **{
            name: (*_SALES, name)
            for name in (
                "firm_per_kwh",
                "secondary_per_kwh",
                "per_firm_kw_month",
                "wheeling_per_kwh",
            )
        },
    }

    firm_dry = _price(_("Firm energy, dry season"), _("Energy up to the firm power."))
    firm_wet = _price(_("Firm energy, wet season"), _("Often lower than in the dry season."))
    secondary_dry = _price(_("Secondary energy, dry season"), _("Energy above the firm power."))
    secondary_wet = _price(
        _("Secondary energy, wet season"), _("With one price for all energy, repeat it.")
    )
    dry_months = forms.TypedMultipleChoiceField(
        label=_("Months of the dry season"),
        choices=[(str(number), name) for number, name in MONTHS.items()],
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("As the contract defines it."),
    )
    firm_per_kwh = FullRowField(
        label=_("Firm energy"), unit=_PER_KWH, counts=(12,), required=True, help_text=_TWELVE
    )
    secondary_per_kwh = FullRowField(
        label=_("Secondary energy"), unit=_PER_KWH, counts=(12,), required=True, help_text=_TWELVE
    )
    per_firm_kw_month = NumberField(
        label=_("Capacity payment"),
        unit=_("%(currency)s per kW a month"),
        help_text=_("Paid on the firm power. Small plants often get none."),
    )
    wheeling_per_kwh = NumberField(
        label=_("Wheeling charge"),
        unit=_PER_KWH,
        help_text=_("What the grid charges to carry the energy to a buyer. Often none."),
    )

    def adapt_fields(self) -> None:
        self.seasonal = len(set(_monthly_prices(self.draft.data))) <= 2
        if self.is_bound:
            self.seasonal = "firm_per_kwh" not in self.data
        for name in ("firm_per_kwh", "secondary_per_kwh") if self.seasonal else _SEASONAL:
            del self.fields[name]
        super().adapt_fields()

    def values(self, node: Node) -> dict[str, Any]:
        found = {**super().values(node), "dry_months": []}
        if prices := _monthly_prices(node):
            # Only the prices are stored, so the dearer season is taken to be the dry one.
            dry, wet = max(prices), min(prices)
            found |= dict(zip(("firm_dry", "secondary_dry"), dry, strict=True))
            found |= dict(zip(("firm_wet", "secondary_wet"), wet, strict=True))
            found["dry_months"] = [str(n) for n, each in enumerate(prices, 1) if each != wet]
        return found

    def clean(self) -> None:
        typed = self.cleaned_data
        if not self.seasonal or self.errors or typed["dry_months"]:
            return
        if any(typed[f"{kind}_dry"] != typed[f"{kind}_wet"] for kind in _KINDS):
            self.add_error("dry_months", gettext("Tick the months that have the dry prices."))

    def write(self, node: Node) -> None:
        if self.errors:
            return
        super().write(node)
        typed = self.cleaned_data
        for kind in _KINDS if self.seasonal else ():
            seasons = ("dry" if month in typed["dry_months"] else "wet" for month in MONTHS)
            put(node, (*_SALES, f"{kind}_per_kwh"), [typed[f"{kind}_{each}"] for each in seasons])

    def field_for(self, path: Path) -> str | None:
        for kind in _KINDS if self.seasonal else ():
            if path[:3] == (*_SALES, f"{kind}_per_kwh") and len(path) == 4:
                dry = int(path[3]) + 1 in self.cleaned_data["dry_months"]
                return f"{kind}_{'dry' if dry else 'wet'}"
        return super().field_for(path)
