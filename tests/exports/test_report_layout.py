"""Each kind of report at its largest, as Poppler reads it."""

import io
import os
import re
import shutil
import subprocess
from dataclasses import fields, is_dataclass, replace
from datetime import date

import pytest
from PIL import Image
from pypdf import PdfReader

from appraisal import Scheme, appraise
from projects import logos
from projects.exports import pdf
from projects.exports.annexes import printed
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Letterhead
from projects.presentation.editions import KINDS, Edition
from tests.data import sixty_kw
from tests.reports import LONG, UNBROKEN, everything, largest, picture

pytestmark = pytest.mark.skipif(
    not shutil.which("pdftotext") and "CI" not in os.environ, reason="needs Poppler"
)
MM = 72 / 25.4
WORD = re.compile(r'<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</word>')


def document(data, kind, organisation="Hill Energy", *, scenario=False):
    scheme = Scheme.model_validate(data)
    letterhead = Letterhead(organisation, logos.prepared(picture((900, 300))))
    edition = Edition(kind, "en", scheme.scenarios[0] if scenario else None)
    return edition.document(appraise(scheme), Numbers(), date(2026, 1, 31), letterhead)


def poppler(content, *options):
    command = ["pdftotext", *options, "-", "-"]
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout.decode()


def pages(content):
    return poppler(content, "-layout").split("\f")[:-1]


def outside_the_margins(content):
    """A word's box has room for accents, and the footer stands in the lower margin."""
    return [
        word
        for *box, word in WORD.findall(poppler(content, "-bbox"))
        for left, top, right, bottom in [[float(each) / MM for each in box]]
        if left < 17 or right > 193.5 or top < 15 or bottom > 292
    ]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("name", "scale"), [(LONG, 1), (UNBROKEN, 1e10)], ids=["long", "unbroken"])
def test_nothing_overflows_or_is_cut_off(kind, name, scale):
    content = pdf.render(document(largest(name, scale), kind, name, scenario=scale > 1))
    assert outside_the_margins(content) == []
    found = pages(content)
    words = "\n".join(found)
    assert name.replace(" ", "") in re.sub(r"\s", "", found[0])
    if kind == "meeting":
        assert len(found) == 1
        for note in ("Will the bills keep", "26 more groups", "too long for this sheet"):
            assert note in words
        return
    for label, count in (("Item", 295), ("Part", 5), ("Grant", 20), ("Loan", 20), ("Group", 30)):
        assert len(set(re.findall(rf"{label}(\d{{3}})", words))) == count
    assert " ".join(words.split()).count("loan is agreed.") == 57
    if kind == "full":
        yearly = words[words.index("Yearly cash flow") :]
        years = re.findall(r"(?m)^\f? {0,3}(\d+|Total) +\d", yearly)
        assert years[: years.index("Total")] == [str(year) for year in range(52)]


def test_thirty_groups_with_short_names_all_fit_the_sheet():
    (page,) = pages(pdf.render(document(largest("x"), "meeting")))
    assert len(re.findall(r"Group\d{3}", page)) == 30


def test_the_sheet_is_in_large_type():
    content = pdf.render(document(everything(recommendation="Build it."), "meeting"))
    boxes = {word: box for *box, word in WORD.findall(poppler(content, "-bbox"))}
    # A line of Noto Sans is 1.362 times its size.
    assert (float(boxes["Labour"][3]) - float(boxes["Labour"][1])) / 1.362 >= 12


@pytest.mark.parametrize("data", [everything(), sixty_kw()])
def test_the_summary_is_two_to_four_pages(data):
    assert 2 <= len(pages(pdf.render(document(data, "summary")))) <= 4


def test_the_study_lists_each_section_at_its_page_and_leaves_no_page_half_empty():
    study = document(everything(), "full")
    content = pdf.render(study)
    found = pages(content)
    assert len(study.sections) > 18
    for section in printed(study):
        number = int(re.search(rf"(?<!: ){re.escape(section.title)}[ .]+(\d+)", found[1])[1])
        assert re.search(rf"(?m)^ *{re.escape(section.title)}$", found[number - 1])
    # The text ends where it will, and so do the annexes.
    text_ends = next(n for n, page in enumerate(found) if page.lstrip().startswith("Annex 1:")) - 1
    boxes = poppler(content, "-bbox").split("<page ")[1:-1]
    for page in boxes[:text_ends] + boxes[text_ends + 1 :]:
        ends = [float(box[3]) / MM for box in WORD.findall(page)]
        assert max(end for end in ends if end < 279) > 195


def stretched(value, more):
    """Every phrase a third longer, as in a translation."""
    if is_dataclass(value):
        named = (each.name for each in fields(value) if each.init)
        return replace(value, **{name: stretched(getattr(value, name), more) for name in named})
    if isinstance(value, tuple):
        return tuple(stretched(each, more) for each in value)
    if isinstance(value, str) and re.search("[a-z] ", value):
        return f"{value} {(more * 200)[: len(value) // 3]}"
    return value


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("more", ["économie ", "विद्युत् आयोजना "], ids=["latin", "devanagari"])
def test_longer_text_still_fits(kind, more):
    content = pdf.render(stretched(document(everything(recommendation="Do it."), kind), more))
    assert outside_the_margins(content) == []
    assert kind != "meeting" or len(pages(content)) == 1


@pytest.mark.parametrize("kind", KINDS)
def test_page_one_has_the_letterhead_author_date_and_recommendation(kind):
    content = pdf.render(document(sixty_kw(author="A. Writer", recommendation="Wait."), kind))
    first = PdfReader(io.BytesIO(content)).pages[0]
    for words in ("Hill Energy", "By A. Writer", "31 January 2026", "Wait."):
        assert words in first.extract_text()
    assert [Image.open(io.BytesIO(each.data)).size for each in first.images] == [(600, 200)]
