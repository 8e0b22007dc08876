"""Alternatives and the economic view. `small` costs 1,000 + 100 × 1.7355 in present value."""

from dataclasses import astuple

import pytest
from hypothesis import given, settings

from appraisal import Scheme
from appraisal.ledger import build_ledger
from appraisal.levers import Levers
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Scenario
from appraisal.service import appraise_ledger
from tests.appraisal import reference_compare
from tests.appraisal.helpers import appraised, close, item, small
from tests.appraisal.strategies_finance import compared

TWO_YEARS = 1 / 1.1 + 1 / 1.21


@settings(max_examples=70)
@given(compared())
def test_every_figure_agrees_with_the_naive_reading_and_the_bridge_adds_up(data):
    result = appraised(data)
    found = result.to_dict()
    for key, figure in reference_compare.alternative(data, data["alternatives"][0]).items():
        assert found["alternatives"][0][key] == close(figure), key
    for key, figure in reference_compare.economy(data).items():
        assert found["economy"][key] == close(figure), key
    assert result.project.npv + sum(astuple(result.economy.bridge)) == close(result.economy.npv)


def against(option, **changes):
    return appraised(small(alternatives=[item("Other", **option)], **changes)).alternatives[0]


def diesel(litre, **fuel):
    burnt = item("Fuel", per_kwh=litre * 0.4, litres_per_kwh=0.4, **fuel)
    return {"kind": "diesel", "capital": [item(amount=200)], "running": [burnt]}


def test_a_shared_network_comes_at_the_schemes_price_and_bears_the_alternatives_percentages():
    capital = [
        item(amount=1000),
        item(amount=300, category="distribution"),
        item(share=0.1, category="distribution"),
    ]
    option = {"capital": [item(amount=70), item(share=0.5)]}
    assert against(option, capital=capital).capital == close(105)
    assert against({**option, "shares_network": True}, capital=capital).capital == close(750)


def test_diesel_by_hand():
    found = against(diesel(0.5))
    assert found.fuel_price == close(0.5)
    assert found.diesel_litres == close(4000)
    assert found.co2_tonnes == close(10.72)
    assert found.saving_per_investment == close((2000 - 100) / 800)
    assert found.break_even_fuel_price == close((800 / TWO_YEARS + 100) / 4000)


def test_fuel_that_is_not_marked_is_the_dearest_item_per_kwh_at_the_usual_consumption():
    found = against({"kind": "diesel", "running": [item(per_kwh=0.01), item(per_kwh=0.3)]})
    assert (found.fuel_price, found.diesel_litres) == close((1, 3000))
    assert against({"kind": "grid", "running": [item(per_kwh=0.3)]}).co2_tonnes is None


def test_fuel_with_no_price_yet_is_still_burnt():
    assert against(diesel(0)).diesel_litres == close(4000)
    assert against(diesel(0.5, energy_share=0.5, to_year=1)).diesel_litres == close(1000)


def test_the_break_even_fuel_price_typed_back_in_leaves_no_saving():
    energy = {"annual_kwh": 10_000, "losses": 0.1, "build_up": [0.5]}
    price = against(diesel(0.5, escalation=0.05), energy=energy).break_even_fuel_price
    assert against(diesel(price, escalation=0.05), energy=energy).saving == close(0)
    assert against({**diesel(0.5), "capital": [item(amount=2000)]}).break_even_fuel_price is None


def test_the_break_even_fuel_price_does_not_move_with_the_fuel_lever():
    scheme = Scheme.model_validate(small(alternatives=[item(**diesel(0.5))]))
    (found,) = appraise_ledger(build_ledger(scheme, Levers(fuel_price=2))).alternatives
    assert found.break_even_fuel_price == close((800 / TWO_YEARS + 100) / 4000)


def grid(km, transformer=100):
    line = item(quantity=km, unit_price=50, grid_line=True)
    capital = [line, item(amount=transformer), item(share=0.1)]
    return {"kind": "grid", "capital": capital, "running": [item(share=0.02)]}


def test_the_break_even_distance_typed_back_in_leaves_no_saving():
    km = against(grid(4)).break_even_grid_km
    assert km == close(((1000 + 100 * TWO_YEARS) / 1.1 / (1 + 0.02 * TWO_YEARS) - 100) / 50)
    assert against(grid(km)).saving == close(0)
    assert against(grid(4, transformer=2000)).break_even_grid_km is None


def test_a_dearer_scheme_leaves_its_alternative_as_it_was():
    scheme = Scheme.model_validate(small(alternatives=[item(**diesel(0.5))]))
    dearer = Scenario(name="Dearer", capital={"scale": 2}, running={"scale": 2})
    (found,) = appraise_scenario(scheme, dearer).alternatives
    assert found.costs == close((200, 2000, 2000))
    assert found.saving == close(200 - 2000 + 1800 * TWO_YEARS)


@pytest.mark.parametrize(
    ("changes", "costs"),
    [
        ({}, (1000, 100, 150)),
        ({"life_years": {"set": 3}}, (1000, 100, 100, 150)),
        ({"delay_years": 1}, (1000, 0, 150)),
    ],
)
def test_the_site_is_restored_in_the_last_year_whatever_the_scenario(changes, costs):
    data = small(economy={"external_costs": [item(amount=50, at_end=True)]})
    result = appraise_scenario(Scheme.model_validate(data), Scenario(name="Changed", **changes))
    assert result.economy.costs == close(costs)


def test_each_step_of_the_bridge_by_hand():
    data = small(
        capital=[item(amount=1000, tax_share=0.2, shadow_factor=0.5)],
        revenue=[item(per_kwh=0.1), item(amount=30, category="subsidy")],
        collection_rate=0.9,
        economy={
            "discount_rate": 0,
            "alternative_price": 0.3,
            "displaced_kwh": 4000,
            "external_benefits": [item(amount=7)],
            "external_costs": [item(amount=11)],
        },
    )
    assert appraised(data).to_dict()["economy"]["bridge"] == close(
        {
            "discount_rate": 830 * (2 - TWO_YEARS),
            "taxes": 200,
            "shadow_prices": 400,
            "unpaid_bills": 200,
            "subsidies": -60,
            "consumer_surplus": 2 * (4000 * 0.2 + 6000 * 0.1),
            "external_benefits": 14,
            "external_costs": -22,
        }
    )
