"""Expected figures are by hand, from the 60 kW scheme: 139,000 to build, 4,000 a year and
210,240 kWh. At 12% over 8 years, 1 a year is worth 4.967640 today."""

import pytest

from appraisal import Scheme, appraise
from projects.numbers.writing import Numbers
from projects.presentation.verdict import cautions, verdict
from tests.data import sixty_kw


def answer(numbers=None, **changes):
    found = verdict(appraise(Scheme.model_validate(sixty_kw(**changes))), numbers or Numbers())
    return found.tone, " ".join(note.text for note in found.sentences)


def tariff(price, **more):
    return [{"name": "Sales", "per_kwh": price, **more}]


def test_a_scheme_that_pays_says_by_how_much():
    tone, text = answer(revenue=tariff(0.2))
    assert tone == "good"
    assert "exceeds its costs by 50,009 USD" in text  # 38,048 × 4.967640 − 139,000
    assert "back after 3.7 years" in text  # 139,000 ÷ 38,048
    assert "justifies a commercial investment" in text


def test_a_shortfall_comes_with_the_tariff_and_the_grant_that_close_it():
    tone, text = answer(revenue=tariff(0.1))
    assert tone == "gap"
    assert "falls short of its costs by 54,431 USD" in text  # 139,000 − 17,024 × 4.967640
    # 0.15212 and 39.16% are rounded up, so that the figures shown are enough.
    assert "from 0.100 to 0.153 USD per kWh" in text
    assert "39.2% of its capital cost" in text


def test_no_grant_is_offered_where_running_costs_are_not_covered():
    assert "No grant towards building it is enough" in answer(revenue=tariff(0.01))[1]


def test_without_income_the_question_stays_open():
    tone, text = answer()
    assert tone == "open"
    assert "0.152 USD for each kWh" in text
    assert "A tariff of 0.153 USD per kWh would repay it" in text


def test_without_costs_it_is_not_called_a_success():
    assert answer(capital=[], running=[], revenue=tariff(0.2))[0] == "open"


def test_a_rising_tariff_is_called_a_starting_one():
    assert "starting figures" in answer(revenue=tariff(0.2, escalation=0.02))[1]
    assert "starting figures" not in answer(revenue=tariff(0.2))[1]


@pytest.mark.parametrize(("name", "capital"), [("en_IN", "1,39,000"), ("de", "139.000")])
def test_sentences_follow_the_number_format(name, capital):
    assert f"It costs {capital} USD" in answer(Numbers(name))[1]


def test_what_is_missing_links_to_its_tab():
    (notes,) = cautions(appraise(Scheme.model_validate(sixty_kw(energy={}, running=[]))), Numbers())
    assert [note.tab for note in notes.items] == ["costs", "energy"]


def test_a_subsidy_is_not_passed_off_as_its_own_income():
    subsidy = {"name": "State", "category": "subsidy", "amount": 30_000}
    tone, text = answer(revenue=[*tariff(0.05), subsidy])
    assert tone == "gap"
    assert "would be −106,651 USD" in text  # 6,512 × 4.967640 − 139,000


def test_a_tariff_typed_in_cents_gets_no_plain_yes():
    tone, text = answer(revenue=tariff(15))
    assert tone == "gap"
    assert "commercial" not in text


def test_a_tariff_with_no_energy_asks_for_the_energy():
    text = answer(revenue=tariff(0.2), energy={})[1]
    assert "No energy is delivered" in text
    assert "no income" not in text
