"""The duty and VAT share and the shadow factor of many cost items at once."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.scheme.problems import Path
from projects import drafts
from projects.drafts import KEY, Draft, Node
from projects.forms.base import DraftForm
from projects.forms.fields import NumberField
from projects.numbers.writing import Numbers

SECTIONS = ("capital", "running")
# At three fields a row, a page stays far below Django's limit of 1,000 fields.
ROWS_A_PAGE = 100
PRESETS = {
    "labour": (gettext_lazy("Unskilled labour"), 0.5),
    "import": (gettext_lazy("Imported"), 1.1),
    "market": (gettext_lazy("Market price"), 1.0),
}
_DEFAULTS = {"tax_share": 0, "shadow_factor": 1}


def cost_entries(data: Node) -> dict[str, Node]:
    return {entry[KEY]: entry for section in SECTIONS for entry in data.get(section, [])}


class PricesForm(DraftForm):
    """It edits the items with these keys or, once sent, those that its sender was shown."""

    def __init__(
        self, draft: Draft, numbers: Numbers, keys: Sequence[str], data: QueryDict | None = None
    ) -> None:
        entries = cost_entries(draft.data)
        if data is not None:
            keys = [key for key in entries if f"tax_share-{key}" in data or f"all-{key}" in data]
        self.entries = {key: entries[key] for key in keys}
        # Sorted, so that what the form has seen still matches after someone moves a row.
        self.keys = sorted(key for key in keys if entries[key].get("category") != "taxes")
        super().__init__(draft, numbers, data)

    def adapt_fields(self) -> None:
        presets = {"": _("As typed")} | {
            name: f"{label}: {self.numbers.exact(factor)}"
            for name, (label, factor) in PRESETS.items()
        }
        for key in self.keys:
            name = {"name": self.entries[key]["name"]}
            self.fields[f"tax_share-{key}"] = NumberField(
                label=_("%(name)s: duty and VAT") % name, percent=True, initial=0
            )
            self.fields[f"shadow_factor-{key}"] = NumberField(
                label=_("%(name)s: shadow factor") % name, initial=1
            )
            self.fields[f"preset-{key}"] = forms.ChoiceField(
                label=_("%(name)s: typical factor") % name, choices=presets, required=False
            )
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = field.label
        super().adapt_fields()

    def rows(self) -> Iterator[tuple[str, str, list[forms.BoundField]]]:
        """An item in the category of taxes has no fields: all of it is left out."""
        for key, entry in self.entries.items():
            names = (f"{part}-{key}" for part in (*_DEFAULTS, "preset"))
            yield key, entry["name"], [self[name] for name in names if name in self.fields]

    def values(self, node: Node) -> dict[str, Any]:
        entries = cost_entries(node)
        return {
            f"{part}-{key}": entries.get(key, {}).get(part)
            for key in self.keys
            for part in _DEFAULTS
        }

    def write(self, node: Node) -> None:
        entries = cost_entries(node)
        for key in entries.keys() & self.keys:
            for part in _DEFAULTS:
                drafts.put(entries[key], (part,), self.cleaned_data.get(f"{part}-{key}"))
            if preset := self.cleaned_data.get(f"preset-{key}"):
                entries[key]["shadow_factor"] = PRESETS[preset][1]

    def field_for(self, path: Path) -> str | None:
        key = drafts.get(self.draft.data, (*path[:2], KEY))
        name = f"{path[-1]}-{key}" if path else ""
        return name if name in self.fields else None
