"""Phrases and figures that the remedies and the scenarios share."""

from django.utils.translation import gettext as _

from appraisal.arrays import only
from appraisal.finance.books import Books
from appraisal.finance.funding import assumed_loan
from appraisal.scheme import Scheme
from projects.numbers.writing import Numbers
from projects.presentation import labels


def assumed_terms(scheme: Scheme, numbers: Numbers) -> str:
    """Empty if the scheme lists a loan of its own."""
    if scheme.finance and scheme.finance.loans:
        return ""
    loan = assumed_loan(scheme)
    values = {"rate": numbers.rate(loan.rate), "years": labels.years(loan.years)}
    return _("at %(rate)s over %(years)s") % values


def lowest_cash(books: Books) -> float:
    """At the end of a year of running. The zeros of the construction years are left out."""
    return float(books.cash_balance[0, books.built :].min())


def lowest_cover(books: Books, numbers: Numbers) -> str:
    """With further digits where two would make a miss look like the lender's target."""
    cover, target = only(books.min_dscr), books.finance.target_dscr
    return numbers.fixed(cover, 4 if cover is not None and target - 0.005 <= cover < target else 2)


def year_name(books: Books, entry: int) -> str:
    return _("operating year %(year)s") % {"year": entry - books.built + 1}
