"""A sheet of prices, one a row, as entries of a project's price list."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.scheme.problems import InputError, validated
from projects.imports.dates import ORDERS, read_dates
from projects.imports.lists import Column, Record, Table, is_total
from projects.imports.reader import Mark
from projects.presentation.labels import translated
from projects.price_list import Price

COLUMNS = {
    "date": Column(gettext_lazy("Date"), "date|dated|fecha|tanggal|tgl"),
    "currency": Column(gettext_lazy("Currency"), "currency|devise|monnaie|moneda|mata uang"),
    "rate": Column(
        gettext_lazy("Rate"),
        "rate|price|cost|prix|pu|p u|cout|tarif|precio|costo|harga|biaya",
        "total|jumlah",
    ),
    "unit": Column(gettext_lazy("Unit"), "units?|uom|unite|unidad|und|satuan|sat"),
    "item": Column(
        gettext_lazy("Item"),
        "items?|description|name|materials?|particulars|article|designation|libelle|materiau"
        "|descripcion|articulo|concepto|insumo|uraian|barang|bahan|nama",
        "no|code|number",
    ),
}


@dataclass(frozen=True)
class Quoted:
    record: Record
    price: Price | None


def read_prices(
    table: Table,
    records: list[Record],
    mark: Mark,
    currency: str,
    day: date | None = None,
    order: str | None = None,
) -> list[Quoted]:
    """`currency` and `day` are for rows that give none. Raises `Ambiguous` for the dates' order."""
    cells = [record.cells.get("date") for record in records]
    days = read_dates(cells, order if order in ORDERS else None).days
    return [
        Quoted(record, _price(table, record, mark, currency, own if cell else day))
        for record, cell, own in zip(records, cells, days, strict=True)
    ]


def _price(table: Table, record: Record, mark: Mark, usual: str, day: date | None) -> Price | None:
    if is_total(record.text("item")):
        record.faults.append(_("This looks like a total, not a price."))
    for role in ("item", "rate"):
        if role not in record.cells:
            table.fault(record, role, _("This is required."))
    if record.cells.get("date") and not day:
        table.fault(record, "date", _("“%(cell)s” is not a date.") % {"cell": record.text("date")})
    values = {
        "item": record.text("item"),
        "unit": record.text("unit"),
        "rate": table.number(record, "rate", mark),
        "date": day,
        "currency": table.currency(record, ["rate"], usual) or usual,
    }
    try:
        return None if record.faults else validated(Price, values)
    except InputError as error:
        for problem in error.problems:
            table.fault(record, str(problem.path[0]), translated(problem.message))
        return None
