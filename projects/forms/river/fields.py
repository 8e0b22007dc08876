"""Flows as people type or paste them, in litres or cubic metres a second."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from appraisal.scheme.site import MAX_DAYS
from projects.drafts import get
from projects.forms.base import DraftForm
from projects.forms.fields import NumberField, RowField
from projects.numbers.reading import NotANumber, read_number, split_row
from projects.numbers.writing import exact_decimal
from projects.presentation.river.words import FLOW_UNITS, Flows

_NO_READING = ("", "-", "–", "na", "n/a", "#n/a", "nan")


class FlowField(NumberField):
    """Held in m³/s. The decimal mark is moved in decimal, so a value comes back exactly."""

    flows: Flows

    def read(self, text: str) -> float:
        super().read(text)
        return float(
            read_number(text, self.numbers, str(self.unit)).value.scaleb(-self.flows.places)
        )

    def show(self, value: Any) -> str:
        number = exact_decimal(value).scaleb(self.flows.places).normalize()
        return f"{number:f}".replace(".", self.numbers.decimal_mark)

    def show_bound(self, limit: float) -> str:
        return self.flows.given(limit)


class FullRowField(RowField):
    """A row of one of these `counts` of figures. Unless it may have `gaps`, a gap is refused."""

    def __init__(self, *, counts: tuple[int, ...] = (), gaps: bool = False, **options: Any) -> None:
        super().__init__(**options)
        self.counts, self.gaps = counts, gaps

    def to_python(self, value: Any) -> Any:
        if (row := super().to_python(value)) is None:
            return None
        if self.counts and len(row) not in self.counts:
            if 1 in self.counts:
                message = _("Give one figure, or twelve from January on. There are %(count)s here.")
            else:
                message = _("Give twelve figures, from January on. There are %(count)s here.")
            raise ValidationError(message % {"count": len(row)})
        for place, cell in enumerate(() if self.gaps else split_row(value, self.numbers), 1):
            if cell.strip() in _NO_READING:
                message = _("Figure %(place)s is missing. If it is zero, type 0.")
                raise ValidationError(message % {"place": place})
        return row


class FlowRowField(FlowField, FullRowField):
    def show(self, value: Any) -> str:
        return "; ".join(FlowField.show(self, each) for each in value)


class RecordField(FlowField):
    """A flow for each day, and None for a day with no reading."""

    def __init__(self, **options: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": 6}), **options)

    def to_python(self, value: Any) -> Any:
        if not value or not value.strip():
            return None
        if "\n" in value.strip() and (";" in value or "\t" in value):
            raise ValidationError(_("Paste the column of flows alone, without the dates."))
        try:
            cells = split_row(value, self.numbers)
        except NotANumber as error:
            raise ValidationError(str(error)) from None
        if len(cells) > MAX_DAYS:
            most = self.numbers.fixed(MAX_DAYS)
            raise ValidationError(_("At most %(most)s days fit here.") % {"most": most})
        return [self._day(cell, line) for line, cell in enumerate(cells, 1)]

    def _day(self, cell: str, line: int) -> float | None:
        if cell.strip().lower() in _NO_READING:
            return None
        try:
            flow = self.read(cell)
        except ValidationError as error:
            values = {"line": line, "problem": error.messages[0]}
            raise ValidationError(_("Line %(line)s: %(problem)s") % values) from None
        return flow if flow >= 0 else None

    def show(self, value: Any) -> str:
        return str(value)


class SiteForm(DraftForm):
    """Its page sends back the unit in which it showed flows, and they are read in that unit even
    if someone has switched the scheme's since."""

    def adapt_fields(self) -> None:
        super().adapt_fields()
        site = self.draft.data.get("site")
        stored = (get(site, ("flow_unit",)) or "m3s") if site else "ls"
        sent = self.data.get("flow_unit", "")
        self.flows = Flows(self.numbers, sent if sent in FLOW_UNITS else stored)
        for field in self.fields.values():
            if isinstance(field, FlowField):
                # Where the unit is chosen in the same form, a label could contradict the choice.
                field.flows, field.unit = self.flows, self.flows.unit if site else ""
