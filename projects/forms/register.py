"""One entry of the risk register."""

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.drafts import Draft
from projects.forms import inputs
from projects.forms.base import EntryForm
from projects.forms.chances import keep_in_report
from projects.presentation.chances.inputs import in_report
from projects.presentation.register.words import LEVELS, PHASES, Usual

_UNCHOSEN = {"": _("Choose…"), **LEVELS}


class HazardForm(EntryForm):
    name = forms.CharField(
        label=_("What could go wrong"), help_text=_("In a few words, such as “The road is cut”.")
    )
    phase = forms.ChoiceField(
        label=_("When"),
        choices=PHASES,
        initial="both",
        help_text=_("While the scheme is being built, once it runs, or both."),
    )
    likelihood = forms.ChoiceField(
        label=_("Likelihood"),
        choices=_UNCHOSEN,
        help_text=_("Low: it would be a surprise. Medium: it may well happen. High: expect it."),
    )
    impact = forms.ChoiceField(
        label=_("Impact"),
        choices=_UNCHOSEN,
        help_text=_("Low: a nuisance. Medium: needs outside help. High: could end the scheme."),
    )
    borne_by = forms.CharField(
        label=_("Who bears it"),
        required=False,
        help_text=_("Who pays if it happens: the village, the builder, a lender or an insurer."),
    )
    mitigation = inputs.long_text(
        label=_("What will be done (mitigation)"),
        help_text=_("What would make it less likely, or less harmful? Who will see to it?"),
    )

    def apply(self, draft: Draft) -> bool:
        before = draft.scheme()
        valid = super().apply(draft)
        if valid and in_report(before):
            keep_in_report(draft.data, before)
        return valid

    def start_from(self, usual: Usual) -> None:
        self.fields["mitigation"].help_text = str(usual.prompt)
        if self.node(self.draft) is None:
            self.initial = {**self.initial, "name": str(usual.name), "phase": usual.phase}
