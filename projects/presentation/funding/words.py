"""Phrases that the funding's sentences share."""

import math
from collections.abc import Sequence
from itertools import groupby

from django.contrib.humanize.templatetags.humanize import apnumber
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from appraisal.result import Result
from projects.presentation.funding.position import operating, uncovered_years


def operating_years(years: Sequence[int]) -> str:
    """Such as "operating years 1 to 4, 7 and 8"."""
    parts: list[str] = []
    for _offset, group in groupby(enumerate(years), lambda pair: pair[1] - pair[0]):
        run = [str(year) for _place, year in group]
        span = _("%(first)s to %(last)s") % {"first": run[0], "last": run[-1]}
        parts += [span] if len(run) > 2 else run
    listed = parts[-1]
    if len(parts) > 1:
        listed = _("%(others)s and %(last)s") % {"others": ", ".join(parts[:-1]), "last": listed}
    text = ngettext("operating year %(years)s", "operating years %(years)s", len(years))
    return text % {"years": listed}


def not_covered(result: Result) -> str:
    """Empty if every year's cash meets its loan payments."""
    if not (years := uncovered_years(result.books)):
        return ""
    due = sum(not math.isnan(cover) for cover in operating(result.books, result.books.dscr))
    values = {"count": apnumber(len(years)), "due": apnumber(due), "years": operating_years(years)}
    # A bare "not covered in 10 years" would read as "not repaid within 10 years".
    if len(years) == due:
        text = _("Loan payments are never covered: they exceed the year's spare cash in %(years)s.")
    elif len(result.books.schedules) > 1:
        text = ngettext(
            "The loans are not covered in %(count)s year out of %(due)s: payments exceed the "
            "year's spare cash in %(years)s.",
            "The loans are not covered in %(count)s years out of %(due)s: payments exceed the "
            "year's spare cash in %(years)s.",
            len(years),
        )
    else:
        text = ngettext(
            "The loan is not covered in %(count)s year out of %(due)s: payments exceed the "
            "year's spare cash in %(years)s.",
            "The loan is not covered in %(count)s years out of %(due)s: payments exceed the "
            "year's spare cash in %(years)s.",
            len(years),
        )
    return text % values
