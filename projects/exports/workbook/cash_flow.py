"""The scheme's own cash flow, before grants, loans and tax, and the same for other supplies."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from appraisal.alternatives import Comparison
from appraisal.lines import Driver
from appraisal.result import Result
from projects.exports.workbook.energy import Energy
from projects.exports.workbook.returns import (
    Headline,
    discount_factors,
    no_rate,
    present,
    rate_of_return,
)
from projects.exports.workbook.sheets import Look, Row, Shown, YearSheet
from projects.exports.workbook.spending import Spending, Totals
from projects.exports.workbook.terms import Term, added, ratio
from projects.presentation import labels


@dataclass
class Costs:
    """Of the scheme, or of another supply."""

    spending: Spending
    running: Totals
    capital_a_year: Term
    running_a_year: Term

    def rows(self, sheet: YearSheet) -> tuple[Row, Row]:
        """The capital and the total, in a section that shows what makes it up."""
        first = sheet.rows
        capital = sheet.flow(_("Capital costs"), self.spending.capital.__getitem__)
        sheet.flow(_("Replacements"), self.spending.replacements.__getitem__)
        sheet.flow(_("Running costs"), self.running.__getitem__)
        return capital, sheet.sum_above(_("Costs"), first)

    def a_year(self, sheet: YearSheet) -> Term:
        sheet.section(_("A typical year (annuity method)"))
        capital = sheet.line(_("Capital, as a yearly payment (annuity)"), self.capital_a_year)
        running = sheet.line(_("Running costs in an average full year"), self.running_a_year)
        return sheet.line(_("Cost of a typical year"), capital + running)


class CashFlow:
    def __init__(self, energy: Energy, costs: Costs, sales: Row | None, other: Row | None) -> None:
        self.inputs = inputs = energy.inputs
        title = _("Cash flow before grants, loans and tax (%(currency)s at constant prices)")
        self.sheet = sheet = inputs.year_sheet(
            _("Cash flow"), title % {"currency": inputs.currency}
        )
        sheet.section(_("Costs"))
        self.capital, self.costs = costs.rows(sheet)
        benefits = self._benefits(costs, sales, other)
        sheet.section(_("Benefits less costs"))
        self.net = net = sheet.flow(
            _("Net cash flow"), lambda i: benefits[i] - self.costs[i], Look.TOTAL
        )
        sheet.to_date(_("Net cash flow to date"), net)
        self.factors = factors = discount_factors(sheet, inputs.rate)
        self.discounted = sheet.flow(
            _("Discounted net cash flow"), lambda i: net[i] * factors[i], Look.TOTAL
        )
        sheet.to_date(_("Discounted net cash flow to date"), self.discounted)
        self._present_values(benefits, energy.actual[Driver.DELIVERED])
        self.yearly_cost = costs.a_year(sheet)
        full = energy.full[Driver.DELIVERED].total / inputs.life
        self.yearly_kwh = sheet.line(_("Energy delivered in a full year (kWh)"), full)

    def _benefits(self, costs: Costs, sales: Row | None, other: Row | None) -> Row:
        sheet, paid = self.sheet, self.inputs.collection
        sheet.section(_("Benefits"))
        first = sheet.rows
        self.sales = sheet.flow(_("Sales collected"), lambda i: added([sales and sales[i] * paid]))
        self.other = sheet.flow(_("Other income"), lambda i: added([other and other[i]]))
        self.residual = sheet.flow(_("Residual value"), costs.spending.residual.__getitem__)
        return sheet.sum_above(_("Benefits"), first)

    def _present_values(self, benefits: Row, delivered: Row) -> None:
        sheet, factors = self.sheet, self.factors
        sheet.section(_("Present values"))
        self.pv_benefits = present(sheet, _("Benefits"), benefits, factors)
        self.pv_costs = present(sheet, _("Costs"), self.costs, factors)
        left = present(sheet, _("Residual value"), self.residual, factors)
        self.pv_net_costs = sheet.line(_("Costs less residual value"), self.pv_costs - left)
        self.pv_kwh = present(sheet, _("Energy delivered (kWh)"), delivered, factors)
        sheet.section(_("Rate of return"))
        self.irr = rate_of_return(sheet, _("Internal rate of return (IRR)"), self.net)

    def headlines(self, result: Result) -> Iterator[Headline]:
        project, money = result.project, result.currency
        whole, several = Shown.WHOLE, len(project.irr_roots) > 1
        yield Headline(
            "capital_total",
            _("Capital cost"),
            self.capital.total,
            result.capital.total,
            whole,
            money,
        )
        yield Headline(
            "energy_kwh",
            _("Energy delivered in a full year"),
            self.yearly_kwh,
            result.annuity.energy_kwh,
            whole,
            "kWh",
        )
        yield from self._unit_costs(
            "",
            self.yearly_cost,
            self.pv_net_costs,
            result.annuity.unit_cost,
            project.levelised_cost,
        )
        npv = self.discounted.total
        yield Headline("project_npv", _("Net present value (NPV)"), npv, project.npv, whole, money)
        yield Headline(
            "project_irr",
            _("Internal rate of return (IRR)"),
            self.irr,
            project.irr,
            Shown.PERCENT,
            _("a year; one of several, so go by the NPV") if several else _("a year"),
            no_rate(),
        )
        yield Headline(
            "benefit_cost",
            _("Benefit-cost ratio"),
            ratio(self.pv_benefits, self.pv_costs),
            project.benefit_cost,
            Shown.RATIO,
            _("above 1, it repays its costs"),
            _("There are no costs."),
        )

    def _unit_costs(
        self, prefix: str, a_year: Term, pv: Term, annuity: float | None, levelised: float | None
    ) -> Iterator[Headline]:
        rest = Shown.UNIT_COST, labels.per_kwh(self.inputs.currency), _("No energy is delivered.")
        label, cell = _("Unit cost (annuity method)"), ratio(a_year, self.yearly_kwh)
        yield Headline(f"{prefix}unit_cost", label, cell, annuity, *rest)
        label, cell = _("Unit cost (levelised)"), ratio(pv, self.pv_kwh)
        yield Headline(f"{prefix}levelised_cost", label, cell, levelised, *rest)

    def beside(
        self, sheet: YearSheet, costs: Costs, other: Comparison, place: int
    ) -> list[Headline]:
        """Another supply's cash flow, and how it compares."""
        sheet.section(_("Beside the hydro scheme"))
        _capital, spent = costs.rows(sheet)
        left = sheet.flow(_("Residual value"), costs.spending.residual.__getitem__)
        net = sheet.flow(_("Costs less residual value"), lambda i: spent[i] - left[i], Look.TOTAL)
        own = sheet.flow(
            _("The same for the hydro scheme"), lambda i: self.costs[i] - self.residual[i]
        )
        saved = sheet.flow(_("Saved by the hydro scheme"), lambda i: net[i] - own[i], Look.TOTAL)
        sheet.section(_("Over the whole life"))
        label = _("Present value of its costs")
        pv = present(sheet, label, net, self.factors)
        equal = _("Discount rate at which both cost the same")
        rate = rate_of_return(sheet, equal, saved)
        a_year = costs.a_year(sheet)
        prefix, money = f"supply_{place}_", (Shown.WHOLE, self.inputs.currency)
        saving = _("Saved by the hydro scheme"), pv - self.pv_net_costs, other.saving
        return [
            *self._unit_costs(prefix, a_year, pv, other.unit_cost, other.levelised_cost),
            Headline(f"{prefix}pv_costs", label, pv, other.pv_costs, *money),
            Headline(f"{prefix}saving", *saving, *money),
            Headline(
                f"{prefix}cost_ratio",
                _("Its cost ÷ the hydro scheme's"),
                ratio(pv, self.pv_net_costs),
                other.cost_ratio,
                Shown.RATIO,
                _("above 1, hydro is the cheaper"),
                _("The hydro scheme has no costs."),
            ),
            Headline(
                f"{prefix}equalising_rate",
                equal,
                rate,
                other.equalising_rate,
                Shown.PERCENT,
                _("a year"),
                _("No rate was found above which this supply becomes the cheaper."),
            ),
        ]
