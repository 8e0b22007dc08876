"""What a workbook holds as written, and the command and the downloads that give it."""

import io
import json
import re

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from tests.commands.test_appraise import headrace
from tests.data import example, sixty_kw
from tests.exports.test_workbook_recalculated import beside, named, values, written
from tests.views.forms import NEW, keys, store
from tests.views.test_results import SPARSE, WHAT_IF

DEARER = [{"name": "Dearer", "capital": {"scale": 2}}]
# All of these are in both Excel 2010 and LibreOffice.
FUNCTIONS = {"SUM", "SUMPRODUCT", "MIN", "MAX", "AVERAGE", "COUNT", "MOD", "INDEX", "PMT", "IRR"}
FUNCTIONS |= {"NPV", "IF", "IFERROR", "AND", "NA", "ISNUMBER"}


def cells(data, scenario=None):
    book = openpyxl.load_workbook(io.BytesIO(written(data, scenario)[0]))
    return [cell for sheet in book for row in sheet.iter_rows() for cell in row]


def formulas(found):
    return [cell.value for cell in found if cell.data_type == "f"]


def test_the_rate_is_a_plain_number_and_the_npv_a_formula():
    book = openpyxl.load_workbook(io.BytesIO(written(sixty_kw())[0]))
    assert book.sheetnames[0] == "Summary"
    assert named(book, "discount_rate").value == 0.12
    assert named(book, "project_npv").data_type == "f"


def test_a_preview_shows_figures_and_why_one_is_missing():
    book = values(io.BytesIO(written(sixty_kw())[0]))
    # 139,000 now, and 4,000 for 8 years at 12%, whose annuity factor is 4.96764.
    assert named(book, "project_npv").value == pytest.approx(-158_870.56)
    assert named(book, "project_irr").value == "–"
    assert "No rate" in beside(book["Summary"], "Internal rate of return (IRR)", "D").value


@pytest.mark.parametrize(
    "text",
    ["=1+1", "+A1", "-2", "@SUM(A1)", "https://example.org/", "007", "{=A1}", "<r>&P'[x]\"</r>"],
)
def test_users_text_stays_text(text):
    item = {"name": text, "amount": 5}
    loan = {**item, "rate": 0.1, "years": 2}
    data = sixty_kw(
        name=text,
        capital=[{"name": text, "quantity": 20, "unit": text, "unit_price": 3}],
        running=[item],
        revenue=[item],
        alternatives=[{"name": text, "capital": [item]}],
        finance={"grants": [item], "loans": [loan]},
    )
    found = cells(data)
    exact = [cell for cell in found if cell.value == text]
    assert {(cell.data_type, cell.hyperlink) for cell in exact} == {("s", None)}
    assert {"Summary", "Capital", "Running and income"} <= {cell.parent.title for cell in exact}
    plain = json.loads(json.dumps(data).replace(json.dumps(text), '"Plain"'))
    assert formulas(found) == formulas(cells(plain))


def test_formulas_are_short_and_use_common_functions_however_many_the_items():
    def longest(count):
        data = example("village-cooperative", timeline={"life_years": 30})
        data["capital"] += [{"name": "Extra", "share": 0.001, "of": ["civil"]}] * count
        data["running"] += [{"name": "Extra", "amount": 1}] * count
        found = formulas(cells(data))
        bare = re.sub(r'"[^"]*"', "", " ".join(found))
        assert set(re.findall(r"([A-Z.]+)\(", bare)) <= FUNCTIONS
        return max(map(len, found))

    # Only the numbers of the rows grow.
    assert longest(100) < 1.2 * longest(1) < 1000


@pytest.mark.parametrize("case", SPARSE)
def test_an_unfinished_scheme_has_a_workbook(case):
    data = sixty_kw(scenarios=WHAT_IF, finance={}, **SPARSE[case])
    for scenario in (None, 0):
        content, result = written(data, scenario)
        npv = named(values(io.BytesIO(content)), "project_npv").value
        assert npv == pytest.approx(result.project.npv)


def test_the_command_reads_standard_input(tmp_path):
    data = json.dumps(sixty_kw(scenarios=DEARER)).encode()
    done = headrace(tmp_path, "workbook", "-", "-o", "out.xlsx", "--scenario", "Dearer", stdin=data)
    assert (done.returncode, done.stderr) == (0, b"")
    assert [path.name for path in tmp_path.iterdir()] == ["out.xlsx"]
    book = values(tmp_path / "out.xlsx")
    assert (named(book, "capital_factor").value, named(book, "capital_total").value) == (2, 278_000)


def test_the_command_names_what_is_wrong(tmp_path):
    source = tmp_path / "scheme.json"
    source.write_text(json.dumps(sixty_kw(scenarios=DEARER)))
    with pytest.raises(CommandError, match=r"no scenario “Cheaper”\. The file has “Dearer”"):
        call_command("workbook", source, "-o", tmp_path / "out.xlsx", "--scenario", "Cheaper")
    with pytest.raises(CommandError, match="the scheme file itself"):
        call_command("workbook", source, "-o", source)
    assert list(tmp_path.iterdir()) == [source]


def test_a_viewer_downloads_from_the_pages_and_an_outsider_does_not(as_, project):
    row = store(project, sixty_kw(scenarios=DEARER))
    own = reverse("workbook", args=[row.pk])
    dearer = reverse("scenario-workbook", args=[row.pk, keys(row, "scenarios")[0]])
    for page, address, capital in (("report", own, 139_000), ("scenarios", dearer, 278_000)):
        assert address in as_("viewer").get(reverse(page, args=[row.pk])).text
        response = as_("viewer").get(address)
        assert response["Content-Disposition"].endswith('.xlsx"')
        assert named(values(io.BytesIO(response.content)), "capital_total").value == capital
        assert as_("outsider").get(address).status_code == 404
    assert as_("viewer").get(reverse("scenario-workbook", args=[row.pk, NEW])).status_code == 404
