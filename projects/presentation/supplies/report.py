"""Which blocks compare the scheme with other supplies, on its pages and in the report."""

from dataclasses import replace

from django.utils.translation import gettext as _

from appraisal.alternatives import has_plant_factor_curve
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Figure, Figures, Section, Verdict, Workings
from projects.presentation.supplies import charts, figures, tables, tipping, verdict
from projects.presentation.supplies.pair import Pair, own_cost, pairs, scheme_lacks


def answer(result: Result, numbers: Numbers) -> Verdict:
    return verdict.verdict(result, numbers)


def findings(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    return verdict.verdict(result, numbers, linked=False), *verdict.cautions(result)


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
    cost = figures.present_cost(pair, numbers)
    own = numbers.money(own_cost(pair.hydro))
    hydro = replace(cost, key="hydro_cost", label=_("Hydro's present cost"), value=own)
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
    found = [Section(_("Other supplies"), (*findings(result, numbers), *details(result, numbers)))]
    for pair in pairs(result):
        workings = () if pair.missing else (Workings(beside_the_scheme(pair, numbers).items),)
        title = _("Other supply: %(name)s") % {"name": pair.given.name}
        found.append(Section(title, (*tables.inputs(pair, numbers), *workings)))
    return tuple(found)
