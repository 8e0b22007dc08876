"""Expected figures are by hand, from the 60 kW scheme with a tariff of 0.2: 42,048 a year."""

import re
from dataclasses import asdict
from datetime import date
from io import BytesIO

import pytest
from pypdf import PdfReader

from appraisal import Scheme, appraise
from projects.exports import pdf
from projects.numbers.writing import Numbers
from projects.presentation import figures, report, tables
from projects.presentation.scenarios import scenario_blocks
from tests.data import example, sixty_kw

SALES = [{"name": "Sales", "per_kwh": 0.2}]
TODAY = date(2026, 1, 31)


def result(**changes):
    return appraise(Scheme.model_validate(sixty_kw(**{"revenue": SALES, **changes})))


def rows(table):
    return {row.cells[0]: row.cells[1:] for row in table.rows}


def test_capital_table_gives_amount_share_and_cost_per_kw():
    found = rows(tables.capital_table(result(), Numbers()))
    assert found["Other civil works"] == ("Lump sum", "35,000", "25.2%", "583")
    assert found["Total capital cost"] == ("", "139,000", "100.0%", "2,317")


def test_running_table_ends_in_the_unit_cost():
    found = rows(tables.running_table(result(), Numbers()))
    assert found["Annualised capital"][1:3] == ("27,981", "87.5%")  # 139,000 ÷ 4.967640
    assert found["Total annual cost"][1:] == ("31,981", "100.0%", "0.152")


def test_income_table_takes_off_unpaid_sales_only():
    revenue = [*SALES, {"name": "Credits", "category": "carbon", "amount": 1000}]
    found = rows(tables.income_table(result(revenue=revenue, collection_rate=0.75), Numbers()))
    assert found["Bills not paid"][1] == "−10,512"
    assert found["Income collected"][1] == "32,536"


def test_cash_flow_table_discounts_and_accumulates():
    found = rows(tables.cash_flow_table(result(), Numbers()))
    assert found["1"][-5:] == ("38,048", "−100,952", "0.8929", "33,971", "−105,029")
    assert found["Total"][-2] == "50,009"


def test_each_working_ends_in_its_figure():
    found = {each.key: each for each in figures.headline_figures(result(), Numbers())}
    assert found["unit_cost"].steps[-1].numbers == "(27,981 + 4,000) ÷ 210,240 = 0.152"
    assert found["npv"].steps[-1].numbers == "208,879 − 158,871 = 50,009"
    assert found["payback"].steps[-1].numbers == "3 + 24,856 ÷ 38,048 = 3.7"


def test_a_near_miss_does_not_look_like_breaking_even():
    assert figures.ratio_text(0.998, Numbers()) == "0.9980"
    assert figures.irr_text(0.1197, 0.12, Numbers()) == "11.97%"


def test_scenarios_cross_where_the_extra_capital_just_earns_its_keep():
    # Over one year, 13,900 more capital saves 4,000 and brings 12,680 more: a return of 20%.
    price = 0.2 + 12_680 / 210_240
    change = {"capital": {"scale": 1.1}, "running": {"scale": 0}, "tariff": {"set": price}}
    scheme = result(timeline={"life_years": 1}, scenarios=[{"name": "Dearer", **change}])
    table, chart, notes = scenario_blocks(scheme, Numbers())
    assert rows(table)["Dearer"][-3] == "152,900"
    assert "Crossover 20.0%" in [marker.label for marker in chart.markers]
    assert "below it “Dearer” has the higher NPV" in notes.items[0].text


@pytest.mark.parametrize(
    "changes",
    [
        {"revenue": []},
        {"energy": {}},
        {"capital": [], "running": []},
        {"capital": [], "running": [], "revenue": [], "energy": {}},
        {"discount_rate": 0},
        {"discount_rate": -0.5, "timeline": {"life_years": 100, "first_year": 50}},
    ],
)
def test_an_unusual_scheme_shows_no_raw_value(changes):
    document = report.report(result(**changes), Numbers(), TODAY)
    assert not re.search(r"\b(nan|inf)\b|'None'|%\(", str(asdict(document)))


def test_page_one_of_the_pdf_stands_alone():
    content = pdf.render(report.report(result(name="₹ ₦ scheme"), Numbers(), TODAY))
    first = PdfReader(BytesIO(content)).pages[0].extract_text()
    for expected in ("₹ ₦ scheme", "Yes, from its own income", "0.152", "50,009", "21.7%"):
        assert expected in first


def test_a_long_report_lists_its_sections_with_their_pages():
    village = appraise(Scheme.model_validate(example("village-cooperative")))
    content = pdf.render(report.report(village, Numbers(), TODAY))
    pages = [page.extract_text() for page in PdfReader(BytesIO(content)).pages]
    assert "Can the owners keep it running?" in pages[0]
    number = int(re.search(r"Who pays[ .\n]*(\d+)", pages[1])[1])
    assert "Who pays" in pages[number - 1]


def test_a_percentage_shows_what_it_is_charged_on():
    shares = [{"name": "Overheads", "share": 0.15}, {"name": "VAT", "share": 0.18}]
    table = tables.capital_table(
        result(capital=[{"name": "A", "amount": 1000}, *shares]), Numbers()
    )
    notes = [row.note for row in table.rows if row.note]
    assert notes == ["Charged on 1,000", "Charged on 1,150"]
