"""The supplies side by side, and the inputs of each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from appraisal.alternatives import network_items
from appraisal.annuity import yearly_average
from appraisal.costs import capital_amounts
from appraisal.ledger import Ledger
from appraisal.lines import Driver, Kind, Line
from appraisal.result import Result
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation import labels, tables
from projects.presentation.blocks import Column, Facts, Figure, Row, RowStyle, Table
from projects.presentation.supplies import figures, tipping
from projects.presentation.supplies.pair import Pair, no_network_to_carry, own_cost, wrong_size

MOST_NAMED = 8
_SELF_EVIDENT = ("diesel_litres", "co2_tonnes")


def _columns(first: str, pairs: Sequence[Pair]) -> tuple[Column, ...]:
    return Column(first, numeric=False), Column(_("Hydro")), *(Column(p.name) for p in pairs)


def side_by_side(result: Result, pairs: Sequence[Pair], numbers: Numbers) -> Table:
    def row(
        label: str, unit: str, cells: list[str], style: RowStyle = "plain", note: str = ""
    ) -> Row:
        return Row((labels.with_unit(label, unit), *cells), style, note)

    both = [result, *(pair.alone for pair in pairs)]
    currency, per_kwh = result.currency, labels.per_kwh(result.currency)
    unit = [numbers.significant(each.annuity.unit_cost) for each in both]
    levelised = [numbers.significant(each.project.levelised_cost) for each in both]
    typical = _("In an average year at full output, with capital spread evenly.")
    timed = _(
        "Over the whole life. It can differ from the unit cost because it counts when things "
        "happen: building time, renewals, price rises and slow first years."
    )
    rows = (
        row(_("Capital cost"), currency, [numbers.money(each.capital.total) for each in both]),
        row(_("Unit cost"), per_kwh, unit, note=typical),
        row(_("Levelised cost"), per_kwh, levelised, note=timed),
        row(_("Present cost"), currency, [numbers.money(own_cost(e)) for e in both], "total"),
        *_against_hydro(pairs, numbers),
    )
    caption = _caption(result, pairs, numbers)
    return Table("supplies", _("Side by side"), _columns(_("Figure"), pairs), rows, caption)


def _caption(result: Result, pairs: Sequence[Pair], numbers: Numbers) -> str:
    if unfit := [wrong_size(pair, numbers) for pair in pairs if pair.is_missized]:
        opening = " ".join((*unfit, _("Figures for the wrong size mislead, here and below.")))
    else:
        life = labels.years(result.scheme.timeline.life_years)
        opening = _("Each gives the same energy for %(life)s.") % {"life": life}
    text = _(
        "Present cost is all that it costs, discounted at %(rate)s: the lowest is the cheapest."
    )
    return f"{opening} {text % {'rate': numbers.rate(result.scheme.discount_rate)}}"


def _against_hydro(pairs: Sequence[Pair], numbers: Numbers) -> Iterator[Row]:
    makers = (
        figures.saving,
        figures.cost_ratio,
        figures.saving_per_investment,
        figures.equalising_rate,
    )
    by_key: dict[str, dict[int, Figure]] = {}
    for pair in pairs:
        for figure in (*(make(pair, numbers) for make in makers), *tipping.figures(pair, numbers)):
            by_key.setdefault(figure.key, {})[pair.place] = figure
    for key, found in by_key.items():
        shown = max(found.values(), key=lambda figure: figure.value != UNDEFINED)
        label = labels.with_unit(shown.label, shown.unit) if shown.unit else shown.label
        cells = (found[pair.place].value if pair.place in found else "" for pair in pairs)
        burnt = key in ("diesel_litres", "co2_tonnes") and shown.value != UNDEFINED
        notes = (_assumed(pairs, numbers) if burnt else "", *_meanings(pairs, found))
        yield Row((label, "", *cells), note=" ".join(filter(None, notes)))
        if key == "equalising_rate":
            margins = (figures.margin(pair, numbers) for pair in pairs)
            yield Row((_("Its margin over the discount rate"), "", *margins))


def _meanings(pairs: Sequence[Pair], found: dict[int, Figure]) -> Iterator[str]:
    """Why there is a dash, or which side favours hydro: once for the supplies that share it."""
    shared: dict[str, list[str]] = {}
    for pair in pairs:
        figure = found.get(pair.place)
        if figure and (figure.value == UNDEFINED or figure.key not in _SELF_EVIDENT):
            shared.setdefault(figure.meaning, []).append(pair.name)
    for meaning, names in shared.items():
        yield meaning if len(names) == len(found) else f"{', '.join(names)} – {meaning}"


def _assumed(pairs: Sequence[Pair], numbers: Numbers) -> str:
    assuming = [pair for pair in pairs if tipping.assumption(pair, numbers)]
    if not assuming:
        return ""
    text = tipping.assumption(assuming[0], numbers)
    return text if len(pairs) == 1 else f"{text} ({', '.join(pair.name for pair in assuming)})"


def yearly_cost(result: Result, pairs: Sequence[Pair], numbers: Numbers) -> Table:
    years = [result.annuity, *(pair.alone.annuity for pair in pairs)]
    ledgers = [result.ledger, *(pair.found.ledger for pair in pairs)]
    rows = [Row((_("Annualised capital"), *(numbers.money(year.capital) for year in years)))]
    components = {
        "fuel": _("Diesel fuel"),
        "fixed": _("Fixed running costs"),
        "variable": _("Variable running costs"),
        "contingency": _("Contingency"),
    }
    for component, label in components.items():
        if any(amounts := [_running(ledger, component) for ledger in ledgers]):
            rows.append(Row((label, *map(numbers.money, amounts))))
    rows.append(Row((_("Total annual cost"), *(numbers.money(y.total) for y in years)), "total"))
    caption = _(
        "An average year at full output, with %(energy)s kWh delivered. Annualised capital is "
        "the level yearly sum that would repay the capital cost."
    ) % {"energy": numbers.fixed(result.annuity.energy_kwh)}
    title = labels.with_unit(_("What a year's energy costs"), result.currency)
    return Table("supplies-yearly", title, _columns(_("Component"), pairs), tuple(rows), caption)


def _running(ledger: Ledger, component: str) -> float:
    def belongs(line: Line) -> bool:
        return component == ("fuel" if Driver.FUEL in line.drivers else line.item.category)

    rows = ledger.in_full_years().total(Kind.RUNNING, weight=belongs)
    return yearly_average(rows, ledger.scheme).item()


def network(result: Result, numbers: Numbers) -> str:
    """What a supply carries over if it shares the scheme's network."""
    if not (carried := network_items(result.scheme)):
        return no_network_to_carry().text
    names = [f"“{item.name}”" for item in carried[:MOST_NAMED]] + ["…"] * (
        len(carried) > MOST_NAMED
    )
    total = numbers.money(sum(capital_amounts(carried, result.scheme.capacity_kw)))
    return _(
        "The network to carry over is the scheme's Distribution items, with any later edits: "
        "%(names)s, %(total)s in all."
    ) % {"names": ", ".join(names), "total": f"{total} {result.currency}"}


def inputs(pair: Pair, numbers: Numbers) -> tuple[Facts | Table, ...]:
    def own(make: Callable[[Result, Numbers], Table]) -> Table:
        table = make(pair.alone, numbers)
        key = f"supply-{pair.place}-{table.key}"
        return replace(table, key=key, title=f"{pair.name}: {table.title}")

    facts = Facts(_("About “%(name)s”") % {"name": pair.name}, tuple(_facts(pair, numbers)))
    return facts, own(tables.capital_table), own(tables.running_table)


def _facts(pair: Pair, numbers: Numbers) -> Iterator[tuple[str, str]]:
    given = pair.given
    yield _("Kind of supply"), str(labels.SUPPLIES[given.kind])
    shared = network(pair.hydro, numbers) if given.shares_network else _("Not carried over")
    yield _("Village network"), shared
    if given.sized_for_kwh:
        energy = _("%(energy)s kWh a year") % {"energy": numbers.fixed(given.sized_for_kwh)}
        yield _("Sized for"), energy
    if assumed := tipping.assumption(pair, numbers):
        yield _("Diesel burnt"), assumed
    first = numbers.fixed(pair.hydro.years[0])
    for item in given.running:
        if item.by_year:
            row = "; ".join(map(numbers.exact, item.by_year))
            yield item.name, _("From year %(year)s: %(row)s") % {"year": first, "row": row}
    if given.note:
        yield _("Note"), given.note
