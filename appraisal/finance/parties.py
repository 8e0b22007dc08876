"""The figures that the owners, a lender and the government each look at, for a batch of one."""

import math
from dataclasses import dataclass, replace

import numpy as np

from appraisal.arrays import Array, Row, only, only_row, ratio
from appraisal.discounting import discount_factors, present_value, real_rate
from appraisal.finance.books import Books
from appraisal.finance.funding import nominal_rate
from appraisal.lines import Kind
from appraisal.roots import irr
from appraisal.views import View


@dataclass(frozen=True)
class OwnerView(View):
    equity_return: float
    irr_before_tax: float | None
    cash_balance: Row
    first_shortfall_year: int | None
    repair_deposit: float


@dataclass(frozen=True)
class Lender:
    interest: Row
    principal: Row
    balance: Row
    dscr: tuple[float | None, ...]
    min_dscr: float | None
    average_dscr: float | None
    llcr: float | None
    loan_rate: float | None
    llcr_at_loan_rate: float | None


@dataclass(frozen=True)
class GovernmentView:
    tax: Row
    royalty: Row
    free_energy: Row
    export_duty: Row
    shareholding: Row
    after_concession: Row
    subsidies: Row
    net: Row
    discount_rate: float
    npv: float


@dataclass(frozen=True)
class CostOfSource:
    """A loan after tax or, with no name, the equity."""

    name: str | None
    amount: float
    nominal: float
    real: float


@dataclass(frozen=True)
class Wacc:
    nominal: float | None
    real: float | None
    sources: tuple[CostOfSource, ...]


def owner_view(books: Books) -> OwnerView:
    flows = books.owner
    before_tax = replace(flows, costs=flows.costs - books.tax)
    short = np.flatnonzero(books.cash_balance[0] < 0)
    return OwnerView(
        **vars(flows.view()),
        equity_return=books.equity_return,
        irr_before_tax=irr(before_tax.net[0].tolist()),
        cash_balance=only_row(books.cash_balance),
        first_shortfall_year=books.ledger.years[short[0]] if len(short) else None,
        repair_deposit=_repair_deposit(books),
    )


def _repair_deposit(books: Books) -> float:
    """The least level sum that, put by each operating year without interest, is always enough."""
    needed = (books.replacements * books.operating).cumsum(axis=1)[0, books.built :]
    return float((needed / np.arange(1, len(needed) + 1)).max())


def lender(books: Books, cost_of_capital: Wacc) -> Lender:
    cover = books.dscr[~np.isnan(books.dscr)]
    loans = [(each.drawn.sum(), each.loan.local_rate) for each in books.schedules]
    loan_rate = _weighted(loans)
    return Lender(
        interest=only_row(books.of_loans("interest")),
        principal=only_row(books.of_loans("principal")),
        balance=only_row(books.of_loans("closing")),
        dscr=tuple(None if math.isnan(year) else year for year in only_row(books.dscr)),
        min_dscr=only(books.min_dscr),
        average_dscr=only((cover / len(cover)).sum()) if len(cover) else None,
        llcr=_llcr(books, cost_of_capital.nominal),
        loan_rate=loan_rate,
        llcr_at_loan_rate=_llcr(books, loan_rate),
    )


def loan_life_cash(books: Books, rate: float) -> float:
    """CFADS up to the last repayment, valued at the end of construction."""
    last = np.flatnonzero(books.of_loans("principal")[0]).max(initial=0)
    cash = books.cfads[0, books.built : last + 1]
    return float(cash @ discount_factors(rate, np.arange(1, len(cash) + 1)))


def loan_life_debt(books: Books) -> float:
    """All the principal. Devaluation after construction is left out: the rate already holds it."""
    later_loss = books.of_loans("exchange_loss") * books.after(0)
    return float((books.of_loans("principal") - later_loss).sum())


def _llcr(books: Books, rate: float | None) -> float | None:
    return None if rate is None else only(ratio(loan_life_cash(books, rate), loan_life_debt(books)))


def wacc(books: Books) -> Wacc:
    finance, sources = books.finance, []
    kept = 1 - finance.tax.rate
    for each in books.schedules:
        loan = each.loan
        nominal = loan.local_rate * kept
        # A devaluation has turned the rate into one in local money, which local inflation erodes.
        own = None if loan.devaluation else loan.inflation
        real = real_rate(nominal, finance.inflation if own is None else own)
        sources.append(CostOfSource(loan.name, float(each.drawn.sum()), nominal, real))
    equity, wanted = float(books.funding.equity.sum()), books.equity_return
    sources.append(CostOfSource(None, equity, wanted, real_rate(wanted, finance.inflation)))
    return Wacc(
        nominal=_weighted([(each.amount, each.nominal) for each in sources]),
        real=_weighted([(each.amount, each.real) for each in sources]),
        sources=tuple(sources),
    )


def _weighted(rates: list[tuple[float, float]]) -> float | None:
    total = sum(amount for amount, _ in rates)
    return float(sum(amount * rate for amount, rate in rates) / total) if total else None


def government_view(books: Books) -> GovernmentView:
    terms = books.finance.government
    plant = books.revenue + books.in_cash(Kind.RESIDUAL) - books.running - books.replacements
    takings = {
        "tax": books.tax,
        "royalty": books.royalty,
        "free_energy": books.free_energy,
        "export_duty": books.export_duty,
        "shareholding": terms.shareholding * books.owner.net,
        "after_concession": plant * (1 - books.owned),
    }
    subsidies = _subsidies(books)
    net = sum(takings.values(), -subsidies)
    rate = nominal_rate(books.ledger.scheme) if terms.discount_rate is None else terms.discount_rate
    return GovernmentView(
        **{key: only_row(row + 0.0) for key, row in takings.items()},
        subsidies=only_row(subsidies),
        net=only_row(net),
        discount_rate=rate,
        npv=present_value(net, discount_factors(rate, books.ledger.years)).item(),
    )


def _subsidies(books: Books) -> Array:
    yearly = books.ledger.total(Kind.REVENUE, weight=lambda line: line.item.category == "subsidy")
    grants = zip(books.finance.grants, books.funding.each_grant, strict=True)
    return sum((row for grant, row in grants if grant.from_government), yearly * books.prices)
