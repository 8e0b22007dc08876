"""The list of schemes, a line each."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation.blocks import Column, Row, Table
from projects.presentation.figures import irr_text
from projects.presentation.labels import STATUSES
from projects.presentation.portfolio.entries import MONEY, Entry
from projects.presentation.verdict import ANSWERS

FIGURES = {
    "capacity_kw": gettext_lazy("Size (kW)"),
    "households": gettext_lazy("Households"),
    "capital": gettext_lazy("Capital cost"),
    "unit_cost": gettext_lazy("Cost per kWh"),
    "npv": gettext_lazy("NPV"),
    "irr": gettext_lazy("IRR"),
    "payback": gettext_lazy("Payback (years)"),
}
HEADINGS = {
    "name": gettext_lazy("Scheme"),
    "status": gettext_lazy("Status"),
    **FIGURES,
    "outcome": gettext_lazy("Repays its costs?"),
}
KEY = gettext_lazy(
    "NPV (net present value) is income less costs over a scheme's life, at its own discount rate: "
    "above zero, it pays. IRR is the yearly return on the money put in. Payback ignores interest, "
    "so a scheme can pay back and still have an NPV below zero. A dash means that there is no "
    "figure."
)


@dataclass(frozen=True)
class Cell:
    key: str
    label: str
    value: str
    unit: str


@dataclass(frozen=True)
class Line:
    entry: Entry
    status: str
    cells: tuple[Cell, ...]
    answer: str


def amounts_in(currency: str, rate: str) -> str:
    text = _("Amounts are in %(currency)s, and NPV is at %(rate)s.")
    return text % {"currency": currency, "rate": rate}


def shared_units(entries: list[Entry], numbers: Numbers) -> str:
    """Empty unless all have one currency and one discount rate, which the cells then leave out."""
    if len({(each.currency, each.discount_rate) for each in entries}) != 1:
        return ""
    return amounts_in(entries[0].currency, numbers.rate(entries[0].discount_rate))


def lines(entries: list[Entry], numbers: Numbers) -> list[Line]:
    labels = {key: str(label) for key, label in FIGURES.items()}
    bare = bool(shared_units(entries, numbers))
    return [
        Line(each, str(STATUSES[each.status]), _cells(each, labels, numbers, bare), _answer(each))
        for each in entries
    ]


def order_name(column: str, *, descending: bool) -> str:
    ways = {
        "name": (_("A to Z"), _("Z to A")),
        "status": (_("ideas first"), _("ideas last")),
        "outcome": (_("yes first"), _("no first")),
    }.get(column, (_("lowest first"), _("highest first")))
    return f"{HEADINGS[column]}: {ways[descending]}"


def printed(entries: list[Entry], numbers: Numbers) -> Table:
    """Paper is narrow, so the status goes under the name."""

    def row(line: Line) -> Row:
        values = {cell.key: f"{cell.value}\n{cell.unit}".strip() for cell in line.cells}
        if line.entry.is_open:
            values["npv"] = line.answer
        note = " · ".join(filter(None, (line.status, line.entry.place)))
        # The sign of the NPV gives a plain yes or no, but not an answer with a reservation.
        if line.entry.outcome not in ("good", "gap", "open"):
            note += f"\n{HEADINGS['outcome']} {line.answer}"
        return Row((line.entry.name, *values.values()), note=note)

    columns = (
        Column(_("Scheme, status and place"), numeric=False),
        *(Column(str(label)) for label in FIGURES.values()),
    )
    caption = f"{shared_units(entries, numbers)} {KEY}".strip()
    return Table("schemes", "", columns, tuple(map(row, lines(entries, numbers))), caption)


def unrounded(entries: list[Entry], numbers: Numbers) -> Table:
    """For a spreadsheet: one thing to a cell."""

    def figure(entry: Entry, key: str) -> str:
        value, percent = entry.figure(key), key in ("irr", "discount_rate")
        return UNDEFINED if value is None else numbers.exact(value, percent=percent) + "%" * percent

    words = (HEADINGS["name"], _("Place"), HEADINGS["status"], HEADINGS["outcome"], _("Currency"))
    figures = {**FIGURES, "discount_rate": _("Discount rate")}
    rows = (
        (
            each.name,
            each.place,
            str(STATUSES[each.status]),
            _answer(each),
            each.currency,
            *(figure(each, key) for key in figures),
        )
        for each in entries
    )
    columns = (
        *(Column(str(label), numeric=False) for label in words),
        *(Column(str(label)) for label in figures.values()),
    )
    return Table("schemes", "", columns, tuple(map(Row, rows)))


def _cells(entry: Entry, labels: dict[str, str], numbers: Numbers, bare: bool) -> tuple[Cell, ...]:
    never = entry.payback is None and not entry.is_open
    values = {
        "capacity_kw": numbers.exact(entry.capacity_kw),
        "households": numbers.fixed(entry.households),
        "capital": numbers.money(entry.figure("capital")),
        "unit_cost": numbers.significant(entry.figure("unit_cost")),
        "npv": numbers.money(entry.figure("npv")),
        "irr": irr_text(entry.figure("irr"), entry.discount_rate, numbers),
        "payback": _("Never") if never else numbers.fixed(entry.figure("payback"), 1),
    }
    units = dict.fromkeys(MONEY, entry.currency)
    units["npv"] = _("%(currency)s at %(rate)s") % {
        "currency": entry.currency,
        "rate": numbers.rate(entry.discount_rate),
    }
    return tuple(
        Cell(key, labels[key], value, "" if bare or value == UNDEFINED else units.get(key, ""))
        for key, value in values.items()
    )


def _answer(entry: Entry) -> str:
    if not entry.is_open:
        return str(ANSWERS[entry.outcome])
    if not entry.capital:
        return _("No capital cost yet")
    return _("No energy yet") if entry.unit_cost is None else _("No income yet")
