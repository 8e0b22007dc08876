"""Who puts up the cash to build a scheme, and in which year."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array, accumulated, increase, ratio
from appraisal.discounting import difference
from appraisal.finance.need import offered
from appraisal.levers import Levers, batched
from appraisal.scheme import Finance, Loan, Scheme
from appraisal.scheme.finance import Source

ASSUMED_LOAN_YEARS = 10


@dataclass(frozen=True)
class Funding:
    """Rows of (draws, years). In every year, the others add up to `spending`."""

    spending: Array
    equity: Array
    grants: Array
    each_grant: tuple[Array, ...]
    each_loan: tuple[tuple[Loan, Array], ...]


def nominal_rate(scheme: Scheme) -> float:
    """The scheme's discount rate compounded with inflation."""
    inflation = (scheme.finance or Finance()).inflation
    return scheme.discount_rate + inflation * (1 + scheme.discount_rate)


def assumed_loan(scheme: Scheme) -> Loan:
    """The terms on which a scheme that lists no loan is supposed to borrow."""
    owned = (scheme.finance or Finance()).owned_years(scheme.timeline.life_years)
    rate = float(np.clip(nominal_rate(scheme), 0, 1))
    return Loan(name="-", amount=0, rate=rate, years=min(ASSUMED_LOAN_YEARS, owned))


def fund(scheme: Scheme, levers: Levers, spending: Array) -> Funding:
    """Where the sources exceed the need, loans shrink first and then grants."""
    finance, need = scheme.finance or Finance(), spending.sum(axis=1, keepdims=True)
    loans = finance.loans or (() if levers.loan_total is None else (assumed_loan(scheme),))
    granted, grant_shares = _sized(finance.grants, levers.grant_total, scheme, need)
    lent, loan_shares = _sized(loans, levers.loan_total, scheme, need)
    granted = np.minimum(granted, need)
    lent = np.minimum(lent, difference(need, granted))
    unborrowed = difference(need, lent)

    if finance.drawdown == "equity_first":
        drawn = increase(np.maximum(difference(accumulated(spending), unborrowed), 0))
    else:
        drawn = spending * _part(lent, need)
    rest = difference(spending, drawn)
    grants = rest * _part(granted, unborrowed)
    return Funding(
        spending=spending,
        equity=difference(rest, grants),
        grants=grants,
        each_grant=tuple(grants * share for share in grant_shares),
        each_loan=tuple((loan, drawn * s) for loan, s in zip(loans, loan_shares, strict=True)),
    )


def _sized(
    sources: Sequence[Source], total: ArrayLike | None, scheme: Scheme, need: Array
) -> tuple[Array, list[Array]]:
    """Their total, unless a lever sets it, and each one's share of that."""
    amounts = [offered(each, need, scheme.capacity_kw, scheme.households) for each in sources]
    stated = sum(amounts, np.zeros((1, 1)))
    shares = [np.where(stated > 0, ratio(each, stated), 1 / len(amounts)) for each in amounts]
    return (stated if total is None else batched(total)), shares


def _part(amount: Array, whole: Array) -> Array:
    part = ratio(amount, whole)
    return np.where(np.isnan(part), 0.0, part)
