"""The one reader of spreadsheets. Import these names from here.

    grids = read(content)                   # a file's bytes, or pasted text
    for row in grids[0].rows:               # row.number, row.cells
        fold_header(row.cells[0])           # "Débit (m³/s)" -> "debit m3 s"
    mark = decimal_mark(cells, given=None)  # "." or ",", or raises Ambiguous
    to_number(cell, mark)                   # a float, or None

Whatever goes wrong is an `Unreadable`, whose text is for the user.
"""

import re

from django.utils.translation import gettext as _

from projects.imports import delimited, workbooks
from projects.imports.decoding import decode
from projects.imports.errors import Ambiguous, Choice, Notice, Unreadable
from projects.imports.figures import Mark, decimal_mark, is_number, to_number
from projects.imports.grid import Cell, Grid, Percent, Row, column_letter, shown, tidy_rows
from projects.imports.headers import fold_header
from projects.imports.limits import MAX_BYTES, MAX_MEGABYTES

__all__ = [
    "MAX_BYTES",
    "Ambiguous",
    "Cell",
    "Choice",
    "Grid",
    "Mark",
    "Notice",
    "Percent",
    "Row",
    "Unreadable",
    "column_letter",
    "decimal_mark",
    "fold_header",
    "is_number",
    "read",
    "shown",
    "to_number",
]

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_PICTURE = re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF|\x00...ftyp", re.S)
_ARCHIVE = (b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|head|meta)", re.IGNORECASE)


def read(content: bytes | str, encoding: str | None = None) -> list[Grid]:
    """The sheets that hold anything, at least one, with hidden ones last.

    The format is told by the content. `encoding` is for text in a code page.
    """
    if isinstance(content, str):
        content, encoding = content.encode(errors="replace"), "utf-8"
    _refuse_other_files(content)
    if content.startswith((*_ZIP, _OLD_OFFICE)):
        grids = workbooks.read_workbook(content)
    else:
        grids = [_read_text(content, encoding)]
    if not (grids := [grid for grid in grids if grid.rows]):
        raise Unreadable(_("There is nothing to read: it is empty."))
    return sorted(grids, key=lambda grid: grid.hidden)


def _read_text(content: bytes, encoding: str | None) -> Grid:
    text, guessed = decode(content, encoding)
    if _MARKUP.match(text):
        raise Unreadable(
            _("This is a web page or XML. Open it in a spreadsheet program and save it as xlsx.")
        )
    return Grid("", tidy_rows(delimited.split(text)), guessed_encoding=guessed)


def _refuse_other_files(content: bytes) -> None:
    if content.lstrip()[:5] == b"%PDF-":
        raise Unreadable(_("This is a PDF. Use the spreadsheet it came from, or paste its table."))
    if _PICTURE.match(content):
        raise Unreadable(_("This is a picture or a recording. Type the table into a spreadsheet."))
    if len(content) > MAX_BYTES:
        message = _("The file is larger than %(size)s MB. Copy just the table into a new file.")
        raise Unreadable(message % {"size": MAX_MEGABYTES})
    if content.startswith(_ARCHIVE):
        raise workbooks.refusal("archive")
    if content.startswith(b"{\\rtf"):
        raise workbooks.refusal("document")
    if content.startswith(_OLD_OFFICE):
        for stream, reason in (("EncryptedPackage", "password"), ("WordDocument", "document")):
            if stream.encode("utf-16-le") in content and not _has_workbook(content):
                raise workbooks.refusal(reason)


def _has_workbook(content: bytes) -> bool:
    return "Workbook\x00".encode("utf-16-le") in content
