"""The comparison in words. At a rate of zero over ten years, every figure can be done by hand.

Hydro costs 1,000 + 10 × 10 = 1,100, and gives 1,000 kWh a year.
"""

import pytest

from appraisal import Scheme, appraise
from projects.numbers.writing import Numbers
from projects.presentation.supplies import report
from projects.presentation.supplies.pair import Pair

EMPTY = {"name": "Wind"}
UNSIZED = "Not known until a supply is resized"


def diesel(per_kwh=0.2, **more):
    return {
        "name": "Diesel",
        "kind": "diesel",
        "capital": [{"name": "Set", "amount": 100}],
        "running": [{"name": "Fuel", "per_kwh": per_kwh, **more}],
    }


def solar(sized_for_kwh):
    panels = {"name": "Panels", "amount": 2100}
    return {"name": "Solar", "kind": "solar", "sized_for_kwh": sized_for_kwh, "capital": [panels]}


def appraised(*alternatives, **changes):
    data = {
        "format": 1,
        "name": "Site",
        "currency": "USD",
        "capacity_kw": 1,
        "discount_rate": 0,
        "timeline": {"life_years": 10},
        "energy": {"annual_kwh": 1000},
        "capital": [{"name": "Plant", "amount": 1000}],
        "running": [{"name": "Upkeep", "amount": 10}],
        "alternatives": alternatives,
    }
    return appraise(Scheme.model_validate(data | changes))


def tiles(alternative):
    found = report.beside_the_scheme(Pair(appraised(alternative), 0), Numbers())
    return {figure.key: figure for figure in found.items}


@pytest.mark.parametrize(
    ("alternatives", "changes", "answer", "tone", "words"),
    [
        ([], {}, "Not known yet", "open", "diesel, the grid or solar"),
        ([EMPTY], {}, "Not known yet", "open", "“Wind” has no costs"),
        ([diesel()], {"capital": []}, "Not known yet", "open", "no capital cost"),
        ([diesel()], {"energy": {"annual_kwh": 0}}, "Not known yet", "open", "no energy"),
        ([diesel(0.3), diesel()], {}, "Yes", "good", "1,000 USD below the next cheapest"),
        ([diesel(), EMPTY], {}, "Yes", "gap", "“Wind” has no costs yet, and is left out"),
        ([diesel(0.105)], {}, "Yes, but narrowly", "good", "50 USD below"),
        ([diesel(0.1)], {}, "It costs the same", "gap", "the same present cost"),
        ([diesel(0.05)], {}, "No", "gap", "500 USD less, in present cost. It includes no village"),
        ([solar(953)], {}, "Yes", "good", "1,000 USD below"),
        ([solar(952)], {}, UNSIZED, "open", "for 952 kWh a year, but the scheme now gives 1,000"),
        ([diesel(), solar(2000)], {}, UNSIZED, "open", "sized for 2,000 kWh"),
        ([diesel(0.05), solar(500)], {}, "No", "gap", "sized for 500 kWh"),
        ([diesel(0.0009)], {}, "Perhaps not: check the prices", "gap", "prices are in USD"),
        ([diesel(), diesel(5.5)], {}, "Perhaps: check the prices", "gap", "over fifty times"),
    ],
)
def test_the_answer(alternatives, changes, answer, tone, words):
    result = appraised(*alternatives, **changes)
    verdict = report.answer(result, Numbers())
    assert (verdict.answer, verdict.tone) == (answer, tone)
    assert words in " ".join(note.text for note in verdict.sentences)
    assert len(report.sections(result, Numbers())) == len(alternatives) + bool(alternatives)


def test_a_carried_network_does_not_hide_prices_in_another_currency():
    # Its own items cost 100 + 9, and the lines 500 more, against hydro's 1,100.
    lines = {"name": "Lines", "category": "distribution", "amount": 500}
    capital = [{"name": "Plant", "amount": 500}, lines]
    result = appraised(diesel(0.0009) | {"shares_network": True}, capital=capital)
    assert "under a tenth" in report.answer(result, Numbers()).sentences[-1].text


def test_the_report_prints_one_working_with_a_line_for_each_supply():
    sections = report.sections(appraised(diesel(), solar(500)), Numbers())
    blocks = [block for section in sections for block in section.blocks]
    (figure,) = (each for block in blocks if block.kind == "workings" for each in block.items)
    assert [(step.rule, step.numbers) for step in figure.steps] == [
        ("Hydro", "1,000 + 0 + 100 − 0 = 1,100"),
        ("Diesel", "100 + 0 + 2,000 − 0 = 2,100"),
        ("Solar", "2,100 + 0 + 0 − 0 = 2,100"),
    ]
    assert not any("the same energy" in getattr(block, "caption", "") for block in blocks)


def test_the_working_of_a_diesel_set():
    found = tiles(diesel(litres_per_kwh=0.4))
    assert {key: figure.steps[-1].numbers for key, figure in found.items()}.items() >= {
        "saving": "2,100 − 1,100 = 1,000",
        "saving_per_investment": "(200 − 10) ÷ (1,000 − 100) = 21.1%",
        "break_even_plant_factor": "(110 − 10) ÷ (1,752 − 0) = 5.7%",
        "break_even_fuel_price": "0.500 × (1 − 1,000 ÷ 2,000) = 0.250",
        "co2_tonnes": "400 × 2.68 ÷ 1,000 = 1.07",
    }.items()
    assert "Assumed" not in found["diesel_litres"].meaning
    assert "Assumed: 0.3 litres" in tiles(diesel())["diesel_litres"].meaning


def test_the_working_of_the_grid_distance():
    line = {"name": "Line", "quantity": 4, "unit_price": 100, "grid_line": True}
    grid = diesel(0.05) | {"kind": "grid", "capital": [line]}
    assert tiles(grid)["break_even_grid_km"].steps[0].numbers == "4 × (1 + 200 ÷ 400) = 6.00"


def test_fuel_that_does_not_follow_the_output_gives_no_word_on_the_plant_factor():
    fixed = {**diesel(), "running": [{"name": "Fuel", "amount": 200}]}
    assert tiles(fixed)["break_even_plant_factor"].meaning.startswith("Not known")
