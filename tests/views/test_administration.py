import pytest
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.urls import reverse

from projects.models import Role, Ticket, User
from projects.people import accounts, sharing
from tests.views.forms import open_form
from tests.views.sharing import PASSWORD, is_kept, said, shown_path


@pytest.fixture(autouse=True)
def administrator(people):
    User.objects.filter(username="outsider").update(is_superuser=True)


@pytest.fixture
def change(as_, people):
    def post(whom, what, by="outsider"):
        address = reverse("account-change", args=[people[whom].pk])
        return as_(by).post(address, {"change": what}, follow=True)

    return post


@pytest.fixture
def form(as_):
    return open_form(as_("outsider"), "accounts", having="username")


def administrators():
    return [user.username for user in User.objects.filter(is_superuser=True, is_active=True)]


def test_an_administrator_makes_a_reset_link_that_is_not_kept(form):
    page = form.send(username="viewer")
    link = shown_path(page)
    assert not is_kept(page)
    assert shown_path(form.send(username="viewer")) == link
    assert Ticket.objects.count() == 1
    Client().post(link, dict.fromkeys(("new_password1", "new_password2"), PASSWORD))
    assert User.named("viewer").check_password(PASSWORD)
    form.send(username="viewer")
    assert Client().get(link).status_code == 404


def test_a_projects_owner_cannot_reset_or_change_accounts(as_, change):
    assert as_("owner").post(reverse("accounts"), {"username": "viewer"}).status_code == 404
    assert change("owner", "promote", by="owner").status_code == 404
    assert not Ticket.objects.exists()
    assert administrators() == ["outsider"]


def test_deactivating_ends_sessions_and_links_for_good(change, form, project, people):
    owner, phone = people["owner"], Client()
    phone.force_login(owner, "django.contrib.auth.backends.ModelBackend")
    sharing.invite(project, owner, "Maya", Role.OWNER)
    accounts.reset_token(owner)
    assert "only owner of 1 project." in said(change("owner", "deactivate"))
    assert "Only an active account" in said(form.send(username="owner"))
    change("owner", "reactivate")
    assert User.named("owner").is_active
    assert phone.get(reverse("home")).status_code == 302
    assert not Ticket.objects.exists()


@pytest.mark.parametrize("step", ["demote", "deactivate"])
def test_the_last_administrator_stays_until_there_is_another(change, form, people, step):
    link = shown_path(form.send(username="viewer"))
    assert "must be an administrator" in said(change("outsider", step))
    assert administrators() == ["outsider"]
    change("editor", "promote")
    assert change("outsider", step).status_code == 200
    assert administrators() == ["editor"]
    assert Client().get(link).status_code == 404
    with pytest.raises(PermissionDenied):
        accounts.change(people["outsider"], people["editor"], is_superuser=False)


def test_an_unknown_change_or_account_is_explained(change, form):
    assert "Choose what to change" in said(change("viewer", "crown"))
    assert "Only an active account" in said(form.send(username="nobody"))
