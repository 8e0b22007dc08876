"""The unit of a record: the user's, or else the one that the file states."""

import re
from calendar import monthrange
from itertools import pairwise

from django.utils.translation import gettext as _

from projects.imports.flows import statements, values, words
from projects.imports.flows.statements import Statement
from projects.imports.flows.table import Entry, Options, Table
from projects.imports.reader import Ambiguous, Notice, Unreadable

# The USGS parameter code for discharge in cubic feet a second.
_USGS_CFS = re.compile(r"(?<!\d)00060(?!\d)")


def settle(table: Table, options: Options) -> tuple[str, float]:
    """The unit, and how many of it a figure of 1 stands for."""
    _doubt_the_subject(table)
    stated = _stated(table)
    unit = options.unit or _only_unit(stated)
    if unit == words.VOLUME:
        _check_periods(table)
    own = {each for each in stated if each.unit == unit}
    if stated and not own:
        message = _("You chose “%(chosen)s”, which was used, but the file says “%(own)s”.")
        both = {"chosen": words.UNITS[unit], "own": _names(stated)}
        table.cautions.insert(0, Notice("unit_conflict", message % both))
        return unit, 1.0
    return unit, _factor(own, table)


def days_in(entry: Entry, unit: str, table: Table) -> int:
    """What a figure is divided by, where it is a month's volume."""
    if unit == words.VOLUME and table.monthly and entry.day:
        return monthrange(entry.day.year, entry.day.month)[1]
    return 1


def _names(stated: set[Statement]) -> str:
    names = {
        str(words.UNITS[each.unit]) if each.unit and each.factor == 1 else each.written
        for each in stated
    }
    return " / ".join(sorted(names))


def _only_unit(stated: set[Statement]) -> str:
    units = {each.unit for each in stated}
    if units == {""}:
        raise _unconvertible(min(stated).written)
    if len(units) == 1:
        return units.pop()
    question = (
        _("The file names more than one unit: %(units)s. Which are the flows in?")
        % {"units": _names(stated)}
        if stated
        else _("The file does not give the unit of its flows. Which is it?")
    )
    raise Ambiguous(question, "unit", [(key, str(name)) for key, name in words.UNITS.items()])


def _unconvertible(written: str) -> Unreadable:
    if words.GALLONS.search(written):
        message = _(
            "The flows are in “%(unit)s”, and a gallon may be US (3.785 litres) or imperial "
            "(4.546 litres). Convert them to L/s or m³/s, and change the heading."
        )
    elif words.DEPTH.search(written):
        message = _(
            "The figures are in “%(unit)s”, which gives a flow only with the catchment's area. "
            "Convert them to L/s or m³/s, and change the heading."
        )
    else:
        message = _(
            "The flows are in “%(unit)s”, which cannot be read. Convert them to L/s or m³/s, and "
            "change the heading."
        )
    return Unreadable(message % {"unit": written})


def _stated(table: Table) -> set[Statement]:
    """What stands nearest to the figures counts."""
    in_rows = statements.in_headings(values.units_beside(table) | table.row_units)
    if len({(each.unit, each.factor) for each in in_rows if not _is_depth(each)}) > 1:
        raise Unreadable(_("The unit changes from row to row. Put all the flows in one unit."))
    headed = statements.in_headings(table.labels)
    if headed and not _known(headed):
        return headed
    coded = {Statement("cfs", "00060")} if any(map(_USGS_CFS.search, table.labels)) else set()
    if near := _known(in_rows) or _known(headed) or coded or in_rows:
        return near
    if statements.lacks_its_period(table.labels):
        return set()
    noted = statements.in_notes(table.notes[:1000])
    return {each for each in noted if not _is_depth(each)} or noted


def _known(stated: set[Statement]) -> set[Statement]:
    return {each for each in stated if each.unit}


def _is_depth(stated: Statement) -> bool:
    """Rain or runoff in millimetres often stands beside the flow's own unit."""
    return not stated.unit and bool(words.DEPTH.search(stated.written))


def _factor(own: set[Statement], table: Table) -> float:
    factors = {each.factor for each in own} - {1.0}
    factors = factors or {statements.lone_factor(table.labels)}
    unread = factors == {1.0} and statements.is_scaled(table.labels)
    if len(factors) > 1 or (unread and not any(each.unit == words.VOLUME for each in own)):
        raise Unreadable(
            _(
                "The heading scales the flows, but it is not clear how. Put the true flows in the "
                "column, and only their unit in the heading."
            )
        )
    if (factor := factors.pop()) != 1:
        message = _("Each figure was multiplied by %(factor)s, as the file's unit says.")
        table.cautions.append(Notice("multiplied", message % {"factor": f"{factor:.12g}"}))
    return factor


def _check_periods(table: Table) -> None:
    """A volume over ten days or an hour must not pass for a day's."""
    days = sorted(entry.day for entry in table.entries if entry.day)
    gaps = [(later - day).days for day, later in pairwise(days)]
    in_step = table.monthly or gaps.count(1) > len(gaps) / 2
    if not in_step or gaps.count(0) > len(gaps) / 10:
        raise Unreadable(
            _(
                "The figures are volumes, but not one for each day or month, so their period "
                "is not known. Convert them to L/s or m³/s, and change the heading."
            )
        )
    message = _("The figures are volumes. Each was divided by the length of its month or day.")
    table.cautions.append(Notice("volumes", message))


def _doubt_the_subject(table: Table) -> None:
    about = " ".join([*table.labels, *table.row_units, *table.notes[:50]])
    heading = " ".join(table.labels)
    if words.names_something_else(heading) or words.names_something_else(about):
        message = _("The file speaks of water levels or rain. Check that these figures are flows.")
        table.cautions.append(Notice("not_flow", message))
