"""The simulation and the switching values, against plain appraisals and sums by hand."""

import json

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from appraisal import Scheme, simulate
from appraisal.ledger import build_ledger
from appraisal.risk.ranges import RANGED
from appraisal.risk.sensitivity import FACTORS, INPUTS, outcome, switching_value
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


def village(
    capital=1, running=1, tariff=1, demand=1, collection=1, flow=1, fuel_price=1, **changes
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
            "monthly_flow_m3s": [each * flow for each in [0.05] * 4 + [0.2] * 8],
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
    assert outcome(Scheme.model_validate(village()), edits).npv == close(plain.npv)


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
            assert (outcome(scheme, {key: value}).npv >= 0) != pays, key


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


@pytest.mark.parametrize("key", FACTORS)
def test_a_scheme_edited_to_its_switching_value_has_an_npv_of_zero(key):
    factor = switching_value(build_ledger(Scheme.model_validate(village())), key)
    assert appraised(village(**{key: factor})).project.npv == pytest.approx(0, abs=1e-3)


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
