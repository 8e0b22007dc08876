import pytest
from django.test import Client
from django.urls import reverse

from projects.keeping import mark
from tests.views.forms import open_form, untouched


def test_an_unknown_address_is_explained(client, db):
    response = client.get("/nowhere/")
    assert (response.status_code, "nothing at this address" in response.text) == (404, True)


def test_an_expired_form_is_explained(db):
    response = Client(enforce_csrf_checks=True).post(reverse("sign-in"))
    assert (response.status_code, "form has expired" in response.text) == (403, True)


def test_a_huge_upload_is_refused_unread(client):
    response = client.post(reverse("home"), CONTENT_LENGTH=str(65 * 1024**2))
    assert (response.status_code, "64 MB" in response.text) == (413, True)


def test_megabytes_of_typing_are_refused(as_, row):
    response = open_form(as_("editor"), "basics", row.pk).send(notes="x" * 3_000_000)
    assert (response.status_code, "too large" in response.text) == (400, True)
    assert untouched(row)


def test_a_page_left_open_does_not_save_as_the_next_user(as_, people, row):
    form = open_form(as_("editor"), "basics", row.pk)
    response = form.send(place="Ilam", **{"user-token": mark(people["owner"])})
    assert (response.status_code, response["X-Try-Again"]) == (403, "1")
    assert untouched(row)


@pytest.mark.parametrize("referrer", ["http://other.example/", "http://testserver//other.example/"])
def test_signing_in_again_leads_to_no_other_site(client, row, referrer):
    address = reverse("basics", args=[row.pk])
    response = client.post(address, {"place": "Ilam"}, headers={"Referer": referrer})
    assert response["Location"] == f"/sign-in/?next={address}"


def test_the_page_that_a_browser_stores_is_the_same_for_everyone(as_):
    assert as_("owner").get(reverse("offline")).text == Client().get(reverse("offline")).text
