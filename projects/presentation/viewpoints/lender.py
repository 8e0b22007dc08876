"""Whether the loans can be repaid: cover in each year and over their life."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from appraisal.finance.loans import Schedule
from appraisal.finance.parties import Lender, loan_life_cash, loan_life_debt
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import (
    Chart,
    Column,
    Figure,
    Note,
    Row,
    Series,
    Step,
    Table,
    Tone,
    Verdict,
)
from projects.presentation.figures import undefined
from projects.presentation.funding.verdict import is_flattered
from projects.presentation.funding.words import operating_years
from projects.presentation.viewpoints.parts import (
    Line,
    Part,
    by_year,
    cover_text,
    meets,
    shortfall,
    standing,
    summed,
)


def part(result: Result, numbers: Numbers) -> Part:
    title = _("The lender")
    if not _covers(result):
        text = _("Nothing is borrowed, so there is no loan to cover.")
        return Part("lender", title, Note(text, "funding", _("Add a loan")))
    table = _cover_table(result, numbers)
    loans = [each for each in result.books.schedules if each.drawn.any()]
    return Part(
        "lender",
        title,
        verdict=_verdict(result, numbers),
        figures=(_lowest(result, numbers), _average(result, numbers), *_llcrs(result, numbers)),
        blocks=(_chart(table, result, numbers),),
        yearly=(table, *(_schedule(*each, result, numbers) for each in enumerate(loans, 1))),
    )


def _view(result: Result) -> Lender:
    assert result.lender
    return result.lender


def _covers(result: Result) -> dict[int, float]:
    """The DSCR of each entry that has one."""
    return {entry: dscr for entry, dscr in enumerate(_view(result).dscr) if dscr is not None}


def _year(entry: int, result: Result) -> int:
    """The operating year, as on the other pages of the funding."""
    return entry - result.books.built + 1


def _against(value: float, target: float, numbers: Numbers) -> str:
    if meets(value, target):
        return _("It meets the %(target)s wanted.") % {"target": numbers.exact(target)}
    return _("It is below the %(target)s wanted.") % {"target": numbers.exact(target)}


def _verdict(result: Result, numbers: Numbers) -> Verdict:
    llcr, finance = _view(result).llcr, result.books.finance
    lowest, short = min(_covers(result).values()), shortfall(result, numbers)
    notes = [*map(Note, _sentences(result, numbers))]
    if short:
        text = _("Cover leaves out renewals and earlier losses.") + " " + short.text
        notes.append(replace(short, text=text))
    if flattered := is_flattered(result):
        text = _("Some inputs are missing or look mistyped, and these figures rest on them.")
        notes.insert(0, Note(text, "summary", _("See which"), for_readers=True))
    tone: Tone = "gap"
    if not meets(max(_covers(result).values()), 1):
        answer = _("Not in any year")
    elif not meets(lowest, 1):
        answer = _("Not in every year")
    elif short:
        answer = _("Yes, but the owners' cash runs out")
    elif not meets(lowest, finance.target_dscr) or not meets(llcr or 0, finance.target_llcr):
        answer = _("Yes, but with less margin than a lender wants")
    elif flattered:
        answer = _("Yes, but check the inputs")
    else:
        answer, tone = _("Yes, with the margin a lender wants"), "good"
    return Verdict(_("Does the plant earn enough to repay its loans?"), answer, tone, tuple(notes))


def _sentences(result: Result, numbers: Numbers) -> Iterator[str]:
    finance, llcr = result.books.finance, _view(result).llcr
    covers = {_year(entry, result): dscr for entry, dscr in _covers(result).items()}
    target = finance.target_dscr
    uncovered = [year for year, dscr in covers.items() if not meets(dscr, 1)]
    thin = [year for year, dscr in covers.items() if meets(dscr, 1) and not meets(dscr, target)]
    values = {"target": numbers.exact(target)}
    if uncovered:
        yield _("The loan is not covered in %(years)s: the plant leaves less cash than is due.") % {
            "years": operating_years(uncovered)
        }
    if thin:
        values["years"] = operating_years(thin)
        yield _("In %(years)s it is covered, but less than the %(target)s times wanted.") % values
    if not uncovered and not thin:
        yield _("Every year's payments are covered at least the %(target)s times wanted.") % values
    if llcr is not None:
        text = _("Over the life of the loans, the cover is %(llcr)s.")
        text %= {"llcr": cover_text(llcr, finance.target_llcr, numbers)}
        yield f"{text} {_against(llcr, finance.target_llcr, numbers)}"


def _lowest(result: Result, numbers: Numbers) -> Figure:
    books, covers = result.books, _covers(result)
    entry, target = min(covers, key=lambda each: covers[each]), books.finance.target_dscr
    value = cover_text(covers[entry], target, numbers)
    year, cash = {"year": numbers.fixed(_year(entry, result))}, books.cfads[0, entry]
    terms = (row[0, entry] for row in (books.revenue, books.running, books.levies, books.tax))
    interest, principal = _view(result).interest[entry], _view(result).principal[entry]
    steps = (
        Step(
            _("Cash for loans in operating year %(year)s = income − running cost − levies − tax")
            % year,
            " − ".join(map(numbers.money, terms)) + f" = {numbers.money(cash)}",
        ),
        Step(
            _("Debt service cover ratio = cash for loans ÷ (interest + principal)"),
            f"{numbers.money(cash)} ÷ ({numbers.money(interest)} + {numbers.money(principal)}) "
            f"= {value}",
        ),
    )
    meaning = _("Cash for each 1 due in operating year %(year)s, the hardest.") % year
    meaning += " " + _against(covers[entry], target, numbers)
    return Figure("min_dscr", _("Lowest yearly cover (DSCR)"), value, "", meaning, steps)


def _average(result: Result, numbers: Numbers) -> Figure:
    covers, target = _covers(result).values(), result.books.finance.target_dscr
    average = _view(result).average_dscr or 0.0
    value = cover_text(average, target, numbers)
    step = Step(
        _("Average = sum of the yearly ratios ÷ years with a payment"),
        f"{numbers.fixed(sum(covers), 4)} ÷ {len(covers)} = {value}",
    )
    meaning = _("Over the years with a payment.") + " " + _against(average, target, numbers)
    return Figure("average_dscr", _("Average yearly cover (DSCR)"), value, "", meaning, (step,))


def _llcrs(result: Result, numbers: Numbers) -> Iterator[Figure]:
    assert result.wacc
    lender, books, target = _view(result), result.books, result.books.finance.target_llcr
    for key, label, llcr, rate, meaning in (
        (
            "llcr",
            _("Loan life cover (LLCR)"),
            lender.llcr,
            result.wacc.nominal,
            _("Cash for each 1 borrowed, discounted at the cost of capital, %(rate)s."),
        ),
        (
            "llcr_at_loan_rate",
            _("LLCR at the loans' own rate"),
            lender.llcr_at_loan_rate,
            lender.loan_rate,
            _("The same at %(rate)s, as many lenders work it out."),
        ),
    ):
        if llcr is None or rate is None:
            yield undefined(key, label, _("None, because next to nothing is borrowed."))
            continue
        value, values = cover_text(llcr, target, numbers), {"rate": numbers.percent(rate, 2)}
        cash = loan_life_cash(books, rate)
        first = books.cfads[0, books.built] / (1 + rate)
        steps = (
            Step(
                _(
                    "Cash for loans up to the last repayment, discounted at %(rate)s to the end "
                    "of construction = first year + later years"
                )
                % values,
                summed([first, cash - first], cash, numbers),
            ),
            Step(
                _("Loan life cover ratio = that cash ÷ all that is borrowed, with interest added"),
                f"{numbers.money(cash)} ÷ {numbers.money(loan_life_debt(books))} = {value}",
            ),
        )
        meaning = f"{meaning % values} {_against(llcr, target, numbers)}"
        yield Figure(key, label, value, "", meaning, steps)


def _cover_table(result: Result, numbers: Numbers) -> Table:
    books, target = result.books, result.books.finance.target_dscr
    rows = (
        Row(
            (
                numbers.fixed(_year(entry, result)),
                cover_text(dscr, target, numbers),
                standing(dscr, target),
                numbers.money(books.cfads[0, entry]),
                numbers.money(books.debt_service[0, entry]),
            )
        )
        for entry, dscr in _covers(result).items()
    )
    headings = (_("Cover (DSCR)"), _("Verdict"), _("Cash for loans"), _("Due to lenders"))
    caption = _(
        "Cash for loans (CFADS) is income less running cost, royalty, levies and tax. Below 1 the "
        "loan is not covered, and below %(target)s the margin is too thin."
    )
    return Table(
        "dscr",
        labels.with_unit(_("Cover year by year"), result.currency),
        (Column(_("Operating year"), numeric=False), *map(Column, headings)),
        tuple(rows),
        caption % {"target": numbers.exact(target)},
    )


def _chart(table: Table, result: Result, numbers: Numbers) -> Chart:
    covers, target = _covers(result), result.books.finance.target_dscr
    years, values = tuple(_year(entry, result) for entry in covers), tuple(covers.values())
    tip = _("Year %(year)s: %(amount)s")
    texts = tuple(tip % {"year": row.cells[0], "amount": row.cells[1]} for row in table.rows)
    x = axes.year_axis(_("Operating year"), years, numbers)
    levels = {
        1.0: _("Just covered: 1"),
        target: _("Wanted: %(it)s") % {"it": numbers.exact(target)},
    }
    lines = (
        Series(name, "line", (x.low, x.high), (level, level), (name, name))
        for level, name in reversed(levels.items())
    )
    # A year of grace can have many times the cover of those that matter.
    top = min(max(values), max(4 * target, 2 * float(np.median(values))))
    caption = _("A lender wants every bar to reach %(it)s.") % {"it": numbers.exact(target)}
    y = axes.amount_axis(_("DSCR"), [min(values), top, max(target, 1) * 1.1], numbers)
    if max(values) > y.high:
        caption += " " + _("The tallest bars are cut off.")
    return Chart(
        key="dscr",
        title=_("Cash for each 1 due to lenders"),
        caption=caption,
        x=x,
        y=y,
        series=(Series(_("Cover (DSCR)"), "bar", years, values, texts), *lines),
        markers=(),
        table=replace(table, key="dscr-figures"),
    )


def _schedule(place: int, each: Schedule, result: Result, numbers: Numbers) -> Table:
    loan, end = each.loan, int(np.flatnonzero(each.principal[0]).max(initial=0)) + 1
    lines = (
        Line(_("Drawn"), each.drawn[0, :end], always=True),
        Line(_("Interest added"), each.capitalised[0, :end]),
        Line(_("Exchange loss"), each.exchange_loss[0, :end]),
        Line(_("Fee paid"), each.fee[0, :end]),
        Line(_("Interest paid"), each.interest[0, :end]),
        Line(_("Principal repaid"), each.principal[0, :end], always=True),
        Line(_("Owed at year end"), each.closing[0, :end], balance=True, always=True),
    )
    terms = {"rate": numbers.rate(loan.rate), "years": labels.years(loan.years)}
    if loan.repayment == "annuity":
        caption = _("At %(rate)s, in equal yearly payments over %(years)s.") % terms
    else:
        caption = _("At %(rate)s, in equal parts of the principal over %(years)s.") % terms
    if loan.grace_years:
        grace = {"years": labels.years(loan.grace_years)}
        caption += " " + _("Repayment starts after %(years)s of grace.") % grace
    if loan.devaluation:
        caption += " " + _(
            "Its currency changes in price by %(rate)s a year; the exchange loss is what that "
            "adds to the debt."
        ) % {"rate": numbers.rate(loan.devaluation)}
    title = _("Loan schedule: %(name)s") % {"name": loan.name}
    return by_year(f"loan-{place}", title, caption, lines, result, numbers)
