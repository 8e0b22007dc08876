"""The economic view's pages."""

import pytest
from django.urls import reverse

from tests.data import sixty_kw
from tests.views.forms import FRAGMENT, errors, form_in, keys, open_form, store, stored, untouched


def test_starting_emptying_and_taking_off(as_, row):
    client = as_("editor")
    assert "Start the economic view" in client.get(reverse("economy", args=[row.pk])).text
    client.post(reverse("economy-start", args=[row.pk]))
    for typed, rate in (("8", 0.08), ("", None)):
        form = open_form(client, "economy", row.pk, having="alternative_price")
        assert "Economic NPV" in form.send(FRAGMENT, discount_rate=typed).text
        assert stored(row).economy.discount_rate == rate
    client.post(reverse("economy-remove", args=[row.pk]))
    assert stored(row).economy is None


@pytest.mark.parametrize("route", ["economy", "economy-start", "economy-remove", "economy-prices"])
def test_a_viewer_changes_nothing(as_, row, route):
    assert as_("viewer").post(reverse(route, args=[row.pk])).status_code == 403
    assert untouched(row)


def test_a_viewer_sees_the_inputs_as_tables(as_, project):
    economy = {"alternative_price": 0.75, "external_costs": [{"name": "Fish", "amount": 100}]}
    row = store(project, sixty_kw(economy=economy))
    page = as_("viewer").get(reverse("economy", args=[row.pk])).text
    assert "0.75 USD per kWh" in page
    assert "Fish" in page
    assert "data-autosave" not in page


def test_spending_is_worked_out_before_it_is_saved(as_, row):
    # Kerosene: 100 × 3 × 12 = 3,600, or 2,400 litres, or 1,200 kWh.
    # Diesel: 100 × 1 × 12 = 1,200, or 1,200 litres, or 3,000 kWh. 4,800 ÷ 4,200 = 1.143.
    form = open_form(as_("editor"), "economy-spending", row.pk, having="households")
    typed = {"kerosene_spending": "3", "kerosene_price": "1.5"}
    shown = form.send(households="100", diesel_spending="1", diesel_price="1", **typed)
    assert "4,800 ÷ 4,200 = 1.143" in shown.text
    assert "more than half of all" in shown.text
    assert untouched(row)
    form_in(shown, "alternative_price").send()
    economy = stored(row).economy
    assert (economy.alternative_price, economy.displaced_kwh) == (1.143, 4200)


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({}, "__all__"),
        ({"diesel_spending": "5"}, "diesel_price"),
        ({"diesel_spending": "5", "diesel_price": "0"}, "diesel_price"),
        ({"diesel_spending": "-5", "diesel_price": "1"}, "diesel_spending"),
        ({"diesel_spending": "999999999999999", "diesel_price": "1"}, "__all__"),
    ],
)
def test_spending_that_gives_no_price(as_, row, typed, field):
    form = open_form(as_("editor"), "economy-spending", row.pk, having="households")
    assert list(errors(form.send(households="100", **typed))) == [field]


def test_prices_of_the_largest_scheme_are_saved_a_page_at_a_time(as_, project):
    capital = [{"name": f"Part {n}", "amount": 1, "tax_share": 0.1} for n in range(2000)]
    row = store(project, sixty_kw(capital=capital, running=[]))
    last = keys(row, "capital")[-1]
    page = as_("editor").get(reverse("economy-prices", args=[row.pk]), {"page": 20})
    form = form_in(page, "seen")
    assert list(errors(form.send(**{f"tax_share-{last}": "120"}))) == [f"tax_share-{last}"]
    form.send(**{f"tax_share-{last}": "11.5", f"preset-{last}": "labour"})
    found = [(item.tax_share, item.shadow_factor) for item in stored(row).capital]
    assert found == [(0.1, 1)] * 1999 + [(0.115, 0.5)]


def test_stale_prices_are_not_saved(as_, row):
    form = open_form(as_("editor"), "economy-prices", row.pk, having="seen")
    name = f"shadow_factor-{keys(row, 'capital')[0]}"
    form.send(**{name: "0.7"})
    assert "changed somewhere else" in form.send(**{name: "0.9"}).text
    assert stored(row).capital[0].shadow_factor == 0.7


def test_land_is_counted_once(as_, project):
    row = store(project, sixty_kw(capital=[{"name": "Plot", "category": "land", "amount": 900}]))
    form = open_form(as_("editor"), "economy-guide", row.pk, "land", having="area")
    for _twice in range(2):
        form.send(area="0.4", harvest="600")
    scheme = stored(row)
    assert [(i.category, i.amount) for i in scheme.economy.external_costs] == [("land", 240)]
    assert scheme.capital[0].shadow_factor == 0


def test_carbon_and_restoration(as_, project):
    credits = [{"name": "Credits", "category": "carbon", "amount": 50}]
    row, client = store(project, sixty_kw(revenue=credits)), as_("editor")
    page = client.get(reverse("economy-guide", args=[row.pk, "carbon"]))
    assert "already counts carbon" in page.text
    form_in(page, "tonnes").send(tonnes="27", price="30")
    open_form(client, "economy-guide", row.pk, "restoration", having="cost").send(cost="5000")
    economy = stored(row).economy
    assert economy.external_benefits[0].amount == 810
    assert (economy.external_costs[0].amount, economy.external_costs[0].at_end) == (5000, True)
    assert "counted twice" in client.get(reverse("economy", args=[row.pk])).text
