"""Do the bills keep the plant running? Like the third question, it rests on the cash balance."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Note, Tone, Verdict
from projects.presentation.funding import position
from projects.presentation.meeting import doubts
from projects.presentation.remedies import tariffs
from projects.presentation.remedies.solved import Solved
from projects.presentation.warnings import cash_slips


def verdict(solved: Solved, numbers: Numbers) -> Verdict:
    question, books = _("Will the bills keep the plant running?"), solved.result.books
    if not solved.result.annuity.running:
        why = Note(_("No running costs are entered."))
        return Verdict(question, _("Not known yet"), "open", (why,))
    if not solved.selling.as_billed().sales().any():
        why = Note(_("As entered, no power reaches anyone. Check the river and the customers."))
        return Verdict(question, _("Not known yet"), "open", (why,))
    short = position.short_years(books)
    answer, tone = _no(solved, numbers) if short else _yes(solved, numbers)
    said = _shortfall(solved, short[0], numbers) if short else _enough(solved, numbers)
    paragraphs = (" ".join(said), " ".join(_provisos(solved, numbers)))
    return Verdict(question, answer, tone, tuple(Note(each) for each in paragraphs if each))


def _no(solved: Solved, numbers: Numbers) -> tuple[str, Tone]:
    if (tariff := solved.cash_tariff) is None:
        return _("No, the money runs out"), "gap"
    values = {"needed": tariffs.in_words(tariff, solved, numbers)}
    if not solved.has_tariff:
        return _("It would take %(needed)s") % values, "open"
    return _("No: it would take %(needed)s") % values, "gap"


def _yes(solved: Solved, numbers: Numbers) -> tuple[str, Tone]:
    result = solved.result
    if doubts.slips(result):
        return _("Perhaps: some figures need checking"), "gap"
    if tariffs.beyond_means(tariffs.todays_bill(solved), solved):
        return _("Only if households can pay the bill"), "gap"
    if position.unfunded(result.books):
        return _("Only if the money to build it is found"), "gap"
    if any(doubts.stops(result, numbers)):
        return _("Yes, but not all year"), "gap"
    return _("Yes"), "good"


def _shortfall(solved: Solved, year: int, numbers: Numbers) -> Iterator[str]:
    tariff = solved.cash_tariff
    if solved.has_tariff:
        yield _("As planned, the money runs out in year %(year)s of running.") % {"year": year}
    else:
        yield _("No price has been set yet.")
    if tariff is None:
        yield _("No bill is high enough, because in some year too little is sold.")
        return
    if tariff.multiple:
        rise = numbers.percent(tariff.multiple.value - 1)
        yield _("Every customer would have to pay %(rise)s more.") % {"rise": rise}
    if cash_slips(solved.result, numbers):
        yield _("Some figures need checking, so it may take more.")
        yield from doubts.slips(solved.result)
    yield from _means(tariffs.beyond_means(tariff.bill, solved), solved, numbers)


def _enough(solved: Solved, numbers: Numbers) -> Iterator[str]:
    books = solved.result.books
    if slips := doubts.slips(solved.result):
        yield from (*slips, _("Until that is checked, the bills may be too low."))
        return
    values = {"years": labels.years(books.owned_years)}
    if books.debt_service.any():
        yield _("The income pays for running it and for what is borrowed, for %(years)s.") % values
    else:
        yield _("The income pays for running it, for %(years)s.") % values
    if position.uncovered_years(books):
        yield _("Money must be saved in good years, for the loan payments in lean ones.")
    elif books.replacements.any():
        yield _("What is left over must be saved for new parts.")
    yield from _means(tariffs.beyond_means(tariffs.todays_bill(solved), solved), solved, numbers)


def _means(over: float | None, solved: Solved, numbers: Numbers) -> Iterator[str]:
    if over is None:
        return
    most = tariffs.a_month(numbers.exact(solved.result.books.finance.affordable_bill or 0), solved)
    if over:
        yield _("Households say they can pay only %(most)s.") % {"most": most}
    else:
        yield _("Households say they can pay %(most)s.") % {"most": most}


def _provisos(solved: Solved, numbers: Numbers) -> Iterator[str]:
    result = solved.result
    yield from doubts.cuts(result, numbers)
    if position.unfunded(result.books) and result.capital.total:
        yield _("If the money still to find is borrowed, the bills must pay that back too.")
    elif (build := position.building(result.books)).owners_have is None and build.owners_pay >= 0.5:
        amount = labels.money(build.owners_pay, result, numbers)
        yield _("The owners must first raise %(amount)s in cash.") % {"amount": amount}
    whole = None if position.has_funding(result.books) else solved.tariffs["project"]
    if whole and whole.factor and result.capital.total:
        yield _("To pay back the whole cost with %(rate)s interest takes %(needed)s.") % {
            "rate": numbers.rate(result.scheme.discount_rate),
            "needed": tariffs.in_words(whole, solved, numbers),
        }
    yield from (note.text for note in tariffs.left_out(solved))
