"""The village's page and its forms."""

from html import unescape

import pytest
from django.urls import reverse

from appraisal import Scheme, appraise
from projects.presentation.village.presets import PRESETS
from tests.data import example
from tests.views.forms import (
    NEW,
    errors,
    form_in,
    forms_in,
    keys,
    open_form,
    row_form,
    store,
    stored,
    untouched,
)
from tests.views.river_forms import MONTHLY_LS, enter_river, part
from tests.village import HOMES, small

GROUPS = "demand.groups"


def visit(client, row, **query):
    return client.get(reverse("village", args=[row.pk]), query)


def page(client, row, **query):
    return unescape(visit(client, row, **query).text)


def group(client, row, key=NEW, **query):
    return form_in(client.get(reverse("group", args=[row.pk, key]), query), "hours")


def press(client, row, ending):
    forms = forms_in(visit(client, row), "csrfmiddlewaretoken")
    return next(form for form in forms if ending in form.address).send()


def test_no_river_or_sales_to_the_grid(as_, row, project):
    client = as_("editor")
    assert "Start with the river" in page(client, row)
    assert client.get(reverse("group", args=[row.pk, NEW])).status_code == 302
    prices = {"firm_per_kwh": [0.1] * 12, "secondary_per_kwh": [0.1] * 12}
    selling = store(project, small(site={"grid_sales": prices}, demand=None))
    assert "sells to the grid" in page(client, selling)


def test_presets_are_typical_and_have_no_prices(as_, project):
    client, row = as_("editor"), store(project, small(demand=None))
    assert "counted as used: 87,600 kWh" in page(client, row)
    for place, kind in enumerate(PRESETS):
        address = reverse("group", args=[row.pk, f"{place:016}"])
        response = client.get(address, {"preset": kind})
        assert "typical values" in response.text
        form_in(response, "hours").send(**({"customers": "20"} if place == 1 else {}))
    found = stored(row).demand.groups
    assert [each.customers for each in found] == [100, 20, 1, 1, 1, 1, 1, 1]
    assert not any(each.tariff.model_dump(exclude_defaults=True) for each in found)


def test_a_metered_tariff_with_blocks(as_, project):
    client, row = as_("editor"), store(project, small(demand={"backup_kw": 5}))
    typed = {"name": "Shop", "customers": "2", "watts": "1,000", "hours": "8 to 9", "months": "Apr"}
    prices = {"per_kwh": "0.1", "minimum_charge": "2", "connection_fee": "50"}
    form = group(client, row)
    refused = form.send(**typed, **prices, block_from_1="10")
    assert errors(refused) == {"block_price_1": "A block needs both its start and its price."}
    assert "Read as 8 to 9 (1 h a day" in form.send(**typed, check="1").text
    assert untouched(row)
    form.send(**typed, **prices, block_from_1="10", block_price_1="0.25")
    # April's 30 kWh cost 10 × 0.1 + 20 × 0.25 = 6, and eleven months cost the minimum: 28 a year.
    assert "<b>2.33 USD</b> in an average month, for 2.50 kWh" in page(client, row)
    assert appraise(stored(row)).project.benefits == pytest.approx((0, 156, 56, 56))
    assert stored(row).demand.backup_kw == 5
    revision = row.revision
    group(client, row).send()
    assert row.versions.count() == revision


def test_bad_input_is_named_and_kept(as_, project):
    client, row = as_("editor"), store(project, small())
    response = group(client, row, keys(row, GROUPS)[0]).send(hours="dusk", per_month="-1")
    assert set(errors(response)) == {"hours", "per_month"}
    assert form_in(response, "hours").data["hours"] == "dusk"
    assert untouched(row)


def test_deleting_the_last_group_says_what_is_sold(as_, project):
    client, row = as_("editor"), store(project, small())
    client.post(reverse("village-remove", args=[row.pk]))
    assert untouched(row)
    press(client, row, "/groups/")
    assert "delivers and sells no energy" in page(client, row)
    press(client, row, "/village/remove/")
    assert "all that the river allows is counted as used" in page(client, row)


def test_sales_counted_twice_can_be_removed(as_, project):
    income = [{"name": "Carbon", "category": "carbon", "per_kwh": 1}, {"name": "Old", "per_kwh": 1}]
    client, row = as_("editor"), store(project, small(revenue=income))
    assert "counted twice: the income item “Old”" in page(client, row)
    press(client, row, "/sales/")
    assert [item.name for item in stored(row).revenue] == ["Carbon"]


def test_trying_and_adding_one_more_user(as_, project):
    client, row = as_("editor"), store(project, small())
    saw = {"name": "Saw", "watts": "2000", "hours": "10 to 15", "per_kwh": "0.2"}
    assert set(errors(visit(client, row, **saw | {"watts": "-1"}))) == {"watts"}
    tried = visit(client, row, **saw)
    # 2 kW × 5 hours × 365 days × 0.2, for 3 years.
    assert "raises the net present value (NPV) by 2,190 USD" in tried.text
    assert untouched(row)
    add = forms_in(tried, "watts")[-1]
    add.send()
    add.send()
    assert appraise(stored(row)).project.npv == pytest.approx(-15_600 + 2190)


def test_a_viewer_sees_the_inputs_and_the_last_year(as_, project):
    row = store(project, small(demand={"groups": [{**HOMES, "growth": 0.1, "note": "<i>2026"}]}))
    text = visit(as_("viewer"), row, year="last").text
    assert "Use and bills in year 3" in text
    assert "100 × 80 W, with 10% more customers each year" in text
    assert "&lt;i&gt;2026" in text
    assert "/groups/" not in text
    assert "Add this user" not in text


def test_the_example_entered_wholly_through_the_forms(as_, project):
    client = as_("editor")
    first = {"name": "Ours", "currency": "USD", "capacity_kw": "30", "plant_factor": "40"}
    open_form(client, "new-scheme", project.pk).send(**first, revenue="0.1")
    row = project.schemes.get()
    row_form(client, row, "capital", 0).send(name="Plant", pricing="per_kw", price="3,200")
    row_form(client, row, "running", 0).send(name="Upkeep", pricing="share", price="3")
    enter_river(client, row)
    energy = open_form(client, "energy", row.pk, having="losses")
    energy.send(losses="10", build_up="70; 90", collection_rate="90")
    evening = "17 to 18 at 70%, 6pm-9pm, 21 to 22 at 80%, 22 to 23 at 30%"
    homes = {"hours": f"5 to 7 at 60%, 7 to 17 at 15%, {evening}, otherwise 10%", "growth": "3"}
    mills = {"name": "Mills", "customers": "2", "months": "Sep to Feb, otherwise 50%"}
    for place, (preset, typed) in enumerate(
        {
            "lighting": {
                **homes,
                "name": "Households",
                "customers": "180",
                "watts": "110",
                "per_watt_month": "0.03",
            },
            "health": {"hours": "all day at 50%", "per_month": "25"},
            "mill": {**mills, "per_kwh": "0.14"},
        }.items()
    ):
        group(client, row, f"{place:016}", preset=preset).send(**typed)
    press(client, row, "/sales/")

    shipped = Scheme.model_validate(example("river-and-village"))
    assert stored(row).demand == shipped.demand
    for result in map(appraise, (stored(row), shipped)):
        energy, view = result.energy, result.project
        # From an independent calculation of the same scheme.
        assert (energy.available_kwh, *energy.delivered_kwh[1::19]) == pytest.approx(
            (223_425.372, 55_783.2355, 107_223.564)
        )
        assert energy.unmet_kwh[3::17] == pytest.approx((5553.45138, 20_387.4006))
        assert (result.annuity.unit_cost, view.levelised_cost) == pytest.approx(
            (0.173666527, 0.165549926)
        )
        assert (view.benefits[3], view.npv) == pytest.approx((9618.58584, -32_828.9513))
    assert "0.174 USD" in shipped.notes
    assert client.get(reverse("report-pdf", args=[row.pk])).content.startswith(b"%PDF")


def test_one_click_takes_the_households_from_the_groups(as_, project):
    row = store(project, small(households=None))
    address = reverse("village", args=[row.pk])
    assert as_("viewer").post(address, {"households": "counted"}).status_code == 403
    client = as_("editor")
    assert "Set households to 100" in page(client, row)
    assert "Losses are 0% and 100% of bills are paid" in page(client, row)
    client.post(address, {"households": "counted"})
    assert stored(row).households == 100


def test_the_river_offers_to_remove_a_tariff_beside_grid_prices(as_, project):
    prices = {"firm_per_kwh": [0.1] * 12, "secondary_per_kwh": [0.1] * 12}
    sales = [{"name": "Sales", "per_kwh": 12}]
    row = store(project, small(site={"grid_sales": prices}, demand=None, revenue=sales))
    shown = as_("editor").get(reverse("river", args=[row.pk]))
    assert shown.text.count("counted twice") == 1
    part(as_("editor"), row, "no-sales").send()
    assert not stored(row).revenue


def test_litres_typed_as_cubic_metres_are_queried(as_, row):
    client, typed = as_("editor"), {"head_m": "40", "monthly": MONTHLY_LS}
    assert "read as m³/s" in part(client, row, "start").send(**typed, flow_unit="m3s").text
    assert "Check the unit" not in part(client, row, "start").send(**typed, flow_unit="ls").text
