"""Which blocks make up the village's section of the report."""

from django.utils.translation import gettext as _

from appraisal.energy import load
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Figures, Note, Notes, Section, Workings
from projects.presentation.village import chart, groups, one_more, shortfall
from projects.presentation.village.figures import figures


def in_year(result: Result, year: load.Year, numbers: Numbers) -> tuple[Block, ...]:
    scheme = result.scheme
    assert scheme.site
    return (
        Figures(figures(scheme, year, numbers)),
        chart.load_curve(scheme.site, year, numbers),
        groups.bills(scheme, year, numbers),
    )


def checks(notes: tuple[Note, ...]) -> tuple[Notes, ...]:
    return (Notes(_("Check the customers"), notes),) if notes else ()


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    scheme, years = result.scheme, load.operating_years(result)
    if not years:
        return ()
    year = years[load.first_full_year(scheme) - 1]
    blocks: tuple[Block, ...] = (shortfall.verdict(scheme, years, year, numbers),)
    if groups.of(scheme):
        twice = (Note(text) for _place, text in groups.other_sales(scheme))
        differ = map(Note, filter(None, [groups.households_differ(scheme, numbers)]))
        _tiles, *details = in_year(result, year, numbers)
        blocks += (
            *checks((*twice, *groups.checks(scheme, numbers), *differ)),
            *details,
            Workings(figures(scheme, year, numbers)),
            one_more.comparison(result, one_more.usual_mill(result), numbers),
            shortfall.yearly(scheme, years, numbers),
            *groups.inputs(scheme, numbers),
        )
    return (Section(_("The village"), blocks),)
