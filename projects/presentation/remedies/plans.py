"""The smallest grant and the largest loan at today's tariff, or why there is neither."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Note, Row, Table, Verdict
from projects.presentation.remedies import remedy, tariffs, words
from projects.presentation.remedies.remedy import PlanRemedy
from projects.presentation.remedies.solved import Funded, Solved


def remedies(solved: Solved, numbers: Numbers) -> Iterator[PlanRemedy]:
    if not solved.entered.plan.need:
        return
    if not solved.has_tariff and not solved.smallest_grant:
        why = Note(_("They depend on the tariff, and there is none."), "energy", _("Add a tariff"))
        question = _("The smallest grant and the largest loan")
        yield PlanRemedy("grant", Verdict(question, _("Not known yet"), "open", (why,)))
        return
    if solved.smallest_grant:
        yield _grant(solved.smallest_grant, solved, numbers)
    else:
        yield _no_grant(solved, numbers)
    yield _loan(solved.largest_loan, solved, numbers)


def table(solved: Solved, numbers: Numbers) -> Table:
    named = [
        (_("As entered"), solved.entered),
        (_("Smallest grant"), solved.smallest_grant),
        (_("Largest loan"), solved.largest_loan),
    ]
    if solved.has_tariff and not solved.smallest_grant and (tariff := solved.tariff_without_loan):
        named.append((_("No loan, higher tariff"), Funded(solved.without_loan.plan, tariff.books)))
    columns = [_cells(name, funded, numbers) for name, funded in named if funded]
    names = (
        _("Grants"),
        _("Loans"),
        _("Owners' cash"),
        _("Cash needed to build"),
        _("Lowest cash balance"),
        _("Lowest debt cover (DSCR)"),
    )
    rows = zip(names, *(column[1:] for column in columns), strict=True)
    return Table(
        key="plans",
        title=labels.with_unit(_("The whole plan"), solved.result.currency),
        columns=(Column(_("Source or test"), numeric=False), *(Column(c[0]) for c in columns)),
        rows=tuple(Row(cells, "subtotal" if cells[0] == names[3] else "plain") for cells in rows),
        caption=_(
            "A plan passes if its cash balance never falls below zero and, where it has a loan, "
            "its debt cover is at least %(cover)s in every year. The owners also pay any loan "
            "fees, and any interest that falls due during construction."
        )
        % {"cover": numbers.exact(solved.result.books.finance.target_dscr)},
    )


def _cells(name: str, funded: Funded, numbers: Numbers) -> tuple[str, ...]:
    plan, books = funded.plan, funded.books
    amounts = (plan.grants, plan.loans, plan.equity, plan.need, words.lowest_cash(books))
    return name, *map(numbers.fixed, amounts), words.lowest_cover(books, numbers)


def _grant(funded: Funded, solved: Solved, numbers: Numbers) -> PlanRemedy:
    plan = funded.plan
    values = {
        "share": numbers.percent(plan.grants / plan.need, up=True),
        "own": f"{numbers.fixed(plan.equity)} {solved.result.currency}",
        "loans": labels.money(plan.loans, solved.result, numbers),
    }
    sources = _("The owners put in %(own)s and borrow nothing.")
    if plan.loans:
        sources = _("The owners put in %(own)s and borrow %(loans)s.")
    if plan.grants:
        sources = _("That is %(share)s of the cash needed, from all grants.") + f" {sources}"
    notes = (Note(sources % values), *_passes(funded, solved, numbers), *_own_cash(solved))
    answer = (
        labels.money(plan.grants, solved.result, numbers) if plan.grants else _("None is needed")
    )
    return PlanRemedy(
        "grant",
        Verdict(_("The smallest grant at today's tariff"), answer, "good", notes),
        remedy.scenario(_("Smallest grant"), grants=plan.grants, loans=plan.loans),
    )


def _loan(funded: Funded | None, solved: Solved, numbers: Numbers) -> PlanRemedy:
    question = _("The largest loan at today's tariff")
    if funded is None or not funded.plan.loans:
        if funded is None:
            why = _("Cash runs out even with no loan, so there is nothing to repay one from.")
        elif funded.plan.equity < 1:
            why = _("The grants already meet the whole cash need.")
        else:
            why = _("Cash lasts with no loan, but in some year nothing is left to repay one.")
        return PlanRemedy("loan", Verdict(question, _("No loan"), "gap", (Note(why),)))
    plan = funded.plan
    values = {
        "grants": labels.money(plan.grants, solved.result, numbers),
        "own": labels.money(plan.equity, solved.result, numbers),
    }
    sources = _("With grants of %(grants)s as entered, the owners must put in %(own)s.")
    if plan.equity < 1:
        sources = _("That is all that is left to find, so the owners put in nothing.")
    elif not plan.grants:
        sources = _("With no grant, the owners must put in %(own)s.")
    notes = [Note(sources % values), *_passes(funded, solved, numbers)]
    stated = funded.books.finance.community_cash
    short = 0 if stated is None else plan.equity - stated
    if short >= 1:
        text = _("The community's own cash falls %(short)s short of that.")
        notes.insert(1, Note(text % {"short": labels.money(short, solved.result, numbers)}))
    answer = labels.money(plan.loans, solved.result, numbers)
    return PlanRemedy(
        "loan",
        Verdict(question, answer, "gap" if short >= 1 else "good", tuple(notes)),
        remedy.scenario(_("Largest loan"), loans=plan.loans),
    )


def _passes(funded: Funded, solved: Solved, numbers: Numbers) -> Iterator[Note]:
    if not funded.plan.loans:
        yield Note(_("Cash never runs out."))
        return
    text = _(
        "Cash never runs out, and the lowest debt cover (DSCR) is %(cover)s, where the lender "
        "wants %(target)s."
    )
    values = {
        "cover": words.lowest_cover(funded.books, numbers),
        "target": numbers.exact(funded.books.finance.target_dscr),
    }
    yield Note(text % values)
    if terms := words.assumed_terms(solved.result.scheme, numbers):
        text = _("No loan is listed, so one is assumed %(terms)s, in equal yearly payments.")
        yield Note(text % {"terms": terms}, "funding", _("Enter a lender's terms"))
    else:
        yield Note(_("Loans keep the terms and the proportions entered."))


def _own_cash(solved: Solved) -> Iterator[Note]:
    if solved.result.books.finance.community_cash is None and solved.own_cash >= 1:
        text = _("This assumes that the owners can raise all that the funding now leaves to them.")
        yield Note(text, "funding", _("Enter what they can raise"))


def _no_grant(solved: Solved, numbers: Numbers) -> PlanRemedy:
    books, tariff = solved.without_loan.books, solved.tariff_without_loan
    entry = int(np.argmax(books.cash_balance[0] < 0))
    why = _("Even with no loan, cash runs out in %(year)s, when parts must be replaced.")
    if books.to_date(books.cfads)[0, entry] < 0:
        why = _("Even with no loan, running costs use up all the cash in %(year)s.")
    reserve = f"{numbers.money(-words.lowest_cash(books), up=True)} {solved.result.currency}"
    text = _("With no loan, a reserve of %(reserve)s on the first day would see it through.")
    if books.cash_balance[0, -1] < 0:
        text += " " + _("It would never earn all of that back.")
    notes = [Note(why % {"year": words.year_name(books, entry)}), Note(text % {"reserve": reserve})]
    kept = None
    if tariff:
        grants = solved.without_loan.plan.grants
        text = _("So would a tariff of %(tariff)s, with grants of %(grants)s and no loan.")
        if not grants:
            text = _("So would a tariff of %(tariff)s, with no grant and no loan.")
        values = {
            "tariff": tariffs.in_words(tariff, solved, numbers),
            "grants": labels.money(grants, solved.result, numbers),
        }
        if tariff.bill and tariff.multiple:
            values["tariff"] += f" ({tariffs.change(tariff, numbers)})"
        notes += [Note(text % values), *_own_cash(solved)]
        name = _("No loan, and a tariff that keeps cash in hand")
        kept = remedy.scenario(name, tariff, grants=grants, loans=0)
    question, answer = _("The smallest grant at today's tariff"), _("No building grant is enough")
    return PlanRemedy("grant", Verdict(question, answer, "gap", tuple(notes)), kept)
