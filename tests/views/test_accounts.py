import pytest
from django.urls import reverse
from django.utils import timezone

from projects import installation
from projects.models import Ticket, User
from tests.appraisal.test_worked_cases import EXAMPLES
from tests.views.forms import errors, open_form

PASSWORD = "falling water 60"
ACCOUNT = {"username": "sita", "password1": PASSWORD, "password2": PASSWORD}


@pytest.fixture
def link(db):
    return reverse("setup", args=[installation.setup_token()])


def test_the_link_makes_one_account_with_the_examples_and_what_was_loaded(client, project, link):
    home = client.post(link, ACCOUNT, follow=True).text
    assert "Examples" in home
    assert project.name in home
    assert client.post(link, ACCOUNT | {"username": "ram"}).status_code == 404
    examples = User.objects.get().memberships.get(project__name="Examples").project
    assert examples.schemes.count() == len(EXAMPLES)
    assert installation.setup_token() is None


def test_a_weak_password_does_not_spend_the_link(client, link):
    assert errors(client.post(link, ACCOUNT | {"password1": "123", "password2": "123"}))
    assert client.get(link).status_code == 200


@pytest.mark.parametrize(
    "lapse", [installation.setup_token, lambda: Ticket.objects.update(expires=timezone.now())]
)
def test_a_replaced_or_expired_link_makes_no_account(client, link, lapse):
    lapse()
    assert client.post(link, ACCOUNT).status_code == 404
    assert not User.objects.exists()


def test_signing_in_changing_the_password_and_signing_out(client, db):
    User.objects.create_user("sita", password=PASSWORD)
    form = open_form(client, "sign-in", having="username")
    assert errors(form.send(username="sita", password="wrong"))
    assert form.send(username="sita", password=PASSWORD).url == reverse("home")
    new = dict.fromkeys(("new_password1", "new_password2"), "rising water 20")
    client.post(reverse("password"), {"old_password": PASSWORD, **new})
    assert User.objects.get().check_password("rising water 20")
    assert client.get(reverse("home")).status_code == 200
    client.post(reverse("sign-out"))
    assert client.get(reverse("home")).url.startswith(reverse("sign-in"))
