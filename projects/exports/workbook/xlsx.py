"""Sheets as an xlsx file, laid out for the screen and for A4."""

import io
import math
import textwrap
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]

from projects.exports.workbook.sheets import Cell, Look, Sheet, Shown, YearSheet
from projects.exports.workbook.terms import Term

_BRAND, _MUTED, _LINE = "#08506C", "#55636E", "#DDE3E8"
_LOOKS: dict[Look, dict[str, Any]] = {
    Look.PLAIN: {},
    Look.INPUT: {
        "font_color": "#0033CC",
        "bg_color": "#FFF9DB",
        "border": 1,
        "border_color": _LINE,
    },
    Look.FIXED: {"italic": True, "font_color": "#3D4952", "bg_color": "#EEF0F2"},
    Look.TOTAL: {"bold": True, "top": 1, "top_color": _MUTED},
    Look.RESULT: {"bold": True},
    Look.TITLE: {"bold": True, "font_size": 13, "font_color": _BRAND},
    Look.COLUMN: {"bold": True, "font_color": "#FFFFFF", "bg_color": _BRAND},
    Look.SECTION: {"bold": True, "font_color": _BRAND, "bg_color": "#E8F3F7"},
    Look.NOTE: {"font_color": _MUTED},
}
# In characters: what a landscape page takes while its print stays readable.
_PAGE_WIDTH = 215
_WIDEST_FIGURE = 30
_LINE_HEIGHT = 13.5
_TITLE_SIZE = 1.35
Formats = Callable[[Look, Shown, bool], Any]


def write(sheets: Sequence[Sheet], title: str) -> bytes:
    output = io.BytesIO()
    font = {"font_name": "Arial", "font_size": 10}
    book = xlsxwriter.Workbook(output, {"in_memory": True, "default_format_properties": font})
    book.set_properties({"title": _safe(title)})

    @cache
    def formats(look: Look, shown: Shown, is_words: bool) -> Any:
        placing = {"align": "left" if is_words else "right", "indent": 1, "valign": "vcenter"}
        if not is_words:
            placing["indent"] = 0
        wraps = shown in (Shown.TEXT, Shown.WORDS)
        return book.add_format(
            {"num_format": shown.value, "text_wrap": wraps, **placing, **_LOOKS[look]}
        )

    for sheet in sheets:
        page, widths = book.add_worksheet(sheet.name), _widths(sheet)
        _cells(page, sheet, formats)
        _paragraphs(page, sheet, widths, formats)
        _heights(page, sheet, widths)
        _lay_out(page, sheet, widths, title)
        for name, cell in sheet.names.items():
            book.define_name(name, f"={cell}")
    book.close()
    return output.getvalue()


def _safe(text: str) -> str:
    """Without what XML cannot hold, such as half a surrogate pair from a JSON file."""
    text = text.encode(errors="replace").decode()
    return text.replace("\ufffe", "?").replace("\uffff", "?")


def _value(cell: Cell) -> Any:
    return cell.content.value if isinstance(cell.content, Term) else cell.content


def _cells(page: Any, sheet: Sheet, formats: Formats) -> None:
    for (row, column), cell in sheet.cells.items():
        content = cell.content
        style = formats(cell.look, cell.shown, column in sheet.worded or cell.look is Look.NOTE)
        if isinstance(content, Term):
            value = content.value
            if not isinstance(value, str):
                value = float(value) + 0.0 if math.isfinite(value) else "#NUM!"
            page.write_formula(row, column, content.formula.replace(sheet.prefix, ""), style, value)
        elif not isinstance(content, str):
            page.write_number(row, column, content, style)
        elif content:
            # Never write(), which would take a name for a formula, a link or a number.
            page.write_string(row, column, _safe(content), style)
        else:
            page.write_blank(row, column, None, style)


def _widths(sheet: Sheet) -> list[float]:
    """Wide enough that no figure turns into ####, even if it grows tenfold."""
    widths = list(sheet.widths)
    for (_row, column), cell in sheet.cells.items():
        value = _value(cell)
        if not isinstance(value, str) and 100 <= abs(value) < math.inf:
            sample = value * 100 if cell.shown is Shown.PERCENT else value
            decimals = 0 if cell.shown is Shown.WHOLE else 3
            needed = len(f"{abs(sample):,.0f}") + decimals + 3
            widths[column] = max(widths[column], min(needed, _WIDEST_FIGURE))
    if isinstance(sheet, YearSheet):
        widths[2:] = [max(widths[2:])] * len(sheet.entries)
    return widths


def _paragraphs(page: Any, sheet: Sheet, widths: Sequence[float], formats: Formats) -> None:
    for row, cell in sheet.paragraphs.items():
        text, style = _safe(str(cell.content)), formats(cell.look, Shown.TEXT, True)
        if sheet.frozen[1]:
            # A merged cell would be cut by the frozen column and by page breaks.
            for column in range(1, len(widths)):
                page.write_blank(row, column, None, style)
            room = widths[0]
        else:
            page.merge_range(row, 0, row, len(widths) - 1, "", style)
            room = sum(widths)
        page.write_string(row, 0, text, style)
        size = _TITLE_SIZE if cell.look is Look.TITLE else 1
        page.set_row(row, _height(text, room / size) * size)


def _height(text: str, width: float) -> float:
    """A spreadsheet fits a row to its text only when that is edited."""
    return len(textwrap.wrap(text, max(int(width) - 1, 1)) or [""]) * _LINE_HEIGHT + 2


def _heights(page: Any, sheet: Sheet, widths: Sequence[float]) -> None:
    heights: dict[int, float] = {}
    for (row, column), cell in sheet.cells.items():
        if isinstance(text := _value(cell), str):
            heights[row] = max(heights.get(row, 0), _height(text, widths[column]))
    for row, height in heights.items():
        page.set_row(row, height)


def _lay_out(page: Any, sheet: Sheet, widths: Sequence[float], title: str) -> None:
    rows, columns = sheet.frozen
    for column, width in enumerate(widths):
        page.set_column(column, column, width)
    page.hide_gridlines(2)
    page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    if rows:
        page.freeze_panes(rows, columns)
        page.repeat_rows(0, rows - 1)
    if columns:
        page.repeat_columns(0, columns - 1)
        page.set_landscape()
    page.set_paper(9)
    page.set_margins(0.5, 0.5, 0.6, 0.7)
    page.fit_to_pages(math.ceil(sum(widths[1:]) / (_PAGE_WIDTH - widths[0])), 0)
    # In a footer, & starts a code.
    name = _safe(title)[:80].replace("&", "&&")
    page.set_footer(f"&L&8 {name}&R&8&A · &P / &N")
