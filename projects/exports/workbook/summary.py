"""The first sheet: the headline figures, and how to use the rest."""

from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.exports.workbook.returns import Headline
from projects.exports.workbook.sheets import Look, Sheet, Shown
from projects.exports.workbook.terms import is_number, when, words
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation import opinion

Part = tuple[str, Iterable[Headline]]


def summary(
    result: Result,
    about: Sequence[str],
    parts: Sequence[Part],
    limits: Sequence[str],
    numbers: Numbers,
) -> Sheet:
    sheet = Sheet(_("Summary"), (42, 18, 16, 40), worded=(0, 3))
    sheet.paragraph(result.name, Look.TITLE)
    for line in about:
        sheet.paragraph(line)
    sheet.new_row()
    sheet.band((_("Figure"), _("In this workbook"), _("As exported"), _("Unit")), Look.COLUMN)
    for title, headlines in parts:
        sheet.section(title)
        for headline in headlines:
            _figure(sheet, headline)
    _key(sheet)
    sheet.section(_("What will not follow a change"))
    for limit in limits:
        sheet.paragraph(limit)
    if result.warnings:
        sheet.section(_("Cautions, as exported"))
        for warning in result.warnings:
            said = opinion.point(warning, result, numbers)
            sheet.paragraph(" ".join(filter(None, (said.odd, said.why.text, said.dismissal))))
    return sheet


def _figure(sheet: Sheet, headline: Headline) -> None:
    row, shown = sheet.new_row(), headline.shown
    sheet.put(row, 0, headline.label)
    cell = sheet.put(row, 1, headline.cell, Look.RESULT, shown)
    sheet.named(headline.name, cell)
    sheet.put(
        row, 2, UNDEFINED if headline.exported is None else headline.exported, Look.FIXED, shown
    )
    if headline.why_none:
        note = when(is_number(cell), words(headline.unit), words(headline.why_none))
        sheet.put(row, 3, note, Look.NOTE, Shown.WORDS)
    else:
        sheet.put(row, 3, headline.unit, Look.NOTE)


def _key(sheet: Sheet) -> None:
    sheet.section(_("How to check the figures"))
    sheet.paragraph(_("Blue on yellow is an input. Change it, and the results follow."), Look.INPUT)
    sheet.paragraph(
        _("Italic on grey is fixed: a figure from Headrace, to be left as it is."), Look.FIXED
    )
    sheet.paragraph(
        _(
            "The other figures are formulas: select one to see where it comes from. If nothing "
            "moves, enable editing, or recalculate with Ctrl+Shift+F9 in LibreOffice."
        )
    )
