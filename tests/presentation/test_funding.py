"""The funding's verdict and tables, on a scheme small enough to work by hand."""

import pytest

from appraisal import Scheme, appraise
from projects.numbers.writing import Numbers
from projects.presentation import verdict
from projects.presentation.funding import figures, report, words

HALF = {"name": "Donor", "share": 0.5}
BANK = {"name": "Bank", "amount": 400, "rate": 0, "years": 4}
PLANT = {"name": "Plant", "amount": 1000}


def result(finance, **changes):
    """1,000 to build, and 300 − 100 = 200 to spare in each of four years."""
    data = {
        "format": 1,
        "name": "Small",
        "currency": "USD",
        "capacity_kw": 1,
        "discount_rate": 0,
        "timeline": {"life_years": 4},
        "energy": {"plant_factor": 0.5},
        "capital": [PLANT],
        "running": [{"name": "Operator", "amount": 100}],
        "revenue": [{"name": "Fees", "amount": 300}],
        "finance": finance,
    }
    return appraise(Scheme.model_validate(data | changes))


def table(found, key):
    (block,) = (b for b in report.details(found, Numbers()) if (b.kind, b.key) == ("table", key))
    return {row.cells[0]: row.cells[1:] for row in block.rows}


@pytest.mark.parametrize(
    ("finance", "changes", "answer", "sentence"),
    [
        (None, {}, "Not known yet", "No grant, loan or cash"),
        ({}, {}, "Not known yet", "No grant, loan or cash"),
        ({"grants": [HALF]}, {"revenue": []}, "Not known yet", "no income"),
        ({"grants": [HALF]}, {}, "Yes", "They must put in 500 USD"),
        ({"grants": [HALF]}, {"running": []}, "Yes, but check the inputs", "lowest is 300 USD"),
        ({"grants": [{**HALF, "share": 1}]}, {}, "Yes", "lowest is 200 USD"),
        ({"loans": [BANK]}, {}, "Yes", "lowest is 100 USD, in operating year 1"),
        (
            {"loans": [{**BANK, "fee": 0.05}], "community_cash": 600},
            {},
            "Only if the money to build it is found",
            "20 USD is still to find",
        ),
        (
            {"loans": [{**BANK, "years": 1, "grace_years": 2}]},
            {},
            "Yes, if they save for the loan",
            "never covered: they exceed the year's spare cash in operating year 3.",
        ),
        (
            {"loans": [{**BANK, "amount": 900, "years": 3}]},
            {},
            "No, the money runs out",
            "operating year 1. At worst, in year 3, the owners are 300 USD short.",
        ),
    ],
)
def test_the_answer(finance, changes, answer, sentence):
    found = result(finance, **changes)
    said = report.answer(found, Numbers())
    assert said.answer == answer
    assert (said.tone == "good") == (answer == "Yes")
    assert sentence in " ".join(note.text for note in said.sentences)
    assert any(note.tab for note in said.sentences)
    assert len(report.sections(found, Numbers())) == (finance is not None)


def test_sources_equal_uses_with_inflation_and_labour():
    # A year's wait at 10% makes 1,000 into 1,100. Half is granted and 400 lent, which leaves 150.
    labour = {"name": "Digging", "amount": 900, "in_kind": True}
    finance = {"inflation": 0.1, "price_lag_years": 1, "grants": [HALF], "loans": [BANK]}
    rows = table(result(finance, capital=[PLANT, labour]), "sources-and-uses")
    assert rows["What inflation adds"] == ("100", "5.0%")
    assert rows["Grant: Donor"] == ("550", "27.5%")
    assert rows["The owners' cash"] == ("150", "7.5%")
    assert rows["Labour and material in kind"] == ("900", "45.0%")
    assert rows["Total uses"] == rows["Total sources"] == ("2,000", "100.0%")


def test_with_and_without_a_full_grant():
    rows = table(result({"grants": [{**HALF, "share": 1}]}), "without-grants")
    assert rows["Their cash to build it (USD)"] == ("0", "1,000")
    assert rows["Net present value at 0% (USD)"] == ("800", "−200")


def test_the_deposit_meets_the_renewal_that_is_hardest_to_save_for():
    # 300 is due after 2 years and 90 after 3: 300 ÷ 2 = 150 is more than 390 ÷ 3 = 130.
    parts = [
        {"name": "Belt", "amount": 300, "life_years": 2},
        {"name": "Valve", "amount": 90, "life_years": 3},
    ]
    deposit = figures.repair_deposit(result({}, capital=parts), Numbers())
    assert [step.numbers for step in deposit.steps] == ["300 ÷ 2 = 150", "390 ÷ 3 = 130", "150"]


def test_runs_of_years_are_joined():
    assert words.operating_years([1, 2, 3, 7, 8]) == "operating years 1 to 3, 7 and 8"


def said(answer):
    return " ".join(note.text for note in answer.sentences)


def test_a_later_stage_is_no_gift():
    # Needed from operating year 3, it is bought in year 2, for 300 × 1.1² = 363.
    second = {"name": "Second unit", "amount": 300, "needed_from_year": 3}
    found = result({"grants": [HALF], "inflation": 0.1}, capital=[PLANT, second])
    rows = table(found, "sources-and-uses")
    assert "Labour and material in kind" not in rows
    assert rows["Total uses"][0] == "1,000"
    assert table(found, "later-stages") == {"Second unit": ("3", "300", "363")}
    first = said(verdict.verdict(found, Numbers()))
    assert "It costs 1,300 USD to build" in first
    assert "300 USD comes later, for operating year 3" in first
    assert "in kind" not in first


@pytest.mark.parametrize(
    ("most", "answer"), [(4, "Only if households can pay the bill"), (5, "Yes")]
)
def test_a_bill_beyond_the_households_means_is_no_plain_yes(most, answer):
    # 300 ÷ 5 homes ÷ 12 = 5 a month.
    found = result({"grants": [HALF], "affordable_bill": most}, households=5)
    third = report.answer(found, Numbers())
    assert third.answer == answer
    warning = "5.00 USD a month, but households say they can pay only 4"
    assert (warning in said(third)) == (third.tone == "gap") == (most == 4)


@pytest.mark.parametrize(
    ("inflation", "outcome", "npv"), [(1, "lagging", "−650 USD"), (0.01, "good", "1,722 USD")]
)
def test_the_first_verdict_owns_up_to_a_frozen_tariff(inflation, outcome, npv):
    # Frozen, 800 a year is worth 400 + 200 + 100 + 50 at 100%, and 800 × 3.902 at 1%.
    # Costs are 1,400.
    fees = [{"name": "Fees", "amount": 800}]
    found = result({"inflation": inflation, "tariff_growth": 0}, revenue=fees)
    first = verdict.verdict(found, Numbers())
    assert verdict.outcome(found) == outcome
    assert (first.tone == "good") == (outcome == "good")
    assert "assumes that the tariff keeps up" in said(first)
    assert f"would be {npv}" in said(first)
    assert "commercial" not in said(first)
    kept_up = verdict.verdict(result({"inflation": inflation}, revenue=fees), Numbers())
    assert "assumes" not in said(kept_up)


def test_only_a_scheme_without_funding_is_told_the_grant_that_repays_it():
    # It is 1,000 − 4 × 200 = 200 short.
    assert "this one needs 200 USD" in said(verdict.verdict(result(None), Numbers()))
    first = said(verdict.verdict(result({"grants": [HALF]}), Numbers()))
    assert "of its capital cost" not in first
    assert "Can the owners keep it running?" in first


@pytest.mark.parametrize(("most", "names_grant"), [(7, False), (6, True)])
def test_the_third_answer_names_the_bill_or_else_the_grant(most, names_grant):
    # (100 + 900 ÷ 3) ÷ 60 = 6.67 a month. Today 200 ÷ 1.25 × 3 = 480 can be borrowed, not 900.
    loans = [{**BANK, "amount": 900, "years": 3}]
    finance = {"loans": loans, "affordable_bill": most, "target_dscr": 1.25}
    third = said(report.answer(result(finance, households=5), Numbers()))
    assert "Cash would last with a bill of 6.67 USD a month" in third
    assert ("420 USD more in grants, and loans of 480 USD" in third) == names_grant


@pytest.mark.parametrize(
    "finance",
    [
        {"grants": [{**HALF, "share": 0.006}]},
        {"loans": [{"name": "Bank", "share": 0.006, "rate": 0.1, "years": 4}]},
    ],
)
def test_a_share_typed_as_a_fraction_is_questioned(finance):
    (notes,) = (b for b in report.findings(result(finance), Numbers()) if b.kind == "notes")
    assert "has only 0.6%. Did you mean 60%?" in notes.items[0].text
