from django.test import Client
from django.urls import reverse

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
