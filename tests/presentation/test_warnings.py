"""The figures in a warning are written like all the others of a project."""

from datetime import date
from io import BytesIO

import openpyxl
import pytest
from django.urls import reverse

from projects.exports import text, workbook
from projects.numbers.writing import Numbers
from projects.presentation import opinion, report
from tests.appraisal.helpers import appraised, item
from tests.appraisal.rivers import sited, village
from tests.appraisal.test_second_opinion import sound
from tests.views.forms import store

GERMAN = Numbers("de")
MISTYPED = sound(discount_rate=0.00125)
SOLD_TWICE = sound(revenue=[item(per_kwh=0.1), item(per_kwh=0.1, energy_share=0.125)])
# A loan of 1,000 is repaid in one year, in which the plant loses 50.
LOSING = sound(
    running=[item(amount=150)],
    revenue=[item(amount=100)],
    finance={"loans": [item(amount=1000, rate=0, years=1)]},
)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (MISTYPED, "only 0,125%. Did you mean 12,5%?"),
        (SOLD_TWICE, "cover 112,5% of the energy"),
        (sited(capacity_kw=1250.5, demand=village()), "The capacity is 1.250,5 kW"),
        (LOSING, "(DSCR) is −0,05."),
    ],
)
def test_the_summary_follows_the_number_format(data, said):
    result = appraised(data)
    blocks = (*report.answer(result, GERMAN), *opinion.blocks(result, GERMAN))
    assert said in " ".join(text.render(blocks).split())


def test_the_editors_and_the_funding_follow_it(as_, project):
    project.number_format = "de"
    project.save()
    row = store(project, MISTYPED | {"finance": {"inflation": 0.00055}})
    assert "only 0,125%" in as_("editor").get(reverse("costs", args=[row.pk])).text
    assert "only 0,055%" in as_("editor").get(reverse("funding", args=[row.pk])).text


def test_the_workbook_follows_it():
    content = workbook.render(appraised(MISTYPED).scheme, GERMAN, date(2025, 1, 1))
    cells = openpyxl.load_workbook(BytesIO(content))["Summary"]["A"]
    assert any("only 0,125%" in str(cell.value) for cell in cells)


def test_the_result_keeps_plain_english():
    assert "only 0.125%. Did you mean 12.5%?" in appraised(MISTYPED).warnings[0].message
