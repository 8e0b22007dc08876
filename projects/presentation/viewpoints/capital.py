"""What the money costs: the weighted average cost of capital, source by source."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from appraisal.finance.parties import CostOfSource
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Figure, Note, Row, Step, Table
from projects.presentation.viewpoints.parts import Part


def part(result: Result, numbers: Numbers) -> Part:
    title, wacc = _("What the money costs"), result.wacc
    assert wacc
    if wacc.nominal is None or wacc.real is None:
        text = _(
            "Neither loans nor the owners' cash pay for building, so there is no cost to weigh."
        )
        return Part("wacc", title, Note(text))
    if not any(each.amount for each in wacc.sources if each.name is not None):
        text = _(
            "With no loan, the cost of capital (WACC) is the return that the owners want: "
            "%(nominal)s, or %(real)s above inflation."
        ) % {"nominal": numbers.percent(wacc.nominal, 2), "real": numbers.percent(wacc.real, 2)}
        return Part("wacc", title, Note(text))
    figures = tuple(_figures(result, numbers))
    return Part("wacc", title, figures=figures, blocks=(_table(result, numbers),))


def _sources(result: Result) -> list[tuple[CostOfSource, float]]:
    """Each source that puts up anything, with its rate before tax."""
    assert result.wacc
    rates = [*(each.loan.local_rate for each in result.books.schedules), result.books.equity_return]
    return [pair for pair in zip(result.wacc.sources, rates, strict=True) if pair[0].amount]


def _figures(result: Result, numbers: Numbers) -> Iterator[Figure]:
    sources = [each for each, _rate in _sources(result)]
    total = numbers.money(sum(each.amount for each in sources))
    for key, label, meaning, rule in (
        (
            "nominal",
            _("Cost of capital (WACC)"),
            _("The average cost of loans and the owners' cash, after tax, inflation included."),
            _("WACC = sum of (amount × cost after tax) ÷ all the amounts"),
        ),
        (
            "real",
            _("Real cost of capital"),
            _("The same above inflation, as the scheme's discount rate is."),
            _("The same, with each cost as (1 + cost) ÷ (1 + inflation) − 1"),
        ),
    ):
        value = numbers.percent(getattr(result.wacc, key), 2)
        terms = " + ".join(
            f"{numbers.money(each.amount)} × {numbers.rate(getattr(each, key))}" for each in sources
        )
        step = Step(rule, f"({terms}) ÷ {total} = {value}")
        yield Figure(f"wacc_{key}", label, value, _("a year"), meaning, (step,))


def _table(result: Result, numbers: Numbers) -> Table:
    assert result.wacc
    sources = _sources(result)
    total = sum(each.amount for each, _rate in sources)

    def cells(name: str, amount: float, *rates: float | None) -> tuple[str, ...]:
        texts = ("" if rate is None else numbers.percent(rate, 2) for rate in rates)
        return name, numbers.money(amount), numbers.percent(amount / total), *texts

    rows = [
        Row(cells(each.name or _("Owners' cash"), each.amount, rate, each.nominal, each.real))
        for each, rate in sources
    ]
    average = cells(_("Weighted average"), total, None, result.wacc.nominal, result.wacc.real)
    amount = labels.with_unit(_("Amount"), result.currency)
    headings = (
        amount,
        _("Share"),
        pgettext("a percentage", "Rate"),
        _("After tax (nominal)"),
        _("Above inflation (real)"),
    )
    columns = (Column(_("Source"), numeric=False), *map(Column, headings))
    caption = " ".join(_conventions(result, numbers))
    return Table("wacc", _("Cost by source"), columns, (*rows, Row(average, "total")), caption)


def _conventions(result: Result, numbers: Numbers) -> Iterator[str]:
    finance = result.books.finance
    yield _("Inflation is %(rate)s a year.") % {"rate": numbers.rate(finance.inflation)}
    if any(loan.inflation is not None and not loan.devaluation for loan in finance.loans):
        yield _("A loan with an inflation rate of its own uses that.")
    if finance.tax.rate:
        yield _("Interest saves tax at %(rate)s.") % {"rate": numbers.rate(finance.tax.rate)}
    if any(loan.devaluation for loan in finance.loans):
        yield _("A foreign loan's rate includes devaluation.")
    if finance.grants:
        yield _("Grants are left out.")
