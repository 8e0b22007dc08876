import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects import middleware
from projects.models import Project, Role
from projects.transfer import carried, merging, reading
from tests.transfer.files import edit, everything, exported
from tests.views.forms import errors, form_in, forms_in, open_form, stored


def upload(content):
    return SimpleUploadedFile("field.headrace", content)


def import_form(client):
    return open_form(client, "project-import", having="file")


@pytest.fixture
def from_the_field(project, row, people):
    laptop = merging.create(reading.read(exported(project)), people["outsider"])
    edit(laptop.schemes.get(), place="Field")
    content = exported(laptop)
    laptop.delete()
    return content


@pytest.mark.parametrize(("who", "status"), [("viewer", 403), ("outsider", 404)])
def test_only_editors_export_and_merge(as_, project, from_the_field, who, status):
    client, before = as_(who), everything()
    assert client.get(reverse("project-export", args=[project.pk])).status_code == status
    sent = client.post(
        reverse("project-merge", args=[project.pk]), {"file": upload(from_the_field)}
    )
    assert (sent.status_code, everything()) == (status, before)


@pytest.mark.parametrize("who", ["viewer", "outsider"])
def test_a_file_opens_no_door_to_the_project_it_came_from(as_, people, project, row, who):
    download = as_("editor").get(reverse("project-export", args=[project.pk]))
    assert '.headrace"' in download["Content-Disposition"]
    form = import_form(as_(who))
    replies = [form.send(file=upload(download.content)) for _ in range(2)]
    new = people[who].memberships.get(role=Role.OWNER).project
    assert {reply.url for reply in replies} == {reverse("dashboard", args=[new.pk])}
    assert (new != project, stored(new.schemes.get())) == (True, stored(row))
    assert project.memberships.count() == 3


def test_an_editor_is_offered_a_merge_and_sends_the_file_once(as_, row, from_the_field):
    offer = import_form(as_("editor")).send(file=upload(from_the_field))
    assert stored(row).place != "Field"
    assert "Brought up to date" in form_in(offer, "held").send().text
    assert (stored(row).place, Project.objects.count()) == ("Field", 1)
    assert "Nothing new" in form_in(offer, "held").send().text


def test_or_a_separate_project(as_, row, from_the_field):
    offer = import_form(as_("editor")).send(file=upload(from_the_field))
    for _ in range(2):
        forms_in(offer, "held")[-1].send()
    assert (row.versions.count(), Project.objects.count()) == (1, 2)


def test_a_held_file_is_only_its_senders(as_, row, from_the_field):
    form = form_in(import_form(as_("editor")).send(file=upload(from_the_field)), "held")
    as_("owner")
    assert "Choose it again" in errors(form.send())["file"]
    assert row.versions.count() == 1


def test_another_projects_file_is_merged_only_after_a_question(as_, people, from_the_field):
    other = Project.objects.create(name="Plains")
    other.memberships.create(user=people["editor"], role=Role.EDITOR)
    form = open_form(as_("editor"), "project-merge", other.pk, having="file")
    question = form.send(file=upload(from_the_field))
    assert ("nothing in common" in question.text, other.schemes.count()) == (True, 0)
    form_in(question, "held").send()
    assert other.schemes.get().place == "Field"


def test_a_clash_is_shown_as_text_with_a_link_to_the_version(as_, project, row, from_the_field):
    edit(row, place="<i>Office</i>")
    client, link = as_("editor"), reverse("version", args=[row.pk, 3])
    form = open_form(client, "project-merge", project.pk, having="file")
    page = form.send(file=upload(from_the_field)).text
    assert all(words in page for words in ("both places", "&lt;i&gt;Office", "Field", link))
    assert "Restore this version" in client.get(link).text


def test_a_damaged_file_is_explained_beside_the_field(as_, from_the_field):
    form = import_form(as_("owner"))
    before = everything()
    assert "damaged" in errors(form.send(file=upload(from_the_field[:-20])))["file"]
    assert "required" in errors(form.send())["file"]
    assert everything() == before


def test_a_project_too_large_to_import_is_not_exported(as_, project, row, monkeypatch):
    monkeypatch.setattr(carried, "MAX_SCHEMES", 0)
    response = as_("owner").get(reverse("project-export", args=[project.pk]))
    assert (response.status_code, "too large for one file" in response.text) == (409, True)


def test_the_largest_file_fits_in_a_request(as_):
    assert carried.MAX_BYTES + 1024**2 < middleware.MAX_REQUEST_BYTES
    stated = f"up to {carried.MAX_BYTES // 1024**2} MB"
    assert stated in as_("owner").get(reverse("project-import")).text
