"""Scores of effects with no price, and the project's criteria."""

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from projects.models import Activity, Project
from tests.data import sixty_kw
from tests.views.forms import errors, open_form, store, stored, untouched

SCORES = [{"name": "lighting", "score": 2}, {"name": "erosion", "score": -1}]


def criteria_form(client, row):
    return open_form(client, "criteria", row.pk, having="name-0")


def test_scoring_keeps_what_the_project_does_not_count(as_, project):
    row = store(project, sixty_kw(effects=[{"name": "Fish", "score": -2}]))
    form = open_form(as_("editor"), "effects", row.pk, having="score-0")
    assert list(errors(form.send(**{"note-1": "Less smoke"}))) == ["score-1"]
    form.send(**{"score-0": "2", "score-1": "0", "note-1": "Less smoke"})
    found = [(each.name, each.score, each.note) for each in stored(row).effects]
    assert found == [("Fish", -2, ""), ("lighting", 2, ""), ("health", 0, "Less smoke")]
    page = as_("viewer").get(reverse("effects", args=[row.pk])).text
    assert "+1.00" in page
    assert "4 of 6 criteria not scored" in page
    assert "Not counted" in page


def test_a_score_goes_to_the_criterion_that_was_shown(as_, row):
    form = open_form(as_("editor"), "effects", row.pk, having="score-0")
    criteria_form(form.client, row).send(**{"remove-0": "on"})
    form.send(**{"score-1": "1"})
    assert [each.name for each in stored(row).effects] == ["health"]


def test_the_report_follows_the_criteria(as_, project):
    row, client = store(project, sixty_kw(effects=SCORES)), as_("editor")
    form = criteria_form(client, row)
    for _twice in range(2):
        form.send(**{"name-0": "Light at home", "weight-0": "3", "name-6": "Fish"})
    page = client.get(reverse("report", args=[row.pk]), {"kind": "full"}).text
    assert "(3 × 2 + 1 × −1) ÷ 4 = +1.25" in page
    assert "Light at home" in page
    assert "Fish" in page
    assert Activity.objects.filter(kind="criteria").count() == 1
    assert untouched(row)


def test_stale_criteria_are_saved_only_on_request(as_, project, row):
    form = criteria_form(as_("editor"), row)
    form.send(**{"weight-0": "5"})
    refused = form.send(**{"weight-1": "2"})
    project.refresh_from_db()
    assert [each.weight for each in project.effect_criteria[:2]] == [5, 1]
    form.send(**{"weight-1": "2"}, overwrite=refused.context["form"].conflict.fingerprint)
    project.refresh_from_db()
    assert [each.weight for each in project.effect_criteria[:2]] == [1, 2]


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"weight-0": "-1"}, "weight-0"),
        ({"name-0": ""}, "name-0"),
        ({"name-6": "health"}, "name-6"),
        ({"name-6": "x" * 201}, "name-6"),
        ({f"weight-{n}": "0" for n in range(6)}, "__all__"),
        ({f"remove-{n}": "on" for n in range(6)}, "__all__"),
    ],
)
def test_bad_criteria(as_, project, row, typed, field):
    assert list(errors(criteria_form(as_("editor"), row).send(**typed))) == [field]
    project.refresh_from_db()
    assert project.criteria == []


@pytest.mark.parametrize(
    "carried", ["a", {"a": 1}, [1], [{"id": "a", "weight": -1}], [{"id": "a"}, {"id": "A"}]]
)
def test_a_project_file_cannot_carry_bad_criteria(carried):
    with pytest.raises(ValidationError):
        Project._meta.get_field("criteria").run_validators(carried)
