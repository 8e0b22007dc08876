"""The owners' projected accounts.

No dividends are paid, so cash is the owners' running balance, and below zero it is an overdraft.
Until the plant runs, the owners put in whatever it lacks. Grants are taken off the cost of the
plant, as for depreciation. What is given in kind, and residual value, are left out.
"""

from dataclasses import dataclass

from appraisal.arrays import Array
from appraisal.finance.books import Books

Rows = dict[str, Array]


@dataclass(frozen=True)
class Statements:
    """Rows of (draws, years) until the concession ends. What goes out is below zero."""

    income: Rows
    cash_flow: Rows
    assets: Rows
    claims: Rows


def statements(books: Books) -> Statements:
    funding, building = books.funding, 1 - books.after(0)
    income = {
        "revenue": books.revenue,
        "running": -books.running,
        "levies": -books.levies,
        "depreciation": -books.depreciation,
        "interest": -books.of_loans("interest") * books.operating,
        "exchange_loss": -books.of_loans("exchange_loss"),
        "tax": -books.tax,
    }
    paid_in = funding.equity * books.operating - books.owner.net * building
    cash_flow = {
        "operations": books.revenue - books.running - books.levies - books.tax,
        "building": -funding.spending,
        "replacements": -books.replacements,
        "grants": funding.grants,
        "loans": books.of_loans("drawn"),
        "equity": paid_in,
        "interest": -books.of_loans("interest") - books.of_loans("fee"),
        "principal": -books.of_loans("principal"),
    }
    bought = funding.spending - funding.grants + books.financing_the_build + books.replacements
    assets = {"plant": (bought - books.depreciation).cumsum(axis=1), "cash": books.cash_balance}
    claims = {
        "loans": books.of_loans("closing"),
        "equity": paid_in.cumsum(axis=1),
        "retained": total(income).cumsum(axis=1),
    }
    end = books.built + books.owned_years
    parts = (income, cash_flow, assets, claims)
    return Statements(*({key: row[:, :end] + 0.0 for key, row in p.items()} for p in parts))


def total(rows: Rows) -> Array:
    first, *rest = rows.values()
    return sum(rest, first)
