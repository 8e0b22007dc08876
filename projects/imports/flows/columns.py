"""The headings of a list, and which of its columns holds the flow."""

import re
from collections.abc import Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from projects.imports.flows import values, words
from projects.imports.flows.dating import Dating, column_index
from projects.imports.flows.table import Options, Table, column_choice, text_of, whole
from projects.imports.reader import Ambiguous, Cell, Row, Unreadable, column_letter, shown

# The row of widths and types under a USGS header.
_FORMAT = re.compile(r"\d+[sdn]", re.IGNORECASE)
_DATE_ROLES = ("date", "year", "month", "day", "time")


def headings(above: Sequence[Row], body: Sequence[Row], dating: Dating) -> list[str]:
    """A heading may take several rows, as where the unit stands under the name."""
    width, first = len(body[0].cells), dating.columns[0]
    used = max(n + 1 for row in body[:200] for n, cell in enumerate(row.cells) if cell is not None)
    near = [_aligned(row, used) for row in above[-4:] if not _FORMAT.fullmatch(shown(row.cells[0]))]
    near = [cells for cells in near if any(cells[1:])]
    named = [n for n, cells in enumerate(near) if words.role(cells[first]) in _DATE_ROLES]
    top = named[-1] if named else len(near) - 1
    if top > 0 and not near[top - 1][first]:
        top -= 1
    return [" ".join(filter(None, (cells[n] for cells in near[top:]))) for n in range(width)]


def _aligned(row: Row, used: int) -> list[str]:
    """Mend a heading that was cut at its spaces, or was left whole as a comment."""
    cells = [shown(cell) for cell in row.cells]
    filled = [cell for cell in cells if cell]
    if len(filled) > used or (len(filled) == 1 and filled[0].startswith("#")):
        parts = re.findall(r"[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])?", text_of(row).lstrip("# "))
        if len(parts) == used:
            return parts + [""] * (len(cells) - used)
    return cells


def flow_column(
    body: Sequence[Row], names: list[str], dating: Dating, options: Options, table: Table
) -> int:
    sample = body[:: len(body) // 2000 + 1]
    cells = {
        n: [row.cells[n] for row in sample if row.cells[n] is not None]
        for n in range(len(names))
        if n not in dating.columns
    }
    numeric = [
        n
        for n, found in cells.items()
        if sum(map(values.is_figure, found[:200])) > len(found[:200]) / 4
        or words.role(names[n]) in ("flow", "value")
    ]
    table.beside = [cell for n in numeric for cell in cells[n]]
    table.offered["flow_column"] = choices = [
        column_choice(n, names[n] or ", ".join(map(shown, cells[n][:3]))) for n in numeric
    ]
    if options.flow_column:
        return _asked_for(options.flow_column, body, names, dating)
    if not numeric:
        raise Unreadable(_("There are dates, but no column of figures beside them."))
    best = _likeliest([n for n in numeric if not _is_a_label(n, cells[n], names, dating)], names)
    best = _one_of_several_units(best, names, options.unit)
    if len(best) != 1:
        question = (
            _("More than one column could hold the flow. Which is it?")
            if best
            else _("No column is headed as a flow or a discharge. Which one holds it, if any?")
        )
        raise Ambiguous(question, "flow_column", choices)
    if _cut_at_its_comma(best[0], cells, names):
        question = _(
            "The rows have more cells than the headings, as if each flow had been cut at its "
            "decimal comma. Save the file with semicolons, or say which column holds the flow."
        )
        raise Ambiguous(question, "flow_column", choices)
    return best[0]


def _asked_for(wanted: str, body: Sequence[Row], names: list[str], dating: Dating) -> int:
    folded = [words.words_of(name) for name in names]
    letters = [column_letter(n) for n in range(len(names))]
    by_name = wanted.upper() not in letters and words.words_of(wanted) in folded
    column = folded.index(words.words_of(wanted)) if by_name else column_index(wanted, body)
    if column in dating.columns:
        raise Unreadable(_("Column %(letter)s holds the date.") % {"letter": letters[column]})
    return column


def _likeliest(columns: list[int], names: list[str]) -> list[int]:
    roles = {n: words.role(names[n]) for n in columns}
    for wanted in ("flow", "value", ""):
        if found := [n for n in columns if roles[n] == wanted]:
            return [n for n in found if not words.is_extreme(names[n])] or found
    return []


def _one_of_several_units(columns: list[int], names: list[str], unit: str) -> list[int]:
    """Columns such as "Q (cfs)" and "Q (m3/s)" are one flow."""
    units = [words.units_in(names[n]) for n in columns]
    stems = {re.split(r"[(\[]", words.words_of(names[n]))[0] for n in columns}
    if len(stems) != 1 or not all(units) or len(set().union(*units)) < len(columns):
        return columns
    return [n for n, own in zip(columns, units, strict=True) if (unit or "m3s") in own] or columns


def _is_a_label(column: int, cells: list[Cell], names: list[str], dating: Dating) -> bool:
    """A station's number or a row's, with no heading to say so."""
    if words.role(names[column]):
        return False
    if column > max(dating.columns):
        return not names[column] and len(set(cells)) == 1 and (whole(cells[0]) or 0) > 99_999
    numbers = [whole(cell) for cell in cells]
    known = [number for number in numbers if number is not None]
    return len(known) == len(numbers) and len({b - a for a, b in pairwise(known)}) <= 1


def _cut_at_its_comma(column: int, cells: dict[int, list[Cell]], names: list[str]) -> bool:
    after = cells.get(column + 1)
    if not after or not names[column] or names[-1]:
        return False
    both = [cell for cell in cells[column] + after if values.is_figure(cell)]
    digits = all(isinstance(cell, str) and cell.lstrip("-").isdecimal() for cell in both)
    return digits and any(map(values.is_figure, after)) and any(map(whole, cells[len(names) - 1]))
