"""Which blocks make up the river's page and its part of the report."""

from django.utils.translation import gettext as _

from appraisal.energy.advice import output
from appraisal.result import Result
from appraisal.scheme import Scheme
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Figures, Notes, Section, Workings
from projects.presentation.river import advice, charts, inputs
from projects.presentation.river.figures import figures


def results(scheme: Scheme, numbers: Numbers) -> tuple[tuple[Block, ...], tuple[Block, ...]]:
    """The headline figures with what they assume, and the detail behind them."""
    site = scheme.site
    assert site
    found = output(site, scheme.capacity_kw)
    headline: tuple[Block, ...] = (Figures(figures(scheme, site, found, numbers)),)
    if notes := tuple(advice.notes(scheme, site)):
        headline += (Notes(_("About this river"), notes),)
    detail = (
        charts.duration_chart(site, numbers),
        charts.power_chart(scheme, found, numbers),
        charts.monthly_table(site, found, numbers),
    )
    return headline, detail


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    scheme = result.scheme
    if not scheme.site:
        return ()
    headline, detail = results(scheme, numbers)
    workings = (Workings(block.items) for block in headline if isinstance(block, Figures))
    given = inputs.facts(scheme, scheme.site, numbers)
    return (Section(_("The river"), (*headline, *given, *detail, *workings)),)
