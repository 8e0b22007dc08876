"""Corrections to the reading of a flow record, and what a new river needs besides."""

from collections.abc import Callable, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from projects.drafts import Node, put
from projects.forms.river.flow import FlowForm
from projects.forms.river.sizing import FIRST_PLANT, SizingForm
from projects.imports.dates import ORDERS
from projects.imports.flows import choices
from projects.imports.flows.reading import all_sheets
from projects.imports.flows.record import Record
from projects.imports.flows.storing import put_flows
from projects.imports.flows.table import Options
from projects.imports.flows.words import UNITS
from projects.imports.reader import Grid, Unreadable

_MARKS = {".": _("A point, as in 1,234.50"), ",": _("A comma, as in 1.234,50")}


class _ListField(forms.CharField):
    def __init__(self, read: Callable[[str], object], **options: Any) -> None:
        super().__init__(required=False, **options)
        self.read = read

    def clean(self, value: Any) -> Any:
        try:
            return self.read(super().clean(value))
        except Unreadable as error:
            raise forms.ValidationError(str(error)) from None


def _picked(label: Any) -> forms.CharField:
    """Its choices come from the file, and the reader checks the answer."""
    return forms.CharField(label=label, required=False, strip=False, widget=forms.Select)


class ReadingForm(forms.Form):
    """Its fields are those of `Options`."""

    sheet = _picked(_("Sheet"))
    series = _picked(_("Station or series"))
    flow_column = _picked(_("Column of flows"))
    date_columns = forms.CharField(
        label=_("Column of dates"),
        required=False,
        help_text=_("A letter, or those of the year, month and day, such as B,C,D."),
    )
    unit = forms.ChoiceField(label=_("Unit in the file"), required=False, choices=UNITS)
    date_order = forms.ChoiceField(label=_("Order of the date"), required=False, choices=ORDERS)
    decimal_mark = forms.ChoiceField(label=_("Decimal mark"), required=False, choices=_MARKS)
    skip_periods = _ListField(
        choices.periods,
        label=_("Periods to leave out"),
        help_text=_("Such as 2019, 2020-06-01 to 2020-08-15."),
    )
    skip_rows = _ListField(
        choices.rows, label=_("Rows to leave out"), help_text=_("Such as 12, 40-45.")
    )
    missing = _ListField(
        choices.codes,
        label=_("Codes for no reading"),
        help_text=_("Such as 999. Negative figures are always left out."),
    )

    def options(self) -> Options:
        """From the fields that could be read."""
        self.is_valid()
        return Options(**{name: value for name, value in self.cleaned_data.items() if value})

    def offer(self, sheets: Sequence[Grid], record: Record | None) -> None:
        """Fill the lists, each under a first choice that says what the file itself gave."""
        taken, offered = (record.table.taken, record.table.offered) if record else ({}, {})
        named = [(sheet.name, sheet.name) for sheet in sheets]
        lists: dict[str, Sequence[tuple[str, Any]]] = {
            "sheet": [*named, all_sheets()] if len(sheets) > 1 else [],
            "series": offered.get("series", []),
            "flow_column": offered.get("flow_column", []),
            "unit": list(UNITS.items()),
            "date_order": list(ORDERS.items()),
            "decimal_mark": list(_MARKS.items()),
        }
        for name, listed in lists.items():
            labels, own = dict(listed), self.data.get(name)
            found = None if own else labels.get(taken.get(name, ""))
            first = gettext("%(choice)s, as found") % {"choice": found} if found else None
            if own and name in ("series", "flow_column"):
                labels.setdefault(own, own)
            self.fields[name].widget.choices = [
                ("", first or gettext("As the file shows")),
                *labels.items(),
            ]
            if not labels:
                del self.fields[name]
        self.fields["date_columns"].widget.attrs["placeholder"] = taken.get("date_columns", "")


class NewRiverForm(SizingForm):
    """Starts a site from a record, with the suggested turbine and design flow."""

    PATHS = {"head_m": ("site", "head_m"), "share": None, "adopt": None}
    field_order = ("head_m",)

    head_m = FlowForm.base_fields["head_m"]
    adopt = forms.ChoiceField(
        label=_("Capacity"),
        choices={"all": _("Use the suggested kW"), "flow": _("Keep the scheme's kW")},
        help_text=_("If the size changes, check that the costs still fit it."),
    )

    record: Record

    @property
    def shown(self) -> str:
        """The import's page checks this for the flows and the suggestion together."""
        return str(self.data.get("shown"))

    def write(self, node: Node) -> None:
        if self.errors:
            return
        unit = "ls" if self.record.exceeded_m3s(0.5) < 1 else "m3s"
        node["site"] = {**FIRST_PLANT, "head_m": self.cleaned_data["head_m"], "flow_unit": unit}
        put_flows(node["site"], self.record)
        for name in ("plant_factor", "annual_kwh"):
            put(node, ("energy", name), None)
        super().write(node)
