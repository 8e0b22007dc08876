"""The economic view's tables: the bridge, the years and the inputs."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from appraisal.discounting import discount_factors
from appraisal.economy import consumer_surplus, resource_cost, surplus_parts
from appraisal.lines import Kind
from appraisal.result import Result
from appraisal.scheme import CapitalItem, RunningItem
from projects.numbers.writing import Numbers
from projects.presentation import items, labels
from projects.presentation.blocks import Column, Facts, Row, Table
from projects.presentation.economy.figures import present, view

_EXTERNAL = {"external_costs": Kind.EXTERNAL_COST, "external_benefits": Kind.EXTERNAL_BENEFIT}


def bridge(result: Result, numbers: Numbers) -> Table:
    economy, so_far = view(result), result.project.npv
    own = _("At %(rate)s.") % {"rate": numbers.rate(result.scheme.discount_rate)}
    rows = [Row((_("Financial NPV"), "", numbers.money(so_far)), "subtotal", own)]
    for label, why, amount in _steps(result, numbers):
        if abs(amount) >= 0.005:
            so_far += amount
            change = "+" * (amount > 0) + numbers.money(amount)
            rows.append(Row((label, change, numbers.money(so_far)), note=why))
    rows.append(Row((_("Economic NPV"), "", numbers.money(economy.npv)), "total"))
    return Table(
        key="bridge",
        title=labels.with_unit(_("From the financial NPV to the economic NPV"), result.currency),
        columns=(Column(_("Step"), numeric=False), Column(_("Change")), Column(_("NPV so far"))),
        rows=tuple(rows),
        caption=_("Each change is a present value at %(rate)s.")
        % {"rate": numbers.rate(economy.discount_rate)},
    )


def _steps(result: Result, numbers: Numbers) -> Iterator[tuple[str, str, float]]:
    steps = view(result).bridge
    saved, assumed = (present(result, row) for row in surplus_parts(result.ledger))
    rate = _("The same cash flow at %(rate)s.") % {"rate": numbers.rate(view(result).discount_rate)}
    yield _("Economic discount rate"), rate, steps.discount_rate
    yield _("Duties and VAT"), _("They stay in the country, so they are no loss."), steps.taxes
    yield (
        _("Shadow prices"),
        _("Labour, imports and land at what the country really gives up."),
        steps.shadow_prices,
    )
    yield _("Bills not paid"), _("That energy is still used."), steps.unpaid_bills
    yield _("Subsidies"), _("Someone else pays what the scheme receives."), steps.subsidies
    yield _("Saved on today's spending"), _("On the energy that replaces what people buy."), saved
    yield (
        _("Worth of the remaining energy"),
        _("Assumed: half the gap between today's price and the tariff."),
        assumed,
    )
    yield _("Benefits to others"), "", steps.external_benefits
    yield _("Costs to others"), "", steps.external_costs


def yearly(result: Result, numbers: Numbers) -> Table:
    economy, ledger = view(result), result.ledger
    harm, good = (ledger.total(kind)[0] for kind in _EXTERNAL.values())
    surplus, net = consumer_surplus(ledger)[0], np.array(economy.net)
    columns = {
        _("Economic cost"): np.array(economy.costs) - harm,
        _("Costs to others"): harm,
        _("Income as billed and residual value"): np.array(economy.benefits) - surplus - good,
        _("Worth above the bills"): surplus,
        _("Benefits to others"): good,
    }
    flows = {name: row for name, row in columns.items() if row.any()} | {_("Net"): net}
    factors = discount_factors(economy.discount_rate, ledger.years)
    rows = [
        Row(
            (
                numbers.fixed(year),
                *(numbers.money(row[entry]) for row in flows.values()),
                numbers.fixed(factors[entry], 4),
                numbers.money(net[entry] * factors[entry]),
            )
        )
        for entry, year in enumerate(result.years)
    ]
    totals = (numbers.money(row.sum()) for row in flows.values())
    later = (_("Discount factor"), _("Discounted net"))
    return Table(
        key="economy-years",
        title=labels.with_unit(_("Economic costs and benefits by year"), result.currency),
        columns=(Column(_("Year"), numeric=False), *map(Column, (*flows, *later))),
        rows=(*rows, Row((_("Total"), *totals, "", numbers.money(economy.npv)), "total")),
        caption=_("Duties, VAT and subsidies are left out. The last column adds up to the NPV."),
        annexed=True,
    )


def inputs(result: Result, numbers: Numbers) -> tuple[Facts | Table, ...]:
    tables = (_adjusted(result, numbers), *(_external(result, k, numbers) for k in _EXTERNAL))
    facts = Facts(_("Economic assumptions"), tuple(_assumptions(result, numbers)))
    return facts, *(table for table in tables if table.rows)


def _assumptions(result: Result, numbers: Numbers) -> Iterator[tuple[str, str]]:
    given = result.scheme.economy
    assert given
    rate = {"rate": numbers.rate(view(result).discount_rate)}
    own = given.discount_rate is not None
    text = _("%(rate)s a year, above inflation") if own else _("%(rate)s, the scheme's own")
    yield _("Economic discount rate"), text % rate
    price, unit = given.alternative_price, labels.per_kwh(result.currency)
    today = _("Not stated") if price is None else f"{numbers.exact(price)} {unit}"
    yield _("What a kWh costs people today"), today
    yield _("Energy replaced"), f"{numbers.exact(given.displaced_kwh)} {_('kWh a year')}"
    first = numbers.fixed(result.years[0])
    for item in (*given.external_costs, *given.external_benefits):
        if item.by_year:
            figures = "; ".join(map(numbers.exact, item.by_year))
            yield item.name, _("From year %(year)s: %(row)s") % {"year": first, "row": figures}


def adjusted_items(result: Result) -> list[CapitalItem | RunningItem]:
    costs: tuple[CapitalItem | RunningItem, ...] = (*result.scheme.capital, *result.scheme.running)
    return list(filter(_is_adjusted, costs))


def _is_adjusted(item: CapitalItem | RunningItem) -> bool:
    return bool(item.tax_share) or item.shadow_factor != 1 or item.category == "taxes"


def _adjusted(result: Result, numbers: Numbers) -> Table:
    rows: list[Row] = []
    for kind, title in (
        (Kind.CAPITAL, _("Capital costs")),
        (Kind.RUNNING, _("Running costs, average a year")),
    ):
        group = []
        lines = result.ledger.of_kind(kind)
        for line, amount in zip(lines, items.amounts(result, kind.value), strict=True):
            item = line.item
            assert isinstance(item, CapitalItem | RunningItem)
            if _is_adjusted(item):
                tax = numbers.rate(1 if item.category == "taxes" else item.tax_share)
                factor, cost = numbers.exact(item.shadow_factor), amount * resource_cost(line)
                group.append(
                    Row((item.name, numbers.money(amount), tax, factor, numbers.money(cost)))
                )
        rows += [Row((title, "", "", "", ""), "subtotal"), *group] if group else []
    headings = (_("Price"), _("Duty and VAT"), _("Shadow factor"), _("Economic cost"))
    return Table(
        key="adjusted",
        title=labels.with_unit(_("Costs that differ from their price"), result.currency),
        columns=(Column(_("Item"), numeric=False), *map(Column, headings)),
        rows=tuple(rows),
        caption=_("Economic cost = price × (1 − duty and VAT share) × shadow factor."),
    )


def _external(result: Result, key: str, numbers: Numbers) -> Table:
    ledger = result.ledger
    rows = tuple(
        Row(
            (
                line.item.name,
                items.basis(line.item, numbers),
                str(labels.CATEGORIES["external"].get(line.item.category, line.item.category)),
                numbers.money(present(result, ledger.row(line))),
            ),
            note=items.remarks(line.item, numbers),
        )
        for line in ledger.of_kind(_EXTERNAL[key])
    )
    columns = (
        Column(_("Item"), numeric=False),
        Column(_("Priced as"), numeric=False, aside=True),
        Column(_("Category"), numeric=False),
        Column(labels.with_unit(_("Present value"), result.currency)),
    )
    return Table(key.replace("_", "-"), str(labels.SECTIONS[key]), columns, rows)
