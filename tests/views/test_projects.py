import pytest
from django.urls import reverse

from projects.models import Project, Role
from tests.views.forms import errors, open_form


def test_the_list_holds_only_ones_own_projects(as_, project):
    assert project.name in as_("viewer").get(reverse("home")).text
    assert project.name not in as_("outsider").get(reverse("home")).text


def test_a_form_sent_twice_makes_one_project_but_corrected_makes_another(as_, people):
    form = open_form(as_("outsider"), "new-project")
    for name in ("East", "East", "West"):
        form.send(name=name)
    mine = people["outsider"].memberships.values_list("project__name", "role")
    assert sorted(mine) == [("East", Role.OWNER), ("West", Role.OWNER)]


@pytest.mark.parametrize("name", ["", "x" * 201, "a\x00b"], ids=["empty", "long", "NUL"])
def test_bad_names_are_refused(as_, name):
    assert list(errors(open_form(as_("owner"), "new-project").send(name=name))) == ["name"]
    assert Project.objects.count() == 1


@pytest.mark.parametrize(
    ("who", "status", "after"),
    [("owner", 302, "de"), ("editor", 403, "en"), ("outsider", 404, "en")],
)
def test_only_owners_change_settings(as_, project, who, status, after):
    form = open_form(as_("owner"), "project-settings", project.pk)
    as_(who)
    assert form.send(number_format="de").status_code == status
    assert Project.objects.get().number_format == after
