"""The comparison in words. At a rate of zero over ten years, every figure can be done by hand.

Hydro costs 1,000 + 10 × 10 = 1,100, and gives 1,000 kWh a year.
"""

import pytest

from appraisal import Scheme, appraise
from projects.numbers.writing import Numbers
from projects.presentation.supplies import report
from projects.presentation.supplies.pair import Pair

EMPTY = {"name": "Wind"}


def diesel(per_kwh=0.2, **more):
    return {
        "name": "Diesel",
        "kind": "diesel",
        "capital": [{"name": "Set", "amount": 100}],
        "running": [{"name": "Fuel", "per_kwh": per_kwh, **more}],
    }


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
    ],
)
def test_the_answer(alternatives, changes, answer, tone, words):
    result = appraised(*alternatives, **changes)
    verdict = report.answer(result, Numbers())
    assert (verdict.answer, verdict.tone) == (answer, tone)
    assert words in " ".join(note.text for note in verdict.sentences)
    assert len(report.sections(result, Numbers())) == len(alternatives) + bool(alternatives)


def test_the_working_of_a_diesel_set():
    found = tiles(diesel(litres_per_kwh=0.4))
    assert {key: figure.steps[-1].numbers for key, figure in found.items()}.items() >= {
        "saving": "2,100 − 1,100 = 1,000",
        "saving_per_investment": "(200 − 10) ÷ (1,000 − 100) = 0.211",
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
