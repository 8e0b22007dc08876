"""The hand calculations are for `village`: 100,000 to build, 12,000 a year to run for ten years,
and 100 homes that pay 20 a month, which is 24,000 a year for 40,000 kWh, or 0.6 a kWh."""

from html import unescape

import pytest
from django.urls import reverse

from appraisal import Scheme, appraise
from appraisal.finance.bills import household_bill
from appraisal.scenarios import appraise_scenario
from projects import schemes
from projects.numbers.writing import Numbers
from projects.presentation.remedies import report
from tests.data import example
from tests.views.forms import forms_in, keys, open_form, store, stored, untouched

HOMES = {"name": "Homes", "customers": 100, "per_month": 20}
METERED = {"name": "Meters", "per_kwh": 0.6}
LOAN = {"name": "Bank", "amount": 90_000, "rate": 0, "years": 5}
FUNDED = {"loans": [LOAN], "affordable_bill": 25}
AIMS = {"running", "cash", "lender", "project", "owners"}


def village(**changes):
    return {
        "format": 1,
        "name": "Village",
        "currency": "USD",
        "capacity_kw": 10,
        "discount_rate": 0,
        "timeline": {"life_years": 10},
        "energy": {"annual_kwh": 40_000},
        "capital": [{"name": "Plant", "amount": 100_000}],
        "running": [{"name": "Wages", "amount": 12_000}],
        "revenue": [HOMES],
        "finance": FUNDED,
        **changes,
    }


def result_of(data):
    return appraise(Scheme.model_validate(data))


def shown(data):
    return report.page(result_of(data), Numbers())


def said(verdict):
    return " ".join(note.text for note in verdict.sentences)


def buttons(client, row):
    page = client.get(reverse("remedies", args=[row.pk]))
    return {form.data["remedy"]: form for form in forms_in(page, "remedy")}


def meets(key, result):
    cover = result.lender.min_dscr
    cash, lender = min(result.owner.cash_balance) >= 0, cover is None or cover >= 1.2
    return {
        "running": result.books.cfads.min() >= -1e-6,
        "cash": cash,
        "lender": lender,
        "project": result.project.npv >= 0,
        "owners": result.owner.npv >= 0,
    }.get(key, cash and lender)


def test_a_kept_tariff_gives_the_bill_that_was_shown():
    # 30,000 a year is 25.00 a month, or 1.0204 a kWh. At 1.03 the bill would be 25.24.
    data = village(energy={"annual_kwh": 29_400})
    kept = next(each.scenario for each in shown(data).tariffs if each.key == "cash")
    result = appraise_scenario(Scheme.model_validate(data), kept)
    assert household_bill(result.ledger).monthly == pytest.approx(25, abs=0.001)
    assert meets("cash", result)


def test_tariffs_agree_with_a_hand_calculation():
    rows = {each.key: each.row.cells[1:] for each in shown(village()).tariffs}
    assert rows["running"] == ("−50.0%", "0.300", "10.00", "Yes")
    # 12,000 and a repayment of 18,000.
    assert rows["cash"] == ("+25.0%", "0.750", "25.00", "Yes")
    # 12,000 + 1.2 × 18,000 is 28 a month. A ratio exactly on its target may round the wrong way.
    assert rows["lender"][2:] in [("28.00", "No, 3 over"), ("28.01", "No, 3.01 over")]
    # 12,000 and a tenth of the capital: 18.333 a month.
    assert rows["project"][2] == rows["owners"][2] == "18.34"


@pytest.mark.parametrize(
    ("fee", "affordable", "answer"),
    [
        (20, 30, "25.00 USD a month"),
        (26, 30, "Today's would, but a lender wants a higher one"),
        (29, 30, "Today's tariff is enough"),
        (29, 28, "Today's, if households could pay it"),
    ],
)
def test_the_short_answer(fee, affordable, answer):
    finance = {**FUNDED, "affordable_bill": affordable}
    page = shown(village(revenue=[{**HOMES, "per_month": fee}], finance=finance))
    assert page.verdict.answer == answer


def test_grant_loan_and_chart_agree_with_a_hand_calculation():
    # 12,100 is left each year: ÷ 1.2 × 5 years = 50,416.67. The owners have 10,000.
    page = shown(village(running=[{"name": "Wages", "amount": 11_900}]))
    assert [each.verdict.answer for each in page.plans] == ["39,584 USD", "50,416 USD"]
    assert "put in 49,584 USD" in said(page.plans[1].verdict)
    needed, today, affordable = page.rest[1].series
    # With half granted, 40,000 is borrowed: (11,900 + 1.2 × 8,000) ÷ 1,200.
    assert needed.y[5] == pytest.approx(21_500 / 1_200)
    assert (today.y[0], affordable.y[0]) == (20, 25)


@pytest.mark.parametrize(
    ("changes", "monthly", "group"),
    [
        ({"revenue": [{"name": "Shops", "customers": 5, "per_month": 90}, HOMES]}, 20, "Homes"),
        ({"revenue": [METERED], "households": 80, "collection_rate": 0.5}, 25, None),
        # (24,000 + 2 × 40 × 12) ÷ 80 ÷ 12: the shops' fee is not the homes' bill.
        (
            {
                "revenue": [METERED, {"name": "Shops", "customers": 2, "per_month": 40}],
                "households": 80,
            },
            26,
            None,
        ),
    ],
)
def test_the_household_bill(changes, monthly, group):
    bill = household_bill(result_of(village(**changes)).ledger)
    assert (bill.monthly, bill.group) == (pytest.approx(monthly), group)


def test_it_says_what_to_enter_and_which_prices_it_uses():
    finance = {"inflation": 0.1, "tariff_growth": 0.05}
    page = shown(village(revenue=[METERED], finance=finance, price_year=2024))
    notes = " ".join(note.text for note in page.basis.items)
    assert "need the number of households" in notes
    assert "at 2024 prices" in notes
    assert "every 100 here is 105.0" in notes
    assert page.tariffs[3].row.note == "There is no loan."
    assert "assumed at 10% over 10 years" in said(page.plans[1].verdict)


@pytest.mark.parametrize(
    ("data", "offered"),
    [
        (village(), AIMS | {"grant", "loan"}),
        (village(revenue=[], households=90), AIMS),
        (village(energy={}), AIMS | {"grant", "loan"}),
        (
            village(finance={"community_cash": 0, "inflation": 0.0712, "tax": {"rate": 0.3}}),
            AIMS - {"lender"} | {"grant", "loan"},
        ),
        (example("aku"), AIMS | {"grant", "loan"}),
        (example("village-cooperative"), AIMS | {"grant"}),
    ],
    ids=["plain", "no tariff", "no energy", "no loan", "aku", "cooperative"],
)
def test_every_answer_kept_as_a_scenario_meets_its_target(as_, project, data, offered):
    row = store(project, {**data, "scenarios": []})
    forms = buttons(as_("editor"), row)
    assert set(forms) == offered
    for key, form in forms.items():
        form.send()
        scheme = stored(row)
        (scenario,) = scheme.scenarios
        assert meets(key, appraise_scenario(scheme, scenario)), key
        with schemes.editing(row, None) as draft:
            draft.data.pop("scenarios")


def test_bills_and_plans_are_enough_when_typed_into_the_scheme():
    finance = {"inflation": 0.0712, "tax": {"rate": 0.3}, "community_cash": 0}
    data = village(discount_rate=0.08, finance={**finance, "loans": [{**LOAN, "rate": 0.09}]})
    page = shown(data)
    for aim in page.tariffs[1:]:
        fee = {**HOMES, "per_month": float(aim.row.cells[3])}
        assert meets(aim.key, result_of({**data, "revenue": [fee]})), aim.key
    grants, loans = (float(row.cells[2].replace(",", "")) for row in page.rest[0].rows[:2])
    finance["grants"] = [{"name": "Donor", "amount": grants}]
    finance["loans"] = [{**LOAN, "rate": 0.09, "amount": loans}]
    assert meets("grant", result_of({**data, "finance": finance}))


def test_running_costs_are_covered_in_each_year_by_itself():
    # With a frozen tariff, year 10 costs 12,000 × 1.1^10 = 31,124.91, or 25.94 a home a month.
    finance = {"inflation": 0.1, "tariff_growth": 0, "loans": [{**LOAN, "years": 1}]}
    today, running, *_others = shown(village(finance=finance)).tariffs
    assert running.row.cells[3] == "25.94"
    assert "Cash would still run out" in running.row.note
    assert "in operating year 10," in running.working.steps[-1].rule
    assert today.row.note == "Cash runs out."


def test_rows_with_the_same_bill_agree_on_whether_cash_lasts():
    # 120,100 to run is 100.08 a month, and 100.25 with a repayment of 200: both are shown as 101.
    running = [{"name": "Wages", "amount": 120_100}]
    page = shown(village(running=running, finance={"loans": [{**LOAN, "amount": 1000}]}))
    rows = [each.row for each in page.tariffs if each.key in ("running", "cash")]
    assert [(row.cells[3], "still run out" in row.note) for row in rows] == [("101", False)] * 2


def test_a_slow_first_year_needs_a_reserve_or_a_tariff():
    # 40% of 24,000 is 2,400 short of 12,000, which 25 a month would cover.
    grant, loan = shown(village(energy={"annual_kwh": 40_000, "build_up": [0.4]})).plans
    assert grant.verdict.answer == "No building grant is enough"
    assert "running costs use up all the cash in operating year 1" in said(grant.verdict)
    assert "a reserve of 2,400 USD" in said(grant.verdict)
    assert "25.00 USD a month (+25.0%), with grants of 90,000 USD" in said(grant.verdict)
    assert (loan.verdict.answer, loan.scenario) == ("No loan", None)


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"collection_rate": 0}, "no bills are collected"),
        ({"revenue": [], "energy": {}}, "no energy to sell"),
        ({"revenue": [{**HOMES, "from_year": 2}]}, "nothing is sold in operating year 1"),
    ],
)
def test_where_no_tariff_is_enough_it_says_why(changes, why):
    page = shown(village(**changes))
    assert page.verdict.answer == "No tariff is enough"
    assert why in said(page.verdict)


def test_without_funding_there_is_only_the_way_to_it(as_, row):
    assert "Say who pays" in as_("editor").get(reverse("remedies", args=[row.pk])).text
    assert report.sections(appraise(stored(row)), Numbers()) == ()


def test_a_double_click_keeps_one_and_the_page_serves_for_another(as_, project):
    row = store(project, village(scenarios=[{"name": "Largest loan"}]))
    forms = buttons(as_("editor"), row)
    for key in ("cash", "cash", "loan"):
        forms[key].send()
    names = [each.name for each in stored(row).scenarios]
    assert names == ["Largest loan", "Tariff that keeps cash in hand", "Largest loan (2)"]


@pytest.mark.parametrize(("who", "status"), [("viewer", 403), ("outsider", 404)])
def test_only_editors_keep(as_, project, who, status):
    row = store(project, village())
    form = buttons(as_("editor"), row)["cash"]
    assert buttons(as_(who), row) == {}
    assert form.send().status_code == status
    assert untouched(row)


def test_refusals_name_their_cause(as_, project):
    client, row = as_("editor"), store(project, village(scenarios=[{"name": "A"}] * 10))
    form = buttons(client, row)["cash"]
    assert "at most 10 scenarios" in client.get(form.send().url).text
    assert "no such answer" in client.get(form.send(remedy="other").url).text
    assert untouched(row)
    with schemes.editing(row, None) as draft:
        draft.data.update(scenarios=[], collection_rate=0.9)
    assert "the scheme changed" in client.get(form.send().url).text
    assert stored(row).scenarios == ()


@pytest.mark.parametrize("finance", [FUNDED, None])
def test_saving_a_scenario_keeps_its_grants_and_loans(as_, project, finance):
    scenario = {"name": "A", "grants": {"set": 0}, "loans": {"scale": 0.5}}
    row = store(project, village(finance=finance, scenarios=[scenario]))
    open_form(as_("editor"), "scenario", row.pk, keys(row, "scenarios")[0]).send(name="B")
    (saved,) = stored(row).scenarios
    assert (saved.name, saved.grants.set, saved.loans.scale) == ("B", 0, 0.5)


def test_scenarios_show_the_owners_money(as_, project):
    scenario = {"name": "A", "grants": {"set": 40_000}, "loans": {"set": 50_000}}
    row = store(project, village(scenarios=[scenario]))
    page = as_("viewer").get(reverse("scenarios", args=[row.pk]))
    assert "Grants 40,000 USD · Loans 50,000 USD" in unescape(page.text)
    entered, changed = (each.cells[1:6] for each in page.context["blocks"][1].rows)
    # 12,000 is left each year, against repayments of 18,000 or 10,000 for five years.
    assert entered == ("0", "90,000", "10,000", "−30,000", "0.67")
    assert changed == ("40,000", "50,000", "10,000", "2,000", "1.20")
