"""Which blocks compare the scheme with other supplies, on its pages and in the report."""

from django.utils.translation import gettext as _

from appraisal.alternatives import has_plant_factor_curve
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Figure, Figures, Section, Verdict, Workings
from projects.presentation.supplies import charts, figures, tables, tipping, verdict
from projects.presentation.supplies.pair import Pair, pairs, scheme_lacks


def answer(result: Result, numbers: Numbers) -> Verdict:
    return verdict.verdict(result, numbers)


def findings(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    found = verdict.verdict(result, numbers, linked=False)
    return found, *verdict.cautions(result, said=found.sentences)


def details(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    costed = [pair for pair in pairs(result) if pair.has_costs]
    if not costed or scheme_lacks(result):
        return ()
    drawn = [charts.present_cost_chart(result, costed, numbers)]
    if has_plant_factor_curve(result.scheme):
        drawn.append(charts.unit_cost_chart(result, costed, numbers))
    yearly = tables.yearly_cost(result, costed, numbers)
    return tables.side_by_side(result, costed, numbers), *drawn, yearly


def strip(pair: Pair, numbers: Numbers) -> list[Figure]:
    """The figures that stay in sight while a supply's items are edited."""
    cost, hydro = figures.present_cost(pair, numbers), figures.hydro_cost(pair.hydro, numbers)
    return [cost, hydro, figures.saving(pair, numbers), figures.unit_cost(pair, numbers)]


def beside_the_scheme(pair: Pair, numbers: Numbers) -> Figures:
    makers = (
        figures.present_cost,
        figures.saving,
        figures.cost_ratio,
        figures.equalising_rate,
        figures.unit_cost,
        figures.levelised_cost,
        figures.saving_per_investment,
    )
    return Figures((*(make(pair, numbers) for make in makers), *tipping.figures(pair, numbers)))


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    if not result.alternatives:
        return ()
    compared = [pair for pair in pairs(result) if not pair.missing]
    # The other workings stay on each supply's page: in print they bury the funding.
    working = (Workings((figures.present_costs(result, compared, numbers),)),) if compared else ()
    blocks = (*findings(result, numbers), *details(result, numbers), *working)
    found = [Section(_("Other supplies"), blocks)]
    for pair in pairs(result):
        title = _("Other supply: %(name)s") % {"name": pair.given.name}
        found.append(Section(title, tables.inputs(pair, numbers)))
    return tuple(found)
