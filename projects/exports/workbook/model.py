"""The sheets of a workbook, each filled in after those that it draws on."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.exports.workbook.bills import bills
from projects.exports.workbook.capital import CapitalTable, capital_sheet
from projects.exports.workbook.cash_flow import CashFlow, Costs
from projects.exports.workbook.energy import Energy
from projects.exports.workbook.funding import Funding
from projects.exports.workbook.inputs import Factors, Inputs
from projects.exports.workbook.owners import Owners
from projects.exports.workbook.sheets import Sheet, YearSheet
from projects.exports.workbook.spending import Spending, phasing_row
from projects.exports.workbook.summary import Part, summary
from projects.exports.workbook.yearly import Yearly, yearly_sheet
from projects.numbers.writing import Numbers
from projects.presentation import labels


def sheets(
    result: Result, about: Sequence[str], numbers: Numbers, *, is_scenario: bool
) -> list[Sheet]:
    inputs = Inputs(result.ledger, is_scenario)
    hydro = _Hydro(result, inputs)
    made = [inputs.sheet, hydro.capital.sheet, hydro.prices, hydro.energy.sheet, hydro.by_year]
    made.append(hydro.flow.sheet)
    parts: list[Part] = [(_("Does it repay what it costs?"), hydro.flow.headlines(result))]
    if result.owner:
        funding = Funding(hydro.flow, hydro.costs, result.books)
        owners = Owners(funding)
        made += [funding.sheet, owners.sheet]
        parts.append((_("Can the owners keep it running?"), owners.headlines(result)))
    for sheet, part in _other_supplies(result, hydro):
        made.append(sheet)
        parts.append(part)
    left_out = _(
        "Payback, break-even points, the lender's and the government's other figures, and the "
        "economic view are not in this workbook. They are in the report."
    )
    return [summary(result, about, parts, [*inputs.limits, left_out], numbers), *made]


class _Hydro:
    def __init__(self, result: Result, inputs: Inputs) -> None:
        scheme, lines, timeline = result.scheme, result.ledger.lines, result.scheme.timeline
        self.inputs, self.energy = inputs, Energy(inputs)
        billed = bills(self.energy)
        table, self.prices = capital_sheet(scheme.currency), yearly_sheet(scheme.currency)
        table.section(_("The hydro scheme"))
        self.capital = CapitalTable(inputs, table, scheme.capital, inputs.factors.capital)
        title = labels.with_unit(_("Each item, year by year"), scheme.currency)
        self.by_year = sheet = inputs.year_sheet(_("Items by year"), title)
        built = timeline.construction_years
        shares = timeline.phasing or (1 / built,) * built
        self.phasing = phasing_row(sheet, _("Share of capital spent each year"), shares)
        spending = Spending(inputs, sheet, self.capital, self.phasing)
        yearly = Yearly(self.energy, self.prices, sheet, self.capital, inputs.factors)
        running, typical = yearly.running(_("Running costs"), lines)
        self.costs = Costs(spending, running, self.capital.annuity, typical)
        self.flow = CashFlow(self.energy, self.costs, *yearly.income(lines, billed))
        if inputs.factors.capital:
            for each in (table, self.prices):
                each.paragraph(_("Prices are as entered. Results include the scenario's factors."))


def _other_supplies(result: Result, hydro: _Hydro) -> Iterator[tuple[YearSheet, Part]]:
    """Their items follow the scheme's in the two tables, and each has a sheet for its years."""
    inputs, table = hydro.inputs, hydro.capital.sheet
    network = [each for each in hydro.capital.purchases if each.item.category == "distribution"]
    pairs = zip(result.scheme.alternatives, result.alternatives, strict=True)
    for place, (supply, comparison) in enumerate(pairs, 1):
        values = {"number": place, "name": supply.name}
        title = _("Supply %(number)s: %(name)s") % values
        sheet = inputs.year_sheet(
            _("Supply %(number)s") % values, labels.with_unit(title, result.currency)
        )
        table.section(title)
        shared = network if supply.shares_network else ()
        capital = CapitalTable(inputs, table, supply.capital, None, shared)
        spending = Spending(inputs, sheet, capital, hydro.phasing)
        yearly = Yearly(hydro.energy, hydro.prices, sheet, capital, Factors())
        running, typical = yearly.running(title, comparison.ledger.lines)
        costs = Costs(spending, running, capital.annuity, typical)
        yield sheet, (title, hydro.flow.beside(sheet, costs, comparison, place))
