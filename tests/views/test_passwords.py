import re
import threading
from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from projects.models import Role, Ticket, User
from projects.people import accounts, mail, sharing
from tests.views.forms import errors
from tests.views.sharing import PASSWORD, said

NEW = dict.fromkeys(("new_password1", "new_password2"), "rising water 20")


@pytest.fixture
def sita(db):
    return User.objects.create_user("Sita", "sita@example.org", PASSWORD)


@pytest.fixture
def ask(client, settings):
    settings.MAIL_CONFIGURED, settings.PUBLIC_URL = True, "https://hydro.example.org"

    def post(email):
        page = client.post(reverse("forgot-password"), {"email": email}, follow=True)
        for thread in threading.enumerate():
            if thread.name == mail.THREAD_NAME:
                thread.join()
        return page

    return post


def link_for(user):
    return reverse("reset-password", args=[accounts.reset_token(user)])


def sign_in(username, password=PASSWORD):
    visitor = Client()
    visitor.post(reverse("sign-in"), {"username": username, "password": password})
    return visitor


def is_in(visitor):
    return visitor.get(reverse("home")).status_code == 200


@pytest.mark.parametrize(("stored", "typed"), [("sita", "Sita "), ("Ñusta", "ñUSTA")])
def test_a_username_matches_in_any_letter_case(db, stored, typed):
    User.objects.create_user(stored, password=PASSWORD)
    assert is_in(sign_in(typed))
    assert not is_in(sign_in(typed, PASSWORD.upper()))


def test_a_reset_works_once_and_ends_other_sessions_and_links(client, sita):
    phone, link, other = sign_in("sita"), link_for(sita), link_for(sita)
    assert "Sita" in client.get(link).text
    assert errors(client.post(link, dict.fromkeys(NEW, "123")))
    assert is_in(phone)
    client.post(link, NEW)
    assert is_in(client)
    assert not is_in(phone)
    assert is_in(sign_in("sita", "rising water 20"))
    assert [Client().get(each).status_code for each in (link, other)] == [404, 404]


def test_a_reset_lifts_a_lockout(client, sita):
    for _ in range(5):
        sign_in("SITA", "wrong")
    assert not is_in(sign_in("sita"))
    client.post(link_for(sita), NEW)
    assert is_in(sign_in("sita", "rising water 20"))


@pytest.mark.parametrize(
    "lapse",
    [
        lambda: Ticket.objects.update(expires=timezone.now()),
        lambda: User.objects.update(is_active=False),
    ],
)
def test_a_lapsed_link_changes_nothing(client, sita, lapse):
    link = link_for(sita)
    lapse()
    assert client.post(link, NEW).status_code == 404
    assert User.objects.get().check_password(PASSWORD)


def test_a_token_serves_only_its_own_purpose(client, project, people):
    invitation = sharing.invite(project, people["owner"], "Maya", Role.OWNER)
    reset = accounts.reset_token(people["viewer"], people["owner"])
    assert client.get(reverse("reset-password", args=[invitation])).status_code == 404
    assert client.get(reverse("invitation", args=[reset])).status_code == 404
    assert client.get(reverse("shared:dashboard", args=[invitation])).status_code == 404


def test_changing_the_password_ends_reset_links(sita):
    link = link_for(sita)
    sign_in("sita").post(reverse("password"), {"old_password": PASSWORD, **NEW})
    assert Client().get(link).status_code == 404


def test_the_mailed_link_is_at_the_public_address_and_works(ask, client, sita, mailoutbox):
    ask("SITA@example.org")
    (sent,) = mailoutbox
    assert sent.to == ["sita@example.org"]
    assert "testserver" not in sent.body
    client.post(re.search(r"https://hydro\.example\.org(/\S+)", sent.body)[1], NEW)
    assert User.objects.get().check_password("rising water 20")


def test_the_answer_is_always_the_same_and_three_mails_go_in_an_hour(ask, sita, mailoutbox):
    answers = {said(ask(email)) for email in ["nobody@example.org", *[sita.email] * 5]}
    assert len(answers) == 1
    assert len(mailoutbox) == 3
    Ticket.objects.update(created=timezone.now() - timedelta(minutes=61))
    ask(sita.email)
    assert len(mailoutbox) == 4


@pytest.mark.parametrize("missing", ["MAIL_CONFIGURED", "PUBLIC_URL"])
def test_without_mail_the_page_says_whom_to_ask(ask, sita, settings, mailoutbox, missing):
    setattr(settings, missing, "")
    page = ask(sita.email)
    assert "Ask its administrator" in page.text
    assert 'name="email"' not in page.text
    assert not mailoutbox
    assert reverse("forgot-password") in page.client.get(reverse("sign-in")).text


def test_a_new_name_needs_no_password_but_a_new_address_does(sita):
    visitor, link, address = sign_in("sita"), link_for(sita), reverse("account")
    visitor.post(address, {"name": "Sita Rai", "email": sita.email})
    moved = {"name": "Sita Rai", "email": "new@example.org"}
    assert list(errors(visitor.post(address, moved))) == ["password"]
    assert User.objects.values_list("name", "email").get() == ("Sita Rai", "sita@example.org")
    visitor.post(address, moved | {"password": PASSWORD})
    assert User.objects.get().email == "new@example.org"
    assert is_in(sign_in("sita"))
    assert Client().get(link).status_code == 404
