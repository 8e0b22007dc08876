"""The simulation and the switching values, against plain appraisals and sums by hand."""

import json
import random

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from appraisal import Scheme, simulate
from appraisal.ledger import build_ledger
from appraisal.risk.ranges import RANGED, assumptions, defaults
from appraisal.risk.sensitivity import FACTORS, INPUTS, outcomes, switching_value
from appraisal.risk.simulation import cost_instead, random_draws, under
from appraisal.views import project_flows
from tests.appraisal.helpers import appraised, close, item, small
from tests.appraisal.strategies import schemes
from tests.appraisal.strategies_energy import with_everything
from tests.appraisal.strategies_finance import compared, funded

pytestmark = pytest.mark.filterwarnings("error")
FEW = settings(max_examples=20, phases=[Phase.generate])
ANY_SCHEME = st.one_of(compared(), funded(extras=True), with_everything(schemes()))
# The present value of 1 in each of the small scheme's two years.
TWO_YEARS = 1 / 1.1 + 1 / 1.21


def fixed(**values):
    """Ranges of no width, and no events."""
    values = {**dict.fromkeys(RANGED, 1), "delay_years": 0, **values}
    ranges = {key: dict.fromkeys(("low", "likely", "high"), each) for key, each in values.items()}
    return {**ranges, "dry_year_chance": 0, "flood_chance": 0}


def simulated(data, risk, draws=3, **options):
    return simulate(Scheme.model_validate({**data, "risk": risk}), draws, **options)


def monthly(flow):
    return {"monthly_flow_m3s": [each * flow for each in [0.05] * 4 + [0.2] * 8]}


def duration(flow):
    return {"duration": {"exceeded": [0, 0.6, 1], "flow_m3s": [0.3 * flow, 0.1 * flow, 0]}}


def record(flow):
    days = [flow * (0.03 + 0.002 * (day * 37 % 101)) for day in range(400)]
    return {"record": {"first_day": "2020-01-01", "flow_m3s": days}}


RIVERS = pytest.mark.parametrize("river", [monthly, duration, record])


def village(
    capital=1,
    running=1,
    tariff=1,
    demand=1,
    collection=1,
    flow=1,
    fuel_price=1,
    river=monthly,
    **changes,
):
    """A village that is short of water in the dry months, with each input times its factor."""
    homes = item(
        customers=200 * demand,
        watts=100,
        hours=[0.2] * 18 + [1] * 6,
        tariff={"per_kwh": 0.2 * tariff, "per_month": tariff},
    )
    fuel = item(per_kwh=0.3 * running * fuel_price, litres_per_kwh=0.3, backup=True)
    return small(
        capacity_kw=25,
        timeline={"life_years": 12, "residual_value": True},
        energy={"losses": 0.1},
        site={
            "head_m": 40,
            **river(flow),
            "residual_flow_m3s": 0.01,
            "design_flow_m3s": 0.1,
            "turbine": "crossflow",
            "efficiency": 0.6,
        },
        demand={"groups": [homes], "backup_kw": 5},
        collection_rate=0.8 * collection,
        capital=[item(amount=40_000 * capital), item(amount=9000 * capital, life_years=7)],
        running=[item(amount=1500 * running), item(share=0.01 * running), fuel],
        revenue=[],
        **changes,
    )


EDITS = dict(zip(FACTORS, (1.3, 1.2, 0.9, 0.7, 1.1, 0.6, 1.4), strict=True))


@pytest.mark.parametrize("edits", [*({key: each} for key, each in EDITS.items()), EDITS], ids=str)
def test_a_draw_equals_the_appraisal_of_a_scheme_edited_to_match(edits):
    drawn, plain = simulated(village(), fixed(**edits)), appraised(village(**edits)).project
    assert plain.npv != close(appraised(village()).project.npv)
    assert drawn.npv.p50 == close(plain.npv)
    assert drawn.levelised_cost.p50 == close(plain.levelised_cost)
    assert outcomes(Scheme.model_validate(village()), [edits])[0].npv == close(plain.npv)


def test_trials_in_one_batch_equal_the_schemes_edited_to_match():
    loan = {"name": "Bank", "amount": 15_000, "rate": 0.08, "years": 6}
    finance = {"loans": [loan], "tax": {"rate": 0.2}}
    trials = [*({key: each} for key, each in EDITS.items()), {"discount_rate": 0.03}, {}, EDITS]
    found = outcomes(Scheme.model_validate(village(finance=finance)), trials)
    for edits, outcome in zip(trials, found, strict=True):
        plain = appraised(village(finance=finance, **edits))
        assert outcome.npv == close(plain.project.npv)
        assert outcome.levelised_cost == close(plain.project.levelised_cost)
        assert outcome.min_dscr == close(plain.lender.min_dscr)
        assert outcome.owner_irr == close(plain.owner.irr)


def whole_scheme(river, **factors):
    """The village with growth, blocks, a mill, a loan and tax, and a diesel on the same network."""
    data, by = village(river=river, **factors), dict.fromkeys(FACTORS, 1) | factors
    homes = data["demand"]["groups"][0] | {"growth": 0.03}
    homes["tariff"] |= {"blocks_from_kwh": [20], "blocks_per_kwh": [0.1 * by["tariff"]]}
    mill = item(
        customers=by["demand"],
        watts=4000,
        hours=[0] * 12 + [1] * 8 + [0] * 4,
        tariff={"per_kwh": 0.1 * by["tariff"], "connection_fee": 300 * by["tariff"]},
    )
    data["demand"]["groups"] = [homes, mill]
    data["capital"] += [item(amount=30_000 * by["capital"], category="distribution", life_years=9)]
    diesel = item(
        kind="diesel",
        shares_network=True,
        capital=[item(amount=6000, life_years=5), item(share=0.1)],
        running=[item(share=0.03), item(per_kwh=0.13 * by["fuel_price"], litres_per_kwh=0.3)],
    )
    finance = {"loans": [item(share=0.1, rate=0.08, years=8)], "tax": {"rate": 0.2}}
    return data | {"alternatives": [diesel], "finance": finance}


CALM = {"delay_years": fixed()["delay_years"], "dry_year_chance": 0, "flood_chance": 0}


@RIVERS
def test_every_draw_of_a_batch_equals_its_own_plain_appraisal(river):
    scheme = Scheme.model_validate(whole_scheme(river) | {"risk": CALM})
    assumed, drawn = assumptions(scheme), simulate(scheme, 30, seed=3)
    (draws,) = random_draws(scheme, assumed, 30, 3)
    plain = [
        appraised(whole_scheme(river, **{key: draws.settings[key][n] for key in FACTORS}))
        for n in range(30)
    ]
    assert drawn.npvs.tolist() == [close(each.project.npv) for each in plain]
    diesel = cost_instead(under(build_ledger(scheme), assumed, draws), scheme.alternatives[0])
    assert diesel.tolist() == [close(each.alternatives[0].pv_costs) for each in plain]
    cheaper = np.mean([each.alternatives[0].saving > 0 for each in plain])
    short = np.mean([each.owner.first_shortfall_year is not None for each in plain])
    assert 0 < cheaper < 1
    assert 0 < short < 1
    assert (*drawn.chance_cheaper_than, drawn.chance_cash_runs_out) == (cheaper, short)


@RIVERS
def test_a_draw_with_delays_and_events_is_the_same_alone_as_in_a_batch(river):
    risk = {"dry_year_chance": 0.3, "flood_chance": 0.3}
    scheme = Scheme.model_validate(whole_scheme(river) | {"risk": risk})
    assumed, ledger = assumptions(scheme), build_ledger(scheme)
    (draws,) = random_draws(scheme, assumed, 400, 1)
    alone = [
        project_flows(under(ledger, assumed, draws[[n]])).npv.item() for n in range(0, 400, 20)
    ]
    assert simulate(scheme, 400).npvs[::20].tolist() == [close(each) for each in alone]


def test_the_spread_agrees_with_a_loop_of_plain_appraisals():
    dice, ranges = random.Random(5), defaults(Scheme.model_validate(village())).ranges

    def npv():
        corners = {key: (ranges[key].low, ranges[key].high, 1) for key in FACTORS}
        return appraised(
            village(**{k: dice.triangular(*c) for k, c in corners.items()})
        ).project.npv

    loop, drawn = np.array([npv() for _ in range(300)]), simulated(village(), CALM, 3000)
    # Three standard errors of 300 trials: 0.17 deviations for a mean, and 0.3 for these deciles.
    assert drawn.npv.mean == pytest.approx(loop.mean(), abs=0.17 * loop.std())
    deciles = np.quantile(loop, [0.1, 0.9]).tolist()
    assert [drawn.npv.p10, drawn.npv.p90] == pytest.approx(deciles, abs=0.3 * loop.std())


@pytest.mark.parametrize(("price", "chance"), [(0.119, 0), (0.12, 1)])
def test_an_alternative_supplies_the_same_energy_and_pays_for_no_flood(price, chance):
    # A flood and a drought each year leave 10,000 × 0.75 × 0.9 = 6,750 kWh. With the repair, they
    # cost 1,000 ÷ 1.7355 + 100 + 130 = 806.2 a year, which is 0.1194 a kWh.
    events = {"flood_chance": 1, "flood_repair": 0.13, "flood_outage": 0.25}
    events |= {"dry_year_chance": 1, "dry_year_flow": 0.9}
    data = small(alternatives=[item(running=[item(per_kwh=price)])])
    assert simulated(data, fixed() | events).chance_cheaper_than == (chance,)


def test_demand_is_not_varied_where_the_grid_takes_everything():
    data = village() | {"demand": None, "running": []}
    data["site"]["grid_sales"] = {"firm_per_kwh": [0.1] * 12, "secondary_per_kwh": [0.05] * 12}
    assert {"flow", "demand"} & simulated(data, {}, 50).influence.keys() == {"flow"}


def test_draws_beyond_the_first_block_are_new_ones():
    assert len(set(simulated(small(), {}, 10_050).npvs)) == 10_050


def test_dry_years_equal_a_smaller_river():
    drawn = simulated(village(), fixed() | {"dry_year_chance": 1, "dry_year_flow": 0.6})
    assert drawn.npv.mean == close(appraised(village(flow=0.6)).project.npv)


def test_floods_by_hand():
    # Each year: sales of 750, running costs of 100, and a repair of a tenth of 1,200.
    floods = {"flood_chance": 1, "flood_repair": 0.1, "flood_outage": 0.25}
    drawn = simulated(small(), fixed(capital=1.2) | floods)
    assert drawn.npv.mean == close(-1200 + 530 * TWO_YEARS)
    assert drawn.levelised_cost.mean == close((1200 + 220 * TWO_YEARS) / (7500 * TWO_YEARS))


@pytest.mark.parametrize(("repair", "chance"), [(0.89, 0), (0.91, 1)])
def test_a_repair_dearer_than_the_years_margin_empties_the_cash(repair, chance):
    floods = {"flood_chance": 1, "flood_repair": repair, "flood_outage": 0}
    assert simulated(small(finance={}), fixed() | floods).chance_cash_runs_out == chance


def test_a_delay_is_rounded_to_whole_years():
    assert simulated(small(), fixed(delay_years=0.6)).npv.mean == close(-1000 + 900 / 1.21)


def test_the_triangle_by_hand():
    # On (1, 1.25, 2), a share p lies below 1 + √(p/4) up to the peak, then 2 − √(0.75 (1 − p)).
    risk = fixed() | {"capital": {"low": 1, "likely": 1.25, "high": 2}}
    drawn, margin = simulated(small(), risk, 40_000), 900 * TWO_YEARS
    factors = (2 - 0.075**0.5, 2 - 0.375**0.5, 1 + 0.025**0.5, 4.25 / 3)
    found = (drawn.npv.p10, drawn.npv.p50, drawn.npv.p90, drawn.npv.mean)
    assert found == pytest.approx([margin - 1000 * each for each in factors], abs=6)
    assert drawn.chance_of_loss == pytest.approx((2 - margin / 1000) ** 2 / 0.75, abs=0.007)
    assert drawn.influence == {"capital": close(1)}


def test_the_seed_fixes_the_result():
    first, again, other = (simulated(village(), {}, 600, seed=seed) for seed in (7, 7, 8))
    assert first == again
    assert first.npv != other.npv
    assert len(set(first.npvs)) == 600


@pytest.mark.parametrize("wrong", [{"draws": 0}, {"draws": 1_000_001}, {"seed": -1}], ids=str)
def test_limits(wrong):
    with pytest.raises(ValueError, match=f"{next(iter(wrong))} must be"):
        simulated(small(), {}, **wrong)


@FEW
@given(ANY_SCHEME)
def test_ranges_of_no_width_give_the_plain_result(data):
    drawn, plain = simulated(data, fixed()), appraised(data)
    assert drawn.npvs.tolist() == [close(plain.project.npv)] * 3
    cost = drawn.levelised_cost
    assert (cost and cost.p50) == close(plain.project.levelised_cost)
    assert drawn.chance_cheaper_than == tuple(each.saving > 0 for each in plain.alternatives)
    assert drawn.influence == {}
    if plain.owner:
        assert drawn.chance_cash_runs_out == (plain.owner.first_shortfall_year is not None)


def assert_sound(data):
    for draws in (1, 20):
        found = simulated(data, {}, draws).to_dict()
        assert json.loads(json.dumps(found, allow_nan=False)) == found
        assert found["npv"]["p10"] <= found["npv"]["p50"] <= found["npv"]["p90"]
    scheme = Scheme.model_validate(data)
    pays = appraised(data).project.npv >= 0
    for key in INPUTS:
        value = switching_value(build_ledger(scheme), key)
        if value is not None and key != "discount_rate":
            assert (outcomes(scheme, [{key: value}])[0].npv >= 0) != pays, key


@FEW
@given(ANY_SCHEME)
def test_any_scheme_gives_plain_json_and_switching_values_that_turn_it(data):
    assert_sound(data)


@pytest.mark.parametrize(
    "without", ["revenue", "capital running", "energy", "revenue capital running energy"]
)
def test_so_does_a_scheme_with_parts_missing(without):
    data = small(finance={}, alternatives=[item(kind="diesel")])
    assert_sound({key: each for key, each in data.items() if key not in without.split()})


@RIVERS
@pytest.mark.parametrize("key", FACTORS)
def test_a_scheme_edited_to_its_switching_value_has_an_npv_of_zero(key, river):
    factor = switching_value(build_ledger(Scheme.model_validate(village(river=river))), key)
    assert appraised(village(river=river, **{key: factor})).project.npv == pytest.approx(
        0, abs=1e-3
    )


def test_so_has_one_at_its_switching_discount_rate():
    rate = switching_value(build_ledger(Scheme.model_validate(village())), "discount_rate")
    assert appraised(village(discount_rate=rate)).project.npv == pytest.approx(0, abs=1e-3)


def test_switching_values_by_hand():
    def switching(key, capital=1000):
        data = small(timeline={"life_years": 5}, capital=[item(amount=capital)])
        return switching_value(build_ledger(Scheme.model_validate(data)), key)

    # 900 a year is worth 818, 1,562, 2,238, 2,853, 3,412, 3,920 and 4,382 over 1 to 7 years.
    assert switching("capital") == pytest.approx(3.4117, abs=1e-4)
    assert switching("life_years") == 1
    assert switching("life_years", capital=4000) == 7
    # Three years late leaves 3,412 − 2,238 = 1,174, and four leave 559.
    assert switching("delay_years") == 4
    assert switching("delay_years", capital=4000) is None
    assert switching("discount_rate", capital=4500) == close(0)
    assert switching("fuel_price") is None
