"""Scenarios and levers on `small`, whose net flow is −1,000, 900, 900. All worked by hand."""

import numpy as np
import pytest

from appraisal import Scheme
from appraisal.alternatives import years_at
from appraisal.break_even import average_tariff, break_even
from appraisal.ledger import build_ledger
from appraisal.levers import Levers
from appraisal.scenarios import appraise_scenario, crossover_rates
from appraisal.views import project_flows
from tests.appraisal.helpers import appraised, item, small


def under(changes, **keys):
    scheme = Scheme.model_validate(small(scenarios=[{"name": "What if", **changes}], **keys))
    return appraise_scenario(scheme, scheme.scenarios[0])


def net(changes, **keys):
    return pytest.approx(under(changes, **keys).project.net)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, (-1000, 900, 900)),
        ({"capital": {"set": 1500}}, (-1500, 900, 900)),
        ({"capital": {"set": 0}}, (0, 900, 900)),
        ({"capital": {"scale": 1.2}}, (-1200, 900, 900)),
        ({"running": {"set": 250}}, (-1000, 750, 750)),
        ({"running": {"scale": 0}}, (-1000, 1000, 1000)),
        ({"tariff": {"set": 0.25}}, (-1000, 2400, 2400)),
        ({"tariff": {"scale": 0.5}}, (-1000, 400, 400)),
        ({"plant_factor": {"set": 0.5}}, (-1000, 4280, 4280)),
        ({"plant_factor": {"scale": 2}}, (-1000, 1900, 1900)),
        ({"plant_factor": {"scale": 10}}, (-1000, 8660, 8660)),  # No more than flat out.
        ({"life_years": {"set": 3}}, (-1000, 900, 900, 900)),
        ({"life_years": {"scale": 1.25}}, (-1000, 900, 900, 900)),  # 2.5 rounds up.
        ({"life_years": {"scale": 0}}, (-1000, 900)),
        ({"delay_years": 1}, (-1000, 0, 900)),
        ({"delay_years": 5}, (-1000, 0, 0)),
        ({"plant_factor": {"scale": 2}, "tariff": {"set": 0.2}}, (-1000, 3900, 3900)),
    ],
    ids=str,
)
def test_each_change(changes, expected):
    assert net(changes) == expected


@pytest.mark.parametrize(
    ("change", "npv"), [({"set": 0}, 800), ({"set": 0.5}, 0), ({"scale": 2}, 750 + 625 - 1000)]
)
def test_a_discount_rate_replaces_one_that_came_from_the_market(change, npv):
    result = under({"discount_rate": change}, market={"rate": 0.155, "inflation": 0.05})
    assert result.project.npv == pytest.approx(npv)
    assert result.scheme.market is None


def test_capital_carries_replacements_and_upkeep_priced_as_a_share():
    keys = {"capital": [item(amount=1000, life_years=1)], "running": [item(share=0.1)]}
    assert net({"capital": {"scale": 2}}, **keys) == (-2000, -1200, 800)


def test_a_running_cost_that_is_set_holds_whatever_the_capital():
    changes = {"capital": {"scale": 2}, "running": {"set": 50}}
    assert net(changes, running=[item(share=0.1)]) == (-2000, 950, 950)


def test_a_tariff_is_before_unpaid_bills_and_leaves_other_income_alone():
    revenue = [item(per_kwh=0.1), item(amount=30, category="carbon")]
    changes = {"tariff": {"set": 0.2}}
    assert net(changes, revenue=revenue, collection_rate=0.5) == (-1000, 930, 930)


@pytest.mark.parametrize("next_to_nothing", [[], [item(amount=0)], [item(amount=1e-310)]])
def test_setting_what_the_scheme_lacks_adds_it(next_to_nothing):
    changes = {"capital": {"set": 500}, "running": {"set": 20}, "tariff": {"set": 0.05}}
    keys = dict.fromkeys(("capital", "running", "revenue"), next_to_nothing)
    assert net(changes, **keys) == (-500, 480, 480)


def test_a_shorter_life_cuts_off_yearly_figures():
    assert net({"life_years": {"set": 1}}, running=[item(by_year=[0, 10, 20])]) == (-1000, 990)


def test_a_delay_moves_the_build_up_and_leaves_the_unit_cost():
    keys = {"timeline": {"life_years": 3}, "energy": {"annual_kwh": 10_000, "build_up": [0.5]}}
    result = under({"delay_years": 1}, discount_rate=0, **keys)
    assert result.energy.delivered_kwh == (0, 0, 5000, 10_000)
    assert result.project.net == pytest.approx((-1000, 0, 400, 900))
    assert result.annuity.unit_cost == pytest.approx((1000 / 3 + 100) / 10_000)


def test_the_crossover_is_where_the_extra_capital_just_pays():
    # 1,000 more at the start brings 1,200 more a year later.
    keys = {"timeline": {"life_years": 1}}
    dearer = under({"capital": {"scale": 2}, "tariff": {"set": 0.22}}, **keys)
    assert crossover_rates(under({}, **keys), dearer) == pytest.approx([0.2])


def test_a_crossover_between_different_lives():
    # 400 more at the start brings 900 more three years later.
    longer = under({"capital": {"set": 1400}, "life_years": {"set": 3}})
    assert crossover_rates(under({}), longer) == pytest.approx([2.25 ** (1 / 3) - 1])


@pytest.mark.parametrize("changes", [{"discount_rate": {"set": 0.2}}, {"tariff": {"scale": 2}}])
def test_curves_that_coincide_or_never_meet_have_no_crossover(changes):
    assert crossover_rates(under({}), under(changes)) == []


def test_unit_cost_against_plant_factor():
    scheme = Scheme.model_validate(small(discount_rate=0, running=[item(per_kwh=0.01)]))
    costs = years_at(build_ledger(scheme), np.array([0, 0.25, 1])).unit_cost
    np.testing.assert_allclose(costs, [np.nan, 500 / 21_900 + 0.01, 500 / 87_600 + 0.01])


@pytest.mark.parametrize(
    ("levers", "benefits"),
    [
        (Levers(demand=0.5), [0, 1095 + 60, 1095 + 60]),
        (Levers(demand=5), [0, 4380 + 240, 4380 + 240]),  # The plant can give only twice as much.
        (Levers(output=[[1, 1, 0.5]]), [0, 2190 + 120, 1095 + 120]),
        (Levers(collection=3), [0, 4380 + 240, 4380 + 240]),
    ],
)
def test_levers_on_income(levers, benefits):
    revenue = [item(per_kwh=0.1), item(customers=10, per_month=2)]
    data = small(energy={"plant_factor": 0.5}, revenue=revenue, collection_rate=0.5)
    flows = project_flows(build_ledger(Scheme.model_validate(data), levers))
    assert flows.benefits[0].tolist() == pytest.approx(benefits)


def test_the_tariff_and_the_grant_that_close_a_gap():
    # Costs of 4,200 against 20,000 kWh sold for 2,000.
    gap = break_even(appraised(small(discount_rate=0, capital=[item(amount=4000)])))
    assert (gap.sales_factor, gap.tariff, gap.grant_share) == pytest.approx((2.1, 0.21, 0.55))


def test_the_average_tariff_spreads_monthly_fees_over_the_energy():
    revenue = [item(per_kwh=0.1, energy_share=0.5, from_year=2), item(customers=10, per_month=5)]
    assert average_tariff(appraised(small(revenue=revenue)).ledger) == pytest.approx(0.11)


@pytest.mark.parametrize(
    "passing",
    [item(amount=5000, to_year=1), item(by_year=[0, 0, 5000]), item(amount=5000, every=3)],
    ids=["joining fees", "one sale", "a sale every third year"],
)
def test_a_passing_sale_is_no_part_of_the_tariff(passing):
    data = small(timeline={"life_years": 10}, revenue=[item(per_kwh=0.1), passing])
    assert average_tariff(appraised(data).ledger) == pytest.approx(0.1)


def test_sales_that_come_only_in_short_steps_still_make_a_tariff():
    steps = [item(amount=1000, to_year=1), item(amount=2000, from_year=2)]
    assert average_tariff(appraised(small(revenue=steps)).ledger) == pytest.approx(0.2)
