"""Funding by hand. `small` costs 1,000, then takes 1,000 and spends 100 in each of two years."""

import json

import numpy as np
import pytest
from pydantic import ValidationError

from appraisal.finance import solve
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Scenario
from tests.appraisal.helpers import appraised, close, item, small

FOUR_YEARS = {"life_years": 4}


def loan(**keys):
    return item(**{"amount": 600, "rate": 0.1, "years": 2, "repayment": "equal_principal", **keys})


def funded(changes=None, **terms):
    return appraised(small(finance=terms, **changes or {}))


def varied(result, **changes):
    return appraise_scenario(result.scheme, Scenario(name="Changed", **changes))


def sources(result):
    plan = solve.plan(result.ledger)
    return plan.grants, plan.loans, plan.equity


def test_with_no_loan_there_is_no_cover_to_state():
    result = funded()
    assert result.owner.net == result.project.net
    assert result.lender.dscr == (None, None, None)
    assert {result.lender.min_dscr, result.lender.average_dscr, result.lender.llcr} == {None}
    assert result.wacc.nominal == close(0.1)


def test_a_loan_without_interest_is_repaid_in_equal_parts():
    lender = funded(loans=[loan(rate=0, repayment="annuity")]).lender
    assert (lender.interest, lender.principal) == ((0, 0, 0), (0, 300, 300))
    assert (lender.min_dscr, lender.llcr_at_loan_rate) == close((3, 3))


def test_a_full_grant_leaves_no_return_on_equity_and_no_cost_of_capital():
    result = funded(grants=[item(share=1)])
    assert result.owner.net == (0, 900, 900)
    assert {result.owner.irr, result.wacc.nominal, result.wacc.real} == {None}


def test_funding_above_the_need_is_refused_with_both_sums():
    with pytest.raises(ValidationError, match=r"come to 1100\b.* more than the 1000\b"):
        funded(grants=[item(share=0.5)], loans=[loan()])


@pytest.mark.parametrize(("cap", "granted"), [(None, 400), (250, 250), (900, 400)])
def test_a_grant_per_household_up_to_its_cap(cap, granted):
    result = funded({"households": 50}, grants=[item(per_household=8, cap=cap)])
    assert result.owner.net[0] == close(granted - 1000)


def test_a_fee_is_paid_at_once_and_written_off_with_the_plant():
    result = funded(loans=[loan(fee=0.05)], tax={"rate": 0.5})
    assert result.owner.net[0] == close(-430)
    assert result.government.tax == close((0, (900 - 60 - 515) / 2, (900 - 30 - 515) / 2))


def test_a_replacement_is_written_off_from_the_next_year_even_during_construction():
    # Bought in the first of three construction years, and again in the second.
    timeline = {"life_years": 2, "construction_years": 3, "phasing": [1]}
    changes = {"timeline": timeline, "capital": [item(amount=400, life_years=1)]}
    assert funded(changes, tax={"rate": 0.5}).government.tax[3:] == close((250, 350))


def test_a_foreign_loan_costs_more_each_year():
    lender = funded(loans=[loan(currency="EUR", devaluation=0.2)]).lender
    assert lender.interest == close((0, 60 * 1.2, 30 * 1.44))
    assert lender.principal == close((0, 300 * 1.2, 300 * 1.44))
    assert lender.balance == close((600, 360, 0))
    assert lender.loan_rate == close(0.32)


def test_cash_that_just_serves_a_foreign_loan_covers_it_once_at_its_own_rate():
    takings = {"running": [], "revenue": [item(by_year=[0, 360 * 1.2, 330 * 1.44])]}
    lender = funded(takings, loans=[loan(devaluation=0.2)]).lender
    assert (lender.min_dscr, lender.llcr_at_loan_rate) == close((1, 1))


def test_retention_money_is_borrowed_in_the_first_operating_year_and_bears_interest_after_it():
    lender = funded({"timeline": {"life_years": 2, "phasing": [0.9, 0.1]}}, loans=[loan()]).lender
    assert lender.principal == close((0, 300, 300))
    assert lender.interest == close((0, 54, 30))


@pytest.mark.parametrize(
    ("terms", "sales"),
    [
        ({}, (1100, 1210, 1331, 1464.1)),
        ({"tariff_growth": 0}, (1000, 1000, 1000, 1000)),
        ({"tariff_growth": 0.02}, (1020, 1040.4, 1061.208, 1082.43216)),
        ({"tariff_review_years": 3}, (1100, 1100, 1100, 1464.1)),
    ],
)
def test_a_tariff_may_fall_behind_inflation_while_other_income_keeps_up(terms, sales):
    revenue = [item(per_kwh=0.1), item(amount=10, category="other")]
    owner = funded({"timeline": FOUR_YEARS, "revenue": revenue}, inflation=0.1, **terms).owner
    assert owner.benefits[1:] == close(np.add(sales, (11, 12.1, 13.31, 14.641)).tolist())


def test_a_royalty_on_profit_comes_before_tax_and_is_nothing_in_a_year_of_loss():
    tax = {"rate": 0.5, "depreciation_years": 1}
    state = funded(royalty={"share": 0.1, "on": "profit"}, tax=tax).government
    assert state.royalty == close((0, 0, 90))
    assert state.tax == close((0, 0, (900 - 90 - 100) / 2))


def test_free_energy_bears_neither_duty_nor_royalty():
    terms = {"free_energy": 0.1, "export_duty": 0.05, "shareholding": 0.25, "discount_rate": 0}
    result = funded(government=terms, royalty={"share": 0.02}, tax={"rate": 0.5})
    state = result.government
    assert (state.free_energy[1], state.export_duty[1], state.royalty[1]) == close((100, 45, 18))
    assert state.tax[1] == close((900 - 163 - 500) / 2)
    assert result.owner.net == close((-1000, 618.5, 618.5))
    assert state.shareholding == close((-250, 154.625, 154.625))
    assert state.npv == close(-250 + 2 * (163 + 118.5 + 154.625))


def test_the_state_pays_its_subsidies_and_has_the_plant_after_the_concession():
    revenue = [item(per_kwh=0.1), item(amount=40, category="subsidy")]
    grants = [item(amount=300, from_government=True), item(amount=100)]
    result = funded({"revenue": revenue}, grants=grants, concession_years=1)
    assert result.owner.net == close((-600, 940, 0))
    assert result.owner.cash_balance == close((0, 940, 940))
    assert result.government.subsidies == close((300, 40, 40))
    assert result.government.after_concession == close((0, 0, 940))
    assert result.government.npv == close(-300 - 40 / 1.1 + 900 / 1.21)


def test_a_replacement_empties_the_till_and_sets_the_repair_deposit():
    capital = [item(amount=3000, life_years=3), item(amount=500, life_years=1, in_kind=True)]
    owner = funded({"timeline": FOUR_YEARS, "capital": capital}).owner
    assert owner.cash_balance == close((0, 900, 1800, -300, 600))
    assert (owner.first_shortfall_year, owner.repair_deposit) == (3, close(1000))


def test_the_return_before_tax_is_that_of_the_same_scheme_untaxed():
    # −1,000, 900, 900: the root of 9x² + 9x − 10 is x = 2/3.
    assert funded(tax={"rate": 0.3}).owner.irr_before_tax == close(0.5)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"capital": {"scale": 1.5}}, (300, 600, 600)),
        ({"capital": {"scale": 0.8}}, (300, 500, 0)),
        ({"capital": {"scale": 0.2}}, (200, 0, 0)),
        ({"grants": {"scale": 0}}, (0, 600, 400)),
        ({"grants": {"set": 700}}, (700, 300, 0)),
        ({"loans": {"scale": 0.5}}, (300, 300, 400)),
        ({"loans": {"set": 5000}}, (300, 700, 0)),
    ],
)
def test_loans_shrink_before_grants_and_equity_covers_the_rest(changes, expected):
    result = funded(grants=[item(amount=300)], loans=[loan()])
    assert sources(varied(result, **changes)) == close(expected)


def test_a_scenario_borrows_at_the_nominal_discount_rate_where_no_loan_is_listed():
    assert varied(funded(inflation=0.1), loans={"set": 500}).lender.interest[1] == close(105)


def test_a_loan_that_outlives_a_shortened_scheme_falls_due_in_its_last_year():
    result = funded({"timeline": FOUR_YEARS}, loans=[loan(years=4)])
    assert varied(result, life_years={"set": 2}).lender.principal == close((0, 150, 450))


def test_a_late_start_does_not_put_off_the_loan():
    owner = varied(funded(loans=[loan()]), delay_years=1).owner
    assert owner.cash_balance == close((0, -360, 210))


def test_the_solvers_by_hand():
    ledger = funded(loans=[loan()], community_cash=100).ledger
    targets = solve.covers_running, solve.keeps_cash, solve.satisfies_lender
    factors = [solve.sales_factors(ledger, target).item() for target in targets]
    assert factors == close([0.1, 0.46, 0.1 + 1.2 * 0.36])
    # At half the tariff 400 is left each year, and a loan of 1 costs 0.6 in the first.
    halved, most = ledger.pulled(tariff=0.5), 400 / 1.2 / 0.6
    assert solve.largest_loan(halved).loans == close(most)
    assert solve.smallest_grant(halved).grants == close(900 - most)
    hopeless = ledger.pulled(tariff=0.05)
    assert (solve.largest_loan(hopeless), solve.smallest_grant(hopeless)) == (None, None)


@pytest.mark.parametrize("money", [0, 5e-324, 1e-300, 1e18])
@pytest.mark.parametrize("kwh", [1e-300, 87_600])
@pytest.mark.parametrize("rate", [-0.5, 1])
def test_every_figure_is_finite_or_null_at_the_bounds(rate, kwh, money):
    yearly = [item(per_kwh=money, escalation=rate)]
    capital = [item(quantity=1e13, unit_price=money, life_years=99, grid_line=True)]
    debt = item(share=0.5, rate=1, years=100, capitalise_interest=True, fee=1, devaluation=rate)
    fuel = item(per_kwh=1e18, litres_per_kwh=1e-3)
    data = small(
        discount_rate=rate,
        timeline={"life_years": 100, "construction_years": 20, "first_year": 50},
        energy={"annual_kwh": kwh},
        capital=[*capital, item(amount=1)],
        revenue=yearly,
        alternatives=[item(kind="diesel", capital=capital, running=[fuel])],
        economy={"alternative_price": 1e18, "external_costs": yearly},
        finance={"inflation": rate, "price_lag_years": 50, "loans": [debt], "tax": {"rate": 1}},
    )
    assert json.loads(json.dumps(appraised(data).to_dict(), allow_nan=False))["owner"]


def test_the_owners_cash_pays_the_loans_fee_before_it_builds_anything():
    # 1,000 is needed. The most that can be repaid is 400 ÷ 1.2 ÷ 0.6, and its fee is a tenth.
    halved = funded(loans=[loan(fee=0.1)], community_cash=100).ledger.pulled(tariff=0.5)
    assert solve.smallest_grant(halved).grants == close(900 - 0.9 * 400 / 1.2 / 0.6)
    # With 20 in hand they can pay the fee on a loan of 200 and no more.
    poor = funded(loans=[loan(fee=0.1)], community_cash=20).ledger
    assert solve.smallest_grant(poor).grants == close(800)


def test_a_devaluation_is_in_the_real_cost_whatever_the_lenders_inflation():
    # 10% in euros that rise 20% a year is 32% in local money, or 20% above inflation of 10%.
    debt = loan(rate=0.1, currency="EUR", devaluation=0.2, inflation=0.02)
    assert funded(loans=[debt], inflation=0.1).wacc.sources[0].real == pytest.approx(0.2)
