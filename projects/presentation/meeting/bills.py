"""What each kind of customer pays, and what they would have to."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from appraisal.finance.bills import customer_bills
from appraisal.finance.need import tariff_index
from appraisal.finance.solve import keeps_cash
from appraisal.levers import batched
from appraisal.scheme.demand import Tariff
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Row, Table
from projects.presentation.remedies import tariffs
from projects.presentation.remedies.solved import (
    Rounded,
    Solved,
    bill_places,
    places_for,
    rounded_up,
)


@dataclass(frozen=True)
class _Price:
    """`needed` is the solver's own figure, where this is the price that it was told in."""

    label: str
    amount: float
    places: Callable[[float], int]
    needed: Rounded | None = None
    parts: tuple["_Price", ...] = ()


def table(
    solved: Solved, numbers: Numbers, most_rows: int | None, priced: int | None
) -> Iterator[Table]:
    """The first `priced` bills are followed by the prices that make them up. None means all."""
    if not (prices := list(_prices(solved, numbers))):
        return
    result, tariff, shown = solved.result, solved.cash_tariff, prices[:most_rows]
    lasts = bool(keeps_cash(result.books).all())
    columns = [
        Column(labels.with_unit(_("The monthly bill"), result.currency), numeric=False),
        Column(_("As planned")),
    ]
    if not solved.bill and not customer_bills(solved.selling):
        columns[0] = Column(labels.with_unit(_("The price"), result.currency), numeric=False)
    rise = None if lasts else tariff
    if rise:
        columns.append(Column(_("To keep it running")))
    rows, listed = [], []
    for place, price in enumerate(shown):
        listed += [price, *(price.parts if priced is None or place < priced else ())]
    for price in listed:
        cells = [price.label, UNDEFINED]
        needed = _needed(price, tariff.factor) if tariff else None
        if solved.has_tariff:
            cells[1] = _planned(price, needed if lasts else None, numbers)
        if needed and not lasts:
            cells.append(tariffs.shown(needed, numbers))
        rows.append(Row(tuple(cells)))
    # What the largest group would really be charged is the example of a rise.
    first = prices[0]
    example = _needed(first, rise.factor).value if rise else first.amount
    remarks = _remarks(solved, len(prices) - len(shown), rising=bool(rise))
    caption = " ".join((*remarks, *_later(solved, first, example, numbers)))
    yield Table("meeting-bills", columns[0].heading, tuple(columns), tuple(rows), caption)


def _prices(solved: Solved, numbers: Numbers) -> Iterator[_Price]:
    """The largest group comes first."""
    tariff, ledger, main = solved.cash_tariff, solved.selling, solved.bill
    if main and not main.group:
        label = _("Each household, on average")
        yield _Price(label, main.monthly, bill_places, tariff.bill if tariff else None)
    bills = customer_bills(ledger) if solved.has_tariff else []
    factor = batched(ledger.levers.tariff).item()
    for bill in sorted(bills, key=lambda each: -each.payers):
        parts = tuple(_parts(bill.tariff, factor, numbers)) if bill.tariff else ()
        label = f"{bill.group} ({numbers.exact(bill.payers)})"
        needed = tariff.bill if tariff and bill == main else None
        yield _Price(label, bill.monthly, bill_places, needed, parts)
    metered = [item for item in ledger.scheme.revenue if item.category == "sales" and item.per_kwh]
    for item in metered if solved.per_kwh else ():
        price = (item.per_kwh or 0) * factor
        only = math.isclose(price, solved.per_kwh or 0)
        label = _("%(name)s, for each kWh") % {"name": item.name}
        if only and len(metered) == 1:
            label = _("Each kWh (a 10 W lamp for 100 hours)")
        yield _Price(label, price, _price_places, tariff.per_kwh if tariff and only else None)


def _parts(tariff: Tariff, factor: float, numbers: Numbers) -> Iterator[_Price]:
    """A flat fee alone is the bill itself, and needs no second row."""
    rates = [(_("for each watt"), tariff.per_watt_month), (_("for each kWh"), tariff.per_kwh)]
    for kwh, price in zip(tariff.blocks_from_kwh, tariff.blocks_per_kwh, strict=True):
        rates.append((_("for each kWh above %(kwh)s") % {"kwh": numbers.exact(kwh)}, price))
    flat = not (tariff.minimum_charge or any(price for _label, price in rates))
    charges = (
        (_("fixed fee"), 0 if flat else tariff.per_month, bill_places),
        *((label, price, _rate_places) for label, price in rates),
        (_("at least"), tariff.minimum_charge, bill_places),
        (_("to connect, once"), tariff.connection_fee, bill_places),
    )
    for label, price, places in charges:
        if price:
            yield _Price(f"– {label}", price * factor, places)


def _rate_places(price: float) -> int:
    return max(places_for(price), bill_places(price))


def _price_places(price: float) -> int:
    return _rate_places(price) if price < 1 else places_for(price)


def _needed(price: _Price, factor: float) -> Rounded:
    # The solver stops just beyond the answer, which must not add a whole unit to a round bill.
    exact = float(f"{price.amount * factor:.9g}")
    return price.needed or rounded_up(exact, price.places(exact))


def _planned(price: _Price, enough: Rounded | None, numbers: Numbers) -> str:
    """A bill that is said to be enough is never rounded down to one that is not."""
    places = price.places(price.amount)
    if enough and round(price.amount, places) < enough.value:
        return tariffs.shown(enough, numbers)
    return numbers.fixed(price.amount, places)


def _remarks(solved: Solved, left_out: int, *, rising: bool) -> Iterator[str]:
    scheme = solved.result.scheme
    if left_out:
        yield ngettext(
            "%(count)s more group is in the full study.",
            "%(count)s more groups are in the full study.",
            left_out,
        ) % {"count": left_out}
    if not solved.bill and not scheme.households:
        yield _("A household's monthly bill needs the number of households, which is not entered.")
    elif solved.bill and not solved.bill.group:
        yield _("The average includes what any shops and mills pay, so a home may pay less.")
    groups = scheme.demand.groups if scheme.demand else ()
    if any(group.tariff.per_kwh or group.tariff.blocks_per_kwh for group in groups):
        yield _("A bill by meter is an average.")
    if any(group.tariff.connection_fee for group in groups):
        if rising:
            yield _("The fee to connect is extra, and must rise with the bills.")
        else:
            yield _("The fee to connect is extra.")


def _later(solved: Solved, price: _Price, now: float, numbers: Numbers) -> Iterator[str]:
    scheme, finance = solved.result.scheme, solved.result.books.finance
    if growth := finance.inflation if finance.tariff_growth is None else finance.tariff_growth:
        first = tariff_index(finance, scheme.timeline)[scheme.timeline.construction_years]
        values = {
            "rate": numbers.rate(abs(growth)),
            "now": numbers.fixed(now, price.places(now)),
            "first": numbers.fixed(now * first, price.places(now * first), up=True),
        }
        if growth > 0:
            text = _(
                "Bills must rise by %(rate)s a year: %(now)s here is %(first)s when it starts."
            )
        else:
            text = _("Bills may fall by %(rate)s a year: %(now)s here is %(first)s when it starts.")
        yield text % values
    if any(item.escalation or item.by_year for item in scheme.revenue if item.category == "sales"):
        yield _("The plan counts on further changes to the bills from year to year.")
