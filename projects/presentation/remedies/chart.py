"""The bill or tariff that is needed, against the share of the cash need that is granted."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Axis, Chart, Column, Marker, Row, Series, Table
from projects.presentation.remedies import tariffs, words
from projects.presentation.remedies.solved import Solved, bill_places, places_for

_TICKS = (0, 0.2, 0.4, 0.6, 0.8, 1)


def grant_chart(solved: Solved, numbers: Numbers) -> Iterator[Chart]:
    plan = solved.entered.plan
    if not plan.need or not any(solved.by_grant.values()):
        return
    name, unit, at_one = _measure(solved)
    places = bill_places if solved.bill else places_for
    shares = tuple(solved.by_grant)
    needed = tuple(factor * at_one for factor in solved.by_grant.values())
    points = [
        (numbers.rate(share), numbers.fixed(float(f"{value:.10g}"), places(value), up=True))
        for share, value in zip(shares, needed, strict=True)
    ]
    texts = tuple(f"{share}: {value} {unit}" for share, value in points)
    series, markers = [Series(name, "line", shares, needed, texts)], []
    if solved.has_tariff:
        today = numbers.fixed(at_one, places(at_one))
        series.append(_level(_("Today"), at_one, f"{today} {unit}"))
        markers.append(Marker(plan.grants / plan.need, at_one, _("As entered")))
    if solved.bill and (most := solved.result.books.finance.affordable_bill) is not None:
        series.append(_level(_("What households can pay"), most, f"{numbers.exact(most)} {unit}"))
    title = _("The more grant, the lower the tariff")
    if max(needed) - min(needed) <= 1e-6 * max(needed) or needed[-1] > needed[0]:
        title = _("The tariff needed at each size of grant")
    x = Axis(_("Grants, as a share of the cash needed"), 0, 1, _TICKS, _labels(numbers))
    yield Chart(
        key="tariff-by-grant",
        title=title,
        caption=_caption(solved, numbers),
        x=x,
        y=axes.amount_axis(unit, [1.05 * y for each in series for y in each.y], numbers),
        series=tuple(series),
        markers=tuple(markers),
        table=Table(
            "tariff-by-grant-figures",
            title,
            (Column(x.title, numeric=False), Column(labels.with_unit(name, unit))),
            tuple(map(Row, points)),
        ),
    )


def _labels(numbers: Numbers) -> tuple[str, ...]:
    return tuple(map(numbers.rate, _TICKS))


def _measure(solved: Solved) -> tuple[str, str, float]:
    """What is drawn, its unit, and its value at a factor of 1."""
    if solved.bill:
        return _("Bill needed"), tariffs.a_month("", solved).strip(), solved.bill.monthly
    if solved.per_kwh:
        return _("Tariff needed"), labels.per_kwh(solved.result.currency), solved.per_kwh
    return _("Tariff needed"), _("times today's prices"), 1.0


def _level(name: str, value: float, text: str) -> Series:
    return Series(name, "line", (0, 1), (value, value), (text, text))


def _caption(solved: Solved, numbers: Numbers) -> str:
    terms = words.assumed_terms(solved.result.scheme, numbers) or _("on the terms entered")
    return _(
        "On or above the solid line, cash never runs out and the lender is satisfied. The owners "
        "put in up to %(own)s, and the rest is borrowed %(terms)s. Where the line is flat, more "
        "grant does not help, since running costs and replacements set the tariff."
    ) % {"own": labels.money(solved.own_cash, solved.result, numbers), "terms": terms}
