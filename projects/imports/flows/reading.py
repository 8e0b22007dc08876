"""From the sheets of a file to a `Record`."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from math import fsum

from django.utils.translation import gettext as _

from projects.imports import dates
from projects.imports.flows import checks, grids, lists, units, values, words
from projects.imports.flows.record import Reading, Record
from projects.imports.flows.table import ALL_SHEETS, Entry, Options, Table, few
from projects.imports.reader import Ambiguous, Choice, Grid, Unreadable, shown

# The bound on any flow in a scheme, and five times the Amazon's.
_MOST_M3S = 1e6


def read_record(sheets: Sequence[Grid], options: Options) -> Record:
    """Raises `Ambiguous`, naming the field of `Options` that would settle it, or `Unreadable`."""
    found = _tables(sheets, options)
    readings = [reading for table in found for reading in _readings(table, options)]
    table = found[0]
    for other in found[1:]:
        if other.monthly != table.monthly:
            raise Unreadable(_("Some sheets are daily and some monthly. Choose one sheet."))
        table.cautions += [each for each in other.cautions if each not in table.cautions]
    flows, dropped = _by_date(readings, monthly=table.monthly)
    record = Record(flows, dropped, readings, list(table.cautions), table)
    record.cautions.extend(checks.cautions(record))
    return record


def _tables(sheets: Sequence[Grid], options: Options) -> list[Table]:
    named = [sheet for sheet in sheets if sheet.name.lower() == options.sheet.lower()]
    if options.sheet not in ("", ALL_SHEETS) and not named:
        question = _("There is no sheet called “%(name)s”.") % {"name": options.sheet}
        raise Ambiguous(question, "sheet", [(s.name, s.name) for s in sheets if s.name])
    found: dict[str, Table | Unreadable] = {}
    for sheet in named or [sheet for sheet in sheets if not sheet.hidden] or sheets:
        try:
            if table := _table(sheet, options):
                found[sheet.name] = table
        except Unreadable as refusal:
            found[sheet.name] = refusal
    if not found:
        raise _no_dates(named or sheets)
    if len(found) > 1 and options.sheet != ALL_SHEETS:
        choices = [*(Choice(name, name) for name in found), all_sheets()]
        raise Ambiguous(_("Several sheets hold records. Which one?"), "sheet", choices)
    tables = []
    for name, outcome in found.items():
        if isinstance(outcome, Unreadable):
            raise outcome
        outcome.taken["sheet"] = name
        tables.append(outcome)
    return tables


def all_sheets() -> Choice:
    return Choice(ALL_SHEETS, _("All of them, as one record"))


def _table(sheet: Grid, options: Options) -> Table | None:
    grid = None if options.date_columns else grids.read(sheet.rows, sheet.name, options)
    table = grid or lists.read(sheet.rows, options)
    if table:
        table.notes.append(sheet.name)
    return table


def _no_dates(sheets: Sequence[Grid]) -> Unreadable:
    for row in sheets[0].rows[:200]:
        for cell in filter(dates.names_nepali_month, row.cells):
            return dates.nepali(cell)
    return Unreadable(
        _(
            "No dates with flows beside them were found. A record needs a column of dates, such "
            "as 2020-01-31, and a column of flows; or a grid with the months across the top."
        )
    )


def _readings(table: Table, options: Options) -> list[Reading]:
    unit, factor = units.settle(table, options)
    table.taken["unit"] = unit
    flows = values.read(table, unit, options)

    def in_m3s(entry: Entry) -> float | str:
        if isinstance(flow := flows[entry.cell], str):
            return flow
        exact = flow * factor * words.M3S_IN[unit] / units.days_in(entry, unit, table)
        # Twelve digits drop the noise of the multiplication, so 123 L/s is stored as 0.123.
        return float(f"{exact:.12g}") if exact <= _MOST_M3S else "unreadable"

    skipping = bool(options.skip_rows or options.skip_periods)
    return [
        Reading(entry, "skipped" if skipping and _skipped(entry, options) else in_m3s(entry))
        for entry in table.entries
    ]


def _skipped(entry: Entry, options: Options) -> bool:
    if any(entry.row in rows for rows in options.skip_rows):
        return True
    return any(entry.day and first <= entry.day <= last for first, last in options.skip_periods)


def _by_date(
    readings: list[Reading], *, monthly: bool
) -> tuple[dict[date, float], dict[date, str]]:
    usable: defaultdict[date, list[float]] = defaultdict(list)
    reasons: dict[date, str] = {}
    for entry, flow in readings:
        if entry.day:
            day = entry.day.replace(day=1) if monthly else entry.day
            if isinstance(flow, str):
                reasons[day] = flow
            else:
                usable[day].append(flow)
    if not usable:
        message = _("No reading is usable. The flows are: %(cells)s.")
        cells = (
            f"{shown(entry.cell)[:20] or '—'} ({values.REASONS[flow]})"
            if isinstance(flow, str)
            else _("without a date")
            for entry, flow in readings
        )
        raise Unreadable(message % {"cells": few(cells, 3)})
    first, last = min(usable), max(usable)
    for day in (first + timedelta(n) for n in range((last - first).days)):
        if day.day == 1 or not monthly:
            reasons.setdefault(day, "absent")
    flows = {day: fsum(each) / len(each) for day, each in sorted(usable.items())}
    return flows, {day: reason for day, reason in reasons.items() if day not in flows}
