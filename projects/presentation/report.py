"""Which blocks make up the summary and the report."""

from collections.abc import Sequence
from datetime import date

from django.utils.formats import date_format
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from appraisal.effects import DEFAULT_CRITERIA, Criterion
from appraisal.lines import Kind
from appraisal.result import Result
from appraisal.scheme import Scheme
from projects import __version__
from projects.numbers.writing import Numbers
from projects.presentation import charts, labels, opinion, tables
from projects.presentation.assumptions import assumptions, at_a_glance
from projects.presentation.blocks import (
    Answers,
    Block,
    Chart,
    Document,
    Figures,
    Section,
    Verdict,
    Workings,
)
from projects.presentation.chances import report as chances
from projects.presentation.design import report as design
from projects.presentation.economy import report as economy
from projects.presentation.figures import headline_figures
from projects.presentation.funding import report as funding
from projects.presentation.npv_chart import npv_chart
from projects.presentation.register import report as register
from projects.presentation.remedies import report as remedies
from projects.presentation.river import report as river
from projects.presentation.scenarios import scenario_blocks
from projects.presentation.sensitivity import report as sensitivity
from projects.presentation.supplies import report as supplies
from projects.presentation.verdict import cautions, verdict
from projects.presentation.viewpoints import report as viewpoints
from projects.presentation.village import report as village

SECTIONS_WITHOUT_CONTENTS = 5


def answer(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    figures = Figures(headline_figures(result, numbers))
    others = Answers(tuple(part.answer(result, numbers) for part in (supplies, funding, economy)))
    return verdict(result, numbers), *cautions(result), figures, others


def npv_charts(result: Result, numbers: Numbers) -> tuple[Chart, ...]:
    return (npv_chart(result, numbers),) if any(result.project.net) else ()


def cost_charts(result: Result, numbers: Numbers) -> tuple[Chart, ...]:
    return *charts.breakdown_chart(result, numbers), *charts.plant_factor_chart(result, numbers)


def item_tables(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    costs = tables.capital_table(result, numbers), tables.running_table(result, numbers)
    earns = result.ledger.of_kind(Kind.REVENUE)
    return (*costs, tables.income_table(result, numbers)) if earns else costs


def comparisons(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    """For a terminal, which has shown the short answers and has no project's criteria."""
    areas = (river, village, supplies, funding, remedies, economy)
    parts = (part for area in areas for part in area.sections(result, numbers))
    blocks = (block for part in parts for block in part.blocks)
    return tuple(block for block in blocks if not isinstance(block, Verdict))


def summary(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    return (
        *answer(result, numbers),
        *opinion.blocks(result, numbers),
        *npv_charts(result, numbers),
        *charts.cash_flow_chart(result, numbers),
        *item_tables(result, numbers),
        *cost_charts(result, numbers),
        tables.cash_flow_table(result, numbers),
    )


def subtitle(scheme: Scheme, numbers: Numbers) -> str:
    parts = [scheme.place, f"{numbers.exact(scheme.capacity_kw)} kW"]
    if scheme.price_year:
        values = {"currency": scheme.currency, "year": scheme.price_year}
        parts.append(_("%(currency)s at %(year)s prices") % values)
    else:
        parts.append(scheme.currency)
    return " · ".join(filter(None, parts))


def footer(today: date) -> str:
    return f"{date_format(today, 'j F Y')} · Headrace {__version__}"


def report(
    result: Result, numbers: Numbers, today: date, criteria: Sequence[Criterion] = DEFAULT_CRITERIA
) -> Document:
    scheme = result.scheme
    sections = (
        *opinion.sections(result, numbers),
        Section(
            _("Costs and income"), (*item_tables(result, numbers), *cost_charts(result, numbers))
        ),
        Section(
            _("Year by year"),
            (*charts.cash_flow_chart(result, numbers), tables.cash_flow_table(result, numbers)),
        ),
        *river.sections(result, numbers),
        *village.sections(result, numbers),
        *design.sections(result, numbers),
        *supplies.sections(result, numbers),
        *funding.sections(result, numbers),
        *remedies.sections(result, numbers),
        *viewpoints.sections(result, numbers),
        *economy.sections(result, numbers, criteria),
        *chances.sections(result, numbers),
        *sensitivity.sections(result, numbers),
        *register.sections(result, numbers),
        Section(_("Scenarios"), scenario_blocks(result, numbers)),
        Section(
            _("How the figures are worked out"), (Workings(headline_figures(result, numbers)),)
        ),
        Section(_("Assumptions"), assumptions(scheme, numbers)),
    )
    used = tuple(section for section in sections if section.blocks)
    return Document(
        kicker=_("Micro-hydro appraisal: %(stage)s") % {"stage": labels.STAGES[scheme.stage]},
        title=scheme.name,
        subtitle=subtitle(scheme, numbers),
        front=(
            *answer(result, numbers),
            at_a_glance(result, numbers),
            *npv_charts(result, numbers),
        ),
        sections=used,
        footer=footer(today),
        language=get_language(),
        contents=_("Contents") if len(used) > SECTIONS_WITHOUT_CONTENTS else "",
    )
