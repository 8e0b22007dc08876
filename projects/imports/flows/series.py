"""One series out of a table that holds several: stations, or flows and levels."""

import re
from collections import Counter
from collections.abc import Sequence

from django.utils.translation import gettext as _

from projects.imports.flows import words
from projects.imports.flows.table import Options, Table
from projects.imports.reader import Ambiguous, Choice, Notice, Row, shown

_KIND = re.compile(r"param|variable|grandeur|^type$|^tipo$|^river$|^sungai$|^rio$")
_MOST = 200


def one_series(body: Sequence[Row], names: list[str], options: Options, table: Table) -> list[Row]:
    rows, asked = list(body), False
    for column, name in enumerate(names):
        kind = bool(_KIND.search(words.words_of(name)))
        if not kind and words.role(name) != "station":
            continue
        counts = Counter(shown(row.cells[column]) for row in rows if row.cells[column] is not None)
        # A value for each row is a row's own number.
        if not counts or len(counts) > min(_MOST, 0.8 * len(rows)):
            continue
        flows = [each for each in counts if kind and _is_flow(each, name, table.notes)]
        if kind and len(counts) == 1 and not flows:
            table.labels += [f"{name} {each}" for each in counts]
        if len(counts) == 1:
            continue
        choices = [Choice(each, each) for each in counts]
        if not asked and options.series in counts:
            wanted = options.series
        elif len(flows) == 1:
            wanted = flows[0]
        else:
            question = _("The table holds several series, told apart by “%(name)s”. Which one?")
            raise Ambiguous(question % {"name": name}, "series", choices)
        if wanted == options.series:
            asked = True
            table.taken["series"], table.offered["series"] = wanted, choices
        rows = [row for row in rows if shown(row.cells[column]) == wanted]
        message = _("Only the rows in which “%(name)s” is %(value)s were read.")
        table.cautions.append(Notice("one_series", message % {"name": name, "value": wanted}))
    return rows


def _is_flow(value: str, name: str, notes: list[str]) -> bool:
    """The Water Survey of Canada explains its codes as "Discharge (m3/s) (PARAM = 1)"."""
    code = re.escape(f"({name} = {value})")
    explained = rf"(discharge|d.bit)[^=]{{0,40}}{code}"
    return words.role(value) == "flow" or any(re.search(explained, n, re.I) for n in notes[:50])
