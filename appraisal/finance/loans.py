"""A loan year by year."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array, previous
from appraisal.discounting import NOISE, capital_recovery_factor
from appraisal.scheme import Loan, Timeline


@dataclass(frozen=True)
class Schedule:
    """Rows of (draws, years), in the scheme's currency. Interest and principal are as paid."""

    loan: Loan
    drawn: Array
    fee: Array
    capitalised: Array
    interest: Array
    principal: Array
    exchange_loss: Array
    closing: Array


def schedule(loan: Loan, drawn: Array, timeline: Timeline, owned_years: int) -> Schedule:
    """Every row is linear in what is drawn, so a batch needs only that of 1 drawn in each year."""
    if len(drawn) == 1:
        return _schedule(loan, drawn, timeline, owned_years)
    years = np.flatnonzero(np.einsum("dy->y", drawn))
    unit = _schedule(loan, np.eye(timeline.entries)[years], timeline, owned_years)
    amounts = drawn[:, years]
    rows = {
        key: amounts.dot(row) for key, row in vars(unit).items() if key not in ("loan", "drawn")
    }
    return Schedule(loan, drawn, **rows)


def _schedule(loan: Loan, drawn: Array, timeline: Timeline, owned_years: int) -> Schedule:
    entries, built = np.arange(timeline.entries), timeline.construction_years
    # The sums are done in the loan's own currency, one of which is 1 of the scheme's at first.
    exchange = (1.0 + loan.devaluation) ** entries
    borrowed = drawn / exchange
    capitalised = np.zeros(drawn.shape)
    if loan.capitalise_interest:
        owed = np.zeros(len(drawn))
        for entry in range(built):
            capitalised[:, entry] = _interest(loan, owed, owed + borrowed[:, entry])
            owed = owed + borrowed[:, entry] + capitalised[:, entry]

    lent = borrowed + capitalised
    whole = lent.sum(axis=1, keepdims=True)
    principal = whole * _repaid_shares(loan, timeline, owned_years)
    closing = (lent - principal).cumsum(axis=1)
    closing = np.where(np.abs(closing) <= NOISE * whole, 0.0, closing)
    opening = previous(closing)
    is_paid = (entries >= built) | (not loan.capitalise_interest)
    return Schedule(
        loan=loan,
        drawn=drawn,
        fee=loan.fee * drawn.sum(axis=1, keepdims=True) * (entries == 0),
        capitalised=capitalised * exchange,
        interest=_interest(loan, opening, closing) * is_paid * exchange,
        principal=principal * exchange,
        exchange_loss=opening * (exchange - exchange[np.maximum(entries - 1, 0)]),
        closing=closing * exchange,
    )


def _interest(loan: Loan, opening: Array, closing: Array) -> Array:
    return loan.rate * ((opening + closing) / 2 if loan.interest_on == "average" else opening)


def _repaid_shares(loan: Loan, timeline: Timeline, owned_years: int) -> Array:
    """The share of the whole that is repaid in each year.

    Only a scenario can end a scheme before its loan; what is left then falls due in the last year.
    """
    shares = np.full(loan.years, 1 / loan.years)
    if loan.repayment == "annuity":
        payment = capital_recovery_factor(loan.rate, loan.years)
        shares = payment / (1.0 + loan.rate) ** np.arange(loan.years, 0, -1)
    due = np.minimum(loan.grace_years + np.arange(loan.years), owned_years - 1)
    return np.bincount(timeline.construction_years + due, shares, timeline.entries).astype(float)
