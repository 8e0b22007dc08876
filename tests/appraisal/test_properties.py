"""What must hold for any scheme."""

from dataclasses import replace

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal import Scheme
from appraisal.annuity import typical_year
from appraisal.break_even import break_even
from appraisal.ledger import build_ledger
from appraisal.levers import Levers
from appraisal.scheme import file
from appraisal.views import levelised_cost, project_flows
from tests.appraisal.helpers import appraised, close, item
from tests.appraisal.reference import capital_flow, capital_prices, full_output, reference
from tests.appraisal.strategies import schemes, steps

PRICES = ("amount", "unit_price", "per_kw", "per_kwh", "per_month")
FEW = settings(max_examples=25)


def scaled(items, factor, prices=PRICES):
    """The items with their prices multiplied, as a user would retype them."""
    changed = [{**each, **{k: each[k] * factor for k in prices if k in each}} for each in items]
    for each in changed:
        if "by_year" in each:
            each["by_year"] = [figure * factor for figure in each["by_year"]]
    return changed


def assert_repaid(data):
    project = reference(data)["project"]
    assert project["pv_benefits"] == close(project["pv_costs"])


@settings(max_examples=200)
@given(schemes())
def test_every_figure_agrees_with_the_naive_reading_of_the_method(data):
    result, expected = appraised(data).to_dict(), reference(data)
    assert {key for key in result.keys() - expected.keys() if result[key]} <= {
        "name",
        "currency",
        "warnings",
    }
    assert result["years"] == expected.pop("years")
    nothing = [0] * len(result["years"])
    expected["energy"] |= {
        "available_kwh": full_output(data),
        "unmet_kwh": nothing,
        "backup_kwh": nothing,
    }
    for section, figures in expected.items():
        assert result[section].keys() == figures.keys()
        for key, figure in figures.items():
            assert result[section][key] == close(figure), f"{section}.{key}"


@FEW
@given(schemes(), st.sampled_from([1e-6, 0.37, 133, 1e9]))
def test_another_currency_scales_npv_and_leaves_rates_and_payback_alone(data, factor):
    lists = {key: scaled(data[key], factor) for key in ("capital", "running", "revenue")}
    before, after = appraised(data).project, appraised({**data, **lists}).project
    assert after.npv / factor == close(before.npv)
    for key in ("irr", "irr_roots", "benefit_cost", "simple_payback", "discounted_payback"):
        assert getattr(after, key) == close(getattr(before, key)), key


@FEW
@given(schemes(), steps(0, 3))
def test_the_capital_lever_equals_retyping_every_capital_price(data, factor):
    flows = project_flows(build_ledger(Scheme.model_validate(data), Levers(capital=factor)))
    expected = reference({**data, "capital": scaled(data["capital"], factor)})["project"]
    assert flows.costs[0].tolist() == close(expected["costs"])
    assert flows.benefits[0].tolist() == close(expected["benefits"])


def figures(scheme, levers, draws):
    ledger = build_ledger(scheme, levers)
    flows = project_flows(ledger)
    found = flows.npv, levelised_cost(ledger, flows), typical_year(ledger).unit_cost
    return np.column_stack([np.broadcast_to(each, draws) for each in found] + [flows.net])


@FEW
@given(schemes(), st.integers(0, 10**6))
def test_a_batch_equals_its_single_runs(data, seed):
    scheme, random, draws = Scheme.model_validate(data), np.random.default_rng(seed), 3
    batch = Levers(
        capital=random.uniform(0.5, 2, draws),
        running=random.uniform(0.5, 2, draws),
        tariff=random.uniform(0.5, 2, draws),
        collection=random.uniform(0.5, 2, draws),
        demand=random.uniform(0, 3, draws),
        output=random.uniform(0, 2, (draws, scheme.timeline.entries)),
        delay_years=random.integers(0, 4, draws),
    )
    varied = {key: values for key, values in vars(batch).items() if np.ndim(values)}
    singles = (
        replace(batch, **{key: values[i : i + 1] for key, values in varied.items()})
        for i in range(draws)
    )
    expected = np.vstack([figures(scheme, single, 1) for single in singles])
    np.testing.assert_allclose(figures(scheme, batch, draws), expected, rtol=1e-12)


@settings(max_examples=40)
@given(schemes())
def test_the_break_even_tariff_typed_back_in_gives_an_npv_of_zero(data):
    gap = break_even(appraised(data))
    sales = [each for each in data["revenue"] if each.get("category", "sales") == "sales"]
    other = [each for each in data["revenue"] if each not in sales]
    if gap.sales_factor is not None:
        dearer = scaled(sales, gap.sales_factor, (*PRICES, "share"))
        assert_repaid({**data, "revenue": other + dearer})
    elif gap.tariff is not None:
        assert_repaid({**data, "revenue": [*data["revenue"], item(per_kwh=gap.tariff)]})
    else:
        nothing_sold = not any(reference(data)["energy"]["delivered_kwh"])
        assert nothing_sold or data["collection_rate"] == 0


@FEW
@given(schemes())
def test_the_break_even_grant_paid_as_capital_is_spent_gives_an_npv_of_zero(data):
    share = break_even(appraised(data)).grant_share
    bought_once = [{**each, "replacement_share": 0} for each in data["capital"]]
    spending, _ = capital_flow({**data, "capital": bought_once}, capital_prices(data))
    if share is None:
        assert not any(spending)
    else:
        grant = item(category="subsidy", by_year=[share * spent for spent in spending])
        assert_repaid({**data, "revenue": [*data["revenue"], grant]})


@FEW
@given(schemes())
def test_a_scheme_comes_back_from_its_file_unchanged(data):
    scheme = Scheme.model_validate(data)
    assert file.read(file.write(scheme)) == scheme
