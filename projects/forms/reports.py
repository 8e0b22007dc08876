"""Which report to make, and what its author has to say in it."""

import re
from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from appraisal import appraise
from appraisal.scheme.scheme import STAMP
from projects import recommending
from projects.drafts import KEY, Draft, Node
from projects.forms.base import DraftForm
from projects.forms.records import IssueForm
from projects.presentation.editions import DEFAULT_KIND, KINDS, Edition, active_language

_NAME_IN_MENU = 80


class EditionForm(forms.Form):
    """What is left out takes its default: the full study as entered, in the reader's language."""

    kind = forms.ChoiceField(
        label=_("Report"),
        choices=list(KINDS.items()),
        error_messages={"invalid_choice": _("There is no such report. Choose one of the three.")},
    )
    language = forms.ChoiceField(
        label=_("Language"),
        choices=lambda: settings.LANGUAGES,
        help_text=_("Translations are model-made, and not yet checked by a native speaker."),
        error_messages={"invalid_choice": _("Choose a language from the list.")},
    )
    scenario = forms.ChoiceField(
        label=_("Figures"),
        required=False,
        help_text=_("A scenario is named on the report."),
        error_messages={"invalid_choice": _("That scenario is no longer there. Choose again.")},
    )

    def __init__(self, draft: Draft, given: QueryDict, **options: Any) -> None:
        usual = {"kind": DEFAULT_KIND, "language": active_language()}
        super().__init__(usual | given.dict(), use_required_attribute=False, **options)
        keys = (entry[KEY] for entry in draft.entries("scenarios"))
        self.scheme = draft.scheme()
        self.scenarios = dict(zip(keys, self.scheme.scenarios, strict=True))
        field = self.fields["scenario"]
        assert isinstance(field, forms.ChoiceField)
        names = ((k, Truncator(s.name).chars(_NAME_IN_MENU)) for k, s in self.scenarios.items())
        field.choices = [("", _("The scheme as entered")), *names]

    def edition(self) -> Edition:
        chosen = self.cleaned_data
        return Edition(chosen["kind"], chosen["language"], self.scenarios.get(chosen["scenario"]))


class IssueEditionForm(IssueForm, EditionForm):
    pass


class RecommendationForm(DraftForm):
    """Its page also sends `figures`, the stamp of those that the author had before them."""

    author = forms.CharField(label=_("Author"), required=False)
    recommendation = forms.CharField(
        label=_("Your recommendation"),
        required=False,
        widget=forms.Textarea({"rows": 4}),
        help_text=_(
            "What should be done, and on what conditions? Up to 2,000 characters; two or three "
            "sentences fit the meeting sheet. It is printed as you write it, in every language."
        ),
    )

    def write(self, node: Node) -> None:
        before = node.get("recommendation", "")
        super().write(node)
        now = node.get("recommendation") or ""
        if not now:
            node.pop("recommended_for", None)
        elif now.split() != before.split():
            seen = self.data.get("figures", "")
            known = re.fullmatch(STAMP, seen)
            node["recommended_for"] = (
                seen if known else recommending.stamp(appraise(self.draft.scheme()))
            )
