"""Can the owners keep it running? It rests on their cash balance never going below zero."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Note, Notes, Tone, Verdict
from projects.presentation.funding import position, words
from projects.presentation.labels import translated
from projects.presentation.remedies import brief
from projects.presentation.remedies.solved import Solved
from projects.presentation.warnings import FLATTERING_CASH, cash_slips, warning_notes, why_no_income

# Typing 0.12 into a percentage field gives a rate a hundred times too small.
_TINY_SHARE = 0.01


def verdict(result: Result, numbers: Numbers, *, linked: bool = True) -> Verdict:
    """Without `linked`, it leaves out the links to the page that it is on."""
    solved = Solved(result)
    unaffordable = brief.unaffordable(solved, numbers) if position.has_funding(result.books) else ""
    answer, tone, first = _missing(result, numbers) or _finding(result, numbers, bool(unaffordable))
    texts = [words.not_covered(result)]
    if tone != "open":
        texts += [_building(result, numbers), unaffordable]
        if position.short_years(result.books):
            texts += brief.way_out(solved, numbers)
    notes = [first, *map(Note, filter(None, texts))]
    if tone != "open" and position.short_years(result.books):
        link = _("See what would make it work")
        notes[-1] = Note(notes[-1].text, "remedies", link, for_readers=True)
    elif not first.tab:
        notes[-1] = Note(notes[-1].text, "funding", _("See who pays"), for_readers=True)
    if not linked:
        notes = [replace(note, tab="") if note.tab == "funding" else note for note in notes]
    return Verdict(_("Can the owners keep it running?"), answer, tone, tuple(notes))


def is_flattered(result: Result) -> bool:
    """Whether a likely slip makes the cash look better than it is."""
    return any(warning.code in FLATTERING_CASH for warning in result.faults)


def _missing(result: Result, numbers: Numbers) -> tuple[str, Tone, Note] | None:
    codes = {warning.code for warning in result.warnings}
    if not position.has_funding(result.books):
        text = _("No grant, loan or cash from the owners has been entered.")
        note = Note(text, "funding", _("Say who pays"))
    elif (cause := why_no_income(result)) == "no_revenue":
        note = Note(_("The scheme has no income yet."), "energy", _("Add a tariff"))
    elif cause:
        note = dict(warning_notes(result, numbers))[cause]
    elif "no_capital" in codes:
        note = Note(_("No capital cost is entered yet."), "costs", _("Enter the costs"))
    else:
        return None
    return _("Not known yet"), "open", note


def _finding(result: Result, numbers: Numbers, unaffordable: bool) -> tuple[str, Tone, Note]:
    books = result.books
    year, balance = position.lowest(books)
    values = {"year": year, "amount": labels.money(abs(balance), result, numbers)}
    if short := position.short_years(books):
        text = _(
            "Money runs out in operating year %(first)s. At worst, in year %(year)s, the owners "
            "are %(amount)s short."
        )
        if year == short[0]:
            text = _("Money runs out in operating year %(first)s, leaving them %(amount)s short.")
        return _("No, the money runs out"), "gap", Note(text % {**values, "first": short[0]})
    note = Note(
        _("Their cash never runs out: its lowest is %(amount)s, in operating year %(year)s.")
        % values
    )
    if position.building(books).to_find:
        return _("Only if the money to build it is found"), "gap", note
    if is_flattered(result):
        return _("Yes, but check the inputs"), "gap", note
    if unaffordable:
        return _("Only if households can pay the bill"), "gap", note
    if position.uncovered_years(books):
        return _("Yes, if they save for the loan"), "gap", note
    return _("Yes"), "good", note


def _building(result: Result, numbers: Numbers) -> str:
    building = position.building(result.books)
    if building.to_find:
        amount = labels.money(building.to_find, result, numbers)
        return _("%(amount)s is still to find to build it.") % {"amount": amount}
    if building.owners_pay and not position.short_years(result.books):
        amount = labels.money(building.owners_pay, result, numbers)
        return _("They must put in %(amount)s to build it.") % {"amount": amount}
    return ""


def cautions(result: Result, numbers: Numbers) -> tuple[Notes, ...]:
    codes = {"tiny_loan_rate", "tiny_inflation", "tiny_tax_rate"}
    slips = (each.wording for each in result.warnings if each.code in codes and not each.dismissed)
    texts = (*(translated(each, numbers) for each in slips), *_cautions(result, numbers))
    notes = (*cash_slips(result, numbers), *map(Note, texts))
    return (Notes(_("To check in the funding"), notes),) if notes else ()


def _cautions(result: Result, numbers: Numbers) -> Iterator[str]:
    finance, market = result.books.finance, result.scheme.market
    if market and market.inflation != finance.inflation:
        yield _(
            "The discount rate was worked out with inflation of %(there)s, but the funding uses "
            "%(here)s."
        ) % {"there": numbers.rate(market.inflation), "here": numbers.rate(finance.inflation)}
    lags = finance.tariff_growth is not None or finance.tariff_review_years > 1
    if lags and not finance.inflation:
        yield _("No inflation is entered, so the tariff cannot fall behind the costs.")
    if finance.tariff_growth and finance.tariff_growth > finance.inflation:
        yield _("The tariff rises faster than inflation, which few committees manage.")
    if lags and any(i.escalation for i in result.scheme.revenue if i.category == "sales"):
        yield _("The yearly rise on an income item still applies, even to a frozen tariff.")
    for name, rate in ((s.name, s.share or 0) for s in (*finance.grants, *finance.loans)):
        if 0 < rate <= _TINY_SHARE:
            values = {"name": name, "typed": numbers.rate(rate), "meant": numbers.rate(rate * 100)}
            yield _("“%(name)s” has only %(typed)s. Did you mean %(meant)s?") % values
    for loan in finance.loans:
        if loan.currency not in (None, result.currency) and not loan.devaluation:
            yield _(
                "“%(name)s” is in %(currency)s with no devaluation, which assumes that the "
                "exchange rate never moves."
            ) % {"name": loan.name, "currency": loan.currency}
