"""The process that opens a workbook: bytes on standard input, JSON on standard output.

On a damaged file calamine can ask for more memory than there is, which ends its process with no
exception to catch. So it does not run in the server's.
"""

import io
import json
import math
import sys
from contextlib import suppress
from datetime import date, datetime
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from projects.imports.limits import MAX_CELLS, MAX_CHARACTERS
from projects.imports.survey import PERCENT, Marks, Refused, check_size, survey

MAX_MEMORY = 2**30


def _sheets(content: bytes) -> list[dict[str, Any]]:
    marks = survey(content) if content.startswith(b"PK") else {}
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    cells = characters = 0
    for index, about in enumerate(book.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_index(index)
        if sheet.end is None:
            continue
        height, width = sheet.end[0] + 1, sheet.end[1] + 1
        check_size(height, width)
        if (cells := cells + height * width) > MAX_CELLS:
            raise Refused("large")
        rows = [[_plain(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
        characters += sum(len(cell) for row in rows for cell in row if isinstance(cell, str))
        if characters > MAX_CHARACTERS:
            raise Refused("large")
        _mark(rows, marks.get(about.name, {}))
        hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append({"name": about.name, "hidden": hidden, "rows": rows})
    return sheets


def _plain(cell: object) -> object:
    if isinstance(cell, datetime):
        return {"date": cell.date().isoformat(), "minutes": cell.hour * 60 + cell.minute}
    if isinstance(cell, date):
        return {"date": cell.isoformat()}
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell) if math.isfinite(cell) else "#NUM!"
    return str(cell) or None


def _mark(rows: list[list[object]], marks: Marks) -> None:
    for (row, column), mark in marks.items():
        rows.extend([] for _ in range(row + 1 - len(rows)))
        cells = rows[row]
        cells.extend([None] * (column + 1 - len(cells)))
        if mark != PERCENT:
            cells[column] = mark
        elif isinstance(cells[column], float):
            cells[column] = {"percent": cells[column]}


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        # macOS refuses a limit on memory.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))


def main() -> None:
    _limit_memory()
    answer: dict[str, object]
    try:
        answer = {"sheets": _sheets(sys.stdin.buffer.read())}
    except Refused as refusal:
        answer = {"refused": str(refusal)}
    except PasswordError:
        answer = {"refused": "password"}
    # A panic in Rust arrives as a BaseException.
    except BaseException:
        answer = {"refused": "damaged"}
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    main()
