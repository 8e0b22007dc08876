"""Royalty and tax, the cover for the loans, and what the owners are left with."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.exports.workbook.funding import Funding
from projects.exports.workbook.returns import (
    Headline,
    discount_factors,
    no_rate,
    present,
    rate_of_return,
)
from projects.exports.workbook.sheets import Look, Row, Shown
from projects.exports.workbook.terms import (
    DASH,
    Term,
    added,
    call,
    greatest,
    sum_product,
    total,
    when,
)
from projects.presentation import labels

# Less debt service than this is what rounding leaves.
_NO_SERVICE = 1e-6


class Owners:
    def __init__(self, funding: Funding) -> None:
        self.funding, self.inputs, self.finance = funding, funding.inputs, funding.finance
        title = _("The owners' cash (%(currency)s at current prices)")
        self.sheet = self.inputs.year_sheet(_("Owners"), title % {"currency": self.inputs.currency})
        self.owned = funding.owned
        self.operating = partial(self.sheet.flow, only=self.owned)
        self.throughout = partial(self.sheet.flow, only=range(self.owned.stop))
        self._payments()
        self._state()
        self._cash()
        self._returns()

    def _of_loans(self, label: str, key: str) -> Row:
        rows = [getattr(each, key) for each in self.funding.schedules]
        return self.throughout(label, lambda i: added(row[i] for row in rows))

    def _payments(self) -> None:
        funding = self.funding
        self.sheet.section(_("Income, running costs and loans"))
        self.revenue = self.throughout(_("Income"), lambda i: funding.sales[i] + funding.other[i])
        self.running = self.throughout(_("Running costs"), funding.running.__getitem__)
        self.fees = self._of_loans(_("Loan fees"), "fee")
        self.interest = self._of_loans(_("Interest paid"), "interest")
        self.principal = self._of_loans(_("Principal repaid"), "principal")

    def _depreciation(self) -> Row:
        funding, sheet, life = self.funding, self.sheet, self.inputs.scheme.timeline.life_years
        years = self.inputs.ask(
            _("Written off over"),
            self.finance.tax.depreciation_years or life,
            Shown.WHOLE,
            _("years"),
        )
        financing = added(each.capitalised.total for each in funding.schedules) + self.fees.total
        financing += total(self.interest.over(range(self.owned.start)))
        bought = funding.spending.total - funding.grants.total + financing
        first = sheet.line(_("First cost to write off, after grants"), bought)

        def written_off(entry: int) -> Term:
            age, then = sheet.age[entry], sheet.age.whole
            later = sum_product(funding.replacements.whole * (then < age) * (then >= age - years))
            return (first * (age <= years) + later) / years

        return self.operating(_("Depreciation"), written_off)

    def _forgone(self) -> list[Row]:
        """Free energy and export duty, where the scheme has either."""
        terms, sales, ask = self.finance.government, self.funding.sales, self.inputs.ask
        if not (terms.free_energy or terms.export_duty):
            return []
        given = ask(_("Free energy"), terms.free_energy, Shown.PERCENT, _("of sales"))
        duty = ask(_("Export duty"), terms.export_duty, Shown.PERCENT, _("of the other sales"))
        free = self.operating(_("Free energy"), lambda i: given * sales[i])
        return [free, self.operating(_("Export duty"), lambda i: duty * (sales[i] - free[i]))]

    def _state(self) -> None:
        sheet, ask, royalty = self.sheet, self.inputs.ask, self.finance.royalty
        self.inputs.sheet.section(_("Royalty and tax"))
        sheet.section(_("Royalty and tax"))
        forgone = self._forgone()
        spent = (self.running, *forgone, self.interest, self._depreciation())
        profit = self.operating(
            _("Profit before royalty and tax"),
            lambda i: self.revenue[i] - added(r[i] for r in spent),
        )
        on = _("of: %(names)s") % {"names": labels.ROYALTY_ON[royalty.on]}
        share = ask(_("Royalty"), royalty.share, Shown.PERCENT, on)
        holiday = ask(_("Royalty holiday"), royalty.holiday_years, Shown.WHOLE, _("years"))

        def base(entry: int) -> Term:
            if royalty.on == "profit":
                return greatest(profit[entry], 0)
            return self.revenue[entry] - forgone[0][entry] if forgone else self.revenue[entry]

        paid = self.operating(_("Royalty"), lambda i: share * base(i) * (sheet.age[i] > holiday))
        before_tax = self.operating(_("Profit before tax"), lambda i: profit[i] - paid[i])
        taken = (*forgone, paid, self._tax(before_tax))
        self.levies = self.operating(
            _("All that the state takes"), lambda i: added(row[i] for row in taken), Look.TOTAL
        )

    def _tax(self, profit: Row) -> Row:
        sheet, ask, tax = self.sheet, self.inputs.ask, self.finance.tax
        rate = ask(_("Tax"), tax.rate, Shown.PERCENT, _("of profit"), "tax_rate")
        holiday = ask(_("Tax holiday"), tax.holiday_years, Shown.WHOLE, _("years"))
        losses = sheet.blank(_("Losses carried forward"))
        for i in self.owned:
            losses[i] = greatest(losses[i - 1] - profit[i], 0)
        return self.operating(
            _("Tax"),
            lambda i: rate * greatest(profit[i] - losses[i - 1], 0) * (sheet.age[i] > holiday),
        )

    def _cash(self) -> None:
        sheet, flow = self.sheet, self.operating
        sheet.section(_("Can the owners keep it running?"))
        free = flow(
            _("Cash available for loan payments (CFADS)"),
            lambda i: self.revenue[i] - self.running[i] - self.levies[i],
        )
        service = flow(_("Loan payments"), lambda i: self.interest[i] + self.principal[i])
        renewed = flow(_("Replacements and later stages"), self.funding.replacements.__getitem__)
        left = flow(
            _("Cash left in the year"), lambda i: free[i] - service[i] - renewed[i], Look.TOTAL
        )
        self.balance = sheet.to_date(_("Cash in hand"), left, self.owned)
        self.cover = sheet.yearly(
            _("Cover for loan payments (DSCR)"),
            lambda i: when(service[i] > _NO_SERVICE, free[i] / service[i], DASH),
            shown=Shown.RATIO,
            only=self.owned,
        )

    def _returns(self) -> None:
        sheet, funding, inputs = self.sheet, self.funding, self.inputs
        inputs.sheet.section(_("The owners"))
        label, unit = _("Return that the owners want"), _("a year, inflation included")
        if (stated := self.finance.equity_return) is None:
            usual = (1 + inputs.rate) * (1 + funding.inflation) - 1
            wanted = inputs.sheet.line(label, usual, shown=Shown.PERCENT, unit=unit)
        else:
            wanted = inputs.ask(label, stated, Shown.PERCENT, unit)
        sheet.section(_("The owners' return"))
        paid = [funding.equity, self.fees, self.interest, self.principal, funding.replacements]
        paid += [self.running, self.levies]
        costs = self.throughout(_("All that they pay"), lambda i: added(row[i] for row in paid))
        benefits = self.throughout(
            _("Income and residual value"), lambda i: self.revenue[i] + funding.residual[i]
        )
        net = sheet.flow(_("Net cash flow"), lambda i: benefits[i] - costs[i], Look.TOTAL)
        self.npv = present(
            sheet, _("Net present value (NPV)"), net, discount_factors(sheet, wanted)
        )
        self.irr = rate_of_return(sheet, _("Internal rate of return (IRR)"), net)

    def headlines(self, result: Result) -> Iterator[Headline]:
        owner, lender, books = result.owner, result.lender, result.books
        assert owner
        assert lender
        funding, money = self.funding, (Shown.WHOLE, result.currency)
        for name, label, row, exported in (
            ("cash_need", _("Cash needed to build"), funding.spending, books.funding.spending),
            ("grants_total", _("Grants"), funding.grants, books.funding.grants),
            ("loans_total", _("Loans"), funding.drawn, books.of_loans("drawn")),
            ("equity_total", _("The owners (equity)"), funding.equity, books.funding.equity),
        ):
            yield Headline(name, label, row.total, float(exported.sum()), *money)
        cash = self.balance.over(self.owned)
        lowest = min(owner.cash_balance[entry] for entry in self.owned)
        label = _("Lowest cash in hand")
        yield Headline("lowest_cash", label, call("MIN", cash.value.min(), cash), lowest, *money)
        yield from self._covers(lender.min_dscr, lender.average_dscr)
        yield Headline("owner_npv", _("The owners' NPV"), self.npv, owner.npv, *money)
        rate = Shown.PERCENT, _("a year, inflation included"), no_rate()
        yield Headline("owner_irr", _("The owners' IRR"), self.irr, owner.irr, *rate)

    def _covers(self, lowest: float | None, average: float | None) -> Iterator[Headline]:
        cells = self.cover.over(self.owned)
        found = cells.value[~np.isnan(cells.value)]
        rest = Shown.RATIO, _("times the year's loan payments"), _("There are no loan payments.")
        for name, label, function, value, exported in (
            ("min_dscr", _("Lowest cover (DSCR)"), "MIN", found.min(initial=np.inf), lowest),
            ("average_dscr", _("Average cover"), "AVERAGE", found.sum() / len(found), average),
        ):
            cell = when(call("COUNT", len(found), cells) > 0, call(function, value, cells), DASH)
            yield Headline(name, label, cell, exported, *rest)
