"""The unit of a record: the user's, or else the one that the file states."""

import re

from django.utils.translation import gettext as _

from projects.imports.flows import values, words
from projects.imports.flows.table import Caution, Options, Table
from projects.imports.reader import Ambiguous, Unreadable

# The USGS parameter code for discharge in cubic feet a second.
_USGS_CFS = re.compile(r"(?<!\d)00060(?!\d)")


def settle(table: Table, options: Options) -> str:
    _doubt_the_subject(table)
    stated = _stated(table)
    names = " / ".join(str(words.UNITS[unit]) for unit in sorted(stated))
    if options.unit:
        if stated and options.unit not in stated:
            message = _("You chose “%(chosen)s”, which was used, but the file says “%(own)s”.")
            both = {"chosen": words.UNITS[options.unit], "own": names}
            table.cautions.insert(0, Caution("unit_conflict", message % both))
        return options.unit
    if len(stated) == 1:
        return stated.pop()
    question = (
        _("The file names more than one unit: %(units)s. Which are the flows in?")
        % {"units": names}
        if stated
        else _("The file does not give the unit of its flows. Which is it?")
    )
    raise Ambiguous(question, "unit", [(key, str(name)) for key, name in words.UNITS.items()])


def _units(texts: list[str] | set[str]) -> set[str]:
    return {unit for text in texts for unit in words.units_in(text)}


def _stated(table: Table) -> set[str]:
    """What stands nearest to the figures counts."""
    in_rows = _units(values.units_beside(table) | table.row_units)
    if len(in_rows) > 1:
        raise Unreadable(_("The unit changes from row to row. Put all the flows in one unit."))
    coded = {"cfs"} if any(map(_USGS_CFS.search, table.labels)) else set()
    return in_rows or _units(table.labels) or coded or _units(table.notes[:1000])


def _doubt_the_subject(table: Table) -> None:
    about = " ".join([*table.labels, *table.notes[:50]])
    heading = " ".join(table.labels)
    if words.names_something_else(heading) or words.names_something_else(about):
        message = _("The file speaks of water levels or rain. Check that these figures are flows.")
        table.cautions.append(Caution("not_flow", message))
