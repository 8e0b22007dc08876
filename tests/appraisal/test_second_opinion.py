"""Each check fires on one change to a sound scheme, and stays quiet just short of its limit."""

from typing import get_args

import pytest

from appraisal import Scheme
from appraisal.review.names import topics
from appraisal.scheme.dismissal import Check
from appraisal.scheme.problems import InputError, validated
from tests.appraisal.helpers import appraised, item, small

WORKS = item("Civil works", amount=30_000)
TURBINE = item("Turbine", amount=15_000, life_years=15)
PORTERS = item("Porters", amount=5000)
SPARE = item("Reserve", share=0.2, category="contingency")
WAGES, REPAIRS = item("Operator", amount=1200), item("Repairs", amount=800)
# 9.81 × 0.1 × 40 × 0.6 = 23.5 kW.
SITE = {
    "head_m": 40,
    "monthly_flow_m3s": [1] * 12,
    "design_flow_m3s": 0.1,
    "turbine": "constant",
    "efficiency": 0.6,
    "grid_sales": {"firm_per_kwh": [0.1] * 12, "secondary_per_kwh": [0.1] * 12},
}


def sound(**changes):
    """60,000 for 20 kW. 70,080 kWh at 0.25 bring 17,520 a year, for 2,000; half in year 1."""
    base = small(
        capacity_kw=20,
        timeline={"life_years": 20},
        energy=energy(0.4),
        capital=[WORKS, TURBINE, PORTERS, SPARE],
        running=[WAGES, REPAIRS],
        revenue=[item("Sales", per_kwh=0.25)],
    )
    return base | changes


def energy(factor):
    return {"plant_factor": factor, "build_up": [0.5]}


def loan(amount=10_000, rate=0.08, **terms):
    return {"finance": {"loans": [item("Bank", amount=amount, rate=rate, years=10)], **terms}}


def running(*more):
    return {"running": [WAGES, REPAIRS, *more]}


def grid(**changes):
    return {"site": SITE, "energy": {}, "revenue": [], **changes}


def village(watts):
    group = item("Homes", customers=100, watts=watts, hours=[1] * 24, tariff={"per_month": 15})
    return grid(site=SITE | {"grid_sales": None}, demand={"groups": [group]})


def found(changes):
    return {each.code: each for each in appraised(sound(**changes)).warnings}


FIRING = [
    ("tiny_discount_rate", {"discount_rate": 0.0012}, "Did you mean 12%?"),
    ("tiny_plant_factor", {"energy": energy(0.004)}, "Did you mean 40%?"),
    ("tiny_collection_rate", {"collection_rate": 0.009}, "Did you mean 90%?"),
    ("too_good", {"revenue": [item(per_kwh=25)]}, "within a year"),
    ("capacity_above_water", grid(capacity_kw=40), "only 23.5 kW"),
    ("several_irr", running(item("Removal", amount=90_000, from_year=20)), "2 different rates"),
    ("tiny_loan_rate", loan(rate=0.0012), "“Bank” has only 0.12%. Did you mean 12%?"),
    ("tiny_inflation", {"finance": {"inflation": 0.0005}}, "Did you mean 5%?"),
    ("tiny_inflation", {"market": {"rate": 0.10055, "inflation": 0.0005}}, "under Basics"),
    ("tiny_tax_rate", {"finance": {"tax": {"rate": 0.0035}}}, "Did you mean 35%?"),
    ("tiny_cost_share", {"capital": [WORKS, SPARE | {"share": 0.0015}]}, "Did you mean 15%?"),
    ("huge_rate", loan(rate=1), "“Bank” is 100%"),
    ("huge_rate", {"discount_rate": 1}, "discount rate is 100%"),
    ("market_discount_rate", {"discount_rate": 0.18}, "18% looks like a bank's rate"),
    ("market_discount_rate", loan(rate=0.1, inflation=0.06), "same as a rate under Funding"),
    ("market_discount_rate", {"market": {"rate": 0.1, "inflation": 0}}, "with no inflation"),
    ("cost_per_kw_low", {"capacity_kw": 60}, "At 1000 US dollars"),
    ("cost_per_kw_low", {"currency": "NPR", "per_usd": 150}, "At 20 US dollars"),
    ("cost_per_kw_high", {"capacity_kw": 5}, "At 12000 US dollars"),
    ("cost_per_kw_high", {"capacity_kw": 10, "price_year": 1998}, "at 1998 prices"),
    ("capital_not_itemised", {"capital": [item(amount=60_000, rough=True)]}, "one overall"),
    ("no_contingency", {"capital": [WORKS, TURBINE, PORTERS]}, "no contingency"),
    ("no_contingency", {"capital": [WORKS, PORTERS, SPARE | {"share": 0}]}, "no contingency"),
    ("no_transport", {"capital": [WORKS, TURBINE, SPARE]}, "no transport"),
    ("no_replacement", {"capital": [WORKS, PORTERS, SPARE]}, "Nothing is replaced"),
    ("no_operator", {"running": [REPAIRS, item("Insurance", amount=500)]}, "operator"),
    ("no_operator", {"running": [item("Maintenance", amount=2000)]}, "operator"),
    ("low_running_cost", {"running": [item("Wages", amount=899)]}, "only 1.49%"),
    ("interest_as_running_cost", running(item("Intérêts", amount=9)), "“Intérêts”"),
    ("depreciation_as_running_cost", running(item("Penyusutan", amount=9)), "“Penyusutan”"),
    ("plant_factor_low", {"energy": energy(0.14)}, "only 14%"),
    ("plant_factor_low", village(watts=20), "only 10%, even in the best year"),
    ("plant_factor_high", {"energy": energy(0.71)}, "71%"),
    ("plant_factor_high", village(watts=160), "80%"),
    ("full_sales_at_once", {"energy": {"plant_factor": 0.4}}, "use in the first years"),
    ("full_sales_at_once", {"revenue": [item(amount=17_000)]}, "year by year"),
    ("full_sales_at_once", village(watts=80), "use in the first years"),
    # 60,000 ÷ (7,000 − 2,000).
    ("slow_payback", {"revenue": [item(amount=7000)]}, "takes 12 years"),
    ("slow_payback", {"revenue": [item(amount=3000)]}, "never"),
    # Year 1 leaves 8,760 − 2,000 = 6,760, for payments of 6,000, or of 9,765 at 10%.
    ("low_dscr", loan(60_000, rate=0), "(DSCR) is 1.13"),
    ("low_dscr", loan(60_000, rate=0.1), "does not cover"),
]
QUIET = {
    "as it is": {},
    "a loan, inflation and tax": loan(inflation=0.05, tax={"rate": 0.25}),
    "a soft loan": loan(rate=0.0075),
    "cover of exactly 1.2": loan(6760 / 1.2 * 10, rate=0),
    "a high real rate": {"discount_rate": 0.2, "market": {"rate": 0.26, "inflation": 0.05}},
    "a rate of 14%": {"discount_rate": 0.14},
    "no exchange rate": {"currency": "NPR", "capacity_kw": 60},
    "a usual cost in dollars": {"currency": "EUR", "per_usd": 0.9},
    "costly only at 1998 prices": {"currency": "EUR", "per_usd": 0.3},
    "exactly 1.5%": {"running": [item("Wages", share=0.015)]},
    "one running cost": {"running": [item("Everything", amount=2000)]},
    "O&M": {"running": [item("O&M", amount=2000), REPAIRS]},
    "a loan officer": running(item("Loan officer's salary", amount=9)),
    "a short life": {"capital": [WORKS, PORTERS, SPARE], "timeline": {"life_years": 15}},
    "a periodic cost": {"capital": [WORKS, PORTERS, SPARE], **running(item(amount=9, every=5))},
    "transport by category": {"capital": [TURBINE, WORKS | {"category": "transport"}, SPARE]},
    "a plant factor of 70%": {"energy": energy(0.7)},
    "selling all to the grid": grid(),
    "a rising row": {"revenue": [item(by_year=[0, 2000, *[17_000] * 19])]},
    # Nothing is left in year 1, then 60,000 ÷ 9 a year.
    "ten years": {"revenue": [item(by_year=[0, 2000, *[2000 + 60_000 / 9] * 19])]}
    | {"capital": [WORKS, TURBINE | {"life_years": 20}, PORTERS, SPARE]},
}


@pytest.mark.parametrize(("code", "changes", "words"), FIRING, ids=[row[0] for row in FIRING])
def test_a_check_fires_and_can_be_dismissed(code, changes, words):
    finding = found(changes)[code]
    assert words in finding.message
    assert " under " in str(finding.why).lower() or "Under " in str(finding.why)
    assert finding.dismissed is None
    entry = {"code": code, "subject": finding.subject, "figure": finding.figure, "reason": "Seen"}
    after = found(changes | {"dismissed": [entry]})
    assert {each.code: each.dismissed for each in after.values() if each.dismissed} == {
        code: "Seen"
    }


def test_every_check_is_tried():
    assert {row[0] for row in FIRING} == set(get_args(Check))


@pytest.mark.parametrize("changes", QUIET.values(), ids=QUIET)
def test_a_sound_scheme_gets_no_warning(changes):
    assert found(changes) == {}


def test_rough_figures_bring_one_line_and_no_fault():
    rough = [item(amount=60_000, rough=True)], [item("Repairs", amount=2000, rough=True)]
    result = appraised(sound(capital=rough[0], running=rough[1]))
    assert [each.code for each in result.warnings] == ["capital_not_itemised"]
    assert result.faults == ()


@pytest.mark.parametrize(
    ("topic", "names"),
    {
        "contingency": "Contingencies|IMPRÉVUS|Imprevistos|Biaya tak terduga|भैपरी खर्च",
        "transport": "Porterage|Acheminement|Fletes|Pengangkutan|सामान ढुवानी",
        "wages": "Operators' pay|Salaire de l'opérateur|Sueldos|Gaji|अपरेटरको तलब",
        "replacement": "Overhaul|Renouvellement|Reposición|Penggantian|प्रतिस्थापन",
        "interest": "Loan interest|Intérêts|Interés|Bunga bank|ऋणको ब्याज",
        "depreciation": "Depreciation|Amortissements|Depreciación|Penyusutan|ह्रासकट्टी",
    }.items(),
)
def test_names_are_read_in_five_languages(topic, names):
    assert [name for name in names.split("|") if topic not in topics(name)] == []


@pytest.mark.parametrize("name", ["Ligne de transport", "Sambungan rumah", "Interpreter"])
def test_lookalike_names_are_not(name):
    assert topics(name) == set()


def test_a_dismissal_covers_no_other_item():
    entry = {"code": "interest_as_running_cost", "subject": "Interest", "reason": "A fee"}
    changes = running(item("Interest", amount=9), item("Loan", amount=9))
    warnings = appraised(sound(**changes, dismissed=[entry])).to_dict()["warnings"]
    seen = [(each["subject"], each["advisory"], each["dismissed"]) for each in warnings]
    assert seen == [("Interest", True, "A fee"), ("Loan", True, None)]


@pytest.mark.parametrize(("income", "reason"), [(7200, "A grant"), (6000, None), (3000, None)])
def test_a_dismissal_lapses_when_its_figure_moves(income, reason):
    """Payback goes from 12 years to 11.5, to over 15, and to never."""
    entry = {"code": "slow_payback", "figure": 12, "reason": "A grant"}
    changes = {"revenue": [item(amount=income)], "dismissed": [entry]}
    assert found(changes)["slow_payback"].dismissed == reason


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"dismissed": [{"code": "no_capital", "reason": "Free"}]}, "code"),
        ({"dismissed": [{"code": "energy_sold_twice", "reason": "Yes"}]}, "code"),
        ({"dismissed": [{"code": "no_transport", "reason": " "}]}, "reason"),
        ({"discount_rate": 12}, "discount_rate"),
        (loan(rate=12), "rate"),
        ({"finance": {"inflation": 5}}, "inflation"),
        ({"finance": {"tax": {"rate": 25}}}, "rate"),
        ({"capital": [WORKS, SPARE | {"share": 10}]}, "share"),
        ({"per_usd": 0}, "per_usd"),
    ],
)
def test_a_file_is_refused(changes, key):
    with pytest.raises(InputError) as refusal:
        validated(Scheme, sound(**changes))
    assert [problem.path[-1] for problem in refusal.value.problems] == [key]
