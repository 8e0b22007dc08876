"""Where the owners stand: the rows of the books, summed or picked out for the reader."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.discounting import NOISE, difference
from appraisal.finance.books import Books
from appraisal.lines import Kind


@dataclass(frozen=True)
class Building:
    """Totals over construction. `in_kind` and `as_entered` are before inflation."""

    as_entered: float
    need: float
    in_kind: float
    grants: float
    loans: float
    equity: float
    fees: float
    interest: float
    owners_have: float | None

    @property
    def owners_pay(self) -> float:
        return self.equity + self.fees + self.interest

    @property
    def to_find(self) -> float:
        """Under half a unit is none, so that typing in the rounded figure on the page is enough."""
        short = 0 if self.owners_have is None else self.owners_pay - self.owners_have
        return short if short >= 0.5 else 0


def building(books: Books) -> Building:
    funding, capital = books.funding, books.ledger.total(Kind.CAPITAL)
    as_entered = funding.spending / books.prices
    return Building(
        as_entered=float(as_entered.sum()),
        need=float(funding.spending.sum()),
        in_kind=float(difference(capital, as_entered).sum()),
        grants=float(funding.grants.sum()),
        loans=float(books.of_loans("drawn").sum()),
        equity=float(funding.equity.sum()),
        fees=float(books.of_loans("fee").sum()),
        interest=float(books.of_loans("interest")[0, : books.built].sum()),
        owners_have=books.finance.community_cash,
    )


def operating(books: Books, row: Array) -> tuple[float, ...]:
    """A row's figures for the years in which the owners run the plant."""
    return tuple(row[0, books.built : books.built + books.owned_years].tolist())


def short_years(books: Books) -> list[int]:
    """The operating years, counted from 1, that end with the balance below zero."""
    return [year for year, cash in enumerate(operating(books, books.cash_balance), 1) if cash < 0]


def uncovered_years(books: Books) -> list[int]:
    """The operating years whose loan payments exceed the cash available."""
    cover = enumerate(operating(books, books.dscr), 1)
    return [year for year, dscr in cover if dscr < 1 - NOISE]


def lowest(books: Books) -> tuple[int, float]:
    """The operating year with the lowest balance, and that balance."""
    balances = operating(books, books.cash_balance)
    return int(np.argmin(balances)) + 1, min(balances)
