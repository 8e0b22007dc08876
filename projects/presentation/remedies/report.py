"""What the page and the report show."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from appraisal.finance.solve import can_borrow, keeps_cash
from appraisal.result import Result
from appraisal.scheme import Scenario
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import (
    Answers,
    Block,
    Note,
    Notes,
    Section,
    Table,
    Verdict,
    Workings,
)
from projects.presentation.funding import position
from projects.presentation.remedies import plans, tariffs
from projects.presentation.remedies.chart import grant_chart
from projects.presentation.remedies.remedy import PlanRemedy, TariffRemedy
from projects.presentation.remedies.solved import Solved, Tariff
from projects.presentation.warnings import cash_slips


@dataclass(frozen=True)
class Page:
    verdict: Verdict
    tariffs: tuple[TariffRemedy, ...]
    table: Table
    basis: Notes
    plans: tuple[PlanRemedy, ...]
    rest: tuple[Block, ...]


def page(result: Result, numbers: Numbers) -> Page:
    solved = Solved(result)
    aims, funded = tuple(tariffs.remedies(solved, numbers)), tuple(plans.remedies(solved, numbers))
    return Page(
        verdict=_verdict(solved, numbers),
        tariffs=aims,
        table=tariffs.table(tuple(aim.row for aim in aims), solved, numbers),
        basis=tariffs.basis(solved, numbers),
        plans=funded,
        rest=(plans.table(solved, numbers), *grant_chart(solved, numbers)) if funded else (),
    )


def scenario_for(key: str, result: Result, numbers: Numbers) -> Scenario | None:
    solved = Solved(result)
    source = plans.remedies if key in ("grant", "loan") else tariffs.remedies
    return next((each.scenario for each in source(solved, numbers) if each.key == key), None)


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    if result.scheme.finance is None:
        return ()
    shown = page(result, numbers)
    answers = tuple(each.verdict for each in shown.plans)
    workings = tuple(each.working for each in shown.tariffs if each.working)
    blocks = (
        shown.verdict,
        shown.table,
        shown.basis,
        *((Answers(answers),) if answers else ()),
        *shown.rest,
        *((Workings(workings),) if workings else ()),
    )
    return (Section(_("What would make it work"), blocks),)


def _verdict(solved: Solved, numbers: Numbers) -> Verdict:
    question, books = _("What tariff would keep it running?"), solved.result.books
    cash, lender = solved.tariffs["cash"], solved.tariffs.get("lender")
    if cash is None:
        why = Note(tariffs.why_no_tariff(solved), "energy", _("Open the income"))
        return Verdict(question, _("No tariff is enough"), "gap", (why,))
    if not cash.factor and not books.running.any():
        why = Note(_("No running costs are entered."), "costs", _("Enter the running costs"))
        return Verdict(question, _("Not known yet"), "open", (why,))
    slips, unfunded = cash_slips(solved.result, numbers), tuple(_unfunded(solved.result, numbers))
    notes = (
        *slips,
        *map(Note, _sentences(cash, lender, solved, numbers)),
        *unfunded,
        *tariffs.left_out(solved),
    )
    if not keeps_cash(books).all():
        return Verdict(question, tariffs.in_words(cash, solved, numbers), "gap", notes)
    if slips:
        return Verdict(question, _("Perhaps: some figures need checking"), "gap", notes)
    if tariffs.beyond_means(tariffs.todays_bill(solved), solved):
        return Verdict(question, _("Today's, if households could pay it"), "gap", notes)
    if unfunded:
        return Verdict(question, _("Today's, if the money to build it is found"), "gap", notes)
    if not can_borrow(books).all():
        return Verdict(question, _("Today's would, but a lender wants a higher one"), "gap", notes)
    answer = _("Today's tariff is enough") if solved.has_tariff else _("It needs no tariff")
    return Verdict(question, answer, "good", notes)


def _unfunded(result: Result, numbers: Numbers) -> Iterator[Note]:
    if missing := position.without_source(result.books):
        sentences = (
            _("%(amount)s is still to find to build it.")
            % {"amount": labels.money(missing, result, numbers)},
            _("If the money still to find is borrowed, the bills must pay that back too."),
        )
        yield Note(" ".join(sentences), "funding", _("Say who pays"))


def _sentences(
    cash: Tariff, lender: Tariff | None, solved: Solved, numbers: Numbers
) -> Iterator[str]:
    books, today = solved.result.books, tariffs.todays_bill(solved)
    values = {
        "least": tariffs.in_words(cash, solved, numbers),
        "change": tariffs.change(cash, numbers),
        "today": tariffs.a_month(tariffs.shown(today, numbers), solved),
        "most": tariffs.a_month(numbers.exact(books.finance.affordable_bill or 0), solved),
    }
    if keeps_cash(books).all():
        yield _("Cash never runs out, and the least that would do is %(least)s.") % values
    else:
        yield _("It is the least at which cash never runs out, with the funding as entered.")
        if today:
            yield (
                _("That is %(change)s on today's bill of %(today)s, and on every other price.")
                % values
            )
        elif cash.multiple and cash.per_kwh:
            yield _("That is %(change)s on today's tariff.") % values
    if (over := tariffs.beyond_means(cash.bill, solved)) is not None:
        if over:
            yield _("Households say they can pay only %(most)s.") % values
        else:
            yield _("That is within the %(most)s that households say they can pay.") % values
    if not over and tariffs.beyond_means(today, solved):
        yield _("Today's bill of %(today)s is more than they say they can pay.") % values
    if lender and lender.factor > cash.factor and not can_borrow(books).all():
        wanted = {"tariff": tariffs.in_words(lender, solved, numbers)}
        yield _("A lender wants a margin on top, which takes %(tariff)s.") % wanted
    elif "lender" in solved.tariffs and lender is None:
        yield _("No tariff gives the lender the cover that it wants in every year.")
    yield from _by_grant(solved, numbers)


def _by_grant(solved: Solved, numbers: Numbers) -> Iterator[str]:
    if can_borrow(solved.result.books).all() or not solved.entered.plan.need:
        return
    if solved.smallest_grant is None and solved.has_tariff:
        yield _("A grant towards building it cannot close the gap alone.")
        if solved.entered.plan.loans and (tariff := solved.tariff_without_loan):
            text = _("With no loan and grants of %(grants)s in all, %(tariff)s would do.")
            grants = labels.money(solved.without_loan.plan.grants, solved.result, numbers)
            yield text % {"grants": grants, "tariff": tariffs.in_words(tariff, solved, numbers)}
    elif (least := solved.smallest_grant) and least.plan.grants > solved.entered.plan.grants:
        values = {"grants": labels.money(least.plan.grants, solved.result, numbers)}
        text = _("Today's tariff would do, with less loan and %(grants)s in grants.")
        if keeps_cash(solved.result.books).all():
            text = _("A lender would accept today's, with less loan and %(grants)s in grants.")
        yield text % values
