"""What the owners, a lender and the government are shown."""

import pytest

from appraisal import Scheme, appraise
from projects.numbers.writing import Numbers
from projects.presentation.viewpoints import accounts, report
from projects.presentation.viewpoints.parts import cover_text
from tests.data import example

NUMBERS = Numbers()
LOAN = {"name": "Bank", "share": 0.6, "rate": 0.1, "years": 2, "repayment": "equal_principal"}


def small(finance, size=1, **changes):
    """1,000 to build, and 500 a year for 4 years."""
    data = {
        "format": 1,
        "name": "Small",
        "currency": "USD",
        "capacity_kw": 1,
        "discount_rate": 0.1,
        "timeline": {"life_years": 4},
        "energy": {"plant_factor": 0.5},
        "capital": [{"name": "Plant", "amount": 1000 * size}],
        "running": [{"name": "Upkeep", "amount": 100 * size}],
        "revenue": [{"name": "Sales", "amount": 600 * size}],
        "finance": finance,
    }
    return appraise(Scheme.model_validate(data | changes))


def parts(result):
    return {part.key: part for part in report.parts(result, NUMBERS)}


def cells(table):
    return [row.cells for row in table.rows]


def said(part):
    return " ".join(note.text for note in part.verdict.sentences)


def test_the_concession_shows_the_figures_of_an_independent_calculation():
    found = parts(appraise(Scheme.model_validate(example("private-concession"))))
    figures = {each.key: each for part in found.values() for each in part.figures}
    expected = {
        "owner_irr": "15.5%",
        "owner_npv": "14,337",
        "min_dscr": "1.32",
        "llcr": "1.37",
        "wacc_real": "6.44%",
    }
    assert {key: figures[key].value for key in expected} == expected
    assert "below the 1.5 wanted" in figures["llcr"].meaning
    assert found["lender"].verdict.tone == "gap"
    assert cells(found["government"].yearly[0])[6][2] == "9,466"
    assert all(each.steps for each in figures.values())


def test_aku_is_not_covered_in_two_years():
    # Operation starts in year 0, and principal falls due from year 1.
    loan = LOAN | {"share": 0.7, "rate": 0.13, "years": 12, "grace_years": 1}
    data = example("aku", finance={"drawdown": "equity_first", "loans": [loan]})
    lender = parts(appraise(Scheme.model_validate(data)))["lender"]
    assert "not covered in operating years 2 and 3:" in said(lender)
    assert lender.figures[0].value == "0.92"


def test_a_schedule_and_its_cover_by_hand():
    cover, schedule = parts(small({"loans": [LOAN], "target_dscr": 1.5}))["lender"].yearly
    assert cells(cover) == [
        ("1", "1.39", "Too thin", "500", "360"),
        ("2", "1.52", "Enough", "500", "330"),
    ]
    assert cells(schedule) == [
        ("0", "600", "0", "0", "600"),
        ("1", "0", "60", "300", "300"),
        ("2", "0", "30", "300", "0"),
        ("Total", "600", "90", "600", ""),
    ]


@pytest.mark.parametrize(
    ("value", "text"),
    [(1.196, "1.196"), (1.1999999, "1.1999"), (0.9996, "0.9996"), (1.2 - 1e-15, "1.20")],
)
def test_a_miss_is_never_rounded_into_a_pass(value, text):
    assert cover_text(value, 1.2, NUMBERS) == text


def test_a_good_return_does_not_hide_an_empty_till():
    # Year 1 leaves 500 to repay 600 and 60 of interest.
    owner = parts(small({"loans": [LOAN | {"years": 1}]}))["owner"]
    assert owner.verdict.answer == "On paper, but their cash runs out"
    assert "below zero in operating year 1, by as much as 160 USD" in said(owner)


def test_several_rates_of_return_are_named():
    # −1,000, 2,300 and −1,320 are worth nothing at 10% and at 20%.
    running = [{"name": "Removal", "by_year": [0, 0, 1320]}]
    revenue = [{"name": "Sales", "by_year": [0, 2300, 0]}]
    result = small({}, timeline={"life_years": 2}, running=running, revenue=revenue)
    assert "(10.0%; 20.0%)" in said(parts(result)["owner"])


def test_loan_shares_fit_beside_the_grants_and_state_the_supposed_loan():
    table = parts(small({"grants": [{"name": "Donor", "share": 0.45}]}))["owner"].blocks[0]
    # 500 at 10% over 4 years costs 157.74 a year, and 500 ÷ 157.74 = 3.17.
    share, loans, _return, cover, *_rest = cells(table)[-1]
    assert (share, loans, cover) == ("50.0%", "500", "3.17")
    assert "one at 10%, repaid in equal yearly payments over 4 years" in table.caption


def test_the_government_has_only_the_columns_that_apply():
    # 60 a year for 4 years at 10% is worth 60 × 3.1699 = 190.
    grant = {"name": "State", "amount": 100, "from_government": True}
    (table,) = parts(small({"royalty": {"share": 0.1}, "grants": [grant]}))["government"].yearly
    assert [each.heading for each in table.columns] == ["Year", "Royalty", "Subsidies paid", "Net"]
    assert cells(table)[-1] == ("Present value", "190", "−100", "90")


def test_a_full_grant_leaves_a_sentence_for_each_viewpoint():
    brief, _accounts = report.sections(small({"grants": [{"name": "Donor", "share": 1}]}), NUMBERS)
    assert len(brief.blocks[0].pairs) == 4
    assert report.sections(small(None), NUMBERS) == ()


def test_with_nothing_for_the_government_the_report_keeps_to_the_lender_and_the_accounts():
    plain = report.sections(small({"loans": [LOAN]}), NUMBERS)
    assert [each.title for each in plain] == [
        "The lender",
        "Other viewpoints",
        "Projected accounts",
    ]
    assert [block.kind for block in plain[1].blocks] == ["verdict", "facts"]
    taxed = report.sections(small({"loans": [LOAN], "tax": {"rate": 0.2}}), NUMBERS)
    assert taxed[0].title == "The owners"


def test_the_accounts_by_hand():
    # Year 1: 600 − 100 − 250 − 60 = 190 before tax, and 38 of tax.
    result = small({"loans": [LOAN], "tax": {"rate": 0.2}})
    income, cash, balance = (cells(table)[1] for table in accounts.tables(result, NUMBERS))
    assert income == ("1", "600", "−100", "−250", "−60", "190", "−38", "152")
    assert cash == ("1", "462", "0", "0", "0", "−60", "−300", "102", "102")
    assert balance == ("1", "750", "102", "852", "300", "400", "152", "852")


def test_large_accounts_share_a_larger_unit():
    tables = accounts.tables(small({"loans": [LOAN]}, size=10**7), NUMBERS)
    assert all("thousands of USD" in table.title for table in tables)
    assert cells(tables[0])[1][1] == "6,000,000"
