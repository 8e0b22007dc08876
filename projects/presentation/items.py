"""An item in words and figures: how it is priced, what else applies, and what it comes to."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from appraisal.annuity import yearly_average
from appraisal.ledger import Ledger
from appraisal.lines import Kind
from appraisal.result import Result
from appraisal.scheme import CapitalItem, ExternalItem, Item, RunningItem, YearlyItem
from appraisal.scheme.items import Cost
from projects.numbers.writing import Numbers
from projects.presentation import labels


def amounts(result: Result, section: str) -> list[float]:
    return line_amounts(result.ledger, Kind(section))


def line_amounts(ledger: Ledger, kind: Kind) -> list[float]:
    """Each item's first cost or, for yearly items, its average year at full output, as billed."""
    if kind is Kind.CAPITAL:
        return [float(ledger.row(line).sum()) for line in ledger.of_kind(Kind.CAPITAL)]
    full = ledger.in_full_years().as_billed()
    return [yearly_average(full.row(line), ledger.scheme).item() for line in full.of_kind(kind)]


def basis(item: Item, numbers: Numbers) -> str:
    price = getattr(item, item.pricing)
    if item.pricing == "by_year":
        return _("Year by year")
    if item.pricing == "share":
        return _share_basis(item, numbers.rate(price))
    values = {"price": numbers.exact(price)}
    if item.pricing == "per_kw":
        return _("%(price)s per kW") % values
    if isinstance(item, CapitalItem):
        if item.quantity is None:
            return _("Lump sum")
        quantity = f"{numbers.exact(item.quantity)} {item.unit}".strip()
        return f"{quantity} × {values['price']}"
    assert isinstance(item, YearlyItem)
    if item.customers is not None:
        values["count"] = numbers.exact(item.customers)
        return _("%(count)s customers × %(price)s a month") % values
    if item.pricing == "per_kwh":
        return _("%(price)s per kWh") % values
    if isinstance(item, ExternalItem) and item.at_end:
        return _("%(price)s once") % values
    return (_("%(price)s a year") if item.every == 1 else _("%(price)s each time")) % values


def _share_basis(item: Item, share: str) -> str:
    if item.of:
        names = ", ".join(str(labels.CATEGORIES["capital"][key]) for key in item.of)
        return _("%(share)s of: %(categories)s") % {"share": share, "categories": names}
    if isinstance(item, CapitalItem):
        return _("%(share)s of the other items") % {"share": share}
    return _("%(share)s of capital cost") % {"share": share}


def remarks(item: Item, numbers: Numbers) -> str:
    """Everything about an item that its price does not show."""
    return " · ".join(_remarks(item, numbers))


def _remarks(item: Item, numbers: Numbers) -> Iterator[str]:
    if item.rough:
        yield _("Rough figure")
    if isinstance(item, CapitalItem):
        yield from _capital_remarks(item, numbers)
    if isinstance(item, YearlyItem) and item.by_year is None:
        yield from _yearly_remarks(item, numbers)
    if isinstance(item, Cost):
        if item.backup:
            yield _("Part of the back-up diesel")
        if item.in_kind:
            yield _("Given in kind")
        if item.tax_share:
            yield _("%(share)s of the price is tax") % {"share": numbers.rate(item.tax_share)}
        if item.shadow_factor != 1:
            yield _("Shadow factor %(factor)s") % {"factor": numbers.exact(item.shadow_factor)}
    if item.contribution:
        level = labels.CONTRIBUTIONS[item.contribution]
        yield _("Contribution to benefits: %(level)s") % {"level": level}
    if item.note:
        yield item.note


def _capital_remarks(item: CapitalItem, numbers: Numbers) -> Iterator[str]:
    if item.needed_from_year > 1:
        yield _("Bought later, to run from operating year %(year)s") % {
            "year": item.needed_from_year
        }
    if item.grid_line:
        yield _("The line from the grid, in km")
    if item.life_years:
        yield _("Lasts %(years)s") % {"years": labels.years(item.life_years)}
        if item.replacement_share != 1:
            share = numbers.rate(item.replacement_share)
            yield _("Replaced at %(share)s of the price") % {"share": share}
    if item.phasing:
        yield _("Spent by year: %(shares)s") % {"shares": shares(item.phasing, numbers)}


def _yearly_remarks(item: YearlyItem, numbers: Numbers) -> Iterator[str]:
    if item.energy_share != 1:
        yield _("On %(share)s of the energy") % {"share": numbers.rate(item.energy_share)}
    if isinstance(item, RunningItem) and item.litres_per_kwh:
        yield _("Diesel: %(litres)s litres a kWh, at %(price)s a litre") % {
            "litres": numbers.exact(item.litres_per_kwh),
            "price": numbers.significant((item.per_kwh or 0) / item.litres_per_kwh),
        }
    if isinstance(item, ExternalItem) and item.at_end:
        yield _("Once, in the last year")
    else:
        yield from _timing_remarks(item)
    if item.escalation:
        yield _("Changes by %(rate)s a year") % {"rate": signed(item.escalation, numbers)}


def _timing_remarks(item: YearlyItem) -> Iterator[str]:
    if item.every > 1:
        yield _("Every %(years)s") % {"years": labels.years(item.every)}
    if item.first_operating_year > 1:
        yield _("From operating year %(year)s") % {"year": item.first_operating_year}
    if item.to_year:
        yield _("Until operating year %(year)s") % {"year": item.to_year}


def shares(values: tuple[float, ...], numbers: Numbers) -> str:
    return "; ".join(numbers.rate(share) for share in values)


def signed(share: float, numbers: Numbers) -> str:
    return ("+" if share > 0 else "") + numbers.rate(share)
