"""Which blocks make up the Summary tab and the full study."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from appraisal.effects import DEFAULT_CRITERIA, Criterion
from appraisal.lines import Kind
from appraisal.result import Result
from appraisal.scheme import Scenario, Scheme
from projects.numbers.writing import Numbers
from projects.presentation import charts, jargon, labels, opinion, recommendation, tables
from projects.presentation.assumptions import assumptions, at_a_glance
from projects.presentation.blocks import (
    Answers,
    Block,
    Chart,
    Document,
    Figures,
    Note,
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
from projects.presentation.subject import Subject
from projects.presentation.supplies import report as supplies
from projects.presentation.verdict import cautions, verdict
from projects.presentation.viewpoints import report as viewpoints
from projects.presentation.village import report as village

# The longest recommendation that page one has room for, in characters.
FRONT_ADVICE = 600


def answer(result: Result, numbers: Numbers, provisos: tuple[Note, ...] = ()) -> tuple[Block, ...]:
    first = verdict(result, numbers)
    first = replace(first, sentences=(*first.sentences, *provisos))
    figures = Figures(headline_figures(result, numbers))
    others = Answers(tuple(part.answer(result, numbers) for part in (supplies, funding, economy)))
    return first, *cautions(result, numbers), figures, others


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


def opening(subject: Subject, numbers: Numbers) -> tuple[tuple[Block, ...], tuple[Section, ...]]:
    """Page one, and a section for a recommendation that would crowd it."""
    result, advice = subject.result, recommendation.blocks(subject)
    long = [each for each in advice if len(each.text) + 100 * each.text.count("\n") > FRONT_ADVICE]
    front = (
        *subject.about(numbers),
        *answer(result, numbers, () if subject.scenario else chances.proviso(result)),
        *(() if long else advice),
        at_a_glance(result, numbers),
        *npv_charts(result, numbers),
    )
    return front, tuple(Section(each.title, (replace(each, title=""),)) for each in long)


def report(
    entered: Result,
    numbers: Numbers,
    today: date,
    criteria: Sequence[Criterion] = DEFAULT_CRITERIA,
    scenario: Scenario | None = None,
) -> Document:
    """The full study."""
    subject, scheme = Subject.of(entered, scenario), entered.scheme
    front, following = opening(subject, numbers)
    kicker = _("Micro-hydro appraisal: %(stage)s") % {"stage": labels.STAGES[scheme.stage]}
    sections = (*following, *_sections(subject, numbers, criteria))
    made = subject.document(
        kicker, subtitle(scheme, numbers), today, front=front, sections=sections
    )
    return jargon.with_words_used(replace(made, contents=_("Contents")), (*front, *sections))


def _sections(
    subject: Subject, numbers: Numbers, criteria: Sequence[Criterion]
) -> Iterator[Section]:
    result, entered = subject.result, subject.entered
    yield from opinion.sections(result, numbers)
    # The curve of unit costs marks the plant factor as entered, which a scenario may not keep.
    drawn = cost_charts(result, numbers)
    if subject.scenario:
        drawn = tuple(charts.breakdown_chart(result, numbers))
    yield Section(_("Costs and income"), (*item_tables(result, numbers), *drawn))
    flows = tables.cash_flow_table(result, numbers)
    yield Section(_("Year by year"), (*charts.cash_flow_chart(result, numbers), flows))
    for area in (river, village, design, supplies):
        yield from subject.as_entered(area.sections(entered, numbers))
    for area in (funding, remedies, viewpoints):
        yield from area.sections(result, numbers)
    yield from economy.sections(result, numbers, criteria)
    for area in (chances, sensitivity):
        yield from subject.as_entered(area.sections(entered, numbers))
    yield from register.sections(entered, numbers)
    yield Section(_("Scenarios"), scenario_blocks(entered, numbers))
    workings = Workings(headline_figures(entered, numbers))
    yield from subject.as_entered(
        (
            Section(_("How the figures are worked out"), (workings,), annexed=True),
            Section(_("Assumptions"), assumptions(entered.scheme, numbers), annexed=True),
        )
    )
