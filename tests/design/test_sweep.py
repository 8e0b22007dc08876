from datetime import date

import pytest

from appraisal import appraise
from appraisal.finance.bills import household_bill
from appraisal.ledger import build_ledger
from appraisal.sweep import sweep
from projects.numbers.writing import Numbers
from projects.presentation.design import sizes
from projects.presentation.report import report
from tests.design.cases import scheme


def at(found, ratio):
    return next(size for size in found.sizes if size.ratio == ratio)


def verdict(given):
    return sizes.blocks(sweep(given), appraise(given), Numbers())[0]


def test_a_quarter_of_the_flow_by_hand():
    # 12.2625 kW all year is 107,419.5 kWh. The turbine costs 100,000 × 0.25^0.5, the lines 20,000.
    size = at(sweep(scheme(), 0.5), 0.25)
    assert (size.capacity_kw, size.outcome.capital) == (12.5, 70_000)
    assert size.outcome.npv == pytest.approx(107_419.5 - 70_000)
    assert size.unit_cost == pytest.approx(7_000 / 107_419.5)
    assert size.outcome.unmet_share == pytest.approx(1 - 12.2625 / 30)


def test_the_present_size_is_the_scheme_itself():
    assert sweep(scheme()).present.outcome.npv == pytest.approx(135_326.4)
    given = scheme(discount_rate=0.1, running=[{"name": "Upkeep", "share": 0.03}])
    present, result = sweep(given).present, appraise(given)
    assert present.outcome.npv == result.project.npv
    assert present.unit_cost == result.annuity.unit_cost


def test_percentages_follow_and_the_backup_and_later_stages_do_not():
    plant = {"category": "civil", "per_kw": 20}
    capital = [
        {"name": "Weir", **plant},
        {"name": "Diesel", **plant, "backup": True},
        {"name": "Later", **plant, "needed_from_year": 5},
        {"name": "Sundries", "amount": 1000},
        {"name": "Contingency", "share": 0.1},
    ]
    assert at(sweep(scheme(capital=capital), 0.5), 0.25).outcome.capital == pytest.approx(3850)


@pytest.mark.parametrize("item", [{"amount": 1000, "rough": True}, {"amount": 1000}])
def test_one_uncategorised_cost_is_scaled_whole(item):
    found = sweep(scheme(capital=[{"name": "All", **item}]))
    assert at(found, 2).outcome.capital == pytest.approx(1624.505)


def test_no_size_is_best_with_nothing_to_scale():
    said = verdict(scheme(capital=[{"name": "Lines", "category": "distribution", "amount": 9}]))
    assert "nothing to scale" in said.sentences[0].text


def test_flat_fees_favour_the_smallest_plant_and_the_reader_is_told():
    said = verdict(scheme(tariff={"per_month": 20}))
    assert said.answer == "12.5 kW has the highest NPV, but leaves 59.1% of demand unmet"
    text = " ".join(note.text for note in said.sentences)
    assert "in the dark" in text
    # 70% of the flow gives 34.3 kW, the least that meets 30 kW whenever the river allows.
    assert "no worse is 35 kW" in text


def test_the_report_has_the_sweep_and_what_the_scheme_uses():
    given = scheme()
    given = scheme(demand={**given.demand.model_dump(), "backup_kw": 11})
    sections = report(appraise(given), Numbers(), date(2026, 1, 1)).sections
    (blocks,) = (each.blocks for each in sections if each.title == "Design choices")
    assert [block.key for block in blocks if block.kind == "table"] == ["sizes", "backup"]


@pytest.mark.parametrize(
    ("changes", "monthly"),
    [
        ({}, 25_532.64 / 100 / 12),
        ({"tariff": {"per_watt_month": 0.01}, "energy": {"build_up": [0.5]}}, 3),
        # The month with no power and no bill does not make the others cheaper.
        ({"tariff": {"per_month": 5}, "flows": [0, *[1] * 11]}, 5),
    ],
)
def test_the_household_bill_is_the_largest_groups(changes, monthly):
    bill = household_bill(build_ledger(scheme(**changes)))
    assert (bill.group, bill.monthly) == ("Homes", pytest.approx(monthly))
