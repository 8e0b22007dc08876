"""Saving a form as it was shown changes nothing."""

import pytest
from django.urls import reverse

from tests.data import example, sixty_kw
from tests.views.forms import form_in, forms_in, keys, open_form, store, untouched

YEARLY = [
    {"amount": 1.234, "from_year": 2, "every": 2, "to_year": 6, "escalation": -0.015},
    {"per_kw": 1234, "note": "Two\nlines", "contribution": "low"},
    {"per_kwh": 0.07, "energy_share": 1 / 3},
    {"share": 0.035, "of": ["civil", "planning"]},
    {"customers": 1200, "per_month": 0},
    {"by_year": [0, 0, 1234567]},
    {"by_year": [5, 0, 1.234, 0], "escalation": 0.02},
    {"by_year": []},
]
CAPITAL = [
    {"amount": 0, "unit": "lot", "rough": True},
    {"quantity": 1.234, "unit_price": 1234, "unit": "m", "phasing": [1 / 3, 2 / 3]},
    {"per_kw": 1e6, "unit": "kW", "life_years": 3, "replacement_share": 0, "tax_share": 0.1},
    {"share": 0.07, "of": ["other", "civil"], "in_kind": True},
]


def named(items):
    return [{"name": f'<Item> "{place}" & co', **item} for place, item in enumerate(items)]


EVERY_WAY = sixty_kw(
    currency="ZWD",
    households=1200,
    price_year=2026,
    discount_rate=0.0667,
    market={"rate": 0.12, "inflation": 0.05},
    timeline={"life_years": 8, "construction_years": 2, "first_year": -2},
    capital=named(CAPITAL),
    running=named(YEARLY),
    revenue=named(YEARLY[2:6]),
    scenarios=named([{"capital": {"scale": 0.1 + 0.2}, "life_years": {"set": 5}}]),
)
EXAMPLES = ("aku", "sixty-kw", "twelve-year-cash-flow", "twenty-kw", "village-cooperative")


def every_form(client, row):
    for tab in ("basics", "costs", "energy"):
        page = client.get(reverse(tab, args=[row.pk]))
        yield from (form for form in forms_in(page, "seen") if form.data["seen"])
    for section in ("capital", "running", "revenue"):
        for key in keys(row, section):
            yield form_in(client.get(reverse("item", args=[row.pk, section, key])))
    for key in keys(row, "scenarios"):
        yield open_form(client, "scenario", row.pk, key)


@pytest.mark.parametrize(
    ("data", "number_format"),
    [
        *zip(map(example, EXAMPLES), ("fr", "en", "de", "en", "en_IN"), strict=True),
        (EVERY_WAY, "en"),
        (EVERY_WAY, "de"),
    ],
)
def test_saving_unchanged_changes_nothing(as_, project, data, number_format):
    project.number_format = number_format
    project.save()
    row = store(project, data)
    forms = list(every_form(as_("editor"), row))
    items = sum(len(data.get(section, [])) for section in ("capital", "running", "revenue"))
    assert len(forms) == 2 + 2 * items + len(data.get("scenarios", []))
    for form in forms:
        assert form.send().status_code == 302, form.data
        assert untouched(row), form.data
