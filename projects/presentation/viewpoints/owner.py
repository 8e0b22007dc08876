"""What the owners get for their own cash, at the prices of each year."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from appraisal.arrays import Array
from appraisal.discounting import present_value
from appraisal.finance.parties import OwnerView
from appraisal.lines import Kind
from appraisal.result import Result
from appraisal.views import View
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation import verdict as project
from projects.presentation.blocks import Figure, Note, Step, Table, Tone, Verdict
from projects.presentation.figures import irr_steps, irr_text, payback_steps, undefined
from projects.presentation.steps import one_year_discounted
from projects.presentation.viewpoints import loan_share
from projects.presentation.viewpoints.parts import Line, Part, by_year, shortfall, summed


def part(result: Result, numbers: Numbers) -> Part:
    title, shares = _("The owners"), loan_share.blocks(result, numbers)
    if not _put_in(result):
        text = _("The owners put in no cash of their own, so there is no return on it to work out.")
        if short := shortfall(result, numbers):
            return Part("owner", title, replace(short, text=f"{text} {short.text}"), blocks=shares)
        return Part("owner", title, Note(text), blocks=shares)
    return Part(
        "owner",
        title,
        verdict=_verdict(result, numbers),
        figures=tuple(_figures(result, numbers)),
        blocks=shares,
        yearly=(_yearly(result, numbers),),
    )


def _view(result: Result) -> OwnerView:
    assert result.owner
    return result.owner


def _stake(result: Result) -> tuple[float, float]:
    """Their share of the building cost, and the fees and interest that they pay meanwhile."""
    books = result.books
    charges = books.financing_the_build - books.of_loans("capitalised")
    return float(books.funding.equity.sum()), float(charges.sum())


def _put_in(result: Result) -> float:
    return sum(_stake(result))


def _verdict(result: Result, numbers: Numbers) -> Verdict:
    question, short = _("Do the owners earn the return they want?"), shortfall(result, numbers)
    notes = [*filter(None, [short]), *map(Note, _sentences(result, numbers))]
    outcome = project.outcome(result)
    tone: Tone = "gap"
    if outcome in ("open", "doubtful"):
        text = _("Some inputs are missing or look mistyped, and these figures rest on them.")
        notes.insert(0, Note(text, "summary", _("See which"), for_readers=True))
    if outcome == "open":
        answer, tone = _("Not known yet"), "open"
    elif _view(result).npv < 0:
        answer = _("No, and their cash runs out") if short else _("No")
    elif short:
        answer = _("On paper, but their cash runs out")
    elif outcome == "doubtful":
        answer = _("Yes, but check the inputs")
    else:
        answer, tone = _("Yes"), "good"
    return Verdict(question, answer, tone, tuple(notes))


def _sentences(result: Result, numbers: Numbers) -> Iterator[str]:
    owner = _view(result)
    values = {
        "stake": labels.money(_put_in(result), result, numbers),
        "irr": irr_text(owner.irr, owner.equity_return, numbers),
        "wanted": numbers.rate(owner.equity_return),
        "npv": labels.money(abs(owner.npv), result, numbers),
    }
    if owner.irr is None:
        yield _("They put in %(stake)s, and want %(wanted)s a year on it.") % values
    else:
        yield _("They put in %(stake)s and earn %(irr)s a year. They want %(wanted)s.") % values
    if owner.npv < 0:
        yield _("As a present value, they fall short of that by %(npv)s.") % values
    else:
        yield _("As a present value, they gain %(npv)s beyond that.") % values
    books = result.books
    if (residual := books.in_cash(Kind.RESIDUAL) * books.owned).any():
        worth = present_value(residual, books.owner.factors).item()
        yield _(
            "That counts what the plant is still worth at the end, %(amount)s as a present value, "
            "which is cash only if it is sold."
        ) % {"amount": labels.money(worth, result, numbers)}
    if len(owner.irr_roots) > 1:
        yield _(
            "Their flows change sign more than once, so several rates of return fit them "
            "(%(rates)s). Go by the NPV."
        ) % {"rates": "; ".join(numbers.percent(root) for root in owner.irr_roots)}
    if inflation := books.finance.inflation:
        yield _(
            "These rates include inflation of %(rate)s a year (they are nominal), so do not "
            "compare them with the IRR on the summary."
        ) % {"rate": numbers.rate(inflation)}


def _figures(result: Result, numbers: Numbers) -> Iterator[Figure]:
    owner, books = _view(result), result.books
    taxed = books.tax.any()
    if taxed:
        meaning = _("The yearly return on their own cash (equity), inflation included.")
    else:
        meaning = _("The yearly return on their own cash, inflation included. No tax is paid.")
    label = _("Return after tax") if taxed else _("Return on equity")
    yield _return("owner_irr", label, meaning, owner, result, numbers)
    if taxed:
        before = replace(books.owner, costs=books.owner.costs - books.tax).view()
        label, meaning = _("Return before tax"), _("The same, with no tax on profit.")
        yield _return("owner_irr_before_tax", label, meaning, before, result, numbers)
    yield _npv(result, numbers)
    yield from _paybacks(result, numbers)


def _return(
    key: str, label: str, meaning: str, view: View, result: Result, numbers: Numbers
) -> Figure:
    if view.irr is None:
        if max(view.net) <= 0:
            return undefined(key, label, _("None, because no year leaves the owners anything."))
        if min(view.net) >= 0:
            return undefined(key, label, _("None, because no year costs more than it brings in."))
        return undefined(key, label, _("None: at no rate does the NPV turn from a gain to a loss."))
    if len(view.irr_roots) > 1:
        meaning += " " + _("Several rates fit, so go by the NPV.")
    end = _end(result)
    steps = irr_steps(replace(view, net=view.net[:end]), result.years[:end], numbers)
    value = irr_text(view.irr, _view(result).equity_return, numbers)
    return Figure(key, label, value, _("a year"), meaning, steps)


def _end(result: Result) -> int:
    return result.books.built + result.books.owned_years


def _costs(result: Result) -> dict[str, Array]:
    books = result.books
    costs = {
        _("Share of building cost"): books.funding.equity,
        _("Running cost"): books.running,
        _("Renewals"): books.replacements,
        _("Royalty and levies"): books.levies,
        _("Tax"): books.tax,
        _("Loan payments"): books.debt_service + books.of_loans("fee"),
    }
    return {name: (row * books.owned)[0] for name, row in costs.items()}


def _npv(result: Result, numbers: Numbers) -> Figure:
    owner, factors = _view(result), result.books.owner.factors
    costs = {name: row for name, row in _costs(result).items() if row.any()}
    present = [present_value(row, factors).item() for row in costs.values()]
    value = numbers.money(owner.npv)
    steps = (
        one_year_discounted(owner, owner.equity_return, result, numbers),
        Step(
            _("Present value of what they pay") + " = " + " + ".join(costs),
            summed(present, owner.pv_costs, numbers),
        ),
        Step(
            _("NPV = present value of income and residual value − what they pay"),
            f"{numbers.money(owner.pv_benefits)} − {numbers.money(owner.pv_costs)} = {value}",
        ),
    )
    meaning = _("What they gain beyond the %(rate)s a year that they want.")
    meaning %= {"rate": numbers.rate(owner.equity_return)}
    return Figure("owner_npv", _("Owners' NPV"), value, result.currency, meaning, steps)


def _paybacks(result: Result, numbers: Numbers) -> Iterator[Figure]:
    owner = _view(result)
    net, rate = np.array(owner.net), {"rate": numbers.rate(owner.equity_return)}
    for key, label, years, flows, meaning, never in (
        (
            "owner_payback",
            _("Owners' payback"),
            owner.simple_payback,
            net,
            _("From the end of construction until their own cash is back."),
            _("Never: they pay out more than they get."),
        ),
        (
            "owner_discounted_payback",
            _("Discounted payback"),
            owner.discounted_payback,
            net * result.books.owner.factors,
            _("Until their cash is back with %(rate)s interest.") % rate,
            _("Never, because their NPV is below zero."),
        ),
    ):
        if years is None:
            yield undefined(key, label, never)
        else:
            steps = payback_steps(result, flows, years, numbers)
            yield Figure(key, label, numbers.fixed(years, 1), _("years"), meaning, steps)


def _yearly(result: Result, numbers: Numbers) -> Table:
    books, end = result.books, _end(result)
    net = books.owner.net[0]
    lines = (
        Line(_("Income"), books.revenue[0, :end]),
        Line(_("Residual value"), books.in_cash(Kind.RESIDUAL)[0, :end]),
        *(Line(name, -row[:end]) for name, row in _costs(result).items()),
        Line(_("Net"), net[:end], always=True),
        Line(_("Discounted net"), (net * books.owner.factors)[:end], always=True),
        Line(_("Cash in hand"), books.cash_balance[0, :end], balance=True, always=True),
    )
    caption = _(
        "At each year's prices; what goes out is below zero. The discounted column adds up to the "
        "owners' NPV. Cash in hand counts from the start of operation, with nothing paid out to "
        "the owners."
    )
    return by_year("owner-flows", _("The owners' yearly flows"), caption, lines, result, numbers)
