"""The tariff for each aim, as a change, a price per kWh and a household's bill."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.finance.books import Books
from appraisal.finance.need import tariff_index
from appraisal.finance.solve import keeps_cash
from appraisal.views import project_flows
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Figure, Note, Notes, Row, Step, Table
from projects.presentation.funding.position import operating
from projects.presentation.remedies import remedy, words
from projects.presentation.remedies.remedy import TariffRemedy
from projects.presentation.remedies.solved import Rounded, Solved, Tariff, bill_places

# Each aim's label, what it means, and the name of the scenario that keeps it.
_AIMS = {
    "running": (
        gettext_lazy("Cover the running costs"),
        gettext_lazy("Each year's wages, upkeep and tax, with nothing for loans or replacements."),
        gettext_lazy("Tariff that covers running costs"),
    ),
    "cash": (
        gettext_lazy("Never run out of cash"),
        gettext_lazy("Running costs, loan payments and replacements, in every year."),
        gettext_lazy("Tariff that keeps cash in hand"),
    ),
    "lender": (
        gettext_lazy("Satisfy the lender"),
        gettext_lazy("After running costs, %(cover)s times each year's loan payment (DSCR)."),
        gettext_lazy("Tariff that satisfies the lender"),
    ),
    "project": (
        gettext_lazy("Repay the whole cost"),
        gettext_lazy("With no grant, at %(rate)s a year: the Summary's NPV is zero."),
        gettext_lazy("Tariff that repays the whole cost"),
    ),
    "owners": (
        gettext_lazy("Repay the owners"),
        gettext_lazy("Their own cash comes back with %(wanted)s a year: their NPV is zero."),
        gettext_lazy("Tariff that repays the owners"),
    ),
}


def shown(figure: Rounded | None, numbers: Numbers) -> str:
    return numbers.fixed(figure.value, figure.places) if figure else UNDEFINED


def a_month(amount: str, solved: Solved) -> str:
    values = {"amount": amount, "currency": solved.result.currency}
    return _("%(amount)s %(currency)s a month") % values


def change(tariff: Tariff, numbers: Numbers) -> str:
    if tariff.multiple is None:
        return UNDEFINED
    rise = round(tariff.multiple.value - 1, 3)
    return "+" * (rise > 0) + numbers.percent(rise)


def in_words(tariff: Tariff, solved: Solved, numbers: Numbers) -> str:
    """In the terms nearest to a household."""
    if tariff.bill and solved.bill:
        bill = a_month(shown(tariff.bill, numbers), solved)
        return bill if solved.bill.group else _("%(bill)s on average") % {"bill": bill}
    if tariff.per_kwh:
        return f"{shown(tariff.per_kwh, numbers)} {labels.per_kwh(solved.result.currency)}"
    return _("%(change)s on today's prices") % {"change": change(tariff, numbers)}


def todays_bill(solved: Solved) -> Rounded | None:
    if not (solved.bill and solved.has_tariff):
        return None
    places = bill_places(solved.bill.monthly)
    return Rounded(round(solved.bill.monthly, places), places)


def beyond_means(bill: Rounded | None, solved: Solved) -> float | None:
    """By how much a bill exceeds what households can pay, if both are known."""
    most = solved.result.books.finance.affordable_bill
    return None if bill is None or most is None else max(bill.value - most, 0.0)


def remedies(solved: Solved, numbers: Numbers) -> Iterator[TariffRemedy]:
    books = solved.result.books
    values = {
        "cover": numbers.exact(books.finance.target_dscr),
        "rate": numbers.rate(solved.result.scheme.discount_rate),
        "wanted": numbers.rate(books.equity_return),
    }
    if solved.has_tariff:
        cells = (_("Today"), "", numbers.significant(solved.per_kwh))
        today = (*cells, *_bill_cells(todays_bill(solved), solved, numbers))
        note = "" if keeps_cash(books).all() else _("Cash runs out.")
        yield TariffRemedy("today", Row(today, "subtotal", note))
    for key, (label, meaning, name) in _AIMS.items():
        tariff, note = solved.tariffs.get(key), str(meaning) % values
        if tariff is None:
            why = why_no_tariff(solved) if key in solved.tariffs else _("There is no loan.")
            blank = (UNDEFINED, UNDEFINED, *_bill_cells(None, solved, numbers))
            yield TariffRemedy(key, Row((str(label), *blank), note=why))
            continue
        if not tariff.cash_lasts:
            note += " " + _("Cash would still run out.")
        elif key == "running" and (cash := solved.cash_tariff) and cash.factor < tariff.factor:
            note += " " + _("The next aim takes less, as it lets savings pay for lean years.")
        cells = (str(label), change(tariff, numbers), shown(tariff.per_kwh, numbers))
        row = Row((*cells, *_bill_cells(tariff.bill, solved, numbers)), note=note)
        steps = (*_steps(tariff, solved, numbers), _check(key, tariff.books, numbers))
        working = Figure(key, str(label), in_words(tariff, solved, numbers), "", note, steps)
        yield TariffRemedy(key, row, working, remedy.scenario(str(name), tariff))


def table(rows: tuple[Row, ...], solved: Solved, numbers: Numbers) -> Table:
    currency, most = solved.result.currency, solved.result.books.finance.affordable_bill
    headings = [
        _("Change from today"),
        labels.with_unit(_("Average tariff"), labels.per_kwh(currency)),
    ]
    if solved.bill:
        bill = _("Monthly bill") if solved.bill.group else _("Average monthly bill")
        headings.append(labels.with_unit(bill, currency))
    if solved.bill and most is not None:
        headings.append(_("Within the %(most)s they can pay?") % {"most": numbers.exact(most)})
    return Table(
        key="tariffs",
        title=_("The tariff for each aim"),
        columns=(Column(_("Aim"), numeric=False), *map(Column, headings)),
        rows=rows,
        caption=_(
            "With the grants and loans as entered. Every price changes by the same share, for "
            "homes and other users alike. Figures are rounded up, so each is enough."
        ),
    )


def why_no_tariff(solved: Solved) -> str:
    if not solved.result.scheme.collection_rate:
        return _("No tariff is enough, because no bills are collected.")
    if not solved.selling.sales().any():
        return _("No tariff is enough, because there is no energy to sell.")
    if not solved.selling.sales()[0, solved.result.books.built]:
        return _("No tariff is enough, because nothing is sold in operating year 1.")
    return _("No tariff is enough: in some year there are costs, and no sales to meet them.")


def basis(solved: Solved, numbers: Numbers) -> Notes:
    notes = (*_about_the_bill(solved, numbers), Note(" ".join(_about_prices(solved, numbers))))
    return Notes(_("Reading the tariffs"), notes)


def _bill_cells(bill: Rounded | None, solved: Solved, numbers: Numbers) -> tuple[str, ...]:
    if not solved.bill:
        return ()
    if solved.result.books.finance.affordable_bill is None:
        return (shown(bill, numbers),)
    over = beyond_means(bill, solved)
    if bill is None or over is None:
        return UNDEFINED, UNDEFINED
    too_much = _("No, %(amount)s over") % {"amount": numbers.exact(round(over, 4))}
    return shown(bill, numbers), too_much if over else _("Yes")


def _steps(tariff: Tariff, solved: Solved, numbers: Numbers) -> Iterator[Step]:
    factor, bill = numbers.significant(tariff.factor, 6), solved.bill
    if solved.has_tariff and solved.per_kwh:
        today = numbers.significant(solved.per_kwh, 6)
        yield Step(
            _("Average tariff = today's × the least factor that meets the aim, rounded up"),
            f"{today} × {factor} → {shown(tariff.per_kwh, numbers)}",
        )
    if bill and bill.group:
        yield Step(
            _("Bill = today's monthly bill × the same factor, rounded up"),
            f"{numbers.exact(round(bill.monthly, 6))} × {factor} → {shown(tariff.bill, numbers)}",
        )
    elif bill:
        sales, homes = numbers.money(bill.yearly_sales * tariff.factor), numbers.exact(bill.payers)
        yield Step(
            _("Bill = a full year's sales at this tariff ÷ households ÷ 12, rounded up"),
            f"{sales} ÷ {homes} ÷ 12 → {shown(tariff.bill, numbers)}",
        )


def _check(key: str, books: Books, numbers: Numbers) -> Step:
    """The test at the exact tariff, in the year when it is closest to failing."""
    if key in ("project", "owners"):
        view = (books.owner if key == "owners" else project_flows(books.ledger)).view()
        income, costs, npv = map(numbers.money, (view.pv_benefits, view.pv_costs, view.npv))
        rule = _("Check before rounding: present value of income − present value of costs")
        return Step(rule, f"{income} − {costs} = {npv}")
    if key == "lender":
        entry = int(np.nanargmin(books.dscr[0]))
        left, due = map(numbers.money, (books.cfads[0, entry], books.debt_service[0, entry]))
        rule = _("Check before rounding: cash left ÷ loan payments, in %(year)s, the tightest")
        text = f"{left} ÷ {due} = {words.lowest_cover(books, numbers)}"
    elif key == "running":
        entry = books.built + int(np.argmin(operating(books, books.cfads)))
        taken, spare = books.revenue[0, entry], books.cfads[0, entry]
        rule = _("Check before rounding: income − these costs, in %(year)s, the tightest")
        text = "{} − {} = {}".format(*map(numbers.money, (taken, taken - spare, spare)))
    else:
        balance = books.cash_balance[0]
        entry = books.built + int(balance[books.built :].argmin())
        taken = float((books.revenue * books.operating)[0, : entry + 1].sum())
        amounts = map(numbers.money, (taken, taken - balance[entry], balance[entry]))
        rule = _("Check before rounding: income − these costs, up to %(year)s, the tightest")
        text = "{} − {} = {}".format(*amounts)
    return Step(rule % {"year": words.year_name(books, entry)}, text)


def _about_the_bill(solved: Solved, numbers: Numbers) -> Iterator[Note]:
    bill = solved.bill
    if not solved.has_tariff:
        text = _("There is no tariff yet, so these are for one price on every kWh delivered.")
        yield Note(text, "energy", _("Add a tariff"))
    if bill is None:
        if not solved.result.scheme.households:
            text = _(
                "Monthly bills need the number of households, or an income priced per customer "
                "per month."
            )
            yield Note(text, "basics", _("Enter the households"))
        return
    values = {"name": bill.group, "count": numbers.exact(bill.payers)}
    if bill.tariff:
        text = _(
            "The bill is what a customer in “%(name)s”, the village's largest group (%(count)s), "
            "pays in an average month with power. The connection fee is not in it."
        )
    elif bill.group:
        text = _("The bill is the monthly fee of “%(name)s”, the largest group (%(count)s).")
    else:
        text = _(
            "The bill is an average: a full year's sales ÷ %(count)s households ÷ 12. It includes "
            "what other users such as mills pay, so a home may pay less."
        )
    yield Note(text % values)
    if solved.result.books.finance.affordable_bill is None:
        text = _("What households say they can pay has not been entered.")
        yield Note(text, "funding", _("Enter it"))


def _about_prices(solved: Solved, numbers: Numbers) -> Iterator[str]:
    scheme, finance = solved.selling.scheme, solved.result.books.finance
    growth = finance.inflation if finance.tariff_growth is None else finance.tariff_growth
    first = tariff_index(finance, scheme.timeline)[scheme.timeline.construction_years]
    values = {
        "year": scheme.price_year,
        "growth": numbers.rate(growth),
        "inflation": numbers.rate(finance.inflation),
        "review": labels.years(finance.tariff_review_years),
        "first": numbers.fixed(100 * first, 1, up=True),
    }
    if scheme.price_year:
        yield _("Tariffs and bills are at %(year)s prices.") % values
    else:
        yield _("Tariffs and bills are at the prices of the year when the costs were estimated.")
    if growth:
        yield (
            _(
                "They are assumed to change by %(growth)s a year, with inflation at "
                "%(inflation)s, so every 100 here is %(first)s in operating year 1."
            )
            % values
        )
    elif finance.inflation:
        yield _("They are assumed to stay frozen, with inflation at %(inflation)s.") % values
    else:
        yield _("No inflation is assumed, in tariffs or in costs.")
    if growth and finance.tariff_review_years > 1:
        yield _("After that they catch up only every %(review)s.") % values
    if any(item.escalation or item.by_year for item in scheme.revenue if item.category == "sales"):
        yield _("The yearly changes entered with the income apply as well.")
    if growth != finance.inflation or (growth and finance.tariff_review_years > 1):
        yield _("Only “Repay the whole cost” assumes that they keep pace with inflation.")


def left_out(solved: Solved) -> Iterator[Note]:
    """What a real tariff must also bear, where the scheme does not count it."""
    if not solved.result.books.replacements.any():
        text = _("Nothing is counted for replacing worn-out parts.")
        yield Note(text, "costs", _("Open the costs"))
    if solved.result.scheme.collection_rate == 1:
        text = _("It counts on every bill being paid.")
        yield Note(text, "energy", _("Enter losses and bills paid"))
