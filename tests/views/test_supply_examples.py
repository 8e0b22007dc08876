"""The two least-cost examples, entered from an empty project through the forms alone.

The expected figures were worked out apart from Headrace, from the inputs of the sources that the
examples name. UNIDO prints 1,698,220 for hydro and a ratio of 1.35; NRECA reads 20% off a chart.
"""

import pytest
from django.urls import reverse

from appraisal import Scheme, appraise
from tests.data import example
from tests.views.forms import form_in, forms_in, item_form, keys, open_form, stored


def saved(response):
    assert response.status_code == 302, response.context["form"].errors


def start(client, project, **typed):
    form = open_form(client, "new-scheme", project.pk)
    saved(form.send(name="Site", currency="USD", discount_rate="12", **typed))
    return project.schemes.get()


def add_item(client, page, section, **typed):
    """On the page that the empty row's menu leads to."""
    rows = [
        form for form in forms_in(client.get(page), "pricing") if f"/{section}/" in form.address
    ]
    *_, empty, _template = rows
    saved(form_in(client.get(empty.address)).send(**typed))


def and_as_shipped(row, name):
    return appraise(stored(row)), appraise(Scheme.model_validate(example(name)))


def test_hydro_or_diesel(as_, project):
    client = as_("editor")
    row = start(client, project, capacity_kw="100", plant_factor="50", life_years="30")
    costs = reverse("costs", args=[row.pk])
    add_item(client, costs, "capital", name="Plant", pricing="per_kw", price="3,000")
    add_item(client, costs, "running", name="Upkeep", pricing="share", price="1.5%")
    guide = open_form(client, "supply-guide", row.pk, "diesel")
    saved(guide.send(per_kw="450", life_years="20", fuel_price="0.60", escalation="0"))
    for result in and_as_shipped(row, "hydro-or-diesel"):
        (diesel,) = result.alternatives
        assert result.annuity.unit_cost == pytest.approx(0.095303875)
        assert (diesel.unit_cost, diesel.levelised_cost) == pytest.approx((0.19837796, 0.19869999))
        assert diesel.break_even_plant_factor == pytest.approx(0.213683106)
    assert "Diesel: equal at 21.4%" in client.get(reverse("compare", args=[row.pk])).text


def nam_mae_suk_hydro(client, project):
    row = start(client, project, capacity_kw="640", plant_factor="45", life_years="51")
    saved(open_form(client, "basics", row.pk).send(construction_years="3", first_year="1"))
    saved(open_form(client, "energy", row.pk, having="build_up").send(build_up="25; 50; 75"))
    costs = reverse("costs", args=[row.pk])
    for category, price, life, phasing in (
        ("civil", "1,311,000", "", "9.99237; 39.96949; 45.00381; 5.03433"),
        ("electromechanical", "580,000", "27", "0; 35; 55; 10"),
        ("distribution", "104,000", "27", "0; 34.61538; 55.76923; 9.61539"),
    ):
        typed = {"category": category, "price": price, "life_years": life, "phasing": phasing}
        add_item(client, costs, "capital", name=category, **typed)
    add_item(client, costs, "running", name="Upkeep", price="30,000")
    return row


def test_nam_mae_suk(as_, project):
    client = as_("editor")
    row = nam_mae_suk_hydro(client, project)
    guide = open_form(client, "supply-guide", row.pk, "diesel")
    page = guide.send(per_kw="700", life_years="28", fuel_price="1", shares_network=[]).url
    own = f"alternatives.{keys(row, 'alternatives')[0]}"
    phasing = "20.08929; 39.95536; 4.91071; 35.04464"
    saved(item_form(client, row, f"{own}.capital", 0).send(phasing=phasing))
    lines = {"category": "distribution", "life_years": "27", "phasing": "0; 50; 50"}
    add_item(client, page, f"{own}.capital", name="Lines", price="104,000", **lines)
    fuel, upkeep = [90, 179, 269, *[358] * 23], [14, 14, *[20] * 24]
    for place, thousands in enumerate((fuel, upkeep)):
        # The source starts again from a low output after 25 years.
        by_year = "; ".join(f"{each}000" for each in thousands[:25] + thousands)
        form = item_form(client, row, f"{own}.running", place)
        saved(form.send(pricing="by_year", by_year=by_year))
    for result in and_as_shipped(row, "nam-mae-suk"):
        (diesel,) = result.alternatives
        assert result.capital.total == pytest.approx(1_995_000)
        assert result.project.pv_costs == pytest.approx(1_699_614.04)
        assert (diesel.pv_costs, diesel.saving) == pytest.approx((2_326_723.46, 627_109.42))
        assert (diesel.cost_ratio, diesel.equalising_rate) == pytest.approx((1.3689717, 0.17508796))
    assert "627,109 USD below “Diesel”" in client.get(reverse("summary", args=[row.pk])).text
