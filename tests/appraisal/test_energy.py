"""The river, the plant and the village, against figures worked out by hand."""

import pytest

from appraisal import Scheme
from appraisal.energy.river import exceeded, gauged_means, usable_exceeded
from appraisal.energy.turbines import power_lost_at_full_flow
from appraisal.scheme.problems import InputError, validated
from appraisal.scheme.site import Gauging, Site
from tests.appraisal.helpers import appraised, close, item
from tests.appraisal.rivers import HOURS, fuel, homes, january, record, river, sited, village
from tests.appraisal.test_worked_cases import pick

FLOWS = [0.16, 0.12, 0.09, 0.07, 0.13, 0.4, 0.9, 1.6, 1.1, 0.5, 0.27, 0.2]
EVENING = [0.1] * 5 + [0.6] * 2 + [0.15] * 10 + [0.7, 1, 1, 1, 0.8, 0.3, 0.1]


def test_the_river_and_village_case():
    """An invented scheme. The figures are from a separate calculation of the same conventions."""
    site = river(head_m=40, monthly_flow_m3s=FLOWS, design_flow_m3s=0.13, residual_flow_m3s=0.015)
    site |= {"turbine": "crossflow", "efficiency": 0.62, "head_loss": 0.05, "minimum_flow": 0.2}
    milling = {"hours": [0] * 9 + [1] * 7 + [0] * 8, "months": [1] * 2 + [0.5] * 6 + [1] * 4}
    groups = village(
        homes(
            customers=180, watts=110, hours=EVENING, growth=0.03, tariff={"per_watt_month": 0.03}
        ),
        homes("Health post", customers=1, watts=900, hours=[0.5] * 24, tariff={"per_month": 25}),
        homes("Mills", customers=2, watts=5500, tariff={"per_kwh": 0.14}, **milling),
    )
    data = sited(site | {"availability": 0.96}, 20, demand=groups, capacity_kw=30)
    data |= {"capital": [item(per_kw=3200)], "running": [item(share=0.03)], "collection_rate": 0.9}
    result = appraised(data | {"energy": {"losses": 0.1, "build_up": [0.7, 0.9]}}).to_dict()
    for key, figure in {
        "energy.available_kwh": 223_425.372,
        "energy.delivered_kwh.1": 55_783.2355,
        "energy.delivered_kwh.20": 107_223.564,
        "energy.unmet_kwh.3": 5553.45138,
        "energy.unmet_kwh.20": 20_387.4006,
        "annuity.unit_cost": 0.173666527,
        "project.benefits.3": 9618.58584,
        "project.npv": -32_828.9513,
        "project.levelised_cost": 0.165549926,
    }.items():
        assert pick(result, key) == close(figure), key
    assert [each["code"] for each in result["warnings"] if not each.get("advisory")] == [
        "demand_unmet"
    ]


def test_a_record_is_averaged_over_its_days_and_skips_the_missing_ones():
    # Each month's mean flow is above the design flow, but half of its days give only 2 kW.
    days = []
    for length in (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31):
        days += [0.02, 0.5] * 14 + [None] * (length - 28)
    site = river(record=record(*days))
    energy = appraised(sited(site, demand=village())).energy
    assert energy.available_kwh == close((2 + 10) / 2 * HOURS)
    assert energy.delivered_kwh[1] == close((2 + 8) / 2 * HOURS)
    assert energy.unmet_kwh[1] == close(3 * HOURS)


@pytest.mark.parametrize("table", [([0, 1], [0.2, 0]), ([0.1, 0.9], [0.18, 0.02])])
def test_a_duration_table_is_averaged_over_its_flows_and_goes_on_falling(table):
    site = river(duration={"exceeded": table[0], "flow_m3s": table[1]})
    energy = appraised(sited(site, demand=village())).energy
    assert energy.available_kwh == close((0.5 * 10 + 0.5 * 5) * HOURS)
    assert energy.delivered_kwh[1] == close((0.6 * 8 + 0.4 * 4) * HOURS)


def test_exceedance_is_rank_over_one_more_than_the_count():
    # 40, 30, 20 and 10 are reached for 20%, 40%, 60% and 80% of the time.
    assert exceeded([10, 40, 20, 30], [0.1, 0.2, 0.5, 0.75, 0.99]) == close([40, 40, 25, 12.5, 10])
    site = Site(**river(monthly_flow_m3s=FLOWS, residual_flow_m3s=0.01))
    assert usable_exceeded(site, 11 / 13) == close(0.08)


def test_a_gauging_is_scaled_by_the_ratio_of_its_day():
    assert gauged_means(Gauging(flow_m3s=0.094, month=2, region=3))[[3, 7]] == close([0.05, 1.25])
    # 31 December is 16 of the 31 days from December's 5.0 to January's 3.3.
    late = Gauging(flow_m3s=1, month=12, day=31, region=7)
    assert gauged_means(late)[3] == close(1 / (5 - 1.7 * 16 / 31))
    own = river(gauging={"flow_m3s": 0.02, "month": 1, "ratios": january(2, 5)})
    assert appraised(sited(own)).energy.available_kwh == close(24 * (31 * 2 + 334 * 5))


def test_the_stream_and_irrigation_are_served_first():
    site = river(monthly_residual_m3s=january(0.03, 0.01), irrigation_m3s=january(0.02, 0))
    assert appraised(sited(site)).energy.available_kwh == close(24 * (31 * 5 + 334 * 9))


def test_the_grid_pays_for_firm_and_secondary_energy_and_capacity_and_charges_for_wheeling():
    prices = {"firm_per_kwh": january(0.2), "secondary_per_kwh": [0.05] * 12}
    prices |= {"per_firm_kw_month": 3, "wheeling_per_kwh": 0.01}
    site = river(monthly_flow_m3s=january(0.04), availability=0.9, grid_sales=prices)
    project = appraised(sited(site, energy={"losses": 0.2})).project
    # 4 kW are firm all year, and 6 kW more come in eleven months. 72% of it arrives.
    sold = 0.72 * 24 * (4 * (31 * 0.2 + 334 * 0.1) + 6 * 334 * 0.05)
    assert project.benefits[1] == close(sold + 4 * 3 * 12)
    assert project.costs[1] == close(100 + 0.01 * 0.72 * 24 * (4 * 365 + 6 * 334))


@pytest.mark.parametrize(
    ("tariff", "a_year"),
    [
        # A home uses 2.4 kWh a day, and nothing in January, when the plant stops.
        ({"per_kwh": 0.1, "minimum_charge": 7.3}, 6 * 7.44 + 5 * 7.3),
        ({"per_month": 2, "per_watt_month": 0.01, "minimum_charge": 1}, 11 * 3),
        (
            {"per_kwh": 0.1, "blocks_from_kwh": [20, 50], "blocks_per_kwh": [0.2, 0.5]},
            11 * (20 * 0.1 + 30 * 0.2) + 0.5 * (334 * 2.4 - 11 * 50),
        ),
    ],
)
def test_bills(tariff, a_year):
    data = sited(river(monthly_flow_m3s=january(0)), demand=village(homes(tariff=tariff)))
    assert appraised(data).project.benefits[1] == close(80 * a_year)


def test_only_new_customers_pay_the_connection_fee():
    joining = village(homes(growth=0.1, tariff={"connection_fee": 10}))
    result = appraised(sited(demand=joining, energy={"build_up": [0.5, 0.25]}))
    # There are 40, 22, 96.8 and 106.48 customers.
    assert result.project.benefits == close((0, 400, 0, 568, 96.8))


def test_a_backup_diesel_covers_dry_months_and_outages_and_burns_fuel_for_those_alone():
    data = sited(
        river(monthly_flow_m3s=january(0.02), availability=0.9),
        demand=village(backup_kw=5),
        energy={"losses": 0.2},
        running=[fuel(), item(per_kwh=0.01)],
        alternatives=[item("Diesel", kind="diesel", running=[item(per_kwh=0.3)])],
    )
    result = appraised(data)
    # After losses the diesel gives 4 kW, and the water 8 kW, or 1.6 kW in January.
    water, diesel = 0.9 * 24 * (31 * 1.6 + 334 * 8), 4 * 24 * (31 + 0.1 * 334)
    assert result.energy.delivered_kwh[1] == close(water + diesel)
    assert result.energy.backup_kwh[1] == close(diesel / 0.8)
    assert result.energy.unmet_kwh[1] == close(8 * HOURS - water - diesel)
    assert result.project.costs[1] == close((0.3 * diesel + 0.01 * water) / 0.8)
    (other,) = result.alternatives
    assert other.costs[1] == close(0.3 * (water + diesel) / 0.8)
    assert other.diesel_litres == close(0.3 * water / 0.8)
    assert other.break_even_plant_factor is None


def two_units(year):
    second = {"from_year": year, "design_flow_m3s": 0.05, "capacity_kw": 5}
    site = river(monthly_flow_m3s=january(0.03, 0.2), minimum_flow=0.5, second_unit=second)
    return sited(site, capital=[item(amount=1000), item(amount=500, needed_from_year=year)])


def test_a_second_unit_adds_power_and_runs_on_flows_too_low_for_the_first():
    result = appraised(two_units(3))
    one, both = 24 * 334 * 10, 24 * (334 * 15 + 31 * 3)
    assert result.energy.delivered_kwh == close((0, one, one, both, both))
    assert result.annuity.energy_kwh == close(both)
    assert result.capital.per_kw == close(1500 / 15)


def test_a_second_unit_after_the_end_counts_for_nothing():
    result = appraised(two_units(5))
    assert result.annuity.energy_kwh == result.energy.available_kwh == close(24 * 334 * 10)
    assert (result.capital.total, result.capital.per_kw) == (1000, 100)


def test_a_later_stage_has_its_own_life_and_upkeep_and_is_paid_from_savings():
    later = item(amount=600, needed_from_year=3, life_years=3, replacement_share=0.5)
    result = appraised(
        sited(
            timeline={"life_years": 6, "residual_value": True},
            capital=[item(amount=1000), later],
            running=[item(share=0.1)],
            revenue=[item(amount=500)],
            finance={"grants": [item(share=1)]},
        )
    )
    assert result.project.costs == close((1000, 100, 700, 160, 160, 460, 160))
    assert result.project.benefits[-1] == close(500 + 300 * 2 / 3)
    assert result.books.funding.grants.sum() == close(1000)
    assert result.owner.cash_balance == close((0, 400, 200, 540, 880, 920, 1260))


@pytest.mark.parametrize(
    ("turbine", "head_m", "head_loss"),
    # Power stops rising at full flow where 2 × loss ÷ (1 − loss) = 1 + e′(1) ÷ e(1).
    [
        ("francis", 10, 0.089),
        ("francis", 20, 0.154),
        ("francis", 100, 0.238),
        ("pelton", 100, 0.225),
        ("kaplan", 5, 0.306),
        ("constant", 40, 1 / 3),
        ("crossflow", 40, 0.373),
    ],
)
def test_the_head_loss_above_which_more_water_gives_less_power(turbine, head_m, head_loss):
    below, above = (
        Site(**river(turbine=turbine, head_m=head_m, head_loss=head_loss + step))
        for step in (-0.002, 0.01)
    )
    assert power_lost_at_full_flow(below, 1000) == 0
    assert power_lost_at_full_flow(above, 1000) > 0


@pytest.mark.parametrize(
    ("site", "words"),
    [
        (river(monthly_flow_m3s=[1] * 11), "monthly_flow_m3s: Needs 12 entries, but has 11"),
        (river(turbine="francis", head_m=9.9), "at least 10 m"),
        (river(gauging={"flow_m3s": 1, "month": 2, "day": 30, "region": 1}), "no such day"),
        (river(record=record(1, days=334)), "none in these months: 12"),
    ],
)
def test_a_refusal_names_its_cause(site, words):
    with pytest.raises(InputError, match=words):
        validated(Scheme, sited(site))
