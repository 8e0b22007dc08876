"""The working under a figure. Expected figures are by hand."""

from appraisal import Scheme, appraise
from projects.numbers.writing import Numbers
from projects.presentation import figures
from tests.data import sixty_kw


def steps(figure, **changes):
    return figure(appraise(Scheme.model_validate(sixty_kw(**changes))), Numbers()).steps


def test_the_unit_cost_names_the_items_of_each_life_and_where_they_are_typed():
    capital = [
        {"name": "Weir", "amount": 600},
        {"name": "Battery", "amount": 100, "life_years": 2},
        {"name": "Canal", "amount": 200},
    ]
    found = steps(figures.unit_cost, capital=capital, discount_rate=0)
    assert [(step.numbers, step.inputs and step.inputs.tab) for step in found] == [
        ("600 + 200 = 800", "costs"),
        ("1 ÷ 8 = 0.125000", "basics"),
        ("100", "costs"),
        ("1 ÷ 2 = 0.500000", "basics"),
        ("800 × 0.125000 + 100 × 0.500000 = 150", None),
        ("2,000 + 1,000 + 1,000 = 4,000", "costs"),
        ("60 × 8,760 × 40% × (1 − 0%) = 210,240 kWh", "energy"),
        ("(150 + 4,000) ÷ 210,240 = 0.0197", None),
    ]
    assert found[0].rule == "Capital spread over 8 years = Weir + Canal"


def test_many_items_of_one_life_are_summed_after_the_first_five():
    capital = [{"name": f"P{n}", "amount": 100 * n} for n in range(1, 8)]
    capital.append({"name": "Battery", "amount": 100, "life_years": 2})
    first = steps(figures.unit_cost, capital=capital)[0]
    assert first.rule.endswith("P4 + P5 + the other items")
    assert first.numbers == "100 + 200 + 300 + 400 + 500 + 1,300 = 2,800"


def test_a_lone_category_is_not_written_as_a_sum():
    first = steps(figures.capital, capital=[{"name": "All", "amount": 900}])[0]
    assert (first.rule, first.numbers) == ("Capital cost", "900")


def test_the_example_of_discounting_is_never_year_zero():
    timeline = {"life_years": 8, "first_year": -1}
    first = steps(figures.npv, timeline=timeline, revenue=[{"name": "Sales", "amount": 5120}])[0]
    assert first.numbers == "1,120 ÷ 1.12^1 = 1,000"
