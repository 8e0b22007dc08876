"""The head, the river's flow in one of four ways, and the water that the plant may not take."""

from typing import Any

from django import forms
from django.utils.dates import MONTHS
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.energy.river import DAYS, NEPAL_RATIOS
from appraisal.scheme.site import FLOW_SOURCES
from projects.drafts import Node, get, put
from projects.forms import seen
from projects.forms.fields import NumberField
from projects.forms.river.fields import FlowField, FlowRowField, FullRowField, RecordField, SiteForm
from projects.presentation.river import words

_FIELDS_OF = {
    "monthly_flow_m3s": ("monthly",),
    "duration": ("exceeded", "duration_flows"),
    "record": ("first_day", "record"),
    "gauging": ("measured", "month", "day", "region", "ratios"),
}


class FlowForm(SiteForm):
    key = "flow"
    MERGES = False
    PATHS = {
        "head_m": ("site", "head_m"),
        "source": None,
        "monthly": ("site", "monthly_flow_m3s"),
        "exceeded": ("site", "duration", "exceeded"),
        "duration_flows": ("site", "duration", "flow_m3s"),
        "first_day": ("site", "record", "first_day"),
        "record": ("site", "record", "flow_m3s"),
        "measured": ("site", "gauging", "flow_m3s"),
        **{name: ("site", "gauging", name) for name in ("month", "day", "region", "ratios")},
        "residual": None,
        "irrigation": ("site", "irrigation_m3s"),
    }

    head_m = NumberField(
        label=_("Head"),
        unit="m",
        required=True,
        help_text=_("The drop from the forebay tank to the turbine. Usually 5 to 200 m."),
    )
    source = forms.ChoiceField(
        label=_("What you know of the flow"),
        choices=list(words.SOURCES.items()),
        help_text=_("Only the one chosen here is kept."),
    )
    monthly = FlowRowField(
        label=_("Mean flow in each month"),
        counts=(12,),
        help_text=_(
            "Twelve figures, January first, with semicolons between them. You can paste a row or "
            "a column from a spreadsheet."
        ),
    )
    exceeded = FullRowField(
        label=_("Shares of the time"),
        percent=True,
        help_text=_("Rising, to at least 90. Such as 5; 25; 50; 75; 95. Type or paste them."),
    )
    duration_flows = FlowRowField(
        label=_("Flow reached for each share"),
        help_text=_("One flow for each share, so the largest comes first."),
    )
    first_day = forms.CharField(
        label=_("First day of the record"),
        required=False,
        widget=forms.DateInput({"type": "date"}),
        help_text=_("The date of the first line."),
    )
    record = RecordField(
        label=_("Daily flows"),
        help_text=_(
            "Paste one column, a line for each day, for a year or more. A blank line or a negative "
            "number is a day with no reading."
        ),
    )
    measured = FlowField(
        label=_("Measured flow"), help_text=_("Measured well after any rain, in the dry season.")
    )
    month = forms.TypedChoiceField(
        label=_("Month measured"),
        choices=[("", ""), *MONTHS.items()],
        coerce=int,
        empty_value=None,
        required=False,
        help_text=_("In Nepal, only November to April is reliable."),
    )
    day = NumberField(label=_("Day of the month"), initial=15, help_text=_("15 if not known."))
    region = forms.TypedChoiceField(
        label=_("Shape of the year"),
        choices=lambda: [
            ("", gettext("My own twelve ratios")),
            *((n, gettext("Nepal, region %(number)s") % {"number": n}) for n in NEPAL_RATIOS),
        ],
        coerce=int,
        empty_value=None,
        required=False,
        help_text=_("Nepal's are the Medium Irrigation Project (MIP) regions, listed below."),
    )
    ratios = FullRowField(
        label=_("Monthly ratios"),
        counts=(12,),
        help_text=_(
            "Twelve figures, January first: each month's flow ÷ the driest month's. The monthly "
            "flows of a similar river nearby will do."
        ),
    )
    residual = FlowRowField(
        label=_("Water left in the stream"),
        counts=(1, 12),
        gaps=True,
        help_text=_(
            "For fish and people downstream. One figure, or twelve from January on. Often a tenth "
            "of the driest month's flow."
        ),
    )
    irrigation = FlowRowField(
        label=_("Water taken for irrigation"),
        counts=(1, 12),
        gaps=True,
        help_text=_("Taken before it reaches the turbine. One figure, or twelve from January on."),
    )

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        # A stored record is too long to send to and fro. An empty box keeps it.
        self.initial["record"] = ""

    def values(self, node: Node) -> dict[str, Any]:
        found, site = super().values(node), node.get("site", {})
        once = site.get("residual_flow_m3s")
        found["source"] = next((name for name in FLOW_SOURCES if name in site), FLOW_SOURCES[0])
        found["residual"] = site.get("monthly_residual_m3s") or ([once] if once else None)
        if len(set(found["irrigation"] or ())) == 1:
            found["irrigation"] = found["irrigation"][:1]
        if days := found["record"]:
            values = {"count": len(days), "code": seen.digest({"days": days})}
            found["record"] = gettext("%(count)s days (%(code)s)") % values
        return found

    def clean(self) -> None:
        typed = self.cleaned_data
        used = set(_FIELDS_OF.get(typed.get("source", ""), ()))
        if typed.get("region"):
            used.discard("ratios")
        for name in (name for names in _FIELDS_OF.values() for name in names):
            if name not in used:
                self.errors.pop(name, None)
                typed[name] = None
        if "record" in used and "record" not in self.errors and not typed["record"]:
            typed["record"] = get(self.draft.data, ("site", "record", "flow_m3s"))
        for name in used - {"day", "region", *self.errors}:
            if typed[name] in (None, ""):
                self.add_error(name, self.fields[name].error_messages["required"])
        self._check_day()
        for name in ("residual", "irrigation"):
            if min(typed.get(name) or [0]) < 0:
                self.add_error(name, gettext("A flow cannot be negative."))

    def _check_day(self) -> None:
        month, day = self.cleaned_data.get("month"), self.cleaned_data.get("day")
        if month and day and day > DAYS[month - 1] + (month == 2):
            self.add_error("day", gettext("That month has no such day."))

    def write(self, node: Node) -> None:
        if self.errors:
            return
        super().write(node)
        left, taken = self.cleaned_data["residual"] or [], self.cleaned_data["irrigation"] or []
        put(node, ("site", "residual_flow_m3s"), left[0] if len(left) == 1 else None)
        put(node, ("site", "monthly_residual_m3s"), left if len(left) > 1 else None)
        put(node, ("site", "irrigation_m3s"), taken * 12 if len(taken) == 1 else taken)
