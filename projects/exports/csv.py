"""A table as CSV that a spreadsheet opens with numbers as numbers, and names as text."""

import csv
import io
import re
import unicodedata

from projects.numbers.writing import MINUS, UNDEFINED, Numbers
from projects.presentation.blocks import Table


def render(table: Table, numbers: Numbers, note_heading: str) -> bytes:
    """Where the decimal mark is a comma, spreadsheets expect semicolons between cells."""
    out = io.StringIO()
    writer = csv.writer(out, delimiter=";" if numbers.decimal_mark == "," else ",")
    noted = any(row.note for row in table.rows)
    headings = [column.heading for column in table.columns] + [note_heading] * noted
    writer.writerow(map(_text, headings))
    for row in table.rows:
        given = (*row.cells, *[""] * (len(table.columns) - len(row.cells)))
        cells = [
            # A year before 0 heads its row, with a minus sign that no keyboard types.
            _number(cell, numbers) if column.numeric or cell.startswith(MINUS) else _text(cell)
            for cell, column in zip(given, table.columns, strict=True)
        ]
        writer.writerow(cells + [_text(row.note)] * noted)
    # Without the byte-order mark, Excel reads the file in a legacy code page.
    return out.getvalue().encode("utf-8-sig", errors="replace")


def _number(cell: str, numbers: Numbers) -> str:
    if cell == UNDEFINED:
        return ""
    mark = re.escape(numbers.decimal_mark)
    group = r"[.\s]" if numbers.decimal_mark == "," else ","
    match = re.fullmatch(
        rf"([+{MINUS}-]?)([0-9]+(?:{group}[0-9]{{2,3}})*)({mark}[0-9]+)?(%?)", cell
    )
    if not match:
        return _text(cell)
    sign, whole, fraction, percent = match.groups("")
    return "-" * (sign in (MINUS, "-")) + re.sub(group, "", whole) + fraction + percent


def _text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from taking it for a formula."""
    start = unicodedata.normalize("NFKC", cell.lstrip()[:1])
    return f"'{cell}" if start in ("=", "+", "-", "@") else cell
