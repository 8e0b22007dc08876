"""Design choices in the report. Diesel first and the grid's arrival are among its scenarios."""

from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.sweep import sweep
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Notes, Section
from projects.presentation.design import additions, sizes


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    if not result.scheme.site:
        return ()
    found = sweep(result.scheme)
    blocks = [*sizes.blocks(found, result, numbers), sizes.rule(found, result.scheme, numbers)]
    for title, added in (
        (_("About the back-up"), additions.backup(result, numbers)),
        (_("About the second unit"), additions.second_unit(result, numbers)),
    ):
        if added:
            blocks += [added.table, Notes(title, added.notes)]
    return (Section(_("Design choices"), tuple(blocks)),)
