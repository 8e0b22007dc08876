"""The three kinds of report, each in a language and under a letterhead."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from babel.numbers import get_decimal_symbol
from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.effects import DEFAULT_CRITERIA, Criterion
from appraisal.result import Result
from appraisal.scheme import Scenario
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Document, Letterhead
from projects.presentation.meeting.sheet import sheet
from projects.presentation.report import report
from projects.presentation.short_report import short_report
from projects.presentation.subject import Subject

KINDS = {
    "meeting": gettext_lazy("Village meeting sheet"),
    "summary": gettext_lazy("Summary report"),
    "full": gettext_lazy("Full study"),
}
DEFAULT_KIND = "full"


def active_language() -> str:
    code = (translation.get_language() or "").partition("-")[0]
    return code if code in dict(settings.LANGUAGES) else str(settings.LANGUAGE_CODE)


@dataclass(frozen=True)
class Edition:
    kind: str = DEFAULT_KIND
    language: str = field(default_factory=active_language)
    scenario: Scenario | None = None

    def document(
        self,
        entered: Result,
        numbers: Numbers,
        today: date,
        letterhead: Letterhead,
        criteria: Sequence[Criterion] = DEFAULT_CRITERIA,
    ) -> Document:
        with translation.override(self.language):
            if self.kind == "full":
                made = report(entered, numbers, today, criteria, self.scenario)
            else:
                make = sheet if self.kind == "meeting" else short_report
                made = make(Subject.of(entered, self.scenario), numbers, today)
            return headed(made, letterhead, numbers)


def headed(document: Document, letterhead: Letterhead, numbers: Numbers) -> Document:
    """With its letterhead, and a warning of a translation or of numbers that could be misread."""
    language, notices = active_language(), []
    if language != "en":
        notices.append(_("Translated by an AI model, and not yet checked by a native speaker."))
    if numbers.decimal_mark != get_decimal_symbol(language):
        text = _("Numbers are written as in %(example)s.")
        notices.append(text % {"example": numbers.fixed(12_345.6, 1)})
    return replace(document, letterhead=letterhead, notice=" ".join(notices))
