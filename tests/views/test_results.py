from itertools import product

import pytest
from django.urls import reverse

from projects.presentation.editions import KINDS
from tests.data import sixty_kw
from tests.views.forms import NEW, keys, store

TABS = ("summary", "basics", "costs", "energy", "scenarios", "report")
SALES = [{"name": "Sales", "per_kwh": 0.2}]
WHAT_IF = [{"name": "What if", "tariff": {"set": 0.1}, "capital": {"scale": 0}, "delay_years": 20}]
SPARSE = {
    "no revenue": {},
    "no costs": {"capital": [], "running": [], "revenue": SALES},
    "no energy": {"energy": {}, "revenue": SALES},
    "nothing": {"capital": [], "running": [], "energy": {}, "discount_rate": 0},
    "extremes": {
        "capital": [{"name": "Dam", "quantity": 1e13, "unit_price": 1e18}],
        "revenue": [{"name": "Sales", "per_kwh": 1e-300, "escalation": 1}],
        "discount_rate": -0.5,
        "timeline": {"life_years": 100},
    },
}


def test_viewers_read_and_outsiders_do_not(as_, row):
    addresses = [reverse(name, args=[row.pk]) for name in (*TABS, "scheme-file")]
    assert {as_("viewer").get(each).status_code for each in addresses} == {200}
    assert {as_("outsider").get(each).status_code for each in addresses} == {404}


@pytest.mark.parametrize("case", SPARSE)
def test_an_unfinished_scheme_opens_everywhere(as_, project, case):
    row, client = store(project, sixty_kw(scenarios=WHAT_IF, **SPARSE[case])), as_("editor")
    addresses = [reverse(name, args=[row.pk]) for name in TABS]
    addresses += [reverse("scenario", args=[row.pk, NEW]), reverse("dashboard", args=[project.pk])]
    assert {client.get(each).status_code for each in addresses} == {200}
    for kind, scenario in product(KINDS, ("", *keys(row, "scenarios"))):
        query = {"kind": kind, "scenario": scenario}
        assert client.get(reverse("report-pdf", args=[row.pk]), query).content.startswith(b"%PDF")


def test_markup_stays_text_on_every_page(as_, project):
    text = '"></textarea></script><img src=x>{{7}}%(a)s\x00'
    item = [{"name": text, "note": text, "amount": 5}]
    words = dict.fromkeys(("name", "place", "notes", "source", "author", "recommendation"), text)
    row = store(project, sixty_kw(**words, capital=item, revenue=item, scenarios=[{"name": text}]))
    addresses = [reverse(name, args=[row.pk]) for name in TABS]
    addresses += [f"{reverse('report', args=[row.pk])}?kind={kind}" for kind in KINDS]
    addresses += [reverse("item", args=[row.pk, "capital", keys(row, "capital")[0]])]
    for address in (*addresses, reverse("dashboard", args=[project.pk])):
        page = as_("editor").get(address).text
        assert "&lt;img src=x&gt;" in page
        assert "<img src=x" not in page
        assert "\x00" not in page


@pytest.mark.parametrize(
    ("name", "expected"),
    [('../a "b"', '"a-b.json"'), ("???", '"headrace.json"'), ("खो", "%E0%A4%96%E0%A5%8B.json")],
)
def test_downloads_have_safe_names(as_, project, name, expected):
    row = store(project, sixty_kw(name=name))
    response = as_("viewer").get(reverse("scheme-file", args=[row.pk]))
    assert response["Content-Disposition"].endswith(expected)
