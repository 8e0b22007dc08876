"""The table of capital items: from prices to each item's cost, residual value and annuity."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, partial

from django.utils.translation import gettext as _

from appraisal.scheme import CapitalItem
from projects.exports.workbook.inputs import Inputs
from projects.exports.workbook.sheets import Look, Row, Sheet, Shown
from projects.exports.workbook.terms import (
    Term,
    added,
    least,
    mod,
    recovery,
    sum_product,
    total,
    when,
    words,
)
from projects.presentation import labels


class Column(IntEnum):
    NAME, CATEGORY, QUANTITY, PRICE, UNIT, DIRECT, ON_TOP, COST = range(8)
    LIFE, AGAIN, NEEDED, RESIDUAL, ANNUITY = range(8, 13)


def capital_sheet(currency: str) -> Sheet:
    sheet = Sheet(
        _("Capital"), (34, 20, 10, 12, 22, 12, 12, 12, 11, 15, 13, 11, 12), (2, 1), (0, 1, 4)
    )
    sheet.paragraph(labels.with_unit(_("Capital costs"), currency), Look.TITLE)
    headings = (
        *(_("Item"), _("Category"), _("Quantity"), _("Price"), _("Priced")),
        *(_("Direct cost"), _("Percentage on top"), _("Cost"), _("Wears out after (years)")),
        *(_("A replacement costs"), _("Needed from operating year"), _("Left at the end")),
        _("A year (annuity)"),
    )
    sheet.band(headings, Look.COLUMN)
    return sheet


def category_name(category: str) -> str:
    return str(labels.CATEGORIES["capital"][category])


def of_what(of: Sequence[str] | None) -> str:
    if of is None:
        return _("of all capital")
    return _("of: %(names)s") % {"names": ", ".join(map(category_name, dict.fromkeys(of)))}


def item_name(item: object, name: str) -> str:
    return labels.with_unit(name, _("in kind")) if getattr(item, "in_kind", False) else name


@dataclass
class Purchase:
    """An item's cells. Its cost is before any scenario's factor, and its residual value after."""

    item: CapitalItem
    cost: Term
    life: Term | None = None
    again: Term | None = None
    residual: Term | None = None
    phasing: Row | None = None
    shared: "Purchase | None" = None


class CapitalTable:
    """The scheme's items, or another supply's followed by those it shares with the scheme."""

    def __init__(
        self,
        inputs: Inputs,
        sheet: Sheet,
        items: Sequence[CapitalItem],
        factor: Term | None,
        shared: Sequence[Purchase] = (),
    ) -> None:
        self.inputs, self.sheet, self.factor = inputs, sheet, factor
        listed = [*((item, None) for item in items), *((each.item, each) for each in shared)]
        # With no items, one empty row gives the totals something to add up.
        self.rows = range(sheet.rows, sheet.rows + max(len(listed), 1))
        sheet.rows = self.rows.stop
        for row, (item, source) in zip(self.rows, listed, strict=False):
            self._price(row, item, source)
        self._direct = sheet.down(self.rows, Column.DIRECT)
        self._categories = sheet.down(self.rows, Column.CATEGORY)
        self.purchases = [
            self._purchase(row, *each) for row, each in zip(self.rows, listed, strict=False)
        ]
        self.annuity = self._totals()

    def cost_of(self, of: Sequence[str] | None, by_year: Term | None = None) -> Term:
        """The first cost in these categories, of what is in service by an operating year."""
        if not self.purchases or (of is None and by_year is None):
            return total(self._costs)
        built = by_year and self._needed <= by_year
        return sum_product(self._costs * _among(self._categories, of) * built)

    @cached_property
    def _costs(self) -> Term:
        return self.sheet.down(self.rows, Column.COST)

    @cached_property
    def _needed(self) -> Term:
        return self.sheet.down(self.rows, Column.NEEDED)

    def _price(self, row: int, item: CapitalItem, source: Purchase | None) -> None:
        put = partial(self.sheet.put, row)
        put(Column.NAME, item_name(item, item.name))
        put(Column.CATEGORY, category_name(item.category))
        if source:
            put(Column.UNIT, _("as in the hydro scheme"))
            put(Column.DIRECT, source.cost)
            return
        if item.share is not None:
            put(Column.UNIT, of_what(item.of))
            return
        price = put(Column.PRICE, getattr(item, item.pricing), Look.INPUT, Shown.PRICE)
        count, unit = None, _("lump sum")
        if item.quantity is not None:
            count = put(Column.QUANTITY, item.quantity, Look.INPUT, Shown.PRICE)
            unit = _("per %(unit)s") % {"unit": item.unit} if item.unit else _("each")
        elif item.per_kw is not None:
            count = put(Column.QUANTITY, self.inputs.capacity, shown=Shown.PRICE)
            unit = _("per kW")
        put(Column.UNIT, unit)
        put(Column.DIRECT, price * count)

    def _on_top(self, row: int, share: float, of: Sequence[str] | None) -> Term:
        """Percentages have a column of their own, so that no sum takes in its own cell."""
        parts = [(self._direct, self._categories)]
        if above := range(self.rows.start, row):
            down = partial(self.sheet.down, above)
            parts.append((down(Column.ON_TOP), down(Column.CATEGORY)))
        base = added(
            sum_product(costs * _among(categories, of)) if of else total(costs)
            for costs, categories in parts
        )
        cell = self.sheet.put(row, Column.PRICE, share, Look.INPUT, Shown.PERCENT)
        return self.sheet.put(row, Column.ON_TOP, cell * base)

    def _purchase(self, row: int, item: CapitalItem, source: Purchase | None) -> Purchase:
        put, inputs = partial(self.sheet.put, row), self.inputs
        if item.share is not None and not source:
            first = self._on_top(row, item.share, item.of)
        else:
            first = self.sheet.at(row, Column.DIRECT)
        made = Purchase(item, put(Column.COST, first), shared=source)
        needed = put(Column.NEEDED, item.needed_from_year, Look.FIXED)
        if source and source.life and source.again:
            made.life = put(Column.LIFE, source.life)
            made.again = put(Column.AGAIN, source.again, shown=Shown.PERCENT)
        elif item.life_years:
            made.life = put(Column.LIFE, item.life_years, Look.INPUT)
            made.again = put(Column.AGAIN, item.replacement_share, Look.INPUT, Shown.PERCENT)
        if item.needed_from_year > inputs.scheme.timeline.life_years:
            return made
        cost = made.cost * self.factor
        years = least(made.life, inputs.life) if made.life else inputs.life
        put(Column.ANNUITY, cost * recovery(inputs.rate, years))
        if made.life and made.again and inputs.scheme.timeline.residual_value:
            used = inputs.life if item.needed_from_year == 1 else inputs.life + 1 - needed
            price = cost * when(made.life < used, made.again, 1)
            made.residual = put(Column.RESIDUAL, price * mod(0 - used, made.life) / made.life)
        return made

    def _totals(self) -> Term:
        sheet = self.sheet
        row = sheet.band((_("Total"),), Look.TOTAL)
        summed = (Column.DIRECT, Column.ON_TOP, Column.COST, Column.RESIDUAL, Column.ANNUITY)
        sums = {c: sheet.put(row, c, total(sheet.down(self.rows, c)), Look.TOTAL) for c in summed}
        if self.factor:
            row = sheet.band((_("Total in this scenario"),), Look.TOTAL)
            sheet.put(row, Column.COST, sums[Column.COST] * self.factor, Look.TOTAL)
        return sums[Column.ANNUITY]


def _among(categories: Term, of: Sequence[str] | None) -> Term | None:
    if of is None:
        return None
    return added(categories.equals(words(category_name(each))) for each in dict.fromkeys(of))
