"""Which blocks make up the summary report: page one of the study, and the rest in brief."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import jargon, labels, opinion, report
from projects.presentation.assumptions import key_assumptions
from projects.presentation.blocks import Block, Document, Section
from projects.presentation.chances import report as chances
from projects.presentation.chances.inputs import in_report
from projects.presentation.funding import position, sources
from projects.presentation.register import report as register
from projects.presentation.subject import Subject

MOST_HAZARDS = 3


def short_report(subject: Subject, numbers: Numbers, today: date) -> Document:
    result, entered = subject.result, subject.entered
    front, following = report.opening(subject, numbers)
    sections = (
        *following,
        Section(_("Costs and income"), report.item_tables(result, numbers)),
        Section(_("Who pays"), tuple(_funding(result, numbers))),
        *subject.as_entered([Section(_("Risks"), tuple(_risk(entered, numbers)))]),
        *opinion.sections(result, numbers),
        Section(_("Key assumptions"), (key_assumptions(result.scheme, numbers),)),
    )
    kicker = _("Micro-hydro summary: %(stage)s") % {"stage": labels.STAGES[entered.scheme.stage]}
    subtitle = report.subtitle(entered.scheme, numbers)
    made = subject.document(kicker, subtitle, today, front=front, sections=sections)
    # Those of page one only, or a full scheme would run to a fifth page.
    return jargon.with_words_used(made, front)


def _funding(result: Result, numbers: Numbers) -> Iterator[Block]:
    if position.has_funding(result.books):
        yield sources.sources_and_uses(result, numbers)
        if (build := position.building(result.books)).fees or build.interest:
            yield from sources.owners_bill(result, numbers)


def _risk(result: Result, numbers: Numbers) -> Iterator[Block]:
    if in_report(result.scheme):
        yield chances.in_brief(result, numbers)
    hazards = register.table(result.scheme)
    if len(hazards.rows) > MOST_HAZARDS:
        caption = _("The most serious of %(count)s. The full study lists them all.")
        caption %= {"count": len(hazards.rows)}
        yield replace(hazards, rows=hazards.rows[:MOST_HAZARDS], caption=caption)
    elif hazards.rows:
        yield hazards
