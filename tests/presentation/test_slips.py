"""A slip that flatters one answer must not leave the others a plain yes."""

import pytest

from appraisal import Scheme, appraise
from projects.numbers.writing import Numbers
from projects.presentation import verdict
from projects.presentation.economy import verdict as economy
from projects.presentation.funding import verdict as funding
from projects.presentation.viewpoints import report as viewpoints
from tests.village import small


def result(*revenue, finance=None):
    """The homes pay 4,800 a year for 11,680 kWh, and running it costs 6,000."""
    data = small(
        running=[{"name": "Operator", "amount": 6000}],
        revenue=revenue,
        finance=finance or {"grants": [{"name": "Donor", "share": 1}]},
        economy={},
    )
    return appraise(Scheme.model_validate(data))


@pytest.mark.parametrize("question", [verdict, funding, economy], ids=["repays", "cash", "worth"])
def test_sales_counted_twice_give_no_plain_yes(question):
    found = question.verdict(result({"name": "Sales", "per_kwh": 1}), Numbers())
    assert found.answer.startswith("Yes")
    assert found.tone == "gap"


def test_the_funding_names_the_slip_that_keeps_its_cash_above_zero():
    assert funding.verdict(result(), Numbers()).answer == "No, the money runs out"
    (listed,) = funding.cautions(result({"name": "Sales", "per_kwh": 1}), Numbers())
    assert "probably counted twice" in listed.items[0].text


def test_the_lender_is_told_when_the_cover_rests_on_sales_counted_twice():
    loans = [{"name": "Bank", "amount": 3000, "rate": 0, "years": 3}]
    twice = result({"name": "Sales", "per_kwh": 1}, finance={"loans": loans})
    (lender,) = (part for part in viewpoints.parts(twice, Numbers()) if part.key == "lender")
    assert (lender.verdict.answer, lender.verdict.tone) == ("Yes, but check the inputs", "gap")
    assert lender.verdict.sentences[0].tab == "summary"
