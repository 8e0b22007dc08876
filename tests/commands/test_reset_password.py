import pytest
from django.core.management import CommandError, call_command

from projects.models import Ticket, User
from tests.views.sharing import PASSWORD


@pytest.fixture(autouse=True)
def ready(db, monkeypatch):
    monkeypatch.setattr("projects.installation.prepare", lambda: None)


@pytest.mark.parametrize("public", ["", "https://hydro.example.org"])
def test_its_last_line_is_a_link_that_sets_the_password(client, people, capsys, settings, public):
    settings.PUBLIC_URL = public
    call_command("reset-password", "Viewer")
    start, _, rest = capsys.readouterr().out.splitlines()[-1].partition("/reset/")
    assert start == (public or "http://127.0.0.1:8000")
    client.post(f"/reset/{rest}", dict.fromkeys(("new_password1", "new_password2"), PASSWORD))
    assert User.named("viewer").check_password(PASSWORD)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("nobody", "The accounts are: editor, outsider, owner, viewer."),
        ("caf\udce9", "no account named"),
        ("viewer", "is deactivated"),
    ],
)
def test_a_refusal_says_why(people, name, message):
    User.objects.filter(username="viewer").update(is_active=False)
    with pytest.raises(CommandError, match=message):
        call_command("reset-password", name)
    assert not Ticket.objects.exists()


def test_with_no_account_it_points_to_serve():
    with pytest.raises(CommandError, match="no account yet"):
        call_command("reset-password", "sita")
