"""The 60 kW scheme costs 139,000 and 4,000 a year, and delivers 210,240 kWh for 8 years. At 12%
the annuity factor is 4.96764, so its costs come to 158,871 and a kWh to 0.152."""

import pytest

from appraisal import Scheme, appraise
from projects.exports import text
from projects.numbers.writing import Numbers
from projects.presentation import report
from projects.presentation.economy import tables, verdict
from tests.data import sixty_kw


def result(tariff, economy):
    revenue = [{"name": "Sales", "per_kwh": tariff}]
    return appraise(Scheme.model_validate(sixty_kw(revenue=revenue, economy=economy)))


@pytest.mark.parametrize(
    ("tariff", "economy", "answer"),
    [
        (0.2, None, "Not known yet"),
        (0.1, {}, "Not known yet"),
        (0.2, {}, "Yes, and it pays its owner"),
        (0.1, {"alternative_price": 0.3, "displaced_kwh": 200000}, "Yes, but it needs support"),
        (
            0.2,
            {"external_costs": [{"name": "Fish", "amount": 20000}]},
            "No, though it pays its owner",
        ),
        (0.1, {"alternative_price": 0.12}, "No, and it does not pay"),
    ],
)
def test_what_the_two_npvs_mean_together(tariff, economy, answer):
    assert verdict.verdict(result(tariff, economy), Numbers()).answer == answer


@pytest.mark.parametrize(
    ("price", "displaced", "answer", "without"),
    [
        # −54,431 + 10,240 × 0.2 × 4.96764, and −54,431 + 20,000 × 0.9 × 4.96764.
        (0.3, 10240, "Perhaps: it rests on an assumption", "−44,257"),
        (1.0, 20000, "Yes, but it needs support", "34,987"),
    ],
)
def test_an_answer_that_leans_on_the_assumed_part(price, displaced, answer, without):
    appraised = result(0.1, {"alternative_price": price, "displaced_kwh": displaced})
    found = verdict.verdict(appraised, Numbers())
    assert (found.answer, found.tone) == (answer, "gap")
    assert f"the NPV is {without} USD" in found.sentences[-1].text


def test_the_bridge_separates_what_is_saved_from_what_is_assumed():
    # A year's sales are 21,024, its saving 10,240 × 0.2 and the rest 200,000 × 0.2 ÷ 2.
    appraised = result(0.1, {"alternative_price": 0.3, "displaced_kwh": 10240})
    assert [row.cells for row in tables.bridge(appraised, Numbers()).rows] == [
        ("Financial NPV", "", "−54,431"),
        ("Saved on today's spending", "+10,174", "−44,257"),
        ("Worth of the remaining energy", "+99,353", "55,096"),
        ("Economic NPV", "", "55,096"),
    ]
    printed = " ".join(text.render(report.comparisons(appraised, Numbers())).split())
    assert "Without it the economic NPV is −44,257 USD" in printed
    assert "more than half" not in printed
