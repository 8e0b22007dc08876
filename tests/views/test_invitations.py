from datetime import timedelta
from smtplib import SMTPException

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from projects.models import Project, Role, Ticket, User
from projects.people import membership
from tests.views.forms import errors, form_in, open_form
from tests.views.sharing import PASSWORD, is_kept, recorded, roles, said, shown, shown_path

ACCOUNT = {"username": "maya", "password1": PASSWORD, "password2": PASSWORD}


@pytest.fixture
def invite(as_, project):
    def send(**typed):
        form = open_form(as_("owner"), "members", project.pk, having="label")
        return form.send(**{"label": "Maya", **typed})

    return send


@pytest.fixture
def link(invite):
    return shown_path(invite())


def test_the_link_is_shown_once_and_lasts_a_week(invite, project):
    page = invite()
    assert "no-store" in page["Cache-Control"]
    assert not is_kept(page)
    later = page.client.get(reverse("members", args=[project.pk])).text
    assert "Maya" in later
    assert "/join/" not in later
    ticket = Ticket.objects.get()
    assert abs(ticket.expires - ticket.created - timedelta(days=7)) < timedelta(hours=1)


def test_a_newcomer_creates_an_account_and_the_link_is_then_spent(link, project):
    visitor = Client()
    for _ in range(2):
        assert "Hill district" in visitor.get(link).text
    assert project.name in visitor.post(link, ACCOUNT, follow=True).text
    assert roles(project)["maya"] == "Editor"
    assert not User.objects.get(username="maya").is_superuser
    assert recorded(project) == [("owner", "Invited Maya as Editor"), ("maya", "Joined as Editor")]
    assert Client().post(link, ACCOUNT | {"username": "ram"}).status_code == 404
    assert not User.named("ram")


@pytest.mark.parametrize("slip", [{"username": "OWNER"}, {"password2": "x"}, {"email": "x"}])
def test_a_slip_in_the_form_keeps_the_link_and_what_was_typed(link, slip):
    page = Client().post(link, ACCOUNT | {"name": "Maya Rai"} | slip)
    assert list(errors(page)) == list(slip)
    assert 'value="Maya Rai"' in page.text
    assert Ticket.objects.exists()


def test_someone_with_an_account_signs_in_and_joins_by_the_button(link, project):
    User.objects.create_user("ram", password=PASSWORD)
    visitor, sign_in = Client(), f"{reverse('sign-in')}?next={link}"
    assert sign_in in visitor.get(link).text
    form = form_in(visitor.get(sign_in), "username")
    assert form.send(username="ram", password=PASSWORD).url == link
    assert "Join the project" in visitor.get(link).text
    assert "ram" not in roles(project)
    visitor.post(link)
    assert roles(project)["ram"] == "Editor"


@pytest.mark.parametrize(
    ("who", "role", "left"),
    [("owner", "Owner", 1), ("editor", "Editor", 1), ("viewer", "Editor", 0)],
)
def test_it_raises_a_role_but_never_lowers_one(as_, link, project, who, role, left):
    assert ("stays unused" in as_(who).get(link).text) == bool(left)
    as_(who).post(link)
    assert roles(project)[who] == role
    assert Ticket.objects.count() == left


@pytest.mark.parametrize(
    "lapse",
    [
        lambda project: Ticket.objects.update(expires=timezone.now()),
        lambda project: User.objects.filter(username="owner").update(is_active=False),
        lambda project: project.memberships.update(role=Role.EDITOR),
    ],
)
def test_it_lapses_with_time_or_with_its_issuers_rights(as_, link, project, people, lapse):
    elsewhere = Project.objects.create(name="Elsewhere")
    elsewhere.memberships.create(user=people["owner"], role=Role.OWNER)
    lapse(project)
    page = as_("outsider").post(link)
    assert page.status_code == 404
    assert "ask for a new invitation" in page.text
    assert "outsider" not in roles(project)


def test_it_does_not_come_back_when_its_issuer_is_an_owner_again(link, project, people):
    owner, other = people["owner"], people["editor"]
    membership.set_role(project, owner, other, Role.OWNER)
    membership.set_role(project, other, owner, Role.VIEWER)
    membership.set_role(project, other, owner, Role.OWNER)
    assert Client().get(link).status_code == 404


def test_losing_a_race_for_the_link_leaves_no_account(link, monkeypatch):
    answers = iter([membership.invitation(link.split("/")[2]), None])
    monkeypatch.setattr(membership, "invitation", lambda token: next(answers))
    assert Client().post(link, ACCOUNT).status_code == 404
    assert not User.named("maya")


def test_a_form_sent_twice_makes_one_and_cannot_revive_a_withdrawn_one(as_, project):
    form = open_form(as_("owner"), "members", project.pk, having="label")
    link = shown_path(form.send(label="Maya"))
    assert shown_path(form.send(label="Maya")) == link
    withdraw = reverse("invitation-withdraw", args=[project.pk, Ticket.objects.get().pk])
    assert as_("editor").post(withdraw).status_code == 403
    as_("owner").post(withdraw, follow=True)
    assert "sent before" in said(form.send(label="Maya"))
    assert Client().get(link).status_code == 404
    assert recorded(project)[1:] == [("owner", "Withdrew the invitation for Maya")]


def test_an_owner_cannot_withdraw_another_projects_invitation(as_, link, people):
    other = Project.objects.create(name="Elsewhere")
    other.memberships.create(user=people["outsider"], role=Role.OWNER)
    as_("outsider").post(reverse("invitation-withdraw", args=[other.pk, Ticket.objects.get().pk]))
    assert Client().get(link).status_code == 200


def test_it_is_mailed_where_mail_is_configured(invite, settings, mailoutbox):
    assert 'name="email"' not in invite(email="maya@example.org").text
    settings.MAIL_CONFIGURED, settings.PUBLIC_URL = True, "https://hydro.example.org"
    invite()
    assert not mailoutbox
    Project.objects.update(name="Hill\ndistrict")
    address = shown(invite(email="maya@example.org"))
    (mail,) = mailoutbox
    assert address.startswith("https://hydro.example.org/join/")
    assert (mail.to, mail.subject) == (["maya@example.org"], "Join “Hill district” in Headrace")
    assert address in mail.body


def test_a_failed_mail_does_not_lose_the_link(invite, settings, monkeypatch):
    def refuse(*args):
        raise SMTPException("Mailbox full")

    settings.MAIL_CONFIGURED = True
    monkeypatch.setattr("projects.people.mail.send_mail", refuse)
    page = invite(email="maya@example.org")
    assert "could not be sent" in said(page)
    assert Client().get(shown_path(page)).status_code == 200
