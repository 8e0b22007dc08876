"""The owners', lender's and government's page, the accounts, and WACC as the discount rate."""

import pytest
from django.urls import reverse

from tests.data import example, sixty_kw
from tests.views.forms import store, stored, untouched

BANK = {"name": "<b>Bank</b>", "share": 0.5, "rate": 0.08, "years": 5}


def adopt(client, row):
    return client.post(reverse("use-wacc", args=[row.pk]), follow=True).text


@pytest.mark.parametrize("route", ["viewpoints", "statements"])
def test_a_scheme_with_no_funding_leads_to_who_pays(as_, row, route):
    response = as_("viewer").get(reverse(route, args=[row.pk]))
    assert response.url == reverse("funding", args=[row.pk])


def test_a_viewer_reads_both_pages_and_changes_nothing(as_, project):
    row, client = store(project, sixty_kw(finance={"loans": [BANK]})), as_("viewer")
    page = client.get(reverse("viewpoints", args=[row.pk])).text
    assert "Loan schedule: &lt;b&gt;Bank" in page
    assert "use-wacc" not in page
    assert "Balance sheet" in client.get(reverse("statements", args=[row.pk])).text
    assert client.post(reverse("use-wacc", args=[row.pk])).status_code == 403
    assert untouched(row)


def test_wacc_becomes_the_discount_rate_and_the_rates_that_followed_it_stay(as_, project):
    # The owners want 1.12 × 1.05 − 1 = 17.6%. Real: (12% + 1.08 ÷ 1.05 − 1) ÷ 2 = 7.43%.
    finance, market = {"inflation": 0.05, "loans": [BANK]}, {"rate": 0.176, "inflation": 0.05}
    row = store(project, sixty_kw(finance=finance, market=market, economy={}))
    client = as_("editor")
    assert "Use 7.43% as" in client.get(reverse("viewpoints", args=[row.pk])).text
    said = adopt(client, row)
    assert "now 7.43%. It was 12%." in said
    assert "market rate" in said
    scheme = stored(row)
    assert (scheme.discount_rate, scheme.market) == (0.0743, None)
    assert scheme.finance.equity_return == scheme.finance.government.discount_rate == 0.176
    assert scheme.economy.discount_rate == 0.12
    assert "already the real cost of capital" in adopt(client, row)
    assert stored(row) == scheme


def test_a_rate_that_was_entered_is_left_alone(as_, project):
    row = store(project, example("private-concession"))
    assert "owners want is now entered" not in adopt(as_("editor"), row)
    assert (stored(row).discount_rate, stored(row).finance.equity_return) == (0.0644, 0.15)


@pytest.mark.parametrize(
    ("finance", "why"),
    [
        ({"grants": [{"name": "Donor", "share": 1}]}, "there is no cost of capital"),
        # 2 × 2 − 1 = 300% a year.
        ({"loans": [BANK | {"share": 1, "rate": 1, "devaluation": 1}]}, "between −50% and 100%"),
    ],
)
def test_a_cost_of_capital_that_cannot_be_used_changes_nothing(as_, project, finance, why):
    row = store(project, sixty_kw(finance=finance))
    assert why in adopt(as_("editor"), row)
    assert untouched(row)
