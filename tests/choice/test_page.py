import io
from html import unescape

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from pypdf import PdfReader

from projects import schemes
from projects.choice import terms
from projects.models import Activity, Scheme
from tests.listing.sites import add
from tests.views.forms import errors, form_in, forms_in

ONE_YEAR = {"discount_rate": 0.1, "timeline": {"life_years": 1}}


@pytest.fixture
def page(project, as_):
    def get(who="editor", route="choose", **query):
        return as_(who).get(reverse(route, args=[project.pk]), query)

    return get


@pytest.fixture
def tie(page):
    def send(one, kind, other):
        form = form_in(page(route="choose-ties"), "tie")
        return form.send(one=one.pk, tie=kind, other=other.pk)

    return send


@pytest.fixture
def three(project):
    """NPVs of 900, 700 and 600, and ratios of 2.5, 2.4 and 2.2."""
    return (
        add(project, "Aku", capital=600, income=150, households=30),
        add(project, "Bhote", capital=500, income=120, households=10),
        add(project, "Chilime", capital=500, income=110, households=5),
    )


def text(response):
    return unescape(response.text).replace("\xa0", " ")


def table(response, key):
    parts = response.context["parts"]
    (found,) = (b for b in (*parts.lists, *parts.reasoning) if getattr(b, "key", "") == key)
    return {row.cells[0]: row.cells[1:] for row in found.rows}


def chosen(response):
    return response.context["parts"].answer[0].sentences[0].text


def test_of_two_designs_the_larger_npv_wins_and_the_page_says_why(project, page, tie):
    a = add(project, "A", capital=10000, income=12000, **ONE_YEAR)
    b = add(project, "B", capital=15000, income=17700, **ONE_YEAR)
    tie(a, "site", b)
    shown = page("viewer", ranking="irr")
    assert chosen(shown) == "B."
    assert (
        "A beats B on IRR (20.0% against 18.0%), but loses on NPV (909 USD against 1,091"
        in text(shown)
    )
    assert "B is bigger, with lifetime costs of 15,000 USD against 10,000 USD" in text(shown)


def test_the_best_set_beats_benefit_cost_order_and_trying_saves_nothing(project, page, three):
    sets = table(page("viewer", budget="1,000"), "sets")
    assert (sets["Total NPV"], sets["Left unspent"]) == (("1,300", "900"), ("0", "400"))
    assert chosen(page("viewer", budget="1000", aim="households")) == "Aku."
    project.refresh_from_db()
    assert project.choice == {}


def test_one_rate_one_valuation_year_and_one_currency(project, page):
    add(project, "A", capital=1000, income=1320, timeline={"life_years": 1, "first_year": 5})
    add(project, "B", capital=100000, income=143000, currency="NPR", price_year=2020, **ONE_YEAR)
    assert "Still to be given on the Choose tab: 1 USD = … NPR" in text(page())
    shown = page(USD_in_NPR="100", compare_in="USD", rate="10")
    assert {name: row[0] for name, row in table(shown, "ranking").items()} == {
        "1. B": "300",
        "2. A": "200",
    }
    assert "1 USD = 100 NPR" in text(shown)


def test_each_scheme_left_out_has_its_reason(project, page):
    add(project, "Built", status="built")
    add(project, "Dropped", status="dropped", currency="NPR")
    add(project, "Empty", capital=0)
    add(project, "Poor", income=10)
    add(project, "Sound", income=10, economy={"alternative_price": 1})
    assert "usual for village schemes" in text(page())
    shown = page(view="economic")
    assert chosen(shown) == "Sound."
    assert shown.context["parts"].answer[0].answer == "1 scheme of 1; 1 other was not considered"
    assert "for want of an economic view: Poor." in text(shown)
    assert table(shown, "left-out") == {
        "Built": ("It is already built.",),
        "Dropped": ("It is dropped.",),
        "Empty": ("It has no capital cost yet.",),
        "Poor": ("It has no economic view yet.",),
    }


def test_an_npv_that_rests_on_the_assumed_surplus_is_named(project, page):
    # Both earn 10 × 10 for 1,000. All that Hopeful gains beyond that is assumed.
    add(project, "Hopeful", income=10, economy={"alternative_price": 1})
    add(project, "Solid", income=10, economy={"alternative_price": 1, "displaced_kwh": 8760})
    shown = page(view="economic")
    assert shown.context["parts"].answer[0].tone == "gap"
    pages = PdfReader(io.BytesIO(page(route="project-pdf", view="economic").content)).pages
    for said in (text(shown), " ".join(" ".join(each.extract_text() for each in pages).split())):
        # Solid gains 87,600 − 1,000.
        assert "that NPV is 85,700 USD. These rest on it: Hopeful." in said
        assert "not on money saved: Hopeful." in said
    assert "NPV without the assumed part: −900" in text(shown)
    assert "assumed" not in text(page())


def test_two_schemes_that_change_places_are_introduced_once(project, page):
    add(project, "Big", capital=2000, income=400, households=10)
    add(project, "Small", capital=500, income=200, households=10)
    assert text(page()).count("Big beats Small on NPV") == 1


@pytest.mark.parametrize(
    ("needed", "said"),
    [
        ({"status": "built"}, "Needs Line, which is already built"),
        ({"status": "dropped"}, "it needs Line, which is left out. It is dropped."),
        ({"income": 0}, "a chosen scheme needs it, and gains more than it loses: Line."),
        ({"income": 0, "capital": 5000}, "it gains less than is lost on what it needs (Line)"),
    ],
)
def test_a_needed_scheme(project, page, tie, needed, said):
    tie(add(project, "Plant"), "need", add(project, "Line", **needed))
    assert said in text(page())


def test_circles_rivals_and_the_bin(page, tie, three):
    a, b, _ = three
    tie(a, "need", b), tie(b, "need", a)
    assert "all are chosen or none: Aku; Bhote" in text(page())
    assert "another design of its own site" in errors(tie(a, "site", b))["__all__"]
    schemes.set_binned(b, None, binned=True)
    assert chosen(page()) == "Chilime."
    assert "Bhote" not in text(page())
    forms_in(page(route="choose-ties"), "untie")[0].send()
    assert chosen(page()) == "Aku; Chilime."


def test_a_stale_form_overwrites_only_when_told_to(project, page, three):
    first, second = form_in(page(), "budget"), form_in(page(), "budget")
    first.send(budget="700")
    tried = second.client.get(second.send(budget="900", **{"try": "1"}).url)
    refused = form_in(tried, "budget").send()
    assert refused.context["form"].conflict.differences == (("Budget", "700", "900"),)
    again = form_in(refused, "budget")
    again.send(overwrite=again.buttons["overwrite"])
    project.refresh_from_db()
    assert project.choice == {"budget": 900, "currency": "USD"}
    assert Activity.objects.filter(kind="choice").count() == 2


def test_bad_terms_are_named_and_a_viewer_saves_none(project, page, three):
    assert errors(page(budget="-5")) == {"budget": "Must be 0 or more."}
    assert form_in(page("viewer"), "budget").send(budget="5").status_code == 403
    for bad in ({"budget": 5}, {"sites": [["x", "y"]]}, {"rate": 12}, "text"):
        with pytest.raises(ValidationError):
            terms.validate(bad)


def test_stored_rows_follow_edits_and_upgrades(page, three):
    with schemes.editing(three[0], None) as draft:
        draft.data["revenue"][0]["amount"] = 200
    Scheme.objects.filter(name="Bhote").update(profile={}, calculated_by="older")
    assert [row[0] for row in table(page(), "ranking").values()] == ["1,400", "700", "600"]


def test_the_project_pdf_has_the_choice(page, three):
    pages = PdfReader(io.BytesIO(page(route="project-pdf", budget="1000").content)).pages
    printed = " ".join(" ".join(each.extract_text() for each in pages).split())
    assert "would give 400 USD less NPV" in printed
    assert "other terms than those saved" in printed


def test_money_left_over_leads_to_choosing_for_households(project, page):
    add(project, "Mill", income=300, households=10)
    add(project, "Poor", income=40, households=50)
    assert "passed over" not in text(page(budget="1999"))
    shown = page(budget="2000")
    assert "passed over, even with money left" in text(shown)
    ((label, query),) = shown.context["offers"]
    assert label == "Choose for the most households"
    shown = shown.client.get(f"{shown.wsgi_request.path}?{query}")
    # NPVs of 10 × 300 − 1,000 and 10 × 40 − 1,000.
    assert table(shown, "chosen")["Total"] == ("2,000", "60", "1,400")
    assert "it falls short by 600 USD" in text(shown)


def test_a_chosen_scheme_that_cannot_pay_its_way_is_named(project, page):
    wages = [{"name": "Wages", "amount": 50}]
    add(project, "Even", income=50, running=wages, households=5)
    add(project, "Short", income=49, running=wages, households=5)
    add(project, "Unchosen", income=10, running=wages, households=1)
    assert "a grant pays for the building: Short." in text(page(aim="households", budget="2000"))


def test_figures_that_round_alike_are_not_set_against_each_other(project, page):
    add(project, "Big", capital=2000, income=400)
    add(project, "Small", capital=1000, income=200.1)
    assert "loses on benefit-cost ratio (only just)" in text(page())


def test_the_ranking_leads_to_each_scheme_and_names_the_tie_against_it(page, three, tie):
    aku, bhote, chilime = three
    tie(aku, "site", bhote)
    tie(chilime, "need", bhote)
    shown = text(page(budget="600"))
    assert f'<a href="{reverse("summary", args=[bhote.pk])}">2. Bhote</a>' in shown
    assert "Its site goes to Aku" in shown
    assert "It needs Bhote" in shown


def test_a_chosen_scheme_with_a_likely_slip_is_named(project, page):
    add(project, "Slip", capital=100, income=100_000)
    verdict = page().context["parts"].answer[0]
    assert verdict.tone == "gap"
    assert any("likely slip" in note.text and "Slip" in note.text for note in verdict.sentences)
