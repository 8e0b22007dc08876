import io
import shutil
import subprocess
import zipfile
from datetime import date

import openpyxl
import pytest

from projects.imports.reader import (
    MAX_BYTES,
    Ambiguous,
    Percent,
    Unreadable,
    decimal_mark,
    fold_header,
    read,
    to_number,
)

TABLE = [("Désignation", "Coût"), ("Béton armé", "12,5"), ("Câble", "3")]


def read_numbers(cells, given=None):
    mark = decimal_mark(cells, given)
    return [to_number(cell, mark) for cell in cells]


def cells(content):
    return [row.cells for row in read(content)[0].rows]


def xlsx(**values):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Bill")
    for place, value in values.items():
        sheet[place] = value
    sheet["B2"].number_format = "0.0%"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return content.getvalue()


def ods(rows, columns, manifest="<manifest/>"):
    table = (
        '<document xmlns:table="t" xmlns:office="o"><table:table table:name="A">'
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'table:number-columns-repeated="{columns}" office:value-type="float" office:value="1"/>'
        "</table:table-row></table:table></document>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": manifest, "content.xml": table})


@pytest.mark.parametrize(
    "encoding",
    "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 utf-32-le utf-32-be cp1252 cp850".split(),  # noqa: SIM905
)
def test_encodings(encoding):
    assert cells("\r\n".join(map(";".join, TABLE)).encode(encoding)) == TABLE


def test_a_stray_byte_spoils_only_itself():
    assert cells("Béton armé;Câble;".encode() + b"\xeb") == [("Béton armé", "Câble", "\ufffd")]


def test_a_guessed_code_page_is_named():
    grid = read("Наименование;Сумма\nТурбина и генератор;5\nЛиния передачи;7".encode("cp1251"))[0]
    assert (grid.guessed_encoding, grid.rows[1].cells[0]) == ("cp1251", "Турбина и генератор")


@pytest.mark.parametrize("delimiter", [";", "\t", "|", "   ", " ; "])
@pytest.mark.parametrize("ending", ["\n", "\r", "\r\n", "\r\r\n"])
def test_delimiters_under_a_title_and_a_comment(delimiter, ending):
    lines = ["# a, b, c", "Devis, lot 2, 2026", "", *map(delimiter.join, TABLE)]
    rows = read(ending.join(lines))[0].rows[-3:]
    assert [(row.number, row.cells[:2]) for row in rows] == list(enumerate(TABLE, 4))


def test_a_declared_delimiter_quotes_and_ragged_rows():
    assert cells('sep=,\n"a\nb",c;d;e\n,\nf;g') == [("a b", "c;d;e"), ("f;g", None)]


def test_a_gap_in_a_spaced_table_keeps_its_column():
    text = "Day  Jan  Feb  Mar\n 28  1.5  2.5  3.5\n 30  1.6       3.6"
    assert cells(text)[2] == ("30", "1.6", None, "3.6")


def test_kinds_of_cell_after_an_empty_sheet():
    (grid,) = read(xlsx(A2=date(2026, 3, 1), B2=0.13, C2="=1+1", D2="#REF!", B4=" a\nb ", C4=7))
    assert [(row.number, row.cells) for row in grid.rows] == [
        (2, (date(2026, 3, 1), 0.13, "#FORMULA", "#REF!")),
        (4, (None, "a b", 7, None)),
    ]
    assert isinstance(grid.rows[0].cells[1], Percent)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_files_saved_by_libreoffice(tmp_path, kind):
    (tmp_path / "a.xlsx").write_bytes(xlsx(A2=date(2026, 3, 1), B2=0.13, C2="=1+1", D2="é"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "a.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert cells((tmp_path / f"a.{kind}").read_bytes()) == [(date(2026, 3, 1), 0.13, 2, "é")]


REFUSED = {
    "empty": lambda: b" \n,,\n",
    "PDF": lambda: b"%PDF-1.7",
    "picture": lambda: b"\x89PNG\r\n",
    "web page": lambda: b"<html><table>",
    "not a spreadsheet": lambda: bytes(range(256)),
    "never closed": lambda: b'a,b\n"c,1\nd,2',
    "larger than 5 MB": lambda: b"1" * (MAX_BYTES + 1),
    "100,000 rows": lambda: b"1,2\n" * 100_001,
    "1,000 columns": lambda: xlsx(A1=1, XFD1048576=1),
    "too large": lambda: ods(10**9, 10**4),
    "unpacks": lambda: zipped({"xl/workbook.xml": b" " * (101 * 2**20)}),
    "password": lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
    "protected": lambda: ods(1, 1, "<encryption-data/>"),
    "text document": lambda: zipped({"word/document.xml": ""}),
    "damaged": lambda: xlsx(A1=1)[:-100],
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_cause(cause):
    with pytest.raises(Unreadable, match=cause):
        read(REFUSED[cause]())


@pytest.mark.parametrize(
    ("column", "numbers"),
    [
        (["1,250", "12,34,567"], [1250, 1234567]),
        (["1,250", "0,5"], [1.25, 0.5]),
        (["1.250", "2.5", "n/a", "-", None], [1.25, 2.5, None, None, None]),
        (["Rp 1.250.000,-", "Rp. 1.250"], [1250000, 1250]),
        (["Rs. 1,250/-", "(300.50)", "$ (4)", "5-", "KSh 20/="], [1250, -300.5, -4, -5, 20]),
        (["1 250,75 €", "12,5 %", 3.0], [1250.75, 0.125, 3]),
    ],
)
def test_a_column_settles_its_decimal_mark(column, numbers):
    assert read_numbers(column) == numbers


@pytest.mark.parametrize("column", [["1.234", "56"], ["1.234", "1.5", "1,5"]])
def test_a_doubtful_number_is_asked_about(column):
    with pytest.raises(Ambiguous, match=r"1\.234"):
        read_numbers(column)
    assert read_numbers(column, ",")[0] == 1234


def test_headers_fold():
    assert fold_header(" Débit_MOYEN  (m³/s) ") == "debit moyen m3 s"


def test_a_heading_shows_that_a_comma_after_a_digit_divides_cells():
    content = b"Item,Rate\nBolt 8,5\nBolt 10,6\nBolt 12,7\nBolt 14,8\nBolt 16,9\n"
    assert cells(content)[1] == ("Bolt 8", "5")
