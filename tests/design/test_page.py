import pytest
from django.urls import reverse

from appraisal.scheme.file import as_data
from tests.design.cases import scheme, stream
from tests.views.forms import (
    NEW,
    errors,
    forms_in,
    item_form,
    keys,
    open_form,
    store,
    stored,
    untouched,
)

DIESEL = {"per_kw": "500", "fuel_price": "1", "litres_per_kwh": "0.4", "escalation": "0"}


@pytest.fixture
def site(project):
    return store(project, stream())


@pytest.fixture
def editor(as_):
    return as_("editor")


def page(client, row, **asked):
    return client.get(reverse("design", args=[row.pk]), asked)


def cells(response, part):
    return [row.cells[1:] for row in response.context[part].table.rows]


def guide(client, row, kind):
    return open_form(client, "design-add", row.pk, kind, having="life_years")


def remove(client, row, kind):
    return client.post(reverse("design-remove", args=[row.pk, kind]), follow=True)


def keep(client, row, option, **asked):
    return client.post(reverse("design-keep", args=[row.pk]), {"option": option, **asked})


def test_a_backup_is_sized_costed_once_and_removed(editor, site):
    form = guide(editor, site, "backup")
    assert form.data["kw"] == "11"
    form.send(**DIESEL)
    form.send(**DIESEL)
    # Each year 747.36 more is sold, for 2,989.44 litres at 1 and 247.50 of upkeep. It costs 5,500.
    without, added = cells(page(editor, site), "backup")
    assert (without[0], without[-2:]) == ("135,326", ("2.8%", "0"))
    assert (added[1], added[-2:]) == ("−30,396", ("0.0%", "2,989"))
    remove(editor, site, "backup")
    assert stored(site) == scheme()


def test_upkeep_is_not_charged_twice(editor, project):
    row = store(project, stream(running=[{"name": "Upkeep", "share": 0.03}]))
    assert guide(editor, row, "backup").data["upkeep_share"] == "1.5"


@pytest.mark.parametrize(
    ("kind", "typed", "field"),
    [
        ("backup", {**DIESEL, "litres_per_kwh": "30"}, "litres_per_kwh"),
        ("backup", {**DIESEL, "per_kw": "-1"}, "per_kw"),
        ("second-unit", {"from_year": "11", "amount": "1"}, "from_year"),
    ],
)
def test_a_bad_answer_is_shown_beside_its_field(editor, site, kind, typed, field):
    assert list(errors(guide(editor, site, kind).send(**typed))) == [field]
    assert untouched(site)


def test_a_second_unit_is_added_and_removed(editor, project):
    data = stream(flows=[1] * 12, capacity_kw=20)
    row = store(project, data)
    before = stored(row)
    guide(editor, row, "second-unit").send(from_year="6", amount="30000")
    # The missing 10 kW is sold for five years: 10 × 8,760 × 0.1 × 5 = 43,800.
    assert cells(page(editor, row), "second")[1][1] == "+13,800"
    remove(editor, row, "second-unit")
    assert stored(row) == before


def test_the_grid_s_outcomes_by_hand_and_one_kept(editor, site):
    asked = {"grid_year": "6", "grid_sum": "40000", "grid_price": "0.05"}
    # Five years of sales are 127,663.2. The grid takes 49.05 × 8,040 + 19.62 × 720 kWh a year.
    response = page(editor, site, **asked)
    assert [row[0] for row in cells(response, "grid")] == ["135,326", "7,663", "47,663", "109,785"]
    for _ in range(2):
        forms_in(response, "grid_sum")[-1].send(option="bought")
    (kept,) = as_data(stored(site))["scenarios"]
    assert kept["grid"] == {"year": 6, "outcome": "bought", "price": 40_000}


def test_diesel_first_drops_the_funding_and_holds_on_to_the_backup(editor, project):
    row = store(project, stream(finance={"grants": [{"name": "Donor", "amount": 1000}]}))
    guide(editor, row, "backup").send(**DIESEL)
    # For three of ten years 19 of 30 kW are missing.
    assert cells(page(editor, row, hydro_year="4"), "diesel")[1][-2] == "19.0%"
    listed = editor.get(keep(editor, row, "diesel", hydro_year="4").url)
    assert "The funding plan is left out." in listed.text
    assert listed.context["blocks"][0].rows[1].cells[-2] == "–"
    assert "“Diesel first, hydro from year 4”: Starting" in remove(editor, row, "backup").text
    assert stored(row).demand.backup_kw == 11


def test_without_a_river_only_the_grid_is_tried(editor, row):
    response = page(editor, row)
    assert list(response.context["trials"]) == ["grid"]
    assert "It needs the river." in response.text
    keep(editor, row, "diesel", hydro_year="3")
    editor.post(reverse("design-add", args=[row.pk, "backup"]), {"kw": "5", **DIESEL})
    assert untouched(row)


@pytest.mark.parametrize(("name", "typed"), [("exponent", "7"), ("grid_year", "2.5")])
def test_a_bad_trial_says_why(as_, site, name, typed):
    response = page(as_("viewer"), site, **{name: typed})
    assert [n for form in response.context["trials"].values() for n in form.errors] == [name]
    assert f'value="{typed}"' in response.text


def test_viewers_change_nothing(as_, site):
    client = as_("viewer")
    assert keep(client, site, "closes").status_code == 403
    assert remove(client, site, "backup").status_code == 403
    assert untouched(site)


def test_a_scenario_offers_what_applies(editor, site, row):
    river, plain = (set(open_form(editor, "scenario", r.pk, NEW).data) for r in (site, row))
    assert river - plain == {"flow"}
    assert plain - river == {"plant_factor", "plant_factor_how", "grid_plant_factor"}


def test_a_scenario_stores_flow_demand_and_the_grid(editor, site):
    form = open_form(editor, "scenario", site.pk, NEW)
    assert "at least −100%" in errors(form.send(name="A", flow="-101"))["flow"]
    assert list(errors(form.send(name="A", grid_year="1"))) == ["grid_year"]
    assert list(errors(form.send(name="A", grid_year="5", grid_outcome="sells"))) == ["grid_price"]
    grid = {"grid_year": "5", "grid_outcome": "sells", "grid_price": "0.05"}
    listed = editor.get(form.send(name="A", flow="-20", demand="+10%", **grid).url)
    assert "River flow −20% · Demand +10% · The grid arrives in operating year 5" in listed.text
    (saved,) = stored(site).scenarios
    assert (saved.flow, saved.demand, saved.grid.price) == (0.8, 1.1, 0.05)


def test_renaming_a_scenario_keeps_what_a_file_brought(editor, project):
    grid = {"year": 4, "outcome": "sells", "plant_factor": 0.7}
    given = {"name": "A", "flow": 0.7, "demand": 1.1, "grid": grid}
    data = stream(scenarios=[given])
    del data["demand"]
    row = store(project, data)
    open_form(editor, "scenario", row.pk, keys(row, "scenarios")[0]).send(name="B")
    assert as_data(stored(row))["scenarios"] == [{**given, "name": "B"}]


def test_an_item_can_be_a_later_stage_or_the_backup_s(editor, site):
    assert (
        "backup" not in item_form(editor, site, "capital", 1).send(name="").context["form"].fields
    )
    guide(editor, site, "backup").send(**DIESEL)
    item_form(editor, site, "capital", 1).send(needed_from_year="3", backup="on")
    lines = stored(site).capital[1]
    assert (lines.needed_from_year, lines.backup) == (3, True)
