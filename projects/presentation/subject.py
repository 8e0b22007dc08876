"""What a report is about: a scheme as entered, or one of its scenarios."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from django.utils.formats import date_format
from django.utils.text import Truncator
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Finance, Scenario
from projects import __version__
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Document, Note, Notes, Section
from projects.presentation.design import futures
from projects.presentation.scenarios import describe

_NAME_IN_FOOTER = 40


def long_date(day: date) -> str:
    parts = {"day": day.day, "month": date_format(day, "F"), "year": day.year}
    # Translators: a date, such as 21 December 2026.
    return _("%(day)s %(month)s %(year)s") % parts


def footer(today: date) -> str:
    return f"{long_date(today)} · Headrace {__version__}"


@dataclass(frozen=True)
class Subject:
    """`result` is the scenario's, if there is one, and otherwise is `entered`."""

    entered: Result
    result: Result
    scenario: Scenario | None

    @classmethod
    def of(cls, entered: Result, scenario: Scenario | None = None) -> "Subject":
        if scenario is None:
            return cls(entered, entered, None)
        scheme = entered.scheme
        if not scheme.finance and (scenario.grants or scenario.loans):
            scheme = scheme.model_copy(update={"finance": Finance()})
        return cls(entered, appraise_scenario(scheme, scenario), scenario)

    def as_entered(self, sections: Iterable[Section]) -> Iterator[Section]:
        """Marks sections that are worked out from `entered`, and so do not follow a scenario."""
        for section in sections:
            title = _("%(title)s (without the scenario)") % {"title": section.title}
            yield replace(section, title=title) if self.scenario else section

    def about(self, numbers: Numbers) -> tuple[Notes, ...]:
        if not self.scenario:
            return ()
        scheme = self.entered.scheme
        changes = _(
            "It changes: %(changes)s. Amounts and results include that. Unit prices and other "
            "inputs are shown as entered."
        ) % {"changes": describe(self.scenario, scheme, numbers)}
        texts = (changes, *futures.left_out(self.scenario, scheme))
        return (Notes(_("About this scenario"), tuple(map(Note, texts))),)

    def document(
        self,
        kicker: str,
        subtitle: str,
        today: date,
        *,
        front: tuple[Block, ...],
        sections: Iterable[Section] = (),
        shorter: tuple[tuple[Block, ...], ...] | None = None,
    ) -> Document:
        scheme, named = self.entered.scheme, _("Scenario: %(name)s")
        author = scheme.author and _("By %(author)s") % {"author": scheme.author}
        name = self.scenario.name if self.scenario else ""
        # A page may be copied without the first.
        reminder = name and named % {"name": Truncator(name).chars(_NAME_IN_FOOTER)}
        return Document(
            kicker=kicker,
            title=scheme.name,
            subtitle=subtitle,
            front=front,
            sections=tuple(section for section in sections if section.blocks),
            footer=" · ".join(filter(None, (footer(today), reminder))),
            language=get_language(),
            byline=tuple(filter(None, (author, long_date(today)))),
            scenario=name and named % {"name": name},
            shorter=shorter,
        )
