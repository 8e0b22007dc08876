"""A look inside an xlsx or ods file before calamine opens it.

Calamine sets aside memory for every cell up to the farthest one, so the size is checked here. It
also does not tell which cells are percentages, errors or formulas with no stored result.
"""

import io
import posixpath
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from projects.imports.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_MEGABYTES

PERCENT = "%"
NO_RESULT = "#FORMULA"
# By row and column from 0: PERCENT, or the text that stands for the cell.
Marks = dict[tuple[int, int], str]


class Refused(Exception):
    """Its text is a key of the messages in `workbooks`."""


def check_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise Refused("large")


def survey(content: bytes) -> dict[str, Marks]:
    """The marks of each sheet, by its name."""
    with ZipFile(io.BytesIO(content)) as archive:
        parts, names = archive.infolist(), set(archive.namelist())
        if sum(part.file_size for part in parts) > MAX_UNPACKED_MEGABYTES * 2**20:
            raise Refused("unpacked")
        if any(part.flag_bits & 1 for part in parts):
            raise Refused("password")
        if "xl/workbook.xml" in names:
            percent = _percent_styles(archive) if "xl/styles.xml" in names else set()
            return {name: _xlsx(archive, path, percent) for name, path in _sheets(archive)}
        if "content.xml" in names and b"spreadsheet" in archive.read("mimetype"):
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise Refused("password")
            return _ods(archive)
        if "encrypted-package" in names:
            raise Refused("password")
        if "xl/workbook.bin" in names:
            return {}
        raise Refused("document" if names & {"word/document.xml", "content.xml"} else "archive")


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(key): value for key, value in element.attrib.items()}


def _elements(archive: ZipFile, path: str, *tags: str) -> Iterator[Element]:
    with archive.open(path) as part:
        for _, element in iterparse(part):
            if _local(element.tag) in tags:
                yield element
                element.clear()


def _sheets(archive: ZipFile) -> Iterator[tuple[str, str]]:
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in map(_attributes, _elements(archive, "xl/workbook.xml", "sheet")):
        path = posixpath.normpath(posixpath.join("/xl", targets.get(sheet.get("id"), "")))[1:]
        if path in archive.NameToInfo:
            yield sheet["name"], path


def _percent_styles(archive: ZipFile) -> set[str]:
    # Formats 9 and 10 are built in: 0% and 0.00%.
    formats: set[str | None] = {"9", "10"}
    for element in _elements(archive, "xl/styles.xml", "numFmt", "cellXfs"):
        if _local(element.tag) == "cellXfs":
            return {str(n) for n, style in enumerate(element) if style.get("numFmtId") in formats}
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", element.get("formatCode", "")):
            formats.add(element.get("numFmtId"))
    return set()


def _xlsx(archive: ZipFile, path: str, percent: set[str]) -> Marks:
    marks: Marks = {}
    row = height = width = 0
    for line in _elements(archive, path, "row"):
        row, column = int(line.get("r", row + 1)), 0
        for cell in line:
            column += 1
            if place := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", "").upper()):
                row, column = int(place[2]), 0
                for letter in place[1]:
                    column = column * 26 + ord(letter) - ord("A") + 1
            if not (inside := {_local(child.tag): child.text for child in cell}):
                continue
            height, width = max(height, row), max(width, column)
            check_size(height, width)
            if cell.get("t") == "e":
                marks[row - 1, column - 1] = inside.get("v") or "#ERROR"
            elif "f" in inside and not inside.get("v") and cell.get("t") != "str":
                marks[row - 1, column - 1] = NO_RESULT
            elif cell.get("s") in percent:
                marks[row - 1, column - 1] = PERCENT
    return marks


def _ods(archive: ZipFile) -> dict[str, Marks]:
    sheets: dict[str, Marks] = {}
    marks: Marks = {}
    row = width = 0
    for element in _elements(archive, "content.xml", "table-row", "table"):
        if _local(element.tag) == "table":
            sheets[_attributes(element).get("name", "")] = marks
            marks, row, width = {}, 0, 0
            continue
        rows = range(row, row + int(_attributes(element).get("number-rows-repeated", 1)))
        row, column = rows.stop, 0
        for cell in element:
            about = _attributes(cell)
            columns = range(column, column + int(about.get("number-columns-repeated", 1)))
            column = columns.stop
            if "value-type" in about or "formula" in about:
                width = max(width, column)
                check_size(row, width)
                if mark := _ods_mark(cell, about):
                    marks.update({(down, across): mark for down in rows for across in columns})
    return sheets


def _ods_mark(cell: Element, about: dict[str, str]) -> str | None:
    kind = about.get("value-type")
    if kind == "error":
        return "#" + ("".join(cell.itertext()).strip().lstrip("#") or "ERROR")
    if kind is None and not len(cell):
        return NO_RESULT
    return PERCENT if kind == "percentage" else None
