"""The worked cases in `cases.py`, and the page that sets all the published ones beside ours."""

import re

import pytest

from tests.appraisal import cases
from tests.appraisal.helpers import appraised
from tests.appraisal.test_worked_cases import PUBLISHED, pick
from tests.test_docs import DOCS, agrees, rows, section, text

PAGE = DOCS / "worked-cases.md"
# From a separate calculation of the same conventions. What the sources print is on the page.
EXACT = {
    "AKU": {
        "lender.interest.3": 34_761_543.2,
        "lender.interest.4": 74_691_756.2,
        "lender.principal.5": 47_879_330.9,
        "owner.net.5": -10_063_431.9,
        "owner.net.39": 220_591_063,
        "owner.npv": 115_049_548,
        "owner.irr": 0.135564657,
        "lender.min_dscr": 0.91789718,
    },
    "NAM_MAE_SUK": {
        "alternatives.0.pv_costs": 2_326_723.46,
        "alternatives.0.cost_ratio": 1.36897166,
        "alternatives.0.saving": 627_109.416,
        "alternatives.0.equalising_rate": 0.175087962,
    },
    "HYDRO_OR_DIESEL": {
        "alternatives.0.unit_cost": 0.198377957,
        "alternatives.0.levelised_cost": 0.198699989,
        "alternatives.0.break_even_plant_factor": 0.213683106,
    },
    "PACUARE": {
        "lender.interest.0": 622_255.102,
        "lender.interest.6": 23_733_363.9,
        "lender.principal.6": 24_982_488.4,
        "owner.net.0": -5_955_870.26,
        "owner.net.5": -31_519_531,
        "owner.net.6": 13_722_830.4,
        "owner.net.35": 127_774_982,
        "owner.irr": 0.166016275,
        "owner.npv": 6_791_734.83,
        "lender.min_dscr": 1.28169127,
        "lender.llcr": 1.55981552,
    },
    "FOUR_SOURCES": {
        "wacc.nominal": 0.0936394103,
        "wacc.real": 0.0562655662,
        "owner.irr": 0.232997364,
        "government.tax.20": 22_390_332.3,
    },
    "NEW_SUPPLY": {
        "economy.benefits.1": 1_390_000_000,
        "economy.costs.1": 600_000,
        "economy.npv": 5_675_643_250,
        "economy.irr": 0.171468085,
    },
    "COOPERATIVE": {
        "alternatives.0.levelised_cost": 89.4091758,
        "alternatives.0.equalising_rate": 0.420645848,
        "owner.npv": 507_669.595,
        "owner.irr": 0.181345131,
        "owner.discounted_payback": 18.9920645,
        "owner.cash_balance.2": -263_553.338,
        "owner.cash_balance.9": 2_017_731.47,
        "owner.cash_balance.16": 3_379_693.69,
        "lender.min_dscr": -0.0483498245,
        "lender.llcr": 1.50779506,
        "economy.npv": 8_102_257.66,
        "economy.irr": 0.163907677,
    },
    "CONCESSION": {
        "owner.npv": 14_336.5422,
        "owner.irr": 0.155152698,
        "owner.net.26": 207_939.27,
        "owner.net.27": 0,
        "government.royalty.5": 4_299.32278,
        "government.tax.6": 9_466.08238,
        "government.tax.20": 47_549.4498,
        "lender.min_dscr": 1.31671419,
        "lender.llcr": 1.36746835,
        "wacc.real": 0.0644417476,
        "economy.npv": -52_777.2662,
    },
}
ON_THE_PAGE = {
    "A 60 kW village scheme": PUBLISHED["60 kW"][0],
    "A 20 kW plant": PUBLISHED["20 kW"][0],
    "Twelve years at 12%": PUBLISHED["twelve years at 12%"][0],
    "Twelve years at 18%": PUBLISHED["twelve years at 18%"][0],
    "Level income for 15 years": PUBLISHED["level income"][0],
    "Aku": cases.AKU,
    "Nam Mae Suk": cases.NAM_MAE_SUK,
    "Hydro or diesel": cases.HYDRO_OR_DIESEL,
    "Pacuare": cases.PACUARE,
    "Four sources of finance": cases.FOUR_SOURCES,
    "The value of a new supply": cases.NEW_SUPPLY,
}


@pytest.mark.parametrize("case", EXACT)
def test_exact_figures(case):
    result = appraised(getattr(cases, case)).to_dict()
    for key, value in EXACT[case].items():
        assert pick(result, key) == pytest.approx(value, rel=1e-6, abs=1e-6), key


def test_aku_does_not_cover_its_loan_in_two_years():
    assert sum(cover < 1 for cover in appraised(cases.AKU).lender.dscr if cover) == 2


def test_the_page_has_these_cases_and_no_others():
    assert re.findall(r"^## (.*)", text(PAGE), re.MULTILINE) == list(ON_THE_PAGE)


@pytest.mark.parametrize("heading", ON_THE_PAGE)
def test_the_page_gives_our_figures_and_a_reason_for_each_difference(heading):
    result = appraised(ON_THE_PAGE[heading]).to_dict()
    _, *figures = rows(section(PAGE, heading))
    assert figures
    for _name, key, printed, ours, reason in figures:
        value = pick(result, key.strip("`"))
        assert agrees(ours, value), key
        assert bool(reason) != agrees(printed, value), key
