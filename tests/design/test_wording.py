"""Pages that draw on the river and the village agree with each other, and name the right cause."""

from dataclasses import replace

from appraisal import Scheme, appraise
from appraisal.energy import load
from appraisal.sweep import Outcome, Size, Sweep
from projects.numbers.writing import Numbers
from projects.presentation import assumptions
from projects.presentation.river import report
from projects.presentation.scenarios import scenario_blocks
from projects.presentation.village import periods, shortfall
from tests.design.cases import scheme
from tests.village import small

NUMBERS = Numbers()


def table(key, built):
    blocks = scenario_blocks(appraise(built), NUMBERS)
    return next(block for block in blocks if getattr(block, "key", "") == key)


def test_unmet_shares_that_read_alike_serve_the_village_alike():
    def best_serving(unmet):
        present = Size(1, 0.1, 10, 1, Outcome(0, 0, 1, 1, 0.0116, 0))
        cheaper = replace(present, ratio=0.85, outcome=Outcome(5, 0, 1, 1, unmet, 0))
        return Sweep(0.7, (cheaper, present), (), 0).best_serving.ratio

    assert (best_serving(0.0124), best_serving(0.0126)) == (0.85, 1)


def test_a_later_unit_leaves_the_first_years_plant_factor_alone():
    second = {"from_year": 3, "design_flow_m3s": 0.2, "capacity_kw": 10}
    built = Scheme.model_validate(small(site={"second_unit": second}))
    glance = dict(assumptions.at_a_glance(appraise(built), NUMBERS).pairs)
    (tiles, _notes), _detail = report.results(built, NUMBERS)
    # 8 kW for 4 hours, of 10 kW for 24.
    assert glance["Plant factor"] == tiles.items[2].value == "13.3%"
    assert glance["Second unit"] == "10 kW more from year 3"


def test_a_drier_river_that_leaves_the_npv_alone_is_explained():
    built = scheme(tariff={"per_month": 5}, scenarios=[{"name": "Dry", "flow": 0.5}])
    row = table("scenarios", built).rows[1]
    assert row.cells[2] == "0"
    # April lacks 10.38 kW and then 20.19 kW, for 720 hours, of 262,800 kWh.
    assert "Flat fees" in row.note
    assert "from 2.8% to 5.5%" in row.note


def test_sales_to_the_grid_are_not_the_villages_supply():
    grid = {"year": 5, "outcome": "sells", "price": 0.05}
    rows = table("scenario-supply", scheme(scenarios=[{"name": "Grid", "grid": grid}])).rows
    # 262,800 − 7,473.6.
    assert [row.cells[1] for row in rows] == ["255,326"] * 2


def test_a_turbine_too_large_is_told_from_a_river_too_low():
    def verdict(**site):
        built = Scheme.model_validate(small(site={"minimum_flow": 0.2, **site}))
        years = load.operating_years(appraise(built))
        return shortfall.verdict(built, years, years[0], NUMBERS)

    assert verdict(design_flow_m3s=6).answer == "The turbine is too large for the river"
    assert "design flow of 1 m³/s" in verdict(design_flow_m3s=6).sentences[0].text
    assert verdict(monthly_flow_m3s=[0.05] + [1] * 11).answer == "Short of water from year 1"


def test_morning_hours_are_called_so():
    morning = [0.05] * 6 + [1] * 4 + [0.05] * 14
    assert "in the morning" in periods.hours_sentence(morning, NUMBERS)
    assert "morning" not in periods.hours_sentence(morning[::-1], NUMBERS)
