"""A loan's terms, and its schedule."""

from dataclasses import dataclass
from functools import partial

from django.utils.translation import gettext as _

from appraisal.scheme import Loan
from projects.exports.workbook.inputs import Inputs
from projects.exports.workbook.sheets import Row, Shown, YearSheet
from projects.exports.workbook.terms import Term, added, recovery, term, total, when
from projects.presentation import labels


class Terms:
    def __init__(self, inputs: Inputs, loan: Loan) -> None:
        self.loan, ask = loan, inputs.ask
        self.rate = ask(_("Interest rate"), loan.rate, Shown.PERCENT, _("a year"))
        self.years = ask(_("Repaid over"), loan.years, Shown.WHOLE, _("whole years"))
        self.grace = ask(_("Grace"), loan.grace_years, Shown.WHOLE, _("whole operating years"))
        self.fee = ask(_("Fee"), loan.fee, Shown.PERCENT, _("of the amount"))
        self.devaluation = None
        if loan.devaluation or loan.currency:
            unit = _("a year, against the loan's currency")
            self.devaluation = ask(_("Devaluation"), loan.devaluation, Shown.PERCENT, unit)
        inputs.state(_("Repayments"), str(labels.REPAYMENTS[loan.repayment]))
        inputs.state(_("Interest is charged on"), str(labels.INTEREST_ON[loan.interest_on]))
        is_added = _("Yes") if loan.capitalise_interest else _("No")
        inputs.state(_("Interest during construction is added to the loan"), is_added)

    def interest(self, opening: Term, closing: Term) -> Term:
        if self.loan.interest_on == "average":
            return self.rate * (opening + closing) / 2
        return self.rate * opening

    def repayment(self, whole: Term, age: Term) -> Term:
        if self.loan.repayment == "equal_principal":
            return whole / self.years
        to_go = self.grace + self.years + 1 - age
        return whole * recovery(self.rate, self.years) / (1 + self.rate) ** to_go


@dataclass
class Schedule:
    """In the scheme's currency."""

    fee: Row
    capitalised: Row
    interest: Row
    principal: Row


def schedule(sheet: YearSheet, terms: Terms, drawn: Row, part: Term, owned: range) -> Schedule:
    """`part` is this loan's share of what is drawn, and `owned` the years that it can run for."""
    sheet.section(_("Loan: %(name)s") % {"name": terms.loan.name})
    own = sheet.flow(_("Drawn"), lambda i: drawn[i] * part)
    fee = sheet.flow(_("Fee"), lambda i: terms.fee * own.total, only=[0])
    if (devaluation := terms.devaluation) is None:
        return Schedule(fee, *_balances(sheet, terms, own, owned))
    exchange = sheet.yearly(
        _("Cost of the loan's currency (1 at first)"),
        lambda i: (1 + devaluation) ** (sheet.age[i] - sheet.age[0]),
        shown=Shown.FACTOR,
    )
    sheet.section(_("In the loan's currency, at the first year's exchange rate"))
    borrowed = sheet.flow(_("Drawn"), lambda i: own[i] / exchange[i])
    rows = _balances(sheet, terms, borrowed, owned)
    sheet.section(_("In the scheme's currency"))

    def converted(row: Row, entry: int) -> Term:
        return row[entry] * exchange[entry]

    pairs = zip(_labels(), rows, strict=True)
    return Schedule(fee, *(sheet.flow(label, partial(converted, row)) for label, row in pairs))


def _labels() -> tuple[str, str, str]:
    return _("Interest added to the loan"), _("Interest paid"), _("Principal repaid")


def _balances(sheet: YearSheet, terms: Terms, drawn: Row, owned: range) -> tuple[Row, Row, Row]:
    building = range(owned.start)
    opening = sheet.blank(_("Owed at the start of the year"))
    capitalised, interest, principal = (sheet.blank(label) for label in _labels())
    closing = sheet.blank(_("Owed at the end of the year"))
    for i in sheet.entries:
        opening[i] = closing.before(i) or term(0)
        owed = opening[i] + drawn[i]
        is_added = terms.loan.capitalise_interest and i in building
        if is_added:
            capitalised[i] = terms.interest(opening[i], owed)
        if i in owned:
            age, whole = sheet.age[i], drawn.total + total(capitalised.over(building))
            due = when(age > terms.grace, terms.repayment(whole, age), 0)
            # The last repayment takes all that is left, so that no rounding stays owed.
            principal[i] = (
                owed if i == owned[-1] else when(age >= terms.grace + terms.years, owed, due)
            )
        closing[i] = added([owed, capitalised[i] if is_added else None]) - principal[i]
        if not is_added:
            interest[i] = terms.interest(opening[i], closing[i])
    for row in (capitalised, interest, principal):
        row.total  # noqa: B018
    return capitalised, interest, principal
