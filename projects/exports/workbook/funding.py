"""The scheme in cash at current prices, and who puts up the money to build it."""

from collections.abc import Sequence
from functools import partial

from django.utils.translation import gettext as _
from numpy.typing import ArrayLike

from appraisal.finance.books import Books
from appraisal.scheme.finance import Grant, Source
from projects.exports.workbook.cash_flow import CashFlow, Costs
from projects.exports.workbook.inputs import number
from projects.exports.workbook.loans import Terms, schedule
from projects.exports.workbook.sheets import Look, Row, Shown
from projects.exports.workbook.terms import Term, added, greatest, least, mod, ratio, total
from projects.presentation import labels


class Funding:
    def __init__(self, flow: CashFlow, costs: Costs, books: Books) -> None:
        self.inputs, self.finance = flow.inputs, books.finance
        inputs = self.inputs
        title = _("Grants and loans (%(currency)s at current prices)")
        self.sheet = inputs.year_sheet(_("Funding"), title % {"currency": inputs.currency})
        self.owned = self.sheet.operating[: books.owned_years]
        self._prices()
        self._in_cash(flow, costs)
        inputs.state(_("Order of drawing"), str(labels.DRAWDOWNS[self.finance.drawdown]))
        inputs.state(_("The owners keep the scheme for"), books.owned_years, _("operating years"))
        self._sources(books)

    def _prices(self) -> None:
        inputs, sheet, finance, ask = self.inputs, self.sheet, self.finance, self.inputs.ask
        inputs.sheet.section(_("Funding"))
        a_year = Shown.PERCENT, _("a year")
        growth = self.inflation = ask(_("Inflation"), finance.inflation, *a_year, "inflation")
        label = _("From the prices entered to the start of construction")
        lag = ask(label, finance.price_lag_years, Shown.RATIO, _("years"))
        if finance.tariff_growth is not None:
            growth = ask(_("Tariffs rise by"), finance.tariff_growth, *a_year)
        every = ask(
            _("Tariffs are reviewed every"), finance.tariff_review_years, Shown.WHOLE, _("years")
        )
        sheet.section(_("Prices, as a multiple of those entered"))
        factors = partial(sheet.yearly, shown=Shown.FACTOR)
        since = factors(
            _("Years since the prices were entered"),
            lambda i: lag + sheet.age[i] - sheet.age[0],
            shown=Shown.RATIO,
        )
        self.prices = factors(_("Prices"), lambda i: (1 + self.inflation) ** since[i])
        self.tariffs = factors(
            _("Tariffs"),
            lambda i: (1 + growth) ** (since[i] - mod(greatest(sheet.age[i] - 1, 0), every)),
        )

    def _in_cash(self, flow: CashFlow, costs: Costs) -> None:
        sheet, spending = self.sheet, costs.spending

        def current(label: str, *rows: Row | None, prices: Row = self.prices) -> Row:
            return sheet.flow(label, lambda i: added(row and row[i] for row in rows) * prices[i])

        sheet.section(_("In cash, without what is given in kind"))
        self.spending = current(_("Cash needed to build"), spending.capital.cash)
        self.replacements = current(
            _("Replacements and later stages"), spending.replacements.cash, spending.capital.later
        )
        self.running = current(_("Running costs"), costs.running.cash)
        self.sales = current(_("Sales collected"), flow.sales, prices=self.tariffs)
        self.other = current(_("Other income"), flow.other)
        self.residual = current(_("Residual value"), spending.residual.cash)

    def _offered(self, title: str, source: Source) -> Term:
        inputs, currency = self.inputs, {"currency": self.inputs.currency}
        inputs.sheet.section(title)
        (key,) = source.given(*source.SIZES)
        ask = partial(inputs.ask, _("Amount"), getattr(source, key))
        if key == "share":
            amount = ask(Shown.PERCENT, _("of the cash needed")) * self.spending.total
        elif key == "per_kw":
            amount = ask(Shown.PRICE, _("%(currency)s per kW") % currency) * inputs.capacity
        elif key == "per_household":
            amount = ask(Shown.PRICE, _("%(currency)s per household") % currency)
            amount *= inputs.ask(_("Households"), inputs.scheme.households or 0, Shown.WHOLE)
        else:
            amount = ask(Shown.WHOLE, inputs.currency)
        if isinstance(source, Grant) and source.cap is not None:
            amount = least(
                amount, inputs.ask(_("At most"), source.cap, Shown.WHOLE, inputs.currency)
            )
        return self.sheet.line(title, amount)

    def _wanted(self, label: str, offers: Sequence[Term], lever: ArrayLike | None) -> Term:
        if lever is None:
            return added(offers)
        self.inputs.sheet.section(_("This scenario"))
        return self.inputs.ask(label, number(lever), Shown.WHOLE, self.inputs.currency)

    def _sources(self, books: Books) -> None:
        sheet, levers, need = self.sheet, books.ledger.levers, self.spending.total
        sheet.section(_("On offer, and taken up to the cash needed"))
        grants = [
            self._offered(_("Grant: %(name)s") % {"name": grant.name}, grant)
            for grant in self.finance.grants
        ]
        offers, terms = [], []
        for loan, _drawn in books.funding.each_loan:
            offers.append(self._offered(_("Loan: %(name)s") % {"name": loan.name}, loan))
            terms.append(Terms(self.inputs, loan))
        wanted = self._wanted(_("All grants together"), grants, levers.grant_total)
        granted = sheet.line(_("Grants taken"), least(wanted, need), Look.TOTAL)
        wanted = self._wanted(_("All loans together"), offers, levers.loan_total)
        lent = sheet.line(_("Loans taken"), least(wanted, need - granted), Look.TOTAL)
        self._draw(granted, lent)
        self.schedules = [
            schedule(
                sheet, each, self.drawn, ratio(offer, added(offers), 1 / len(offers)), self.owned
            )
            for each, offer in zip(terms, offers, strict=True)
        ]

    def _draw(self, granted: Term, lent: Term) -> None:
        sheet, spending, need = self.sheet, self.spending, self.spending.total
        sheet.section(_("Who pays for the building"))
        span = range(sheet.operating.start + 1)

        def loans_last(entry: int) -> Term:
            to_come = span[entry + 1 :]
            left = greatest(lent - total(spending.over(to_come)), 0) if to_come else lent
            return least(spending[entry], left)

        def side_by_side(entry: int) -> Term:
            return spending[entry] * ratio(lent, need, 0)

        rule = loans_last if self.finance.drawdown == "equity_first" else side_by_side
        self.drawn = drawn = sheet.flow(_("Loans"), rule, only=span)
        self.grants = grants = sheet.flow(
            _("Grants"),
            lambda i: (spending[i] - drawn[i]) * ratio(granted, need - lent, 0),
            only=span,
        )
        self.equity = sheet.flow(
            _("The owners (equity)"), lambda i: spending[i] - drawn[i] - grants[i], only=span
        )
