import pytest
from django.urls import reverse

from appraisal.scheme.file import as_data
from tests.data import sixty_kw
from tests.views.forms import NEW, errors, keys, open_form, store, stored, untouched


@pytest.fixture
def form(as_, row):
    return open_form(as_("editor"), "scenario", row.pk, NEW)


@pytest.mark.parametrize(("who", "status"), [("viewer", 403), ("outsider", 404)])
def test_only_editors_save(as_, row, form, who, status):
    as_(who)
    assert form.send(name="Mine").status_code == status
    assert untouched(row)


def test_only_what_changes_is_stored_and_only_once(row, form):
    typed = {"discount_rate": "15%", "tariff": "0.2", "capital": "+20%", "running": "−10"}
    for _ in range(2):
        form.send(name="A", life_years="50", life_years_how="scale", delay_years="2", **typed)
    assert as_data(stored(row))["scenarios"] == [
        {
            "name": "A",
            "discount_rate": {"set": 0.15},
            "life_years": {"scale": 1.5},
            "tariff": {"set": 0.2},
            "capital": {"scale": 1.2},
            "running": {"scale": 0.9},
            "delay_years": 2,
        }
    ]


@pytest.mark.parametrize(
    ("name", "how", "typed", "message"),
    [
        ("capital", "scale", "-101", "at least −100%"),
        ("capital", "scale", "5000", "at most 900%"),
        ("capital", "scale", "$500", "not an amount"),
        ("life_years", "scale", "5 years", "not an amount"),
        ("capital", "set", "20%", "Change by"),
        ("life_years", "set", "101", "at most 100."),
        ("plant_factor", "set", "101", "at most 100%"),
    ],
)
def test_errors_are_in_the_terms_that_were_typed(row, form, name, how, typed, message):
    response = form.send(name="A", **{name: typed, f"{name}_how": how})
    assert message in errors(response)[name]
    assert untouched(row)


def test_ten_is_the_most_until_one_is_deleted(as_, project):
    client, row = as_("editor"), store(project, sixty_kw(scenarios=[{"name": "A"}] * 10))
    form = open_form(client, "scenario", row.pk, NEW)
    assert "at most 10" in errors(form.send(name="B"))["__all__"]
    client.post(reverse("scenario-delete", args=[row.pk, keys(row, "scenarios")[0]]))
    form.send(name="B")
    assert [each.name for each in stored(row).scenarios] == [*"A" * 9, "B"]
