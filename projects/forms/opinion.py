"""Dismissing one check of the second opinion, and bringing it back."""

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from appraisal.result import Caution
from appraisal.scheme.dismissal import MAX_DISMISSALS, MAX_REASON, Dismissal
from projects import drafts
from projects.drafts import Draft, Node

_SECTION = "dismissed"


class DismissalForm(forms.Form):
    """Its hidden fields say which finding was read, so that no other is dismissed in its place."""

    code = forms.CharField(widget=forms.HiddenInput)
    subject = forms.CharField(widget=forms.HiddenInput, required=False, strip=False)
    figure = forms.CharField(widget=forms.HiddenInput, required=False)
    reason = forms.CharField(
        label=_("Why it is not a concern here"),
        max_length=MAX_REASON,
        error_messages={"required": _("Give a reason. The report prints it beside the check.")},
    )

    def __init__(self, finding: Caution, place: int, data: QueryDict | None = None) -> None:
        self.finding = finding
        sent = identity(finding)
        # After a refusal it describes the finding as it is now, with the reason as it was typed.
        typed = None if data is None else {**sent, "reason": data.get("reason", "")}
        super().__init__(
            typed,
            initial=sent,
            auto_id=f"check-{place}-%s",
            label_suffix="",
            use_required_attribute=False,
        )

    def write(self, draft: Draft, found: list[Caution]) -> None:
        """`found` is every finding of the scheme as it stands."""
        new, entries = self.finding, draft.entries(_SECTION)
        reason = self.cleaned_data["reason"]
        if own := next((entry for entry in entries if _covers(entry, new)), None):
            own["reason"] = reason
            return
        # A lapsed dismissal gives way to a new one of the same thing, or when room is short.
        for entry in list(entries):
            same = (entry["code"], entry.get("subject", "")) == (new.code, new.subject)
            lapsed = not any(_covers(entry, each) for each in found)
            if lapsed and (same or len(entries) >= MAX_DISMISSALS):
                entries.remove(entry)
        added = {"code": new.code, "subject": new.subject, "figure": new.figure, "reason": reason}
        draft.insert(_SECTION, {**added, drafts.KEY: drafts.new_key()})


def identity(finding: Caution) -> dict[str, str]:
    figure = "" if finding.figure is None else str(finding.figure)
    return {"code": finding.code, "subject": finding.subject, "figure": figure}


def bring_back(draft: Draft, finding: Caution) -> None:
    kept = [entry for entry in draft.entries(_SECTION) if not _covers(entry, finding)]
    drafts.put(draft.data, (_SECTION,), kept)


def _covers(entry: Node, finding: Caution) -> bool:
    given = Dismissal.model_validate({k: v for k, v in entry.items() if k != drafts.KEY})
    return given.covers(finding.code, finding.subject, finding.figure)
