"""What must hold for any river and village."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal import Scheme
from appraisal.finance.statements import statements, total
from appraisal.ledger import build_ledger
from appraisal.levers import Levers
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Scenario
from appraisal.views import project_flows
from tests.appraisal import reference_energy
from tests.appraisal.helpers import appraised, close
from tests.appraisal.reference import reference
from tests.appraisal.reference_compare import alternative, economy
from tests.appraisal.reference_finance import finance
from tests.appraisal.rivers import fuel, homes, record, river, sited, village
from tests.appraisal.strategies import keys, schemes, steps
from tests.appraisal.strategies_energy import TURBINES, on_a_river, with_everything
from tests.appraisal.strategies_finance import compared, funded


def assert_agree(found, expected):
    for section, figures in expected.items():
        for key, figure in figures.items():
            wanted = list(map(close, figure)) if key == "dscr" else close(figure)
            assert found[section][key] == wanted, f"{section}.{key}"


@settings(max_examples=60)
@given(on_a_river(compared()))
def test_every_figure_agrees_with_the_naive_reading_of_the_method(data):
    found, plain = appraised(data).to_dict(), reference_energy.tariffs_as_revenue(data)
    expected = reference(plain)
    del expected["years"]
    expected["energy"]["available_kwh"] = reference_energy.available(data)
    expected["energy"]["unmet_kwh"] = reference_energy.row(data, "unmet")
    expected["economy"] = economy(plain)
    expected["alternatives"] = alternative(plain, data["alternatives"][0])
    assert_agree({**found, "alternatives": found["alternatives"][0]}, expected)


@settings(max_examples=20)
@given(on_a_river(funded()))
def test_so_does_the_funding(data):
    assert_agree(appraised(data).to_dict(), finance(reference_energy.tariffs_as_revenue(data)))


@settings(max_examples=40)
@given(with_everything(schemes()), steps(0, 0.08))
def test_delivery_is_within_supply_and_demand_and_never_falls_with_more_water(data, head_loss):
    # From a head loss of 8.9%, a Francis on 10 m gives less at full flow than just below it.
    data["site"]["head_loss"] = head_loss
    scheme = Scheme.model_validate(data)
    supply = build_ledger(scheme, Levers(flow=np.linspace(0, 3, 25))).supply
    offered = (supply.available_kwh + supply.backup_kwh) * (1 - scheme.energy.losses)
    assert (supply.delivered_kwh <= offered + 1e-6).all()
    if "demand" in data:
        dry = {**data, "site": river(monthly_flow_m3s=[0] * 12)}
        wanted = np.array(reference_energy.row(dry, "unmet"))
        assert (supply.delivered_kwh <= wanted + 1e-6).all()
        assert np.allclose(supply.delivered_kwh + supply.unmet_kwh, wanted)
    for kwh in (supply.available_kwh, supply.delivered_kwh):
        assert np.diff(kwh, axis=0).min() >= -1e-6


def rows_under(scheme, **levers):
    ledger = build_ledger(scheme, Levers(**levers))
    return np.hstack(np.broadcast_arrays(project_flows(ledger).net, ledger.delivered_kwh))


@settings(max_examples=20)
@given(with_everything(schemes()), st.booleans(), st.booleans())
def test_a_batch_equals_its_single_runs(data, flow_by_year, demand_by_year):
    scheme, random = Scheme.model_validate(data), np.random.default_rng(1)
    shapes = {True: (3, scheme.timeline.entries), False: 3}
    pulled = {
        "flow": random.choice([0.3, 0.7, 1.4], shapes[flow_by_year]),
        "demand": random.uniform(0, 2, shapes[demand_by_year]),
        "delay_years": np.array([1, 0, 3]),
    }
    singles = [rows_under(scheme, **{k: v[i : i + 1] for k, v in pulled.items()}) for i in range(3)]
    np.testing.assert_allclose(rows_under(scheme, **pulled), np.vstack(singles), atol=1e-6)


def test_a_dry_year_changes_that_year_alone():
    scheme = Scheme.model_validate(sited(river(record=record(0.1)), demand=village()))
    delivered = build_ledger(scheme, Levers(flow=[[1, 1, 0.5, 1, 0.2]])).delivered_kwh
    assert delivered[0] / 8760 == close([0, 8, 5, 8, 2])


OUTCOMES = st.sampled_from(["sells", "bought", "closes"])
SCENARIOS = keys(
    flow=steps(0, 2),
    demand=steps(0, 2),
    delay_years=st.integers(0, 3),
    tariff=st.just({"set": 0.2}),
    grid=keys({"year": st.integers(2, 9), "outcome": OUTCOMES, "price": steps(0, 1)}),
)


@settings(max_examples=30)
@given(with_everything(funded(extras=True)), SCENARIOS)
def test_the_accounts_add_up_under_any_scenario(data, changes):
    result = appraise_scenario(Scheme.model_validate(data), Scenario(name="Changed", **changes))
    json.dumps(result.to_dict(), allow_nan=False)
    accounts = statements(result.books)
    np.testing.assert_allclose(total(accounts.assets), total(accounts.claims), atol=1e-4)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("turbine", TURBINES)
def test_every_figure_is_finite_at_the_bounds(turbine):
    dice, nearly_1 = np.random.default_rng(TURBINES.index(turbine)), 1 - 1e-16

    def either(*ends):
        return float(dice.choice(ends))

    for _ in range(4):
        site = river(
            turbine=turbine,
            head_m=either(10 if turbine == "francis" else 0.1, 3000),
            monthly_flow_m3s=[either(0, 5e-324, 1e6) for _ in range(12)],
            design_flow_m3s=either(1e-6, 1e6),
            head_loss=either(0, nearly_1),
            efficiency=either(5e-324, 1, 1),
        )
        group = homes(customers=either(5e-324, 1e8), watts=either(0, 1e9), growth=either(-0.5, 1))
        group["tariff"] = dict.fromkeys(("per_kwh", "per_watt_month", "connection_fee"), 1e18)
        data = sited(site, 100, demand=village(group, backup_kw=either(0.001, 1e8)))
        data |= {"capacity_kw": either(0.001, 1e8), "energy": {"losses": either(0, nearly_1)}}
        result = appraised(data | {"running": [fuel()], "finance": {}, "economy": {}})
        json.dumps(result.to_dict(), allow_nan=False)
        assert min(result.energy.delivered_kwh + result.energy.unmet_kwh) >= 0


def test_a_century_of_days_over_a_century_of_life():
    result = appraised(sited(river(record=record(0.05, days=36_525)), 100, demand=village()))
    assert result.energy.delivered_kwh[100] == close(5 * 8760)
