"""Text to cells. The delimiter is the one that most lines agree on."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from django.utils.translation import gettext as _

from projects.imports.errors import Unreadable
from projects.imports.grid import too_large
from projects.imports.limits import MAX_ROWS
from projects.imports.spaced import split_on_spaces

# A comma is last, because it is also found in names and numbers.
_DELIMITERS = "\t;|,"
_DECLARED = re.compile(r'"?sep=([^\n"])"?[,;\t ]*\n', re.IGNORECASE)
_COMMENT = re.compile(r"#(?![,;\t|]| +[,;\t|])")
_NUMBER_WITH_COMMAS = re.compile(r"(?<!\S)[^\s\d,]{0,4}\d{1,3}([.,]\d{2,3})*,\d+(\.\d+)?(?!\S)")
_SAMPLE_LINES = 2000
# A spreadsheet's own limit: some programs write out every empty row.
_MAX_LINES = 2**20
_MAX_LINE_LENGTH = 100_000


def split(text: str) -> Iterator[tuple[int, list[str]]]:
    """Each row's number and cells. A comment line is kept, since it may hold a unit."""
    text = re.sub("\r{1,2}\n|\r", "\n", text)
    if text.count("\n") > _MAX_LINES:
        raise too_large()
    lines = text.split("\n")
    if max(map(len, lines)) > _MAX_LINE_LENGTH:
        raise too_large()
    if declared := _DECLARED.match(text):
        return _records(text[declared.end() :], declared[1])
    if delimiter := _delimiter(lines):
        return _records(text, delimiter)
    if sum(bool(line.strip()) for line in lines) > MAX_ROWS:
        raise too_large()
    return enumerate(split_on_spaces(lines), 1)


def _delimiter(lines: list[str]) -> str | None:
    table = (line[:5000] for line in lines if line.strip() and not _COMMENT.match(line))
    sample = list(islice(table, _SAMPLE_LINES))
    scores = {delimiter: _agreement(sample, delimiter) for delimiter in _DELIMITERS}
    # Lines such as "Turbine  1,400,000" are not cut at their commas.
    loose = [
        line for line in sample if " " in line and "," not in _NUMBER_WITH_COMMAS.sub("", line)
    ]
    if len(loose) > 0.8 * len(sample) or sum("  " in line for line in loose) > 0.6 * len(sample):
        scores[","] *= _headed_with_commas(sample)
    best = max(scores.values())
    spaced = sum(bool(re.search(r"\S +-?[\d.,]+( +\w{1,3})? *$", line)) for line in sample)
    if not best or best < spaced / 3:
        return None
    return next(delimiter for delimiter, score in scores.items() if score >= 0.75 * best)


def _headed_with_commas(sample: list[str]) -> bool:
    """Under "Item,Rate", the line "Bolt 8,5" is two cells, and holds no decimal comma."""
    usual = Counter(line.count(",") for line in sample).most_common(1)[0][0]
    return any(line.count(",") == usual > 0 and not re.search(r"\d|  ", line) for line in sample)


def _agreement(sample: list[str], delimiter: str) -> float:
    """Rows of the commonest width count in full, and other rows that it divides count half."""
    try:
        rows = list(csv.reader(sample, delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return 0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return (widths.total() + max(widths.values(), default=0)) / 2


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # The last line shows whether a quotation mark was left open, swallowing the rows after it.
    source = io.StringIO(text + "\n\x00")
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            if cells and cells[-1].endswith("\n\x00"):
                raise _open_quote(number)
            yield number, [_unwrapped(cell) if cell[:2] == '="' else cell for cell in cells]
    except csv.Error:
        raise _open_quote(number + 1) from None


def _unwrapped(cell: str) -> str:
    """Some exports write ="007" to keep a cell as text."""
    return cell[2:].removesuffix('"')


def _open_quote(number: int) -> Unreadable:
    return Unreadable(
        _("Row %(row)s has a quotation mark that is never closed, or a cell that is far too long.")
        % {"row": number}
    )
