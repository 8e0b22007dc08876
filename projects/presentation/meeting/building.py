"""What it costs, and who gives what."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from appraisal.finance.bills import household_bill
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Figure, Figures, Row, RowStyle, Table
from projects.presentation.funding import position


@dataclass(frozen=True)
class _Part:
    label: str
    amount: float
    style: RowStyle = "plain"


def costs(result: Result, numbers: Numbers) -> Figures:
    build = position.building(result.books)
    total, notes = _total(build), []
    if (added := total - build.as_entered - build.in_kind) >= 0.5:
        text = _("Of this, %(amount)s is for rising prices and any loan charges.")
        notes.append(text % {"amount": numbers.money(added)})
    if later := sum(stage.as_entered for stage in position.later_stages(result.books)):
        text = _("Another %(amount)s is needed later, out of the bills.")
        notes.append(text % {"amount": numbers.money(later)})

    def figure(key: str, label: str, amount: float, meaning: str) -> Figure:
        if not amount:
            return Figure(key, label, _("Not known yet"), "", meaning)
        return Figure(key, label, numbers.money(amount), result.currency, meaning)

    return Figures(
        (
            figure("build", _("To build it"), total, " ".join(notes)),
            figure("run", _("To run it, each year"), result.annuity.running, ""),
        )
    )


def givers(result: Result, numbers: Numbers, *, named: bool) -> Iterator[Table]:
    """Unless they are `named`, several grants or loans share a row."""
    if not (total := _total(position.building(result.books))):
        return
    homes, shared = _households(result, numbers)
    parts = [part for part in _parts(result, named) if part.amount >= 0.005]
    if len(parts) > 1:
        parts.append(_Part(_("Total"), total, "total"))
    columns = [
        Column(_("Who gives what"), numeric=False),
        Column(labels.with_unit(_("In all"), result.currency)),
    ]
    if homes:
        columns.append(Column(_("Per household")))
    rows = []
    for part in parts:
        each = (numbers.money(part.amount / homes),) if homes else ()
        rows.append(Row((part.label, numbers.money(part.amount), *each), part.style))
    caption = " ".join(filter(None, (*_repayments(result, homes, numbers), shared)))
    yield Table("meeting-givers", _("Who gives what"), tuple(columns), tuple(rows), caption)


def _total(build: position.Building) -> float:
    """All that must be found before it runs, so that the givers add up to it."""
    return build.need + build.in_kind + build.fees + build.interest


def _households(result: Result, numbers: Numbers) -> tuple[float, str]:
    """Their number, and where it comes from if the scheme states none."""
    if result.scheme.households:
        return result.scheme.households, ""
    if not ((bill := household_bill(result.ledger)) and bill.group):
        return 0, ""
    text = _("The households are taken to be the %(count)s in “%(name)s”.")
    return bill.payers, text % {"count": numbers.exact(bill.payers), "name": bill.group}


def _parts(result: Result, named: bool) -> Iterator[_Part]:
    books, build = result.books, position.building(result.books)
    grants, loans = books.finance.grants, books.finance.loans
    if grants and (named or len(grants) == 1):
        for grant, paid in zip(grants, books.funding.each_grant, strict=True):
            yield _Part(_("Grant: %(name)s") % {"name": grant.name}, float(paid.sum()))
    else:
        yield _Part(_("Grants, which are not paid back"), build.grants)
    if loans and (named or len(loans) == 1):
        for each in books.schedules:
            yield _Part(_("Loan: %(name)s") % {"name": each.loan.name}, float(each.drawn.sum()))
    else:
        yield _Part(_("Loans"), build.loans)
    yield _Part(_("Labour and materials given"), build.in_kind)
    missing = position.without_source(books)
    yield _Part(_("Cash from the owners"), build.owners_pay - missing)
    if position.has_funding(books):
        yield _Part(_("Still to find"), missing, "subtotal")
    else:
        yield _Part(_("Still to find (no grant or loan yet)"), missing, "subtotal")


def _repayments(result: Result, homes: float, numbers: Numbers) -> Iterator[str]:
    books = result.books
    due = np.array(position.operating(books, books.debt_service))
    if not (years := np.flatnonzero(due > 0) + 1).size:
        return
    most, count = float(due.max()), len(books.schedules)
    values = {"amount": labels.money(most, result, numbers), "first": years[0], "last": years[-1]}
    if years.size == 1:
        text = _("%(amount)s must be paid back in year %(last)s of running, out of the bills.")
    elif most - due[years - 1].min() < 0.5:
        text = ngettext(
            "The bills must pay back the loan: %(amount)s a year, in years %(first)s to %(last)s.",
            "The bills must pay back the loans: %(amount)s a year, in years %(first)s to %(last)s.",
            count,
        )
    else:
        text = ngettext(
            "The bills must pay back the loan: up to %(amount)s a year, until year %(last)s.",
            "The bills must pay back the loans: up to %(amount)s a year, until year %(last)s.",
            count,
        )
    yield text % values
    if homes:
        yield _("That is %(amount)s a year per household.") % {
            "amount": numbers.money(most / homes)
        }
