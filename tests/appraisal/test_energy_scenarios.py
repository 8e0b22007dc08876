"""Scenarios and searches on a river and a village, against figures worked out by hand."""

import pytest

from appraisal import Scheme
from appraisal.break_even import average_tariff, break_even
from appraisal.finance import solve
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Scenario
from tests.appraisal.helpers import appraised, close, item, small
from tests.appraisal.rivers import HOURS, fuel, homes, river, sited, village

BILLS = 8 * HOURS * 0.1


def under(data, **changes):
    return appraise_scenario(Scheme.model_validate(data), Scenario(name="Changed", **changes))


def test_flow_is_scaled_before_water_is_left_in_the_stream():
    result = under(sited(river(residual_flow_m3s=0.02)), flow=0.5)
    assert result.energy.delivered_kwh[1] == close(3 * HOURS)


def test_demand_scales_customers_and_their_fees_but_not_the_plant():
    data = sited(demand=village(homes(tariff={"per_month": 1})))
    result = under(data, demand=2)
    assert result.energy.delivered_kwh[1] == close(10 * HOURS)
    assert result.energy.unmet_kwh[1] == close(6 * HOURS)
    assert result.project.benefits[1] == close(160 * 12)
    assert under(sited(), demand=2).energy.delivered_kwh[1] == close(10 * HOURS)


def test_a_delay_puts_off_growth_too():
    result = under(sited(demand=village(homes(growth=0.1))), delay_years=2)
    assert result.project.benefits == close((0, 0, 0, BILLS, BILLS * 1.1))


def test_diesel_first_puts_off_the_plant_but_not_the_network():
    capital = [item(amount=1000), item(amount=200, category="distribution")]
    capital.append(item(amount=50, backup=True))
    data = sited(demand=village(backup_kw=5), capital=capital, running=[fuel(), item(share=0.1)])
    result, burnt = under(data, hydro_year=3), 5 * HOURS * 0.3
    assert result.energy.delivered_kwh == close(tuple(kw * HOURS for kw in (0, 5, 5, 8, 8)))
    assert result.project.costs == close((250, burnt + 25, burnt + 1025, 125, 125))


@pytest.mark.parametrize(
    ("outcome", "price", "delay", "benefits"),
    [
        ("closes", 0, 0, (0, BILLS + 50, BILLS + 50)),
        ("bought", 900, 0, (0, BILLS + 50, BILLS + 950)),
        ("sells", 0.05, 0, (0, BILLS + 50, BILLS + 50, 4380, 4380)),
        # The grid comes in its own year, however late the plant is.
        ("bought", 900, 1, (0, 0, BILLS + 950)),
        ("sells", 0.05, 1, (0, 0, BILLS + 50, 4380, 4380)),
        ("sells", 0.05, 3, (0, 0, 0, 0, 4380)),
    ],
)
def test_the_grid_arrives(outcome, price, delay, benefits):
    data = sited(demand=village(), revenue=[item(amount=50)])
    grid = {"year": 3, "outcome": outcome, "price": price}
    assert under(data, grid=grid, delay_years=delay).project.benefits == close(benefits)


def test_a_scheme_with_no_site_sells_to_the_grid_at_the_plant_factor_given():
    grid = {"year": 2, "outcome": "sells", "price": 0.05, "plant_factor": 0.5}
    assert under(small(), grid=grid).project.benefits == close((0, 1000, 5 * HOURS * 0.05))


@pytest.mark.parametrize("tariff", [{}, {"per_kwh": 0.1}, {"per_month": 2, "per_kwh": 0.01}])
def test_a_tariff_is_set_and_solved_for_whatever_the_groups_pay(tariff):
    data = sited(life=1, demand=village(homes(tariff=tariff)))
    assert under(data, tariff={"set": 0.2}).project.benefits[1] == close(2 * BILLS)
    result, needed = appraised(data), (1000 * 1.1 + 100) / (8 * HOURS)
    assert break_even(result).tariff == close(needed)
    selling = solve.with_sales(result.ledger)
    (factor,) = solve.sales_factors(selling, solve.repays_project)
    assert factor * average_tariff(selling) == close(needed)


def test_connection_fees_are_the_tariff_only_where_nothing_else_is_charged():
    both = village(homes(tariff={"per_kwh": 0.1, "connection_fee": 10}))
    assert average_tariff(appraised(sited(demand=both)).ledger) == close(0.1)
    alone = sited(life=1, demand=village(homes(tariff={"connection_fee": 10})))
    assert break_even(appraised(alone)).tariff == close(1200 / (8 * HOURS))
