"""The village's figures, against hand calculations."""

import pytest

from appraisal import Scheme, appraise
from appraisal.energy import load
from projects.numbers.writing import Numbers
from projects.presentation.village import groups, one_more, report
from tests.village import HOMES, small

NUMBERS = Numbers()


def appraised(**changes):
    return appraise(Scheme.model_validate(small(**changes)))


def blocks(result):
    (section,) = report.sections(result, NUMBERS)
    return {getattr(block, "key", block.kind): block for block in section.blocks}


def values(result):
    return [figure.value for figure in blocks(result)["workings"].items]


def test_a_plant_that_keeps_up():
    # 8 kW for 4 hours is 11,680 kWh a year, of the 87,600 that 10 kW could give.
    result = appraised()
    assert values(result) == ["16.7%", "13.3%", "75,920", "0"]
    assert blocks(result)["verdict"].answer == "Yes, in every year"
    # Each uses 0.08 × 4 × 365 ÷ 12 = 9.73 kWh a month, and pays 80 × 0.05.
    row = blocks(result)["village-bills"].rows[0].cells
    assert row == ("Homes", "100", "4.00", "9.73", "11,680", "4,800")


def test_a_dry_month_outgrowing_and_outages_are_told_apart():
    # April is dry, and the peak goes 8, 9.6, 11.52 kW.
    site = {"monthly_flow_m3s": [1, 1, 1, 0, *[1] * 8], "availability": 0.9}
    result = appraised(site=site, demand={"groups": [{**HOMES, "growth": 0.2}]})
    first, second, third = load.operating_years(result)
    assert (first.dry_kwh, first.outgrown_kwh, second.outgrown_kwh) == pytest.approx((960, 0, 0))
    causes = (10 * 4 * 30, 1.52 * 4 * 365, 0.1 * 10 * 4 * 335)
    assert (third.dry_kwh, third.outgrown_kwh, third.outage_kwh) == pytest.approx(causes)
    assert third.unmet_kwh == pytest.approx(sum(causes))
    # April's fee lapses.
    assert first.groups[0].monthly_bill == pytest.approx(4 * 11 / 12)
    found = blocks(result)
    assert found["verdict"].answer == "Short of water from year 1, and outgrown in year 3"
    assert "year 1 (April), by 960 kWh" in found["verdict"].sentences[0].text
    curves = [(each.name, max(each.y)) for each in found["load-curve"].series]
    assert curves == [("Demand", 8), ("Wet-season power", 10), ("Dry-season power (April)", 0)]


@pytest.mark.parametrize(("working", "said"), [(0.9, "Yes, apart from outages"), (0, "No: it")])
def test_outages_alone(working, said):
    assert blocks(appraised(site={"availability": working}))["verdict"].answer.startswith(said)


def test_a_backup_diesel_makes_up_the_dry_month():
    site = {"monthly_flow_m3s": [1, 1, 1, 0, *[1] * 8]}
    found = blocks(appraised(site=site, demand={"groups": [HOMES], "backup_kw": 8}))
    assert found["verdict"].answer == "Yes, with the back-up diesel"
    assert found["workings"].items[3].steps[1].numbers == "960 + 0 + 0 − 960 = 0 kWh"


def test_a_second_unit_ends_the_shortfall():
    site = {"second_unit": {"from_year": 3, "design_flow_m3s": 0.2, "capacity_kw": 10}}
    result = appraised(site=site, demand={"groups": [{**HOMES, "customers": 150}]})
    years = load.operating_years(result)
    assert [year.outgrown_kwh for year in years] == pytest.approx([2920, 2920, 0])
    assert years[2].plant_factor == pytest.approx(12 * 4 / (20 * 24))
    assert "large enough again in year 3" in blocks(result)["verdict"].sentences[1].text


def test_a_duration_table_has_no_seasons():
    site = {"monthly_flow_m3s": None, "duration": {"exceeded": [0, 1], "flow_m3s": [0.4, 0]}}
    result = appraised(site=site)
    year = load.operating_years(result)[0]
    # 8 kW needs 8 ÷ 98.1 m³/s. The river is below that for its share of 0.4, by half on average.
    assert year.dry_kwh == pytest.approx(11_680 * 8 / 98.1 / 0.4 / 2, rel=1e-3)
    assert blocks(result)["load-curve"].series[2].name == "Power for 95% of the time"


def test_no_demand():
    result = appraised(demand={"groups": [{**HOMES, "customers": 0}]})
    assert blocks(result)["verdict"].answer == "There is no demand"
    assert values(result) == ["–", "0.0%", "87,600", "0"]
    assert list(blocks(appraised(demand={}))) == ["verdict"]


def test_one_more_mill():
    # The mill takes 5.5 × 7 × 365 = 14,052.5 kWh, at the average 4,800 ÷ 11,680 = 0.411 a kWh.
    # The plant costs 10,000 a year, and earns 3 × 4,800, then 3 × 5,775.6 more.
    result = appraised()
    table = one_more.comparison(result, one_more.usual_mill(result), NUMBERS)
    assert [row.cells[1:] for row in table.rows[:2]] == [("0.856", "0.389"), ("−15,600", "1,727")]
    assert "own equipment" in table.caption


def test_the_mill_is_not_charged_twice_where_an_income_item_sells_the_energy():
    free = {"groups": [{**HOMES, "tariff": {}}]}
    result = appraised(demand=free, revenue=[{"name": "Sales", "per_kwh": 0.2}])
    table = one_more.comparison(result, one_more.usual_mill(result), NUMBERS)
    # 14,052.5 kWh × 0.2 × 3 years.
    assert "by 8,432 USD. That includes the income items" in table.caption


def test_kilowatts_typed_as_watts_are_queried():
    scheme = Scheme.model_validate(small(demand={"groups": [{**HOMES, "watts": 5.5}]}))
    assert "only 5.5 W" in next(groups.checks(scheme, NUMBERS)).text


@pytest.mark.parametrize(
    ("households", "said"),
    [(None, "still empty"), (120, "120 households, but the groups here have 100"), (100, "")],
)
def test_the_stated_households_are_checked(households, said):
    scheme = Scheme.model_validate(small(households=households))
    text = groups.households_reminder(scheme, NUMBERS)
    assert said in text
    assert bool(text) == bool(said)
    assert not list(groups.checks(scheme, NUMBERS))
