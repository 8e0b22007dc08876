"""Scenarios side by side."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from django.utils.translation import gettext as _

from appraisal.finance.solve import plan
from appraisal.result import Result
from appraisal.scenarios import appraise_scenario, crossover_rates
from appraisal.scheme import Change, Scenario, Scheme
from appraisal.sweep import outcome, village_outcome
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation import items, labels
from projects.presentation.blocks import Block, Column, Note, Notes, Row, Table
from projects.presentation.design import futures, options
from projects.presentation.design.sizes import has_flat_fees
from projects.presentation.figures import irr_text, ratio_text
from projects.presentation.npv_chart import npv_at, readable, scenario_chart
from projects.presentation.remedies.words import assumed_terms, lowest_cash, lowest_cover

Named = Sequence[tuple[str, Result]]


def scenario_blocks(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    scheme = result.scheme
    if not scheme.scenarios:
        return ()
    named = [(_("As entered"), result)]
    named += [(each.name, appraise_scenario(scheme, each)) for each in scheme.scenarios]
    notes = (*_crossovers(named, numbers), *_rows_that_run_out(named), *_left_out(scheme))
    return (
        _table(named, numbers),
        *((_funding_table(named, numbers),) if scheme.finance else ()),
        *_supply_tables(named, numbers),
        scenario_chart(named, numbers),
        *((Notes(_("Reading the scenarios"), notes),) if notes else ()),
    )


def describe(scenario: Scenario, scheme: Scheme, numbers: Numbers) -> str:
    parts = []
    for key, label in labels.CHANGES.items():
        change: Change[float] | None = getattr(scenario, key)
        if change and change.scale is not None:
            parts.append(f"{label} {items.signed(change.scale - 1, numbers)}")
        elif change and change.set is not None:
            parts.append(f"{label} {_set_value(key, change.set, scheme.currency, numbers)}")
    # Loans are described last, so their terms follow them.
    if scenario.loans and scenario.loans.set and (terms := assumed_terms(scheme, numbers)):
        parts[-1] += f" {terms}"
    for name, factor in ((_("River flow"), scenario.flow), (_("Demand"), scenario.demand)):
        if factor != 1:
            parts.append(f"{name} {items.signed(factor - 1, numbers)}")
    parts += futures.described(scenario, scheme, numbers)
    if scenario.delay_years:
        parts.append(_("Starts %(years)s late") % {"years": labels.years(scenario.delay_years)})
    return " · ".join(parts) or _("No changes")


def _set_value(key: str, value: float, currency: str, numbers: Numbers) -> str:
    if key in ("discount_rate", "plant_factor"):
        return numbers.rate(value)
    if key == "life_years":
        return labels.years(int(value))
    units = {"tariff": labels.per_kwh(currency), "running": labels.a_year(currency)}
    return f"{numbers.exact(value)} {units.get(key, currency)}"


def _table(named: Named, numbers: Numbers) -> Table:
    base = named[0][1]
    notes = ["", *(describe(each, base.scheme, numbers) for each in base.scheme.scenarios)]
    headings = (
        _("NPV"),
        _("Change in NPV"),
        _("IRR"),
        _("Benefit-cost ratio"),
        _("Payback (years)"),
        _("Capital cost"),
        _("Unit cost"),
        _("Levelised cost"),
    )
    rows = []
    for (name, result), note in zip(named, notes, strict=True):
        project = result.project
        change = project.npv - base.project.npv
        remark = ". ".join(filter(None, (note, _hidden_by_fees(base, result, numbers))))
        cells = (
            name,
            numbers.money(project.npv),
            "" if result is base else ("+" if change >= 0.5 else "") + numbers.money(change),
            irr_text(project.irr, result.scheme.discount_rate, numbers),
            ratio_text(project.benefit_cost, numbers),
            numbers.fixed(project.simple_payback, 1),
            numbers.money(result.capital.total),
            numbers.significant(_unit_cost(result)),
            numbers.significant(project.levelised_cost),
        )
        rows.append(Row(cells, "subtotal" if result is base else "plain", remark))
    return Table(
        key="scenarios",
        title=labels.with_unit(_("Scenarios side by side"), base.currency),
        columns=(Column(_("Scenario"), numeric=False), *map(Column, headings)),
        rows=tuple(rows),
        caption=_(
            "Unit and levelised costs are per kWh; only the levelised cost feels a delay. A dash "
            "means that there is no such figure, as when the money never comes back."
        ),
    )


def _hidden_by_fees(base: Result, result: Result, numbers: Numbers) -> str:
    """Why another river flow can leave the NPV where it was."""
    if result.ledger.levers.flow == 1 or not (base.scheme.demand and has_flat_fees(base.scheme)):
        return ""
    old, new = (numbers.percent(outcome(each.ledger).unmet_share) for each in (base, result))
    if old == new:
        return ""
    text = _(
        "Flat fees are billed in full while the plant runs, so the NPV hides that unmet demand "
        "goes from %(old)s to %(new)s."
    )
    return text % {"old": old, "new": new}


def _unit_cost(result: Result) -> float | None:
    """It describes one typical year, and there is none if the supply changes partway."""
    levers = result.ledger.levers
    return None if levers.hydro_year > 1 or levers.grid_year else result.annuity.unit_cost


def _funding_table(named: Named, numbers: Numbers) -> Table:
    base = named[0][1]
    headings = (
        _("Grants"),
        _("Loans"),
        _("Owners' cash"),
        _("Lowest cash balance"),
        _("Lowest debt cover (DSCR)"),
        _("Owners' return"),
    )
    rows = []
    for name, result in named:
        if not result.owner:
            note = _("The funding plan is left out.")
            rows.append(Row((name, *[UNDEFINED] * len(headings)), note=note))
            continue
        sources = plan(result.ledger)
        cells = (
            name,
            *map(numbers.money, (sources.grants, sources.loans, sources.equity)),
            numbers.money(lowest_cash(result.books)),
            lowest_cover(result.books, numbers),
            irr_text(result.owner.irr, result.owner.equity_return, numbers),
        )
        rows.append(Row(cells, "subtotal" if result is base else "plain"))
    return Table(
        key="scenario-funding",
        title=labels.with_unit(_("The owners' money in each scenario"), base.currency),
        columns=(Column(_("Scenario"), numeric=False), *map(Column, headings)),
        rows=tuple(rows),
        caption=_(
            "Grants and loans change these figures, and not those above. A balance below zero "
            "means that the money runs out. Debt cover is a dash where there is no loan, and the "
            "return where the owners' cash flow has no rate of return."
        ),
    )


def _supply_tables(named: Named, numbers: Numbers) -> Iterator[Table]:
    scheme = named[0][1].scheme
    if scheme.demand:
        sells = _("Until the grid arrives. Sales to the grid are left out.")
        compared = [
            options.Option(name, village_outcome(ledger), sells if ledger.levers.grid_year else "")
            for name, ledger in ((name, result.ledger) for name, result in named)
        ]
        title = _("The village's supply in each scenario")
        yield options.table("scenario-supply", title, compared, scheme, numbers, money=False)


def _left_out(scheme: Scheme) -> Iterator[Note]:
    """Each is said once, however many scenarios it applies to."""
    texts = (text for each in scheme.scenarios for text in futures.left_out(each, scheme))
    return map(Note, dict.fromkeys(texts))


def _crossovers(named: Named, numbers: Numbers) -> Iterator[Note]:
    # Every pair of many scenarios would bury the comparisons with the scheme itself.
    pairs = combinations(named, 2) if len(named) <= 3 else product(named[:1], named[1:])
    for (name, one), (other_name, other) in pairs:
        for rate in readable(crossover_rates(one, other), lowest=0):
            just_below = [rate - 1e-5]
            first_leads = npv_at(one, just_below) > npv_at(other, just_below)
            below, above = (name, other_name) if first_leads else (other_name, name)
            yield Note(
                _(
                    "Crossover at a discount rate of %(rate)s: below it “%(below)s” has the "
                    "higher NPV, and above it “%(above)s”."
                )
                % {"rate": numbers.percent(rate), "below": below, "above": above}
            )


def _rows_that_run_out(named: Named) -> Iterator[Note]:
    scheme = named[0][1].scheme
    if any(item.by_year for item in (*scheme.running, *scheme.revenue)):
        for name, result in named[1:]:
            if result.scheme.timeline.life_years > scheme.timeline.life_years:
                yield Note(
                    _("In “%(name)s”, items given year by year count as 0 in the added years.")
                    % {"name": name}
                )
