"""Running costs and income: their table of prices, and the yearly rows that follow from it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import partial

from django.utils.translation import gettext as _

from appraisal.lines import Driver, Kind, Line
from appraisal.scheme import YearlyItem
from projects.exports.workbook.bills import Bill
from projects.exports.workbook.capital import CapitalTable, item_name, of_what
from projects.exports.workbook.energy import Drivers, Energy
from projects.exports.workbook.inputs import Factors
from projects.exports.workbook.sheets import Look, Row, Sheet, Shown, YearSheet
from projects.exports.workbook.spending import Totals, group, in_kind
from projects.exports.workbook.terms import Term, mod, sum_product, term, total
from projects.presentation import labels

_ENERGY = {Driver.GENERATED, Driver.HYDRO, Driver.BACKUP, Driver.DELIVERED, Driver.CUSTOMERS}


class Column(IntEnum):
    NAME, CATEGORY, PRICE, UNIT, TIMES, FROM, EVERY, TO, RISE, TYPICAL = range(10)


def yearly_sheet(currency: str) -> Sheet:
    sheet = Sheet(
        _("Running and income"), (44, 15, 13, 32, 20, 12, 9, 12, 12, 14), (2, 1), (0, 1, 3)
    )
    sheet.paragraph(labels.with_unit(_("Running costs and income"), currency), Look.TITLE)
    headings = (
        *(_("Item"), _("Category"), _("Price"), _("Priced")),
        *(_("On (kW, capital, customers or share of energy)"), _("From operating year")),
        *(
            _("Every (years)"),
            _("Until operating year"),
            _("Yearly rise"),
            _("An average full year"),
        ),
    )
    sheet.band(headings, Look.COLUMN)
    return sheet


@dataclass
class _Entry:
    """An item that is in the table."""

    name: str
    line: Line
    in_year: Callable[[int], Term]
    entries: range


class Yearly:
    """The running costs and income of the scheme, or the running costs of another supply."""

    def __init__(
        self,
        energy: Energy,
        table: Sheet,
        sheet: YearSheet,
        capital: CapitalTable,
        factors: Factors,
    ) -> None:
        self.energy, self.inputs, self.table, self.sheet = energy, energy.inputs, table, sheet
        self.capital, self.factors = capital, factors
        self._is_staged = any(each.item.needed_from_year > 1 for each in capital.purchases)
        self._in_service: dict[frozenset[str], Row] = {}

    def running(self, title: str, lines: Sequence[Line]) -> tuple[Totals, Term]:
        """Their rows, and their cost in an average full year."""
        table = self.table
        table.section(title)
        first = table.rows
        entries = [self._entry(line) for line in lines if line.kind is Kind.RUNNING]
        if not entries:
            table.new_row()
        typical = total(table.down(range(first, table.rows), Column.TYPICAL))
        typical = table.put(
            table.band((_("Total"),), Look.TOTAL), Column.TYPICAL, typical, Look.TOTAL
        )
        given = [getattr(each.line.item, "in_kind", False) for each in entries]
        paid, free = (
            [each for each, flag in zip(entries, given, strict=True) if flag == wanted]
            for wanted in (False, True)
        )
        section = partial(group, self.sheet, add_row=self._row)
        name = _("Running costs")
        return Totals(section(name, paid), section(in_kind(name), free)), typical

    def income(self, lines: Sequence[Line], bills: Sequence[Bill]) -> tuple[Row | None, Row | None]:
        """Sales as billed, and other income."""
        items = [line for line in lines if line.kind is Kind.REVENUE and not line.charge]
        if items:
            self.table.section(_("Income, as billed"))
        entries = [self._entry(line) for line in items]
        sales: list[_Entry | Bill] = [e for e in entries if e.line.item.category == "sales"]
        other = [each for each in entries if each.line.item.category != "sales"]
        return (
            group(self.sheet, _("Sales, as billed"), [*sales, *bills], self._row),
            group(self.sheet, _("Other income"), other, self._row),
        )

    def _row(self, entry: _Entry | Bill) -> None:
        if isinstance(entry, _Entry):
            self.sheet.flow(entry.name, entry.in_year, only=entry.entries)
            return
        name, billed = entry
        self.sheet.flow(name, lambda i: billed(i) * self.factors.tariff, only=self.sheet.operating)

    def _entry(self, line: Line) -> _Entry:
        item, row = line.item, self.table.new_row()
        assert isinstance(item, YearlyItem)
        name = _("Wheeling charge") if line.charge else item.name
        self.table.put(row, Column.NAME, item_name(item, name))
        self.table.put(row, Column.CATEGORY, str(labels.CATEGORIES[line.kind][item.category]))
        if item.by_year is None:
            in_year, in_full = self._priced(row, line, item)
        else:
            in_year, in_full = self._listed(row, line, item.by_year)
        self.table.put(row, Column.TYPICAL, in_full / self.inputs.life)
        entries = self.sheet.operating if item.by_year is None else self.sheet.entries
        return _Entry(name, line, in_year, entries)

    def _scaled(self, figure: Term, line: Line) -> Term:
        for driver in (Driver.CAPITAL, Driver.RUNNING, Driver.TARIFF):
            if driver in line.drivers:
                figure = figure * getattr(self.factors, driver)
        return figure

    def _listed(
        self, row: int, line: Line, figures: Sequence[float]
    ) -> tuple[Callable[[int], Term], Term]:
        unit = _("year by year, on “%(sheet)s”") % {"sheet": self.sheet.name}
        self.table.put(row, Column.UNIT, unit)
        given, label = (
            dict(enumerate(figures)),
            _("As entered: %(name)s") % {"name": line.item.name},
        )
        self._workings()
        entered = self.sheet.yearly(label, lambda i: given.get(i, 0), Look.INPUT)
        return (
            lambda i: self._scaled(self.energy.late(entered, i), line),
            self._scaled(entered.total, line),
        )

    def _workings(self) -> None:
        """A heading for the rows that items draw on, unless the last row is one of them."""
        if (last := self.sheet.cells.get((self.sheet.rows - 1, 0))) and last.look is Look.TOTAL:
            self.sheet.section(_("Figures that the next items draw on"))

    def _priced(self, row: int, line: Line, item: YearlyItem) -> tuple[Callable[[int], Term], Term]:
        sheet, energy = self.sheet, self.energy
        price, falls = self._scaled(self._price(row, line, item), line), self._timing(row, item)
        delay = self.inputs.delay if line.starts_with_operation else None
        built = self._built(item.of) if item.share is not None and self._is_staged else None
        driver = next((each for each in _ENERGY if each in line.drivers), None)

        def driven(figure: Term, drivers: Drivers, cells: Callable[[Row], Term]) -> Term:
            if driver is None:
                return figure
            # With no back-up diesel, there is no energy to charge its items on.
            return figure * (cells(drivers[driver]) if driver in drivers else 0)

        def in_year(entry: int) -> Term:
            figure = driven(price, energy.actual, lambda row: row[entry])
            age = sheet.age[entry] - delay if delay else sheet.age[entry]
            return falls(figure * (built and energy.late(built, entry)), age)

        every_year = driven(price, energy.full, lambda row: row.whole) * (built and built.whole)
        return in_year, sum_product(falls(every_year, sheet.age.whole))

    def _price(self, row: int, line: Line, item: YearlyItem) -> Term:
        """For a year, or for a kWh where it is charged on energy."""
        put, key = partial(self.table.put, row), item.pricing
        shown = Shown.PERCENT if key == "share" else Shown.PRICE
        price = put(Column.PRICE, getattr(item, key), Look.INPUT, shown)
        if key == "per_kwh":
            put(Column.UNIT, _per_kwh(line))
            if Driver.TARIFF in line.drivers and "tariff" not in self.table.names:
                self.table.named("tariff", price)
            return price * put(Column.TIMES, item.energy_share, Look.INPUT, Shown.PERCENT)
        if key == "per_month":
            put(Column.UNIT, _("per customer a month"))
            return price * put(Column.TIMES, item.customers or 0, Look.INPUT) * 12
        if key == "per_kw":
            put(Column.UNIT, _("per kW a year"))
            return price * put(Column.TIMES, self.inputs.capacity, shown=Shown.PRICE)
        if key == "share":
            put(Column.UNIT, of_what(item.of))
            return price * (
                None if self._is_staged else put(Column.TIMES, self.capital.cost_of(item.of))
            )
        put(Column.UNIT, _("a year") if item.every == 1 else _("each time"))
        return price

    def _timing(self, row: int, item: YearlyItem) -> Callable[[Term, Term], Term]:
        """A figure in the operating years in which it falls, grown since the first."""
        put = partial(self.table.put, row, look=Look.INPUT)
        first = put(Column.FROM, item.first_operating_year)
        every = put(Column.EVERY, item.every)
        last = put(Column.TO, item.to_year or self.inputs.scheme.timeline.life_years)
        growth = term(1) + put(Column.RISE, item.escalation, shown=Shown.PERCENT)

        def falls(figure: Term, age: Term) -> Term:
            grown = figure * growth ** (age - 1)
            return grown * (age >= first) * (age <= last) * mod(age - first, every).equals(0)

        return falls

    def _built(self, of: Sequence[str] | None) -> Row:
        if (key := frozenset(of or ())) not in self._in_service:
            self._workings()
            self._in_service[key] = self.sheet.yearly(
                labels.with_unit(_("Capital in service"), of_what(of)),
                lambda i: self.capital.cost_of(of, self.sheet.age[i]),
                only=self.sheet.operating,
            )
        return self._in_service[key]


def _per_kwh(line: Line) -> str:
    if Driver.BACKUP in line.drivers:
        return _("per kWh from the back-up diesel")
    return _("per kWh delivered") if Driver.DELIVERED in line.drivers else _("per kWh generated")
