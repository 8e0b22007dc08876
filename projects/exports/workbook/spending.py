"""Capital items year by year: first purchases, replacements and what is left at the end."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from django.utils.translation import gettext as _

from projects.exports.workbook.capital import CapitalTable, Purchase
from projects.exports.workbook.inputs import Inputs
from projects.exports.workbook.sheets import Look, Row, Shown, YearSheet
from projects.exports.workbook.terms import Term, added, mod, sum_product
from projects.presentation import labels

T = TypeVar("T")


@dataclass
class Totals:
    """A kind of line, by who pays for it. A row with no items is None."""

    cash: Row | None = None
    in_kind: Row | None = None
    later: Row | None = None
    """Later stages that are paid in cash."""

    def __getitem__(self, entry: int) -> Term:
        return added(row and row[entry] for row in (self.cash, self.in_kind, self.later))


def group(
    sheet: YearSheet, title: str, members: Iterable[T], add_row: Callable[[T], object]
) -> Row | None:
    """A section with a row for each member, and their total."""
    if not (listed := list(members)):
        return None
    sheet.section(title)
    first = sheet.rows
    for member in listed:
        add_row(member)
    return sheet.sum_above(_("Total"), first)


def in_kind(title: str) -> str:
    return labels.with_unit(title, _("in kind"))


def phasing_row(sheet: YearSheet, label: str, shares: Sequence[float]) -> Row:
    """Spending may run one year into operation."""
    given, entries = dict(enumerate(shares)), range(sheet.operating.start + 1)
    return sheet.yearly(label, lambda i: given.get(i, 0), Look.INPUT, Shown.PERCENT, only=entries)


class Spending:
    def __init__(self, inputs: Inputs, sheet: YearSheet, table: CapitalTable, usual: Row) -> None:
        self.inputs, self.sheet, self.factor, self.usual = inputs, sheet, table.factor, usual
        life = inputs.scheme.timeline.life_years
        made = [each for each in table.purchases if each.item.needed_from_year <= life]
        self._bought: dict[int, Row] = {}
        for each in made:
            if each.shared:
                each.phasing = each.shared.phasing
            elif each.item.phasing:
                label = _("Share spent each year: %(name)s") % {"name": each.item.name}
                each.phasing = phasing_row(sheet, label, each.item.phasing)
        later = [p for p in made if p.item.needed_from_year > 1 and not p.item.in_kind]
        first = [p for p in made if p.item.needed_from_year == 1 or p.item.in_kind]
        self.capital = self._by_payer(_("Capital costs"), first, self._purchase)
        self.capital.later = group(sheet, _("Later stages"), later, self._purchase)
        wearing = [each for each in made if each.life]
        self.replacements = self._by_payer(_("Replacements"), wearing, self._replacement)
        left = [each for each in made if each.residual]
        self.residual = self._by_payer(_("Left at the end (residual value)"), left, self._residual)

    def _by_payer(
        self, title: str, purchases: Sequence[Purchase], add_row: Callable[[Purchase], None]
    ) -> Totals:
        section = partial(group, self.sheet, add_row=add_row)
        return Totals(
            section(title, [each for each in purchases if not each.item.in_kind]),
            section(in_kind(title), [each for each in purchases if each.item.in_kind]),
        )

    def _span(self, purchase: Purchase) -> range:
        start = purchase.item.needed_from_year - 1
        return range(start, start + self.sheet.operating.start + 1)

    def _purchase(self, purchase: Purchase) -> None:
        shares, span = purchase.phasing or self.usual, self._span(purchase)
        cost = purchase.cost * self.factor
        self._bought[id(purchase)] = self.sheet.flow(
            purchase.item.name, lambda i: cost * shares[i - span.start] / shares.total, only=span
        )

    def _replacement(self, purchase: Purchase) -> None:
        """Each year of the first purchase comes again after every whole life of the item."""
        sheet, life, span = self.sheet, purchase.life, self._span(purchase)
        assert life
        bought, then = self._bought[id(purchase)].over(span), sheet.age.over(span)
        years_left = self.inputs.life - span.start if span.start else self.inputs.life

        def again(entry: int) -> Term:
            since = sheet.age[entry] - then
            due = bought * (since > 0) * (since < years_left) * mod(since, life).equals(0)
            return sum_product(due) * purchase.again

        sheet.flow(purchase.item.name, again, only=sheet.entries[span.start + 1 :])

    def _residual(self, purchase: Purchase) -> None:
        left = purchase.residual or 0
        self.sheet.flow(purchase.item.name, lambda i: left, only=self.sheet.entries[-1:])
