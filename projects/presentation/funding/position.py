"""Where the owners stand: the rows of the books, summed or picked out for the reader."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.discounting import NOISE
from appraisal.finance.books import Books
from appraisal.lines import Kind, Line
from appraisal.scheme import CapitalItem


@dataclass(frozen=True)
class Building:
    """Totals without later stages. `in_kind` and `as_entered` are before inflation."""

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


@dataclass(frozen=True)
class Stage:
    """A capital item that is bought once the plant runs. `as_entered` is before inflation."""

    item: CapitalItem
    as_entered: float
    at_the_time: float


def has_funding(books: Books) -> bool:
    """Whether anything has been said about who pays."""
    finance = books.ledger.scheme.finance
    sources = books.finance.grants or books.schedules or books.funding.grants.any()
    return finance is not None and bool(sources or finance.community_cash is not None)


def unfunded(books: Books) -> bool:
    """Whether some of the money to build it has no source yet."""
    return bool(building(books).to_find) or not has_funding(books)


def without_source(books: Books) -> float:
    """The money to build it that is still to find. With no funding, that is all the cash."""
    build = building(books)
    return build.to_find if has_funding(books) else build.owners_pay


def later_stages(books: Books) -> list[Stage]:
    stages = []
    for line in books.ledger.of_kind(Kind.CAPITAL):
        assert isinstance(line.item, CapitalItem)
        if line.item.needed_from_year > 1 and (row := books.ledger.row(line)).any():
            stages.append(Stage(line.item, float(row.sum()), float((row * books.prices).sum())))
    return stages


def _given_at_the_start(line: Line) -> bool:
    assert isinstance(line.item, CapitalItem)
    return line.item.in_kind and line.item.needed_from_year == 1


def building(books: Books) -> Building:
    funding = books.funding
    as_entered = funding.spending / books.prices
    return Building(
        as_entered=float(as_entered.sum()),
        need=float(funding.spending.sum()),
        in_kind=float(books.ledger.total(Kind.CAPITAL, weight=_given_at_the_start).sum()),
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
