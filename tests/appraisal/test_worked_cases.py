"""Published appraisals, and the examples that are shipped.

A figure is (its key, what the source prints, how far off that may be). The margin is the source's
rounding unless a comment says otherwise. Unprinted figures are checked against `reference`.
"""

from importlib import resources

import pytest

from appraisal import Scheme
from appraisal.scenarios import appraise_scenario, crossover_rates
from tests.appraisal.helpers import appraised, close, item, small
from tests.appraisal.reference import reference
from tests.data import example

EXAMPLES = sorted(
    path.name.removesuffix(".json")
    for path in (resources.files("projects") / "examples").iterdir()
    if path.name.endswith(".json")
)


def bare(**keys):
    return small(**{"discount_rate": 0.12, "running": [], "revenue": [], **keys})


def phased(*thousands, **keys):
    total = sum(thousands)
    return item(amount=total * 1000, phasing=[part / total for part in thousands], **keys)


# Chapter 7, "Costing and Financial Analysis", of a manual on mini- and micro-hydropower in Nepal.
NEPAL_MANUAL = {
    "60 kW": (
        example("sixty-kw"),
        ("capital.total", 139_000, 0),
        ("capital.per_kw", 2300, 50),
        ("annuity.capital", 28_000, 50),
        ("annuity.running", 4000, 0),
        ("annuity.total", 32_000, 50),
        ("annuity.unit_cost", 0.15, 0.005),
    ),
    "20 kW": (
        example("twenty-kw"),
        ("annuity.capital", 6510, 0.5),
        ("annuity.total", 7710, 0.5),
        ("annuity.unit_cost", 0.176, 0.0005),
    ),
    "twelve years at 12%": (
        example("twelve-year-cash-flow"),
        ("project.npv", 28_550, 25),
        ("project.benefit_cost", 1.19, 0.005),
        ("project.irr", 0.179, 0.0005),
        ("project.discounted_payback", 7, 0.1),  # It rounds up to whole years.
    ),
    "twelve years at 18%": (
        example("twelve-year-cash-flow", discount_rate=0.18),
        ("project.npv", -350, 25),
        ("project.benefit_cost", 0.998, 0.001),
    ),
    "level income": (
        bare(
            timeline={"life_years": 15},
            capital=[item(amount=120_000)],
            revenue=[item(amount=12_000)],
        ),
        # Its figures follow from an annuity factor of 6.8, where the exact one is 6.811.
        ("project.pv_benefits", 81_600, 135),
        ("project.npv", -38_400, 135),
    ),
}
OTHER_SOURCES = {
    # O. A. Chinyere et al., American Journal of Economics, Finance and Management 4(1), 2018.
    "Aku": (
        example("aku"),
        ("capital.total", 820_788_529.1, 0.1),
        ("project.benefits.4", 126_717_393.2, 0.1),
        ("project.pv_benefits", 1_370_278_162, 1),
        ("project.benefit_cost", 1.12, 0.005),
    ),
    # K. Goldsmith, Economic Appraisal of Small-Scale Hydro Power Projects, UNIDO, 1983. A life of
    # 27 years puts the reinvestment in the years where its table has it.
    "Nam Mae Suk": (
        bare(
            timeline={"life_years": 51, "construction_years": 3, "first_year": 1},
            capital=[
                phased(131, 524, 590, 66),
                phased(0, 203, 319, 58, life_years=27),
                phased(0, 36, 58, 10, life_years=27),
            ],
            running=[item(amount=30_000)],
        ),
        ("capital.total", 1_995_000, 0),
        ("project.costs.3", 164_000, 0),
        ("project.costs.29", 407_000, 0),
        ("project.pv_costs", 1_698_220, 1700),  # Its factors for the level years are too small.
    ),
    # Course slides on the economic and financial analysis of hydropower, 2018.
    "66 GWh at 13 a kWh": (
        bare(capacity_kw=15_000, energy={"annual_kwh": 66e6}, revenue=[item(per_kwh=13)]),
        ("project.benefits.1", 858e6, 0),
    ),
}
PUBLISHED = NEPAL_MANUAL | OTHER_SOURCES


def pick(result, key):
    for step in key.split("."):
        result = result[int(step) if step.isdigit() else step]
    return result


@pytest.mark.parametrize("case", PUBLISHED)
def test_published_figures(case):
    data, *figures = PUBLISHED[case]
    result = appraised(data).to_dict()
    for key, printed, margin in figures:
        assert pick(result, key) == pytest.approx(printed, abs=margin + 1e-6), key


@pytest.mark.parametrize(
    "data",
    [*(case[0] for case in PUBLISHED.values()), example("village-cooperative")],
    ids=[*PUBLISHED, "village cooperative"],
)
def test_the_figures_that_no_source_prints(data):
    result, expected = appraised(data).to_dict(), reference(data)
    for section in ("capital", "annuity", "project"):
        for key, figure in expected[section].items():
            assert result[section][key] == close(figure), key


def test_a_plant_priced_per_kw():
    # The hydro plant of NRECA's "Economic Issues in Small Hydropower Development", at a plant
    # factor of our choosing. Tables give 0.12414 as the recovery factor for 30 years at 12%.
    data = bare(
        capacity_kw=100,
        timeline={"life_years": 30},
        energy={"plant_factor": 0.5},
        capital=[item(per_kw=3000)],
        running=[item(share=0.015)],
    )
    expected = 300_000 * (0.12414 + 0.015) / 438_000
    assert appraised(data).annuity.unit_cost == pytest.approx(expected, abs=5e-6)


def test_a_partial_replacement_bears_no_duty_and_a_premium_stops():
    data = bare(
        timeline={"life_years": 30, "construction_years": 2},
        capital=[
            item(amount=700_000),
            item(amount=380_000, category="electromechanical", life_years=18)
            | {"replacement_share": 0.6},
            item(share=0.1, of=["electromechanical"]),
        ],
        running=[item(share=0.025)],
        revenue=[item(per_kwh=0.075), item(per_kwh=0.01, category="subsidy", to_year=5)],
    )
    project = appraised(data).project
    assert project.costs[19] == pytest.approx(380_000 * 0.6 / 2 + 0.025 * 1_118_000)
    assert project.benefits[6:8] == pytest.approx((850, 750))


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_has_notes_and_a_source_and_nothing_amiss(name):
    result = appraised(example(name))
    assert result.scheme.notes
    assert result.scheme.source
    assert {each.code for each in result.faults} <= {"no_revenue", "demand_unmet"}


def scenarios_of(name):
    scheme = Scheme.model_validate(example(name))
    return [appraise_scenario(scheme, scenario) for scenario in scheme.scenarios]


def test_the_figures_quoted_in_the_examples_notes():
    for name, quote in {
        "sixty-kw": "{0.annuity.unit_cost:.3f} USD",
        "twenty-kw": "{0.annuity.unit_cost:.3f} USD",
        "aku": "{0.project.irr:.1%}",
        "twelve-year-cash-flow": "{0.project.irr:.1%}",
    }.items():
        assert quote.format(appraised(example(name))) in example(name)["notes"]


def test_the_twelve_year_flow_pays_at_15_but_not_at_18_percent():
    at_15, at_18 = scenarios_of("twelve-year-cash-flow")
    assert at_15.project.npv > 0 > at_18.project.npv


def test_the_village_cooperative_does_what_its_notes_say():
    result = appraised(example("village-cooperative"))
    # In the first year 518,400 is collected, against running costs of 529,425.
    assert result.project.net[2] == pytest.approx(-11_025)
    assert result.project.net[3] > 0 > result.project.npv
    assert crossover_rates(result, scenarios_of("village-cooperative")[2])
