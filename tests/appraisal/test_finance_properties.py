"""What must hold for any funding."""

import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal import Scheme
from appraisal.finance import solve
from appraisal.finance.books import Books
from appraisal.finance.statements import statements, total
from appraisal.ledger import build_ledger
from appraisal.levers import Levers
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Scenario, file
from tests.appraisal.helpers import appraised, close
from tests.appraisal.reference_finance import cash_capital, finance
from tests.appraisal.strategies_finance import funded
from tests.appraisal.test_properties import PRICES, scaled

FEW = settings(max_examples=15)
# An answer is typed back in this much on the safe side, and then this much on the wrong one.
SAFE, WORSE = 1e-9, 1e-4


@settings(max_examples=80)
@given(funded())
def test_every_figure_agrees_with_the_naive_reading_of_the_method(data):
    result = appraised(data).to_dict()
    for section, figures in finance(data).items():
        for key, figure in figures.items():
            expected = list(map(close, figure)) if key == "dscr" else close(figure)
            assert result[section][key] == expected, f"{section}.{key}"


def assert_same(left, right):
    np.testing.assert_allclose(left, right, rtol=1e-9, atol=1e-4)


@settings(max_examples=40)
@given(funded(extras=True), st.sampled_from([{}, {"capital": {"scale": 0.5}}, {"delay_years": 2}]))
def test_the_accounts_add_up(data, changes):
    scheme = Scheme.model_validate(data)
    assert file.read(file.write(scheme)) == scheme
    shorter = {"life_years": {"scale": 0.4}} if changes else {}
    result = appraise_scenario(scheme, Scenario(name="Changed", **changes, **shorter))
    json.dumps(result.to_dict(), allow_nan=False)
    books, accounts = result.books, statements(result.books)
    assert_same(total(accounts.assets), total(accounts.claims))
    assert_same(total(accounts.cash_flow).cumsum(axis=1), accounts.assets["cash"])

    sources = books.funding.equity, books.funding.grants, books.of_loans("drawn")
    assert_same(sum(sources), books.funding.spending)
    assert min(row.min() for row in sources) >= 0
    if not changes:
        assert_same(sum(sources)[0], cash_capital(data)[0])
    for loan in books.schedules:
        assert not loan.closing[0, books.built + books.owned_years - 1 :].any()
        owed = loan.drawn + loan.capitalised + loan.exchange_loss
        assert_same(loan.principal.sum(), owed.sum())


def figures(scheme, levers):
    books = Books(build_ledger(scheme, levers))
    rows = books.owner.net, books.cash_balance, books.tax, books.dscr
    return np.hstack([*rows, books.owner.npv[:, None], books.min_dscr[:, None]])


@FEW
@given(funded(extras=True), st.integers(0, 10**6), st.booleans())
def test_a_batch_equals_its_single_runs(data, seed, new_funding):
    scheme, random, draws = Scheme.model_validate(data), np.random.default_rng(seed), 3
    pulled = {key: random.uniform(0.3, 2, draws) for key in ("capital", "running", "tariff")}
    pulled["delay_years"] = random.integers(0, 3, draws)
    if new_funding:
        pulled |= {key: random.uniform(0, 60_000, draws) for key in ("grant_total", "loan_total")}
    singles = (replace(Levers(), **{k: v[i] for k, v in pulled.items()}) for i in range(draws))
    expected = np.vstack([figures(scheme, single) for single in singles])
    assert_same(figures(scheme, Levers(**pulled)), expected)


def covers_running(result):
    books = result.books
    left = (books.revenue - books.running - books.levies - books.tax) * books.operating
    return left.min() >= -1e-7


def keeps_cash(result):
    return min(result.owner.cash_balance) >= 0


def satisfies_lender(result):
    return result.lender.min_dscr is None or result.lender.min_dscr >= 1.2


def can_borrow(result):
    return keeps_cash(result) and satisfies_lender(result)


def pays_owners(result):
    return result.owner.npv >= 0


TARGETS = {
    solve.covers_running: covers_running,
    solve.keeps_cash: keeps_cash,
    solve.satisfies_lender: satisfies_lender,
    solve.pays_owners: pays_owners,
    solve.repays_project: lambda result: result.project.npv >= 0,
}


def at_tariff(data, factor):
    sales = [each for each in data["revenue"] if each.get("category", "sales") == "sales"]
    other = [each for each in data["revenue"] if each not in sales]
    return appraised({**data, "revenue": other + scaled(sales, factor, PRICES)})


@FEW
@given(funded(extras=True))
def test_each_tariff_typed_back_in_meets_its_target_and_a_lower_one_does_not(data):
    # A share of capital cannot be typed above 100%.
    data = {**data, "revenue": [each for each in data["revenue"] if "share" not in each]}
    ledger = build_ledger(Scheme.model_validate(data))
    for target, is_met in TARGETS.items():
        (factor,) = solve.sales_factors(ledger, target)
        if np.isnan(factor):
            assert not is_met(at_tariff(data, 1e6)), target.__name__
        else:
            assert is_met(at_tariff(data, factor * (1 + SAFE))), target.__name__
            lower = factor * (1 - WORSE)
            assert factor < 1e-6 or not is_met(at_tariff(data, lower)), target.__name__


def with_funding(scheme, **totals):
    changes = {key: {"set": max(amount, 0)} for key, amount in totals.items()}
    return appraise_scenario(scheme, Scenario(name="Answer", **changes))


@settings(max_examples=20)
@given(funded(extras=True))
def test_each_grant_and_loan_kept_as_a_scenario_meets_its_target_and_no_better_one_does(data):
    scheme = Scheme.model_validate(data)
    ledger = build_ledger(scheme)
    step = WORSE * solve.plan(ledger).need

    if plan := solve.largest_loan(ledger):
        assert can_borrow(with_funding(scheme, loans=plan.loans))
        assert plan.equity < step or not can_borrow(with_funding(scheme, loans=plan.loans + step))
    else:
        assert not can_borrow(with_funding(scheme, loans=0))

    if plan := solve.smallest_grant(ledger):
        assert can_borrow(with_funding(scheme, grants=plan.grants, loans=plan.loans))
        charges, more = (
            solve.borrowing_charges(ledger, plan.loans + by).item() for by in (0, step)
        )
        cash = solve.own_cash(ledger)
        assert plan.equity + charges == pytest.approx(cash, abs=1e-5)
        fewer = plan.grants - step + more - charges
        if plan.grants > step and more <= cash:
            assert not can_borrow(with_funding(scheme, grants=fewer, loans=plan.loans + step))
    else:
        outside = solve.plan(ledger).need - solve.own_cash(ledger)
        assert not can_borrow(with_funding(scheme, grants=outside, loans=0))
