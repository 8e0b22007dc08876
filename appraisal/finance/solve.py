"""The tariff, the grant or the loan that would make a scheme work for its owners.

Each answer is found by pulling the ledger's levers, and is None where nothing is enough.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array, only
from appraisal.discounting import NOISE, difference
from appraisal.finance.books import Books
from appraisal.ledger import Ledger, build_ledger
from appraisal.roots import irr
from appraisal.scheme import RevenueItem
from appraisal.search import POINTS, Met, first_met
from appraisal.views import project_flows

Target = Callable[[Books], Met]
# A tariff is searched for up to about this many times today's.
_HIGHEST_FACTOR = 1e7


def covers_running(books: Books) -> Met:
    """In each year by itself, with nothing saved from earlier ones."""
    return np.asarray((books.cfads >= -NOISE * books.revenue).all(axis=1))


def keeps_cash(books: Books) -> Met:
    return np.asarray((books.cash_balance >= 0).all(axis=1))


def satisfies_lender(books: Books) -> Met:
    return ~(books.min_dscr < books.finance.target_dscr)


def can_borrow(books: Books) -> Met:
    return keeps_cash(books) & satisfies_lender(books)


def pays_owners(books: Books) -> Met:
    return books.owner.npv >= 0


def repays_project(books: Books) -> Met:
    return project_flows(books.ledger).npv >= 0


def with_sales(ledger: Ledger) -> Ledger:
    """Where nothing is sold yet, a price of 1 a kWh, so that a factor on sales is a tariff."""
    if ledger.as_billed().sales().any():
        return ledger
    scheme = ledger.scheme
    other = (item for item in scheme.revenue if item.category != "sales")
    selling = scheme.model_copy(update={"revenue": (*other, RevenueItem(name="-", per_kwh=1))})
    return build_ledger(selling, ledger.levers).pulled(tariff=1.0)


def sales_factors(ledger: Ledger, target: Target, **funding: Array) -> Array:
    """The least factor on sales that meets the target, or NaN. There is one for each value of the
    funding levers, if any are given."""
    count = max((len(values) for values in funding.values()), default=1)
    books = Books(ledger.pulled(**{key: values.repeat(POINTS) for key, values in funding.items()}))

    def meets(steps: Array) -> Met:
        factors = steps / (1 - steps) * np.asarray(ledger.levers.tariff)
        return target(books.at_tariff(factors))

    steps = first_met(meets, np.zeros(count), np.full(count, 1 - 1 / _HIGHEST_FACTOR))
    return steps / (1 - steps)


@dataclass(frozen=True)
class Plan:
    """How the cash need is met. The owners put in the rest."""

    need: float
    grants: float
    loans: float

    @property
    def equity(self) -> float:
        return max(self.need - self.grants - self.loans, 0)


def plan(ledger: Ledger) -> Plan:
    books = Books(ledger)
    rows = books.funding.spending, books.funding.grants, books.of_loans("drawn")
    return Plan(*(float(row.sum()) for row in rows))


def own_cash(ledger: Ledger) -> float:
    """What the owners say they can put in, or else what the funding as entered leaves to them."""
    now, stated = plan(ledger), Books(ledger).finance.community_cash
    return now.equity if stated is None else min(stated, now.need)


def largest_loan(ledger: Ledger) -> Plan | None:
    """With the grants as they are, the most that leaves cash in hand and a lender satisfied."""
    now = plan(ledger)

    def meets(loans: Array) -> Met:
        return can_borrow(Books(ledger.pulled(loan_total=loans)))

    loans = only(first_met(meets, [now.need - now.grants], [0.0]))
    return None if loans is None else Plan(now.need, now.grants, loans)


def borrowing_charges(ledger: Ledger, loans: ArrayLike) -> Array:
    """The fees and the interest during construction that come out of the owners' stated cash.

    Where they have stated none, they are taken to find these besides.
    """
    books = Books(ledger.pulled(loan_total=loans, grant_total=0.0))
    paid = books.financing_the_build - books.of_loans("capitalised")
    return np.asarray(paid.sum(axis=1) * (books.finance.community_cash is not None))


def smallest_grant(ledger: Ledger) -> Plan | None:
    """With the owners' own cash, the least that leaves no more to borrow than can be repaid."""
    need, cash = plan(ledger).need, own_cash(ledger)

    def grants_with(loans: Array) -> Array:
        return np.maximum(difference(need + borrowing_charges(ledger, loans), cash + loans), 0)

    def meets(loans: Array) -> Met:
        books = Books(ledger.pulled(grant_total=grants_with(loans), loan_total=loans))
        return can_borrow(books) & (borrowing_charges(ledger, loans) <= cash)

    with_no_grant = np.nan_to_num(_loans_for(ledger, np.zeros(1)), nan=need)
    loans = first_met(meets, with_no_grant, [0.0])
    return None if np.isnan(loans).any() else Plan(need, grants_with(loans).item(), loans.item())


def _loans_for(ledger: Ledger, grants: Array) -> Array:
    """What each grant and the owners' cash leave to borrow. NaN if they cannot pay its charges."""
    need, cash = plan(ledger).need, own_cash(ledger)
    least = np.maximum(need - cash - grants, 0)
    if not borrowing_charges(ledger, need).any():
        return least

    def meets(loans: Array) -> Met:
        return loans - borrowing_charges(ledger, loans) >= (need - cash - grants).repeat(POINTS)

    return first_met(meets, least, need - grants)


def factors_by_grant(ledger: Ledger, grant_shares: Array, target: Target) -> Array:
    """`sales_factors` for each grant, with loans for what it and the owners' cash leave."""
    grants = plan(ledger).need * grant_shares
    loans = _loans_for(ledger, grants)
    factors = sales_factors(ledger, target, grant_total=grants, loan_total=np.nan_to_num(loans))
    return np.where(np.isnan(loans), np.nan, factors)


def by_loan_share(ledger: Ledger, loan_shares: Array) -> tuple[Array, Array]:
    """The owners' return and the lowest DSCR, for each share of the cash need that is borrowed."""
    books = Books(ledger.pulled(loan_total=plan(ledger).need * loan_shares))
    return np.asarray(irr(books.owner.net)), books.min_dscr
