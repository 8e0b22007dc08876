import pytest
from django.urls import reverse

from tests.data import example, sixty_kw
from tests.views.forms import FRAGMENT, errors, form_in, open_form, store, stored, untouched


def basics(client, row):
    return open_form(client, "basics", row.pk)


def energy(client, row):
    return open_form(client, "energy", row.pk, having="capacity_kw")


@pytest.mark.parametrize("opened", [basics, energy])
@pytest.mark.parametrize(("who", "status"), [("viewer", 403), ("outsider", 404)])
def test_only_editors_save(as_, row, opened, who, status):
    form = opened(as_("editor"), row)
    as_(who)
    assert form.send(name="Other", capacity_kw="1").status_code == status
    assert untouched(row)


def test_basics_are_read_in_the_projects_format(as_, project, row):
    project.number_format = "de"
    project.save()
    basics(as_("owner"), row).send(households="1.200", discount_rate="8,5 %", notes="a\r\nb")
    scheme = stored(row)
    assert (scheme.households, scheme.discount_rate, scheme.notes) == (1200, 0.085, "a\nb")


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("life_years", "101", "at most 100."),
        ("life_years", "7.5", "whole number"),
        ("life_years", "", "required"),
        ("households", "1e9", "at most 100,000,000"),
        ("households", "1e30", "too large"),
        ("construction_years", "0", "at least 1."),
        ("discount_rate", "120", "at most 100%."),
        ("discount_rate", "twelve", "cannot be read"),
        ("phasing", "40; 50", "add up to 90"),
        ("phasing", "40; 30; 30", "at most 2 fit"),
        ("price_year", "26", "at least 1900"),
        ("name", "x" * 201, "200 characters"),
        ("notes", "x" * 5001, "5,000 characters"),
        ("notes", "a\x00b", "Null"),
    ],
    ids=lambda value: value[:12],
)
def test_an_error_is_beside_its_field_and_typing_is_kept(as_, row, name, typed, message):
    response = basics(as_("editor"), row).send(place="Typed too", **{name: typed})
    assert list(errors(response)) == [name]
    assert message in errors(response)[name]
    kept = form_in(response).data
    assert (kept[name], kept["place"]) == (typed, "Typed too")
    assert untouched(row)


def test_market_rate_and_inflation_give_the_real_rate_until_one_is_typed(as_, row):
    client = as_("editor")
    basics(client, row).send(rate_from="market", market_rate="15.5", inflation="5%")
    assert stored(row).discount_rate == pytest.approx(0.1)  # 1.155 / 1.05 − 1
    basics(client, row).send(rate_from="real", discount_rate="9", inflation="rubbish")
    assert (stored(row).discount_rate, stored(row).market) == (0.09, None)


@pytest.mark.parametrize(
    ("rate", "inflation", "name"),
    [("12", "", "inflation"), ("12", "-100", "inflation"), ("100", "-40", "market_rate")],
)
def test_impossible_market_rates(as_, row, rate, inflation, name):
    form = basics(as_("editor"), row)
    response = form.send(rate_from="market", market_rate=rate, inflation=inflation)
    assert list(errors(response)) == [name]
    assert untouched(row)


def test_renaming_keeps_a_real_rate_that_a_file_rounded(as_, project):
    row = store(project, sixty_kw(discount_rate=0.0667, market={"rate": 0.12, "inflation": 0.05}))
    basics(as_("editor"), row).send(name="Renamed")
    assert (stored(row).name, stored(row).discount_rate) == ("Renamed", 0.0667)


@pytest.mark.parametrize(("years", "after"), [("3", (1, 2, 0, 30, 40)), ("1", (3, 30, 40))])
def test_yearly_figures_stay_with_their_operating_years(as_, project, years, after):
    timeline = {"life_years": 2, "construction_years": 2}
    item = {"name": "Row", "by_year": [1, 2, 30, 40]}
    row = store(project, sixty_kw(timeline=timeline, running=[item], revenue=[item]))
    form = basics(as_("editor"), row)
    for _ in range(2):
        assert form.send(construction_years=years).status_code == 302
    assert stored(row).running[0].by_year == stored(row).revenue[0].by_year == after


def test_a_shorter_life_names_the_item_that_would_lose_figures(as_, project):
    row = store(project, example("twelve-year-cash-flow"))
    response = basics(as_("editor"), row).send(life_years="10")
    assert "“Expenditure”: There are figures for 13 years" in errors(response)["__all__"]
    assert untouched(row)


def test_a_conflict_shows_both_and_can_be_overruled(as_, row):
    form = basics(as_("editor"), row)
    form.send(life_years="20")
    response = form.send(life_years="25")
    assert response.context["form"].conflict.differences == (("Life", "20", "25"),)
    again = form_in(response)
    assert again.send().status_code == 200
    assert stored(row).timeline.life_years == 20
    again.send(overwrite=again.buttons["overwrite"])
    assert stored(row).timeline.life_years == 25


def test_edits_on_different_tabs_do_not_conflict(as_, row):
    one, other = basics(as_("editor"), row), energy(as_("editor"), row)
    one.send(life_years="20")
    other.send(losses="10")
    assert (stored(row).timeline.life_years, stored(row).energy.losses) == (20, 0.1)


def test_a_form_filled_in_another_number_format_is_not_misread(as_, project):
    row = store(project, sixty_kw(capacity_kw=1.234))
    form = energy(as_("editor"), row)
    project.number_format = "de"
    project.save()
    assert form.send().context["form"].conflict
    assert untouched(row)


def test_energy_updates_in_place(as_, row):
    response = energy(as_("editor"), row).send(FRAGMENT, capacity_kw="50 kW", losses="10%")
    assert "157,680" in response.text  # 50 × 8,760 × 0.4 × 0.9
    assert "<html" not in response.text


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"annual_kwh": "1000"}, "not both"),
        ({"annual_kwh": "600000", "plant_factor": ""}, "60 kW can generate at most 525,600 kWh"),
    ],
)
def test_impossible_energy(as_, row, typed, message):
    assert message in errors(energy(as_("editor"), row).send(**typed))["annual_kwh"]
    assert untouched(row)


def test_a_viewer_gets_tables_and_no_inputs(as_, row):
    page = as_("viewer").get(reverse("costs", args=[row.pk])).text
    assert "139,000" in page
    assert 'name="price"' not in page
