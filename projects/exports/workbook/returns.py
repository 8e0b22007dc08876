"""Present values and rates of return, and the headline figures that the summary lists."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from appraisal import irr
from projects.exports.workbook.sheets import Look, Row, Shown, YearSheet
from projects.exports.workbook.terms import DASH, Term, call, sum_product, term

_USUAL_GUESS = 0.1


@dataclass(frozen=True)
class Headline:
    name: str
    """The workbook's name for its cell on the summary."""
    label: str
    cell: Term
    exported: float | None
    """What the calculation itself gives."""
    shown: Shown
    unit: str = ""
    why_none: str = ""


def discount_factors(sheet: YearSheet, rate: Term) -> Row:
    """NPV() would discount the first year whatever its number, so it is not used for values."""
    return sheet.yearly(
        _("Discount factor"), lambda i: term(1) / (1 + rate) ** sheet.year[i], shown=Shown.FACTOR
    )


def present(sheet: YearSheet, label: str, row: Row, factors: Row) -> Term:
    return sheet.line(label, sum_product(row.whole * factors.whole))


def no_rate() -> str:
    return _("No rate was found at which the net present value falls through zero.")


def rate_of_return(sheet: YearSheet, label: str, net: Row) -> Term:
    """IRR() finds a root near its guess, or none. The first guess is the root as exported, and
    the second follows the flows, for when they have changed a lot. As in the calculation, a root
    counts only if NPV falls through it."""
    flows = net.whole
    root = irr(flows.value.tolist()) if np.isfinite(flows.value).all() else None
    seed = _USUAL_GUESS if root is None else root
    guesses = (
        sheet.line(_("First guess for the rate"), seed, Look.FIXED, Shown.PERCENT),
        sheet.line(_("Second guess for the rate"), _rough_rate(sheet, flows), shown=Shown.PERCENT),
    )
    formula = DASH.formula
    for guess in reversed(guesses):
        rate = f"IRR({flows.formula},{guess.formula})"
        below, above = (f"NPV({rate}{step},{flows.formula})" for step in ("-1E-5", "+1E-5"))
        formula = f"IFERROR(IF(AND({rate}>-1,{below}>0,{above}<0),{rate},NA()),{formula})"
    found = Term(formula, DASH.value if root is None else root)
    return sheet.line(label, found, shown=Shown.PERCENT)


def _rough_rate(sheet: YearSheet, flows: Term) -> Term:
    """As if all that goes out, and all that comes in, each did so at its average date."""
    coming, going = flows * (flows > 0), flows * (flows < 0)
    gained, spent = sum_product(coming), sum_product(going)
    later, sooner = (sum_product(each * sheet.age.whole) for each in (coming, going))
    rate = (0 - gained / spent) ** (term(1) / (later / gained - sooner / spent)) - 1
    is_found = gained.value and spent.value and np.isfinite(rate.value)
    return call("IFERROR", rate.value if is_found else _USUAL_GUESS, rate, _USUAL_GUESS)
