"""The funding's headline figures, each with its working."""

from itertools import accumulate

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Figure, Step
from projects.presentation.figures import undefined
from projects.presentation.funding import position, words
from projects.presentation.steps import added_up


def headline(result: Result, numbers: Numbers) -> tuple[Figure, ...]:
    makers = (owners_cash, first_shortfall, lowest_balance, repair_deposit)
    return tuple(make(result, numbers) for make in makers)


def owners_cash(result: Result, numbers: Numbers) -> Figure:
    build, money = position.building(result.books), numbers.money
    value, equity = money(build.owners_pay), money(build.equity)
    steps = [
        Step(
            _("Left to the owners = cash needed − grants − loans"),
            f"{money(build.need)} − {money(build.grants)} − {money(build.loans)} = {equity}",
        )
    ]
    if build.fees or build.interest:
        rule = _("With loan fees, and the interest that they pay during construction")
        steps.append(
            Step(rule, added_up([equity, money(build.fees), money(build.interest)], value))
        )
    meaning = _("What grants and loans leave to them, with any fees and interest while building.")
    if build.to_find:
        rule = _("Still to find = that sum − the cash they can put in")
        steps.append(Step(rule, f"{value} − {money(build.owners_have)} = {money(build.to_find)}"))
        meaning = _("Of this, %(amount)s is still to find.") % {"amount": money(build.to_find)}
    label = _("Owners' cash to build it")
    return Figure("owners_cash", label, value, result.currency, meaning, tuple(steps))


def first_shortfall(result: Result, numbers: Numbers) -> Figure:
    label, short = _("Money first runs out"), position.short_years(result.books)
    if not short:
        meaning = _("The balance stays at zero or above in every year.")
        return Figure("first_shortfall", label, _("Never"), "", meaning)
    meaning = _("The balance is below zero in %(years)s.") % {"years": words.operating_years(short)}
    value, steps = _("Year %(year)s") % {"year": short[0]}, _balance(result, short[0], numbers)
    return Figure(
        "first_shortfall",
        label,
        value,
        pgettext("under “Year 3”, counted from the first year of running", "of running"),
        meaning,
        steps,
    )


def lowest_balance(result: Result, numbers: Numbers) -> Figure:
    year, balance = position.lowest(result.books)
    if balance < 0:
        label = _("Deepest shortfall")
        meaning = _("In operating year %(year)s. A reserve of about this much would bridge it.")
    else:
        label = _("Lowest balance")
        meaning = _("The least that they have in hand, at the end of operating year %(year)s.")
    value, steps = numbers.money(abs(balance)), _balance(result, year, numbers)
    return Figure("lowest_balance", label, value, result.currency, meaning % {"year": year}, steps)


def _balance(result: Result, year: int, numbers: Numbers) -> tuple[Step, ...]:
    books = result.books
    entry = books.built + year - 1
    rows = (books.revenue, books.running, books.levies + books.tax)
    terms = [
        numbers.money(row[0, entry]) for row in (*rows, books.debt_service, books.replacements)
    ]
    net = numbers.money(books.cash_flow[0, entry])
    before, after = map(numbers.money, books.cash_balance[0, entry - 1 : entry + 1])
    return (
        Step(
            _(
                "Net in operating year %(year)s = income − running cost − tax and levies − loan "
                "payments − renewals"
            )
            % {"year": year},
            f"{' − '.join(terms)} = {net}",
        ),
        Step(
            _("Balance = the year before's balance + the year's net"),
            f"{before} + {net} = {after}".replace("+ −", "− "),
        ),
    )


def repair_deposit(result: Result, numbers: Numbers) -> Figure:
    assert result.owner
    label, books = _("Repair and replacement fund"), result.books
    if not result.owner.repair_deposit:
        why = _("No renewal falls due: no item is entered as wearing out while they run it.")
        return undefined("repair_deposit", label, why)
    renewals = position.operating(books, books.replacements)
    to_date = enumerate(accumulate(renewals), 1)
    due = [(year, total) for year, total in to_date if renewals[year - 1]]
    steps = [
        Step(
            _("Renewals up to operating year %(year)s ÷ the years to save for them")
            % {"year": year},
            f"{numbers.money(total)} ÷ {year} = {numbers.money(total / year, up=True)}",
        )
        # The highest few show the method, and one of them is the answer.
        for year, total in sorted(sorted(due, key=lambda each: -each[1] / each[0])[:5])
    ]
    value = numbers.money(result.owner.repair_deposit, up=True)
    steps.append(Step(_("The deposit is the largest of these. The fund earns no interest."), value))
    meaning = _("Put by from the first year, this pays for every renewal when it falls due.")
    unit = labels.a_year(result.currency)
    return Figure("repair_deposit", label, value, unit, meaning, tuple(steps))
