import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from io import BytesIO
from math import nan

import pytest
from pypdf import PdfReader

from projects.exports.pdf import render
from projects.presentation import blocks as b

POINTS_PER_MM = 72 / 25.4
SENTENCE = b.Note(
    "At this tariff the scheme earns 21,024 a year against running costs of 4,000, which is "
    "not enough to repay its capital.",
    tab="costs",
    action="Screen only",
)
TOTAL = b.Row(("All together", "1"), "total")
FIGURE = b.Figure(
    "npv",
    "Net present value",
    "−1,23,45,678",
    "NPR",
    "What is left after paying 12% a year on the money.",
    (b.Step("Benefits less costs", "10 − 4 = 6"),),
)
CHART = b.Chart(
    key="npv",
    title="NPV by rate",
    caption="How to read it.",
    x=b.Axis("Rate", 0, 10, (0, 5, 10), ("0%", "5%", "10%")),
    y=b.Axis("Value", -100, 100, (-100, 0, 100), ("−100", "0", "100")),
    series=(b.Series("Base", "line", (0, 10), (50, -20), ("", "")),),
    markers=(b.Marker(7, 0, "IRR 7%"),),
    table=b.Table("npv", "Screen only", (b.Column("Screen only"),), ()),
)


def document(*blocks, front=(), title="Thulo Khola", language="en"):
    sections = (b.Section("Details", blocks),) if blocks else ()
    return b.Document("Summary", title, "60 kW", front, sections, "Headrace", language)


def table(rows):
    return b.Table("t", "Capital", (b.Column("Item", False), b.Column("Amount")), tuple(rows))


def read(report):
    return PdfReader(BytesIO(render(report)))


def pages(report):
    return [page.extract_text() for page in read(report).pages]


def text_starts_mm(page, upwards=False):
    """How far from the left edge, or from the bottom, each run of text begins."""
    starts, along, scale = [], 4 + upwards, 3 * upwards

    def visit(operator, operands, matrix, text_matrix):
        if operator in (b"Tj", b"TJ"):
            starts.append((text_matrix[along] * matrix[scale] + matrix[along]) / POINTS_PER_MM)

    page.extract_text(visitor_operand_before=visit)
    return starts


def test_pages_are_a4_numbered_and_titled():
    pdf = read(document(b.Facts("Facts", (("Place", "Baglung"),))))
    size = pdf.pages[0].mediabox.upper_right
    assert [round(side / POINTS_PER_MM) for side in size] == [210, 297]
    assert "2 / 2" in pdf.pages[1].extract_text()
    assert pdf.metadata.title == "Thulo Khola"


@pytest.mark.parametrize(
    ("tag", "expected"), [("ne", "ne"), ("pt-br", "pt-BR"), ("zh-hans", "zh"), ("", "en")]
)
def test_language_is_recorded(tag, expected):
    assert read(document(language=tag)).root_object["/Lang"] == expected


def test_the_fullest_front_fits_one_page_with_its_chart_overleaf():
    front = (
        b.Verdict("Does it repay its cost?", "Not from sales", "gap", (SENTENCE,) * 6),
        b.Figures((FIGURE,) * 8),
        b.Facts("The scheme", (("Place", "Baglung"),) * 8),
        b.Notes("To check", (SENTENCE,) * 4),
        CHART,
    )
    page, overleaf = pages(document(front=front, title="Long name " * 20))
    assert "IRR 7%" in overleaf
    for expected in ("Not from sales", "−1,23,45,678", "Baglung", "To check"):
        assert expected in page
    assert "Screen only" not in page
    assert "Benefits less costs" not in page


def test_workings_print_their_steps():
    page = pages(document(b.Workings((FIGURE,))))[1]
    assert "Benefits less costs" in page
    assert "10 − 4 = 6" in page


@pytest.mark.parametrize(
    "name", ['#panic("x")', "*a* _b_ $c$ `d` <e> @f", "= a // b \\ ] -- 'c'", "₹ ₦ ₱ ₵ € × ÷ ²"]
)
def test_text_is_printed_as_typed(name):
    first, second = pages(document(table([b.Row((name, "1"))]), title=name))
    assert name in first
    assert name in second


def test_control_characters_and_broken_unicode_are_survived():
    assert "a b c?" in pages(document(title="a\x00b\tc\ud800"))[0]


def test_devanagari_is_set_in_its_own_font():
    page = read(document(title="लघु जलविद्युत्")).pages[0]
    fonts = [font["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert any("NotoSansDevanagari-Bold" in font for font in fonts)


def test_a_long_table_repeats_its_header_and_strands_no_heading():
    rows = []
    for i in range(150):
        rows += [b.Row((f"Group {i}",), "heading"), b.Row((f"Part {i}", "1"), note="n" * (i % 3))]
    found = []
    for page in pages(document(table(rows)))[1:]:
        assert "Amount" in page
        assert re.findall(r"Group (\d+)", page) == re.findall(r"Part (\d+)", page)
        found += re.findall(r"Part (\d+)", page)
    assert found == [str(i) for i in range(150)]


def test_a_total_never_starts_a_page_alone():
    lengths = set()
    for count in range(50, 62):
        rows = [b.Row((f"Part {i}", "1")) for i in range(count)]
        found = pages(document(table([*rows, TOTAL])))
        assert "All together" in found[-1]
        assert "Part" in found[-1]
        lengths.add(len(found))
    assert lengths == {2, 3}


@pytest.mark.parametrize("length", [60, 250, 590])
def test_a_few_wordy_rows_in_a_narrow_column_stay_above_the_footer(length):
    columns = (b.Column("Item", False), *(b.Column("Amount"),) * 9)
    words = ("weir and canal " * 40)[:length]
    rows = tuple(b.Row((f"{words} end{i}", *("12,345,678,901",) * 9)) for i in range(10))
    found = read(document(b.Table("t", "Capital", columns, rows))).pages[1:]
    assert sum(page.extract_text().count("end") for page in found) == 10
    assert min(min(text_starts_mm(page, upwards=True)) for page in found) > 10


def test_a_wide_table_shrinks_to_the_page_and_splits_no_number():
    number = "-1,23,45,67,890"
    wide = b.Table("t", "Cash", (b.Column("Cumulative"),) * 11, (b.Row((number,) * 11),))
    page = read(document(wide)).pages[1]
    assert page.extract_text().count(number) == 11
    assert all(17 < start < 192 for start in text_starts_mm(page))


def test_a_long_word_wraps():
    lines = re.findall(r"W+", pages(document(table([b.Row(("W" * 200, "1"))])))[1])
    assert sum(map(len, lines)) == 200
    assert max(map(len, lines)) < 70


def test_a_fact_longer_than_a_page_runs_on():
    notes = "\n".join(f"Line {i}" for i in range(150))
    found = [page.count("Line ") for page in pages(document(b.Facts("", (("Notes", notes),))))]
    assert sum(found) == 150
    assert max(found) < 80


def test_a_chart_names_its_series_only_when_there_are_several():
    assert "Base" not in pages(document(CHART))[1]
    series = tuple(
        b.Series(f"As {shape}", shape, (1, 2, 3), (1, nan, 1e300), (f"{shape} text", "", ""))
        for shape in ("line", "bar", "hbar", "points")
    )
    page = pages(document(replace(CHART, series=series)))[1]
    assert all(one.name in page for one in series)
    assert "hbar text" in page
    assert "line text" not in page


def test_empty_blocks_print_no_more_than_their_frame():
    flat = b.Axis("", 0, 0, (), ())
    empty = (
        b.Notes("No notes", ()),
        b.Facts("No facts", ()),
        b.Figures(()),
        b.Workings(()),
        table([]),
        replace(CHART, x=flat, y=flat, series=(), markers=(b.Marker(0, 0, "Dot"),)),
    )
    page = pages(document(*empty))[1]
    assert "Amount" in page
    assert "NPV by rate" in page
    assert "No " not in page


def test_threads_each_get_their_own_report():
    titles = [f"Scheme {i}" for i in range(8)]
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda title: pages(document(title=title))[0], titles)
    assert all(title in page for title, page in zip(titles, found, strict=True))
