"""A record's figures in words, for the preview and the terminal."""

from collections.abc import Sequence
from itertools import groupby
from statistics import fmean

from django.utils.translation import gettext as _

from projects.imports.flows.record import Record
from projects.imports.flows.values import REASONS
from projects.imports.flows.words import UNITS
from projects.imports.reader import Grid, column_letter, shown
from projects.numbers.writing import Numbers
from projects.presentation.river.words import months as month_names

_ROWS, _COLUMNS = 7, 16


def facts(record: Record, numbers: Numbers) -> list[tuple[str, str]]:
    def flow(m3s: float) -> str:
        return f"{numbers.significant(m3s, 4)} m³/s"

    period = _("%(first)s to %(last)s") % {"first": record.first_day, "last": record.last_day}
    dropped = [f"{numbers.fixed(n)} {REASONS[why]}" for why, n in record.days_dropped.items()]
    used = numbers.fixed(record.days)
    if record.monthly:
        months = numbers.fixed(len(record.flows_m3s))
        used = _("%(days)s (monthly means: %(months)s)") % {"days": used, "months": months}
    return [
        (_("Layout"), record.table.layout),
        (_("Unit in the file"), str(UNITS[record.table.taken["unit"]])),
        (_("Period"), period if record.table.dated else _("No year is given")),
        (_("Days used"), used),
        (_("Days dropped"), "; ".join(dropped) or _("None")),
        (_("Mean flow"), flow(record.mean_m3s)),
        (_("Reached half the time (Q50)"), flow(record.exceeded_m3s(0.5))),
        (_("Reached 90% of the time (Q90)"), flow(record.exceeded_m3s(0.9))),
    ]


def months(record: Record, numbers: Numbers) -> list[tuple[str, str]]:
    """Each month's mean in m³/s."""
    means = map(numbers.significant, record.monthly_means_m3s())
    return list(zip(month_names(), means, strict=True))


def years(record: Record, numbers: Numbers) -> list[tuple[str, ...]]:
    """Each year's count of readings, and their lowest, mean and highest in m³/s."""
    rows = []
    for year, days in groupby(record.flows_m3s, key=lambda day: day.year):
        flows = [record.flows_m3s[day] for day in days]
        figures = map(numbers.significant, (min(flows), fmean(flows), max(flows)))
        rows.append((str(year), str(len(flows)), *figures))
    return rows if record.table.dated else []


def excerpt(sheets: Sequence[Grid], record: Record | None) -> dict[str, object]:
    """The corner of the sheet where the readings start, with its row numbers and letters."""
    name = record.table.taken["sheet"] if record else ""
    sheet = next((each for each in sheets if each.name == name), sheets[0])
    first = record.readings[0].entry.row if record else 0
    start = max(sum(row.number < first for row in sheet.rows) - 2, 0)
    rows = [(row.number, row.cells[:_COLUMNS]) for row in sheet.rows[start : start + _ROWS]]
    return {
        "letters": [column_letter(n) for n in range(min(sheet.width, _COLUMNS))],
        "rows": [(str(number), [shown(cell) for cell in cells]) for number, cells in rows],
    }
