"""The owners' cash year by year, as a table and as a chart."""

import math
from collections.abc import Iterator
from functools import partial

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Chart, Column, Marker, Row, Series, Table
from projects.presentation.figures import ratio_text
from projects.presentation.funding import position, words


def table(result: Result, numbers: Numbers) -> Table:
    books = result.books
    optional = {
        _("Tax and levies"): books.levies + books.tax,
        _("Loan payments"): books.debt_service,
        _("Renewals"): books.replacements,
    }
    named = {
        _("Income"): books.revenue,
        _("Running cost"): books.running,
        **{name: row for name, row in optional.items() if (row * books.operating).any()},
        _("Net in the year"): books.cash_flow,
    }
    flows = {name: position.operating(books, row) for name, row in named.items()}
    # Each column ends with its cell in the row of totals.
    columns = {name: [*map(numbers.money, (*row, sum(row)))] for name, row in flows.items()}
    columns[_("Balance")] = [*map(numbers.money, position.operating(books, books.cash_balance)), ""]
    caption = _(
        "Operating year 1 is year %(year)s in the Summary. The balance starts at zero and keeps "
        "every surplus, without interest. Renewals are paid from it as they fall due, so the "
        "repair fund is part of it."
    ) % {"year": numbers.fixed(result.years[books.built])}
    cover = position.operating(books, books.dscr)
    if not all(map(math.isnan, cover)):
        cells = ("" if math.isnan(each) else ratio_text(each, numbers) for each in cover)
        columns[_("Debt cover (DSCR)")] = [*cells, ""]
        caption += " " + _("Debt cover is spare cash, before renewals, ÷ loan payments.")
    firsts = [*map(str, range(1, books.owned_years + 1)), _("Total")]
    lines = list(zip(firsts, *columns.values(), strict=True))
    rows = (Row(line, note=note) for line, note in zip(lines[:-1], _remarks(result), strict=True))
    return Table(
        key="owners-cash",
        title=labels.with_unit(_("The owners' cash, year by year"), result.currency),
        columns=(Column(_("Operating year"), numeric=False), *map(Column, columns)),
        rows=(*rows, Row(lines[-1], "total")),
        caption=f"{caption} {words.not_covered(result)}".strip(),
        folded=True,
        annexed=True,
    )


def _remarks(result: Result) -> Iterator[str]:
    """Only where a shortfall starts, since a remark makes its row twice as tall."""
    short = position.short_years(result.books)
    for year in range(1, result.books.owned_years + 1):
        yield _("Out of money") if year in short and year - 1 not in short else ""


def chart(result: Result, numbers: Numbers) -> Iterator[Chart]:
    books = result.books
    net, balance = (position.operating(books, row) for row in (books.cash_flow, books.cash_balance))
    if not any(net):
        return
    years = tuple(range(1, len(net) + 1))

    texts = partial(labels.yearly_tips, years, numbers=numbers)
    series = (
        Series(_("Net in the year"), "bar", years, net, texts(net)),
        Series(_("Balance"), "line", years, balance, texts(balance)),
    )
    title, first_short = _("Cash in hand"), position.short_years(books)[:1]
    rows = zip(years, net, balance, strict=True)
    yield Chart(
        key="owners-cash",
        title=title,
        caption=_(
            "Bars are each year's income less all that the owners pay. The line adds them up: "
            "wherever it is below zero, they cannot pay their bills."
        ),
        x=axes.year_axis(_("Operating year"), years, numbers),
        y=axes.amount_axis(result.currency, net + balance, numbers),
        series=series,
        markers=tuple(Marker(year, balance[year - 1], _("Money runs out")) for year in first_short),
        table=Table(
            "owners-cash-figures",
            title,
            (Column(_("Operating year"), numeric=False), *(Column(each.name) for each in series)),
            tuple(Row(tuple(map(numbers.money, row))) for row in rows),
        ),
    )
