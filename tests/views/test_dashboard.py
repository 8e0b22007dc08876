from django.urls import reverse

from projects import schemes


def page(client, project):
    return client.get(reverse("dashboard", args=[project.pk]))


def test_members_see_figures_in_the_projects_format(as_, project, row):
    project.number_format = "en_IN"
    project.save()
    assert "1,39,000" in page(as_("viewer"), project).text
    assert page(as_("outsider"), project).status_code == 404


def test_figures_stored_by_another_version_are_recalculated(as_, project, row):
    project.schemes.update(unit_cost=9, calculated_by="older")
    assert "0.152" in page(as_("viewer"), project).text


def test_binned_schemes_are_left_out(as_, project, row):
    schemes.set_binned(row, None, binned=True)
    assert "No schemes yet" in page(as_("owner"), project).text
