"""The itemised tables and the yearly cash flow."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
from django.utils.translation import gettext as _

from appraisal.arrays import only, ratio
from appraisal.lines import Kind
from appraisal.result import Result
from appraisal.scheme import YearlyItem
from projects.numbers.writing import Numbers
from projects.presentation import charges, labels
from projects.presentation.blocks import Column, Row, RowStyle, Table

Figures = Callable[[float], tuple[str, ...]]


def _part(amount: float, whole: float) -> float | None:
    return only(ratio(amount, whole))


def _by_category(result: Result, section: str, numbers: Numbers, figures: Figures) -> Iterator[Row]:
    """Items under their categories, each category headed by its subtotal."""
    entries = charges.entries(result, section, numbers)
    for category, label in labels.CATEGORIES[section].items():
        group = [entry for entry in entries if entry.category == category]
        if group:
            subtotal = sum(entry.amount for entry in group)
            yield Row((str(label), "", *figures(subtotal)), "subtotal")
        for entry in group:
            yield Row((entry.name, entry.basis, *figures(entry.amount)), note=entry.note)


def _with_year(caption: str, result: Result) -> str:
    return f"{caption} {charges.which_year(result.scheme)}".strip()


def _averaged(items: Iterable[YearlyItem]) -> str:
    if not any(i.by_year or i.every > 1 or (i.from_year or 1) > 1 or i.to_year for i in items):
        return ""
    return " " + _("An item that falls in only some years is spread over all of them.")


def _item_columns(*figures: str) -> tuple[Column, ...]:
    words = (Column(_("Item"), numeric=False), Column(_("Priced as"), numeric=False, aside=True))
    return (*words, *map(Column, figures))


def capital_table(result: Result, numbers: Numbers) -> Table:
    total = result.capital.total

    def figures(amount: float) -> tuple[str, ...]:
        per_kw = amount / result.scheme.finished_kw
        return numbers.money(amount), numbers.percent(_part(amount, total)), numbers.money(per_kw)

    return Table(
        key="capital",
        title=_("Capital cost"),
        columns=_item_columns(
            labels.with_unit(_("Amount"), result.currency), _("Share"), _("Per kW")
        ),
        rows=(
            *_by_category(result, "capital", numbers, figures),
            Row((_("Total capital cost"), "", *figures(total)), "total"),
        ),
        caption=_("What it costs to build. Each category's row is the subtotal of its items."),
    )


def running_table(result: Result, numbers: Numbers) -> Table:
    annuity, scheme = result.annuity, result.scheme

    def figures(amount: float) -> tuple[str, ...]:
        share, unit_cost = _part(amount, annuity.total), _part(amount, annuity.energy_kwh)
        return numbers.money(amount), numbers.percent(share), numbers.significant(unit_cost)

    def row(label: str, how: str, amount: float, style: RowStyle) -> Row:
        return Row((label, how, *figures(amount)), style)

    spread = _("Repaid with %(rate)s interest") % {"rate": numbers.rate(scheme.discount_rate)}
    energy = _("For %(energy)s kWh delivered") % {"energy": numbers.fixed(annuity.energy_kwh)}
    return Table(
        key="running",
        title=_("Running cost and the cost of a kWh"),
        columns=_item_columns(labels.a_year(result.currency), _("Share"), _("Per kWh")),
        rows=(
            *_by_category(result, "running", numbers, figures),
            row(_("All running costs"), "", annuity.running, "total"),
            row(_("Annualised capital"), spread, annuity.capital, "subtotal"),
            row(_("Total annual cost"), energy, annuity.total, "total"),
        ),
        caption=_with_year(
            _(
                "An average year at full output. Annualised capital is the level yearly sum that "
                "would repay the capital cost. The last figure is the unit cost of energy."
            )
            + _averaged(scheme.running),
            result,
        ),
    )


def income_table(result: Result, numbers: Numbers) -> Table:
    scheme = result.scheme
    entries = charges.entries(result, "revenue", numbers)
    billed = sum(entry.amount for entry in entries)
    sales = sum(entry.amount for entry in entries if entry.category == "sales")
    unpaid = sales * (1 - scheme.collection_rate)

    def figures(amount: float) -> tuple[str, ...]:
        per_kwh = numbers.significant(_part(amount, result.annuity.energy_kwh))
        return numbers.money(amount), numbers.percent(_part(amount, billed)), per_kwh

    rows = list(_by_category(result, "revenue", numbers, figures))
    if unpaid:
        how = _("%(share)s of sales") % {"share": numbers.rate(1 - scheme.collection_rate)}
        rows.append(Row((_("Bills not paid"), how, *figures(-unpaid)), "subtotal"))
    rows.append(Row((_("Income collected"), "", *figures(billed - unpaid)), "total"))
    return Table(
        key="income",
        title=_("Income"),
        columns=_item_columns(labels.a_year(result.currency), _("Share"), _("Per kWh")),
        rows=tuple(rows),
        caption=_with_year(
            _("An average year at full output. Shares are of all that is billed.")
            + _averaged(scheme.revenue),
            result,
        ),
    )


def charges_table(result: Result, numbers: Numbers) -> Table | None:
    """The sales that the income editor has no rows for."""
    if not (entries := charges.only_charges(result, "revenue", numbers)):
        return None
    rows = [Row((e.name, e.basis, numbers.money(e.amount)), note=e.note) for e in entries]
    total = numbers.money(sum(entry.amount for entry in entries))
    caption = _(
        "As billed, and already counted in the results. They come on top of the total under "
        "Income below, so do not enter them there again."
    )
    return Table(
        key="charges",
        title=_("Sales to the village") if result.scheme.demand else _("Sales to the grid"),
        columns=_item_columns(labels.a_year(result.currency)),
        rows=(*rows, Row((_("Total"), "", total), "total")),
        caption=_with_year(caption, result),
    )


def cash_flow_table(result: Result, numbers: Numbers) -> Table:
    ledger = result.ledger
    net = np.array(result.project.net)
    discounted = net * ledger.factors
    flows = {
        _("Energy (kWh)"): ledger.delivered_kwh[0],
        _("Capital and renewals"): ledger.total(Kind.CAPITAL, Kind.REPLACEMENT)[0],
        _("Running cost"): ledger.total(Kind.RUNNING)[0],
        _("Income"): ledger.total(Kind.REVENUE)[0],
    }
    if (residual := ledger.total(Kind.RESIDUAL)[0]).any():
        flows[_("Residual value")] = residual
    flows[_("Net")] = net
    rows = [
        Row(
            (
                numbers.fixed(year),
                *(numbers.money(row[entry]) for row in flows.values()),
                numbers.money(net[: entry + 1].sum()),
                numbers.fixed(factor, 4),
                numbers.money(discounted[entry]),
                numbers.money(discounted[: entry + 1].sum()),
            )
        )
        for entry, (year, factor) in enumerate(zip(result.years, ledger.factors, strict=True))
    ]
    totals = (numbers.money(row.sum()) for row in flows.values())
    rows.append(Row((_("Total"), *totals, "", "", numbers.money(result.project.npv), ""), "total"))
    later = (_("Cumulative"), _("Discount factor"), _("Discounted net"), _("Cumulative discounted"))
    return Table(
        key="cash-flow",
        folded=True,
        title=labels.with_unit(_("Yearly cash flow"), result.currency),
        columns=(Column(_("Year"), numeric=False), *map(Column, (*flows, *later))),
        rows=tuple(rows),
        caption=_(
            "Operation starts in year %(year)s. Prices are constant, and grants, loans and tax "
            "are left out. The discounted column adds up to the net present value."
        )
        % {"year": numbers.fixed(result.years[result.scheme.timeline.construction_years])},
    )
