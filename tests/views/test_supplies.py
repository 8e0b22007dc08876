"""The other supplies: their guided forms, their pages, and the editor's nested lists."""

import pytest
from django.urls import reverse

from projects import schemes
from tests.data import sixty_kw
from tests.views.forms import (
    FRAGMENT,
    errors,
    forms_in,
    item_form,
    keys,
    open_form,
    store,
    stored,
    untouched,
)

PRICES = {
    "diesel": {"per_kw": "500", "fuel_price": "0.7"},
    "grid": {"km": "10", "per_km": "9,000", "transformer": "5000", "energy_price": "0.1"},
    "solar": {"panel_price": "800", "battery_price": "300", "inverter_price": "400"},
    "other": {"amount": "1000"},
}


def add(client, row, kind, **typed):
    return open_form(client, "supply-guide", row.pk, kind).send(**PRICES[kind] | typed)


def first_row(client, row, name):
    page = client.get(reverse("supply", args=[row.pk, keys(row, "alternatives")[0]]))
    return next(form for form in forms_in(page, "pricing") if f".{name}/" in form.address)


def test_diesel_starts_from_the_usual_values_and_is_added_once(as_, row):
    form = open_form(as_("editor"), "supply-guide", row.pk, "diesel")
    assert form.data["per_kw"] == form.data["fuel_price"] == ""
    for _ in range(2):
        form.send(**PRICES["diesel"])
    (diesel,) = stored(row).alternatives
    fuel, upkeep = diesel.running
    assert (fuel.per_kwh, fuel.litres_per_kwh, fuel.escalation) == (0.21, 0.3, 0.02)
    assert (upkeep.share, diesel.capital[0].life_years, diesel.shares_network) == (0.045, 10, True)


def test_solar_is_sized_from_the_daily_energy(as_, row):
    # 210,240 ÷ 365 = 576 a day. 576 ÷ (5 × 0.7) = 164.6 kWp, and 576 × 2 ÷ 0.8 = 1,440 kWh.
    client = as_("editor")
    shown = open_form(client, "supply-guide", row.pk, "solar").send(sun_hours="5", size="")
    assert "576 ÷ (5 × 70%) = 164.6 kWp" in shown.text
    assert not errors(shown)
    assert untouched(row)
    add(client, row, "solar", sun_hours="5")
    (solar,) = stored(row).alternatives
    assert [item.quantity for item in solar.capital] == [164.6, 1440, None]
    assert "576 × 2 ÷ 80% = 1,440 kWh" in solar.note


@pytest.mark.parametrize(
    ("choice", "quantities"), [("resize", [329.2, 2880, None]), ("confirm", [164.6, 1440, None])]
)
def test_solar_is_resized_or_confirmed_when_the_energy_doubles(as_, row, choice, quantities):
    client = as_("editor")
    add(client, row, "solar", sun_hours="5")
    with schemes.editing(row, None) as draft:
        draft.data["energy"] = {"annual_kwh": 420_480}
    for route in ("summary", "compare"):
        page = client.get(reverse(route, args=[row.pk]))
        assert "sized for 210,240 kWh a year, but the scheme now gives 420,480" in page.text
    assert f'name="size" value="{choice}"' in page.text
    address = reverse("supply", args=[row.pk, keys(row, "alternatives")[0]])
    assert as_("viewer").post(address, {"size": choice}).status_code == 403
    client = as_("editor")
    for _ in range(2):
        assert client.post(address, {"size": choice}).status_code == 302
    (solar,) = stored(row).alternatives
    assert ([item.quantity for item in solar.capital], solar.sized_for_kwh) == (quantities, 420_480)
    assert "was sized for" not in client.get(reverse("compare", args=[row.pk])).text


@pytest.mark.parametrize(
    ("kind", "field", "text"),
    [
        ("diesel", "per_kw", "-1"),
        ("diesel", "life_years", "7.5"),
        ("diesel", "litres_per_kwh", "300"),
        ("diesel", "upkeep_share", "450"),
        ("grid", "km", "0"),
        ("grid", "name", "x" * 201),
        ("solar", "sun_hours", "25"),
        ("solar", "usable", ""),
        ("solar", "battery_life", "0"),
        ("other", "yearly", "-5"),
    ],
)
def test_a_bad_answer_is_refused_beside_its_field(as_, row, kind, field, text):
    assert list(errors(add(as_("editor"), row, kind, **{field: text}))) == [field]
    assert untouched(row)


def test_a_seventh_supply_is_refused(as_, project):
    row = store(project, sixty_kw(alternatives=[{"name": "Wind"}] * 6))
    assert "6" in errors(add(as_("editor"), row, "other"))["__all__"]
    assert untouched(row)


def test_a_row_keeps_its_mark_while_the_mark_makes_sense(as_, project):
    client = as_("editor")
    row = store(project, sixty_kw())
    add(client, row, "grid")
    for typed, marked in (({"quantity": "12"}, True), ({"unit": "m"}, False)):
        assert "Saving with hydro" in first_row(client, row, "capital").send(FRAGMENT, **typed).text
        assert stored(row).alternatives[0].capital[0].grid_line is marked
    row = store(project, sixty_kw())
    add(client, row, "diesel")
    for typed, litres in (({"price": "0.3"}, 0.3), ({"pricing": "amount"}, None)):
        first_row(client, row, "running").send(**typed)
        assert stored(row).alternatives[0].running[0].litres_per_kwh == litres


def test_the_network_is_carried_over_until_it_is_switched_off(as_, project):
    lines = {"name": "Poles", "category": "distribution", "amount": 7000}
    client, row = as_("editor"), store(project, sixty_kw(capital=[lines]))
    page = client.get(add(client, row, "other").url)
    assert "“Poles”, 7,000 USD in all" in page.text
    assert 'data-figure="present_cost">8,000<' in page.text
    (form,) = forms_in(page, "kind")
    reply = form.send(FRAGMENT, name="Wind", shares_network=[]).text
    assert 'data-figure="present_cost">1,000<' in reply
    assert "a village network and “Wind” does not" in reply


def test_a_deleted_supply_refuses_further_edits(as_, row):
    client = as_("editor")
    address = add(client, row, "diesel").url
    forms = first_row(client, row, "capital"), *forms_in(client.get(address), "kind")
    client.post(f"{address}delete/")
    assert [form.send(FRAGMENT, name="New").status_code for form in forms] == [409, 409]
    assert client.get(address).status_code == 404
    assert stored(row).alternatives == ()


def test_a_viewer_reads_and_changes_nothing(as_, row):
    address = add(as_("editor"), row, "grid").url
    client = as_("viewer")
    page = client.get(address).text
    assert "10 km × 9,000" in page
    assert "data-autosave" not in page
    for target in (address, f"{address}delete/", reverse("supply-guide", args=[row.pk, "grid"])):
        assert client.post(target, {"name": "New"}).status_code == 403
    assert stored(row).alternatives[0].name == "Grid extension"


def test_a_cost_takes_a_duty_share_and_a_typical_factor(as_, row):
    item_form(as_("editor"), row, "capital", 0).send(tax_share="11.5", preset="labour")
    item = stored(row).capital[0]
    assert (item.tax_share, item.shadow_factor) == (0.115, 0.5)


def test_a_cost_to_others_keeps_its_own_category_and_can_fall_at_the_end(as_, project):
    fish = {"name": "Fish", "category": "fisheries", "amount": 100, "every": 5}
    row = store(project, sixty_kw(economy={"external_costs": [fish]}))
    reply = item_form(as_("editor"), row, "economy.external_costs", 0).send(FRAGMENT, at_end="on")
    assert "Economic NPV" in reply.text
    (item,) = stored(row).economy.external_costs
    assert (item.category, item.at_end, item.every) == ("fisheries", True, 1)


def test_a_cost_that_the_funding_needs_is_not_deleted(as_, project):
    row = store(project, sixty_kw(finance={"grants": [{"name": "Donor", "amount": 139_000}]}))
    address = reverse("item-delete", args=[row.pk, "capital", keys(row, "capital")[0]])
    reply = as_("editor").post(address, headers=FRAGMENT)
    assert (reply.status_code, reply.text[:19]) == (409, "It was not deleted.")
    assert untouched(row)
