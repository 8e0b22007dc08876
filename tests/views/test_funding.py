"""The page that says who pays, and its forms."""

from html import unescape

import pytest
from django.urls import reverse

from appraisal import appraise
from projects.drafts import new_key
from tests.data import example, sixty_kw
from tests.views.forms import NEW, errors, keys, open_form, store, stored, untouched

LOAN = {"name": "Bank", "size": "40,000", "rate": "10", "years": "4"}


def source(client, row, kind, key=None):
    return open_form(client, kind, row.pk, key or new_key())


def terms(client, row):
    return open_form(client, "funding-terms", row.pk, having="inflation")


def page(client, row):
    return unescape(client.get(reverse("funding", args=[row.pk])).text)


def test_starting_emptying_and_taking_off(as_, row):
    client = as_("editor")
    assert "Start the funding" in page(client, row)
    client.post(reverse("funding-start", args=[row.pk]))
    assert "Not known yet" in page(client, row)
    for typed, rate in (("5", 0.05), ("", 0)):
        terms(client, row).send(inflation=typed)
        assert stored(row).finance.inflation == rate
    client.post(reverse("funding-remove", args=[row.pk]))
    assert stored(row).finance is None


def test_aku_through_the_forms(as_, project):
    # Interest, principal and the owner's net flow are printed in Chinyere et al. (2018). The rest
    # are from an independent calculation: see docs/worked-cases.md.
    client, row = as_("editor"), store(project, example("aku", finance=None))
    terms(client, row).send(equity_return="12", drawdown="equity_first")
    loan = {"sizing": "share", "size": "70", "rate": "13", "years": "12", "grace_years": "1"}
    source(client, row, "loan").send(name="Bank loan", repayment="equal_principal", **loan)
    result = appraise(stored(row))
    lender, owner = result.lender, result.owner
    assert (*lender.interest[3:5], lender.principal[5], owner.net[5]) == pytest.approx(
        (34_761_543.31, 74_691_756.23, 47_879_330.92, -10_063_432.08)
    )
    assert (owner.npv, owner.irr, lender.min_dscr) == pytest.approx(
        (115_049_548, 0.135564657, 0.91789718)
    )
    for text in (page(client, row), client.get(reverse("summary", args=[row.pk])).text):
        assert "The loan is not covered in two years" in text
        assert "operating years 2 and 3" in text


def test_the_village_through_the_forms(as_, project):
    # From an independent calculation: see docs/worked-cases.md.
    client, row = as_("editor"), store(project, example("village-cooperative", finance=None))
    terms(client, row).send(inflation="5")
    source(client, row, "grant").send(name="State subsidy", sizing="per_kw", size="260,000")
    source(client, row, "grant").send(name="Donor", sizing="share", size="20%")
    loan = {"size": "2,000,000", "rate": "12", "years": "7", "grace_years": "1"}
    source(client, row, "loan").send(name="Cooperative bank", capitalise_interest="on", **loan)
    result = appraise(stored(row))
    lender, owner = result.lender, result.owner
    assert [owner.cash_balance[entry] for entry in (2, 9, 16)] == pytest.approx(
        [-263_553.338, 2_017_731.47, 3_379_693.69]
    )
    assert (owner.npv, owner.irr, owner.discounted_payback) == pytest.approx(
        (507_669.595, 0.181345131, 18.9920645)
    )
    assert (lender.min_dscr, lender.llcr) == pytest.approx((-0.0483498245, 1.50779506))
    text = page(client, row)
    assert "Money runs out in operating year 1, leaving them 263,553 NPR short." in text
    assert "See what would make it work" in text


EVERY_KEY = {
    "inflation": 0.06,
    "price_lag_years": 1.5,
    "tariff_growth": 0.03,
    "tariff_review_years": 4,
    "drawdown": "equity_first",
    "community_cash": 7001,
    "affordable_bill": 4.25,
    "equity_return": 0.17,
    "concession_years": 7,
    "target_dscr": 1.35,
    "target_llcr": 1.85,
    "royalty": {"share": 0.025, "holiday_years": 2, "on": "profit"},
    "tax": {"rate": 0.27, "holiday_years": 3, "depreciation_years": 6},
    "government": {
        "discount_rate": 0.09,
        "free_energy": 0.11,
        "export_duty": 0.015,
        "shareholding": 0.22,
    },
    "grants": [
        {"name": "Fund", "per_household": 310, "cap": 9002, "from_government": True, "note": "Once"}
    ],
    "loans": [
        {
            "name": "Bank",
            "per_kw": 505,
            "rate": 0.07,
            "years": 5,
            "grace_years": 1,
            "repayment": "equal_principal",
            "interest_on": "average",
            "capitalise_interest": True,
            "fee": 0.0125,
            "currency": "DEM",
            "devaluation": 0.045,
            "inflation": 0.021,
            "note": "Secured",
        }
    ],
}


def test_every_key_is_shown_in_a_form_and_can_be_typed_into_one(as_, project):
    client = as_("editor")
    full = store(project, sixty_kw(households=50, finance=EVERY_KEY))
    bare = store(project, sixty_kw(households=50))

    def copy(shown, empty):
        assert empty.send(**{**shown.data, "seen": empty.data["seen"]}).status_code == 302

    copy(terms(client, full), terms(client, bare))
    for kind in ("grant", "loan"):
        (key,) = keys(full, f"finance.{kind}s")
        copy(source(client, full, kind, key), source(client, bare, kind))
    assert stored(bare).finance == stored(full).finance


@pytest.mark.parametrize(("who", "route"), [("viewer", "funding"), ("editor", "report")])
def test_every_input_is_shown_to_readers(as_, project, who, route):
    row = store(project, sixty_kw(households=50, finance=EVERY_KEY))
    text = as_(who).get(reverse(route, args=[row.pk]), {"kind": "full"}).text
    shown = (
        "6%|1.5<|3%|4 years|loans last|7,001|4.25|17%|7 years|1.35|1.85|2.5%|2 years|Profit|27%|"
        "3 years|6 years|9%|11%|1.5%|22%|310 USD per household|9,002|Paid by the government|Once|"
        "505 USD per kW|7%|5 years|Grace: 1 year|same principal|average balance|added to the loan|"
        "1.25%|DEM|4.5%|2.1%|Secured"
    )
    assert [each for each in shown.split("|") if each not in text] == []
    assert "Add a grant" not in text


@pytest.mark.parametrize(
    ("rule", "growth", "review"),
    [("keeps_up", None, 1), ("slower", 0.02, 1), ("frozen", 0, 1), ("steps", 0.02, 3)],
)
def test_a_tariff_rule_uses_only_its_own_fields(as_, row, rule, growth, review):
    client = as_("editor")
    client.post(reverse("funding-start", args=[row.pk]))
    terms(client, row).send(tariff_rule=rule, tariff_growth="2", tariff_review_years="3")
    finance = stored(row).finance
    assert (finance.tariff_growth, finance.tariff_review_years) == (growth, review)
    assert terms(client, row).data["tariff_rule"] == rule


@pytest.mark.parametrize(
    ("kind", "typed", "field", "message"),
    [
        ("grant", {"size": "150 000"}, "size", "150,000, which is more than the 139,000"),
        ("grant", {"size": "120", "sizing": "share"}, "size", "at most 100%"),
        ("grant", {"size": "20%"}, "size", "choose a share"),
        ("grant", {"size": "75", "sizing": "per_household"}, "size", "under Basics"),
        ("loan", {**LOAN, "size": "139,001"}, "size", "more than the 139,000"),
        ("loan", {**LOAN, "years": "9"}, "years", "within the 8 years"),
        ("loan", {**LOAN, "interest_on": "average"}, "interest_on", "only to equal"),
    ],
)
def test_a_refusal_is_beside_its_field(as_, project, kind, typed, field, message):
    row = store(project, sixty_kw(households=None, finance={}))
    response = source(as_("editor"), row, kind).send(**{"name": "Fund", **typed})
    assert list(errors(response)) == [field]
    assert message in errors(response)[field]
    assert f'value="{typed["size"]}"' in response.text
    assert untouched(row)


def test_terms_that_do_not_fit_are_refused(as_, row):
    client = as_("editor")
    source(client, row, "loan").send(**LOAN)
    form = terms(client, row)
    assert "within the 3 years" in errors(form.send(concession_years="3"))["concession_years"]
    assert errors(form.send(tariff_rule="slower")) == {"tariff_growth": "This is required."}


def test_a_source_is_added_once_edited_and_deleted(as_, row):
    client = as_("editor")
    form = source(client, row, "loan", NEW)
    assert [form.send(**LOAN).status_code for _twice in range(2)] == [302, 302]
    source(client, row, "loan", NEW).send(sizing="share", size="25")
    assert [(loan.amount, loan.share) for loan in stored(row).finance.loans] == [(None, 0.25)]
    client.post(reverse("loan-delete", args=[row.pk, NEW]))
    assert stored(row).finance.loans == ()
