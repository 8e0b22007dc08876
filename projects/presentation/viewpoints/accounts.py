"""The projected accounts, a year to a row so that a long life runs down the page."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from appraisal.finance.statements import Rows, Statements, statements, total
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Table
from projects.presentation.viewpoints.parts import Line, by_year, scale_for


def tables(result: Result, numbers: Numbers) -> tuple[Table, ...]:
    accounts = statements(result.books)
    each = (
        (
            "income-statement",
            _("Income statement"),
            _(
                "At each year's prices, with costs below zero. Depreciation is in equal parts, on "
                "the cost less grants, and includes interest and fees during construction."
            ),
            _income(accounts),
        ),
        (
            "cash-flow-statement",
            _("Cash-flow statement"),
            _(
                "What goes out is below zero. Operations are income less running cost, royalty, "
                "levies and tax. No dividends are paid, and cash earns no interest."
            ),
            _cash_flow(accounts),
        ),
        (
            "balance-sheet",
            _("Balance sheet"),
            _(
                "At each year's end. The plant stands at cost less grants and depreciation; gifts "
                "in kind and residual value are left out. Cash below zero is an overdraft."
            ),
            _balance(accounts),
        ),
    )
    # One unit for all three, so that a figure can be followed from one to the next.
    scale = max(scale_for(lines, numbers) for *_words, lines in each)
    return tuple(by_year(*statement, result, numbers, scale=scale) for statement in each)


def _lines(rows: Rows, headings: dict[str, str], *, balance: bool = False) -> list[Line]:
    return [Line(headings[key], row[0], balance) for key, row in rows.items()]


def _income(accounts: Statements) -> list[Line]:
    headings = {
        "revenue": _("Income"),
        "running": _("Running cost"),
        "levies": _("Royalty and levies"),
        "depreciation": _("Depreciation"),
        "interest": _("Interest"),
        "exchange_loss": _("Exchange loss"),
    }
    before_tax, tax = {key: accounts.income[key] for key in headings}, accounts.income["tax"][0]
    lines = _lines(before_tax, headings)
    if tax.any():
        lines += [Line(_("Profit before tax"), total(before_tax)[0]), Line(_("Tax"), tax)]
    return [*lines, Line(_("Net profit"), total(accounts.income)[0], always=True)]


def _cash_flow(accounts: Statements) -> list[Line]:
    headings = {
        "operations": _("Operations"),
        "building": _("Building"),
        "replacements": _("Renewals"),
        "grants": _("Grants"),
        "loans": _("Loans drawn"),
        "equity": _("Paid in by owners"),
        "interest": _("Interest and fees"),
        "principal": _("Loans repaid"),
    }
    return [
        *_lines(accounts.cash_flow, headings),
        Line(_("Change in cash"), total(accounts.cash_flow)[0], always=True),
        Line(_("Cash at year end"), accounts.assets["cash"][0], balance=True, always=True),
    ]


def _balance(accounts: Statements) -> list[Line]:
    claims = {
        "loans": _("Loans owed"),
        "equity": _("Paid in by owners"),
        "retained": _("Profit kept"),
    }
    return [
        *_lines(
            accounts.assets,
            {"plant": pgettext("fixed assets in a balance sheet", "Plant"), "cash": _("Cash")},
            balance=True,
        ),
        Line(_("Total assets"), total(accounts.assets)[0], balance=True, always=True),
        *_lines(accounts.claims, claims, balance=True),
        Line(_("Total loans and equity"), total(accounts.claims)[0], balance=True, always=True),
    ]
