"""The village meeting sheet, on a scheme that can be worked out by hand."""

import re
from datetime import date

import pytest

from appraisal import Scheme, appraise
from projects.exports import text
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Letterhead
from projects.presentation.editions import Edition
from projects.presentation.funding.verdict import verdict as keeps_running
from projects.presentation.meeting import doubts
from projects.presentation.remedies import report as remedies
from projects.presentation.verdict import verdict as repays
from projects.presentation.warnings import FLATTERING
from tests.data import example, sixty_kw
from tests.reports import everything
from tests.village import HOMES, small

FUNDING = {
    "grants": [{"name": "District", "amount": 30_000}],
    "loans": [{"name": "Bank", "amount": 12_000, "rate": 0, "years": 10}],
    "community_cash": 5_000,
}


def by_hand(**changes):
    """Running it and repaying the loan take 2,400 + 1,200 a year. The bills bring 2,400."""
    return {
        "format": 1,
        "name": "By hand",
        "households": 100,
        "currency": "USD",
        "capacity_kw": 10,
        "discount_rate": 0.1,
        "timeline": {"life_years": 10},
        "energy": {"annual_kwh": 20_000},
        "capital": [
            {"name": "Plant", "amount": 50_000},
            {"name": "Digging", "amount": 10_000, "in_kind": True},
        ],
        "running": [{"name": "Operator", "amount": 2_400}],
        "revenue": [
            {"name": "Homes", "customers": 100, "per_month": 1.5},
            {"name": "Shops", "customers": 5, "per_month": 10},
        ],
        "finance": FUNDING,
        **changes,
    }


def sheet(data, scenario=None):
    scheme = Scheme.model_validate({**data, "scenarios": [{"name": "Case", **(scenario or {})}]})
    edition = Edition("meeting", "en", scheme.scenarios[0] if scenario else None)
    return edition.document(appraise(scheme), Numbers(), date(2026, 1, 31), Letterhead()).front


def cells(table):
    return [row.cells for row in table.rows]


def said(verdict):
    return " ".join(note.text for note in verdict.sentences)


def test_the_givers_add_up_to_the_cost_in_all_and_per_household():
    costs, givers, *_rest = sheet(by_hand())
    assert [figure.value for figure in costs.items] == ["60,000", "2,400"]
    assert cells(givers) == [
        ("Grant: District", "30,000", "300"),
        ("Loan: Bank", "12,000", "120"),
        ("Labour and materials given", "10,000", "100"),
        ("Cash from the owners", "5,000", "50"),
        ("Still to find", "3,000", "30"),
        ("Total", "60,000", "600"),
    ]
    assert "1,200 USD a year, in years 1 to 10. That is 12 a year per household." in givers.caption


def test_a_bill_that_rests_on_sales_counted_twice_is_said_to_be_too_low():
    wages = {"running": [{"name": "Operator", "amount": 9_000}]}
    again = {"revenue": [{"name": "Sales", "per_kwh": 0.1}]}
    assert "it may take more" in said(sheet(small(**wages, **again))[-1])
    assert "it may take more" not in said(sheet(small(**wages))[-1])


def test_a_loan_fee_is_part_of_what_must_be_found():
    loans = [{**FUNDING["loans"][0], "fee": 0.05}]
    costs, givers, *_rest = sheet(by_hand(finance={**FUNDING, "loans": loans}))
    assert costs.items[0].value == "60,600"
    assert cells(givers)[-2] == ("Still to find", "3,600", "36")


def test_every_group_is_given_the_bill_that_would_do():
    *_rest, bills, verdict = sheet(by_hand())
    assert cells(bills) == [("Homes (100)", "1.50", "2.25"), ("Shops (5)", "10.00", "15.00")]
    assert verdict.answer == "No: it would take 2.25 USD a month"


@pytest.mark.parametrize(("scale", "planned"), [(0.5, "0.75"), (1.2, "1.80")])
def test_the_bill_that_would_do_is_the_same_from_any_tariff(scale, planned):
    *_rest, bills, verdict = sheet(by_hand(), {"tariff": {"scale": scale}})
    assert cells(bills)[0] == ("Homes (100)", planned, "2.25")
    assert verdict.answer == "No: it would take 2.25 USD a month"


def test_enough_is_a_plain_yes_only_if_it_can_be_built_and_paid_for():
    def answer(**finance):
        return sheet(by_hand(finance={**FUNDING, **finance}), {"tariff": {"scale": 2}})[-1]

    assert answer().answer == "Only if the money to build it is found"
    assert answer(community_cash=8_000).answer == "Yes"
    assert answer(affordable_bill=2.5).answer == "Only if households can pay the bill"
    assert "must first raise 8,000 USD" in said(answer(community_cash=None))


def test_a_bill_that_is_called_enough_is_not_rounded_down():
    # 120,360 a year from 100 homes is 100.30 a month, so 100 would not do.
    revenue = [{"name": "Homes", "customers": 100, "per_month": 100.4}]
    data = by_hand(revenue=revenue, running=[{"name": "All", "amount": 119_160}])
    assert cells(sheet(data)[2]) == [("Homes (100)", "101")]


def test_the_villages_groups_each_have_a_bill():
    # 80 W at 0.05 is 4 a month. The bills bring 4,800 + 1,200, and 9,000 is needed.
    mill = {**HOMES, "name": "Mill", "customers": 1, "tariff": {"per_month": 100}}
    data = small(demand={"groups": [mill, HOMES]}, running=[{"name": "All", "amount": 9_000}])
    assert cells(sheet(data)[2]) == [
        ("Homes (100)", "4.00", "6.00"),
        ("– for each watt", "0.0500", "0.0750"),
        ("Mill (1)", "100", "150"),
    ]


def test_every_price_that_must_rise_is_printed():
    # In its one year, a home pays 116.8 kWh × 0.25 + 12 × 1 + 8.8 = 50, and 75 is needed.
    tariff = {"per_kwh": 0.25, "per_month": 1, "connection_fee": 8.8}
    data = small(
        demand={"groups": [{**HOMES, "tariff": tariff}]},
        running=[{"name": "All", "amount": 7_500}],
        timeline={"life_years": 1},
    )
    bills = sheet(data)[2]
    assert cells(bills)[1:] == [
        ("– fixed fee", "1.00", "1.50"),
        ("– for each kWh", "0.250", "0.375"),
        ("– to connect, once", "8.80", "13.20"),
    ]
    assert "must rise with the bills" in bills.caption


def test_the_first_real_bill_is_given_with_inflation():
    # Costs and bills rise alike, so 2,400 a year from 100 homes is 2.00, and then 2.20.
    revenue = [{"name": "Homes", "customers": 100, "per_month": 1.5}]
    bills = sheet(by_hand(revenue=revenue, finance={"inflation": 0.1}))[2]
    assert "2.00 here is 2.20 when it starts" in bills.caption


PAID_FOR = {
    "running": [{"name": "All", "amount": 1_000}],
    "finance": {"grants": [{"name": "All", "share": 1}]},
}


def test_months_without_power_are_named():
    dry = {"monthly_flow_m3s": [1, 1, 0, 0, *[1] * 8]}
    assert sheet(small(**PAID_FOR))[-1].answer == "Yes"
    verdict = sheet(small(dry, **PAID_FOR))[-1]
    assert verdict.answer == "Yes, but not all year"
    assert "no power in all or part of March, April" in said(verdict)


def test_a_plant_too_small_for_the_village_is_said_to_be():
    data = small(demand={"groups": [{**HOMES, "watts": 200}]}, **PAID_FOR)
    assert "From year 1, there will not always be enough power" in said(sheet(data)[-1])


def test_sales_counted_twice_are_named_and_nothing_is_promised():
    verdict = sheet(small(revenue=[{"name": "Sales", "per_kwh": 0.1}], **PAID_FOR))[-1]
    assert "counted twice" in said(verdict)
    assert "The income pays" not in said(verdict)


def test_every_warning_that_flatters_has_plain_words():
    assert {*doubts._SLIPS, "no_running"} == FLATTERING


def test_a_plant_that_never_runs_is_not_blamed_on_the_price():
    data = small({"monthly_flow_m3s": [0] * 12}, **PAID_FOR)
    assert "no power reaches anyone" in said(sheet(data)[-1])
    result = appraise(Scheme.model_validate(data))
    for answer in (repays, keeps_running):
        first = answer(result, Numbers()).sentences[0]
        assert (first.text[:20], first.tab) == ("The plant never runs", "river")


def test_the_tariff_page_has_the_sheets_condition_about_money_to_find():
    revenue = [{"name": "Homes", "customers": 100, "per_month": 4}]
    result = appraise(Scheme.model_validate(by_hand(revenue=revenue)))
    verdict = remedies.page(result, Numbers()).verdict
    assert verdict.answer == "Today's, if the money to build it is found"
    assert "3,000 USD is still to find" in said(verdict)


def test_the_short_form_says_what_it_does_not_know():
    _costs, givers, bills, verdict = sheet(sixty_kw(revenue=[{"name": "S", "per_kwh": 0.01}]))
    assert cells(givers) == [("Still to find (no grant or loan yet)", "139,000")]
    # 4,000 ÷ 210,240 kWh is 0.01903, and the whole cost comes to 0.1521.
    assert cells(bills)[0][1:] == ("0.0100", "0.0191")
    assert "needs the number of households" in bills.caption
    for words in ("0.153 USD per kWh", "Nothing is counted for replacing", "is borrowed"):
        assert words in said(verdict)


def test_with_no_running_cost_it_is_not_known():
    assert sheet(by_hand(running=[]))[-1].answer == "Not known yet"


@pytest.mark.parametrize(
    "data", [everything(), sixty_kw(), example("private-concession"), example("nam-mae-suk")]
)
@pytest.mark.parametrize("scenario", [None, {"discount_rate": {"set": 0.2}, "loans": {"set": 9}}])
def test_no_jargon(data, scenario):
    blocks = sheet(data, scenario)
    words = text.render(blocks) + " ".join(getattr(block, "caption", "") for block in blocks)
    assert not re.search("(?i)NPV|IRR|DSCR|discount|present value|levelised|equity", words)


@pytest.mark.parametrize(
    ("language", "style", "example"),
    [("fr", "en", "12,345.6"), ("en", "de", "12.345,6"), ("fr", "de", ""), ("ne", "en_IN", "")],
)
def test_a_footer_explains_a_decimal_mark_that_is_foreign_to_the_language(language, style, example):
    result = appraise(Scheme.model_validate(by_hand()))
    made = Edition("meeting", language).document(result, Numbers(style), date.today(), Letterhead())
    assert "".join(re.findall(r"\d[\d.,]+\d", made.notice)) == example


def test_bills_that_nobody_pays_are_not_blamed_on_the_river():
    assert sheet(by_hand(collection_rate=0))[-1].answer == "No, the money runs out"
