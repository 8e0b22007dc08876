import re
from html import unescape

import pytest
from django.test import Client
from django.urls import reverse
from django.utils.translation import get_language

from projects.models import ShareLink, User
from tests.views.forms import form_in


def spoken(page):
    return re.search(r'<html lang="([^"]+)"', page.text)[1]


def follow_menu(client, address, name):
    page = client.get(address)
    query = re.search(rf'<a href="([^"]+)" lang="\w+"[^>]*>{name}<', page.text)[1]
    return client.get(page.wsgi_request.path + unescape(query), follow=True)


@pytest.mark.parametrize(
    ("wanted", "given"), [("es-PE,es;q=0.9", "es"), ("de,ne;q=0.5", "ne"), ("de", "en"), ("", "en")]
)
def test_the_browser_gives_the_first_default(db, client, wanted, given):
    assert spoken(client.get(reverse("sign-in"), headers={"Accept-Language": wanted})) == given
    assert get_language() == "en", "it must not outlast the request"


def test_a_visitor_chooses_and_stays_on_the_page(db, client):
    page = follow_menu(client, "/sign-in/?next=%2Faccount%2F", "Français")
    assert page.redirect_chain == [("/sign-in/?next=%2Faccount%2F", 302)]
    assert "modèle d'IA" in unescape(page.text)
    assert spoken(client.get("/forgot-password/", headers={"Accept-Language": "es"})) == "fr"


def test_a_choice_made_before_signing_in_stays_with_the_account(db, client):
    User.objects.create_user("sita", password="weir-canal-42")
    follow_menu(client, "/sign-in/", "नेपाली")
    client.post("/sign-in/", {"username": "sita", "password": "weir-canal-42"})
    assert User.objects.get().language == "ne"


def test_a_users_choice_follows_them_to_another_browser(as_, people):
    chosen = as_("viewer").post(reverse("language"), {"language": "es", "next": "/account/?a=1"})
    assert chosen.url == "/account/?a=1"
    other = Client(headers={"Accept-Language": "fr"})
    other.force_login(people["viewer"], "django.contrib.auth.backends.ModelBackend")
    other.cookies["django_language"] = "ne"
    assert spoken(other.get("/account/")) == "es"
    assert User.objects.get(username="owner").language == ""


@pytest.mark.parametrize("back", ["https://example.org/", "//example.org", "/\\example.org", "x"])
def test_a_user_is_never_sent_to_another_site(as_, back):
    assert as_("viewer").post(reverse("language"), {"language": "fr", "next": back}).url == "/"


def test_a_visitor_is_never_sent_to_another_site(client):
    answer = client.get("/", {"set-language": "fr"}, PATH_INFO="//example.org/")
    assert answer.url == "/%2Fexample.org/"


def test_a_language_that_is_not_offered_changes_nothing(as_):
    client = as_("viewer")
    client.post(reverse("language"), {"language": "de"})
    client.get("/", {"set-language": "de"})
    assert User.objects.get(username="viewer").language == ""
    assert "django_language" not in client.cookies


def test_the_answer_to_a_form_leads_back_to_the_forms_page(as_):
    page = as_("viewer").post("/nowhere/", headers={"Referer": "http://testserver/account/"})
    assert 'name="next" value="/account/"' in page.text


@pytest.mark.parametrize("member", [False, True])
def test_a_read_only_link_needs_no_form_and_its_token_goes_nowhere(as_, client, project, member):
    if member:
        as_("viewer").post(reverse("language"), {"language": "fr"})
    token = ShareLink.issue(project=project)
    page = follow_menu(client, f"/shared/{token}/", "Español")
    assert (spoken(page), page.redirect_chain) == ("es", [(f"/shared/{token}/", 302)])
    turn = client.get(f"/shared/{token}/", {"set-language": "ne"})
    assert turn["Referrer-Policy"] == "no-referrer"
    assert token not in str(client.cookies)


@pytest.mark.parametrize(("code", "offered"), [("en", "en"), ("fr", "fr"), ("ne", "en_IN")])
def test_a_new_project_is_offered_the_readers_usual_number_format(as_, code, offered):
    page = as_("owner").get(reverse("new-project"), headers={"Accept-Language": code})
    assert form_in(page).data["number_format"] == offered
