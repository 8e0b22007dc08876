"""What the backup tests do inside an installation.

Starting Python is slow, so one process takes each line of its input as an action or a command.
"""

# ruff: noqa: E402
import io
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout
from datetime import UTC, datetime
from unittest.mock import patch

import django

django.setup()

from axes.models import AccessAttempt
from django.apps import apps
from django.conf import settings
from django.contrib.auth.models import Permission
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from django.urls import reverse

from projects import installation
from projects.models import Project, Scheme, ShareLink, User
from projects.transfer import lines
from tests.data import sixty_kw
from tests.released import contents
from tests.reports import picture
from tests.transfer.files import edit, issue
from tests.views.forms import store

PASSWORD = "falling water 60"
MOMENT = datetime(2024, 2, 29, 23, 59, 59, 123457, UTC)


def fill():
    installation.prepare()
    user = User.objects.create_user("sita", password=PASSWORD, name="सीता 🌊", pk=41)
    user.user_permissions.add(Permission.objects.first())
    project = Project.objects.create(name="Río\u2028Alto", description="a\r\n'b'\\ %s", pk=7)
    Project.objects.update(organisation="Hill Energy", logo=picture())
    project.memberships.create(user=user, role=3)
    row = store(project, sixty_kw(discount_rate=0.1 + 0.02))
    issue(row, user)
    row.comments.create(revision=1, text="null", created=MOMENT)
    Scheme.objects.update(payback=0.1 + 0.2, irr=5e-324)
    # Its time is one that Django sets anew at every save.
    AccessAttempt.objects.create(ip_address="::1", failures_since_start=1)
    AccessAttempt.objects.update(attempt_time=MOMENT)
    assert _client().post("/sign-in/", {"username": "sita", "password": PASSWORD}).url
    print(ShareLink.issue(project=project))


def show():
    """Every row, read through the ordinary models and not by the code under test."""
    for model in apps.get_models(include_auto_created=True):
        if model is not Session:
            for row in model.objects.order_by("pk").values():
                print(model.__name__, ascii(_ordered(row)))


def use(token):
    assert not Session.objects.exists()
    assert User.objects.get(username="sita").check_password(PASSWORD)
    assert "60 kW village scheme" in _client().get(f"/shared/{token}/", follow=True).text
    edit(Scheme.objects.get(), place="After")
    print(User.objects.create_user("new").pk, Project.objects.create(name="New").pk)


def visit(token):
    """Open a release's project by its link and as its owner, and print what it holds."""
    project, client = Project.objects.get(), _client()
    assert project.name in client.get(f"/shared/{token}/", follow=True).text
    assert client.post("/sign-in/", {"username": "owner", "password": contents.PASSWORD}).url
    for row in project.schemes.filter(deleted=None):
        for page in ("summary", "history", "comments", "report"):
            assert row.name in client.get(reverse(page, args=[row.pk])).text
    found = {"project": contents.project_contents(project), "people": contents.people(project)}
    print(json.dumps(found))


def back_up_while_saving(target):
    """Another connection saves a scheme before each table that the backup writes."""

    def save():
        row = Scheme.objects.get()
        edit(row, place=str(row.revision + 1))
        connection.close()

    def encoded(record, plainly=lines.encoded):
        if isinstance(record, dict):
            pool.submit(save).result(timeout=60)
        return plainly(record)

    with ThreadPoolExecutor(1) as pool, patch.object(lines, "encoded", encoded):
        call_command("backup", target)
    print(Scheme.objects.get().revision)


def prepare():
    installation.prepare()


def _client():
    return Client(SERVER_NAME=settings.ALLOWED_HOSTS[0])


def _ordered(value):
    """PostgreSQL keeps the keys of a JSON object in an order of its own."""
    if isinstance(value, dict):
        return {name: _ordered(value[name]) for name in sorted(value)}
    return [_ordered(each) for each in value] if isinstance(value, list) else value


if __name__ == "__main__":
    for name, *arguments in map(json.loads, sys.stdin):
        try:
            with redirect_stdout(io.StringIO()) as output:
                globals()[name](*arguments) if name in globals() else call_command(name, *arguments)
            print(json.dumps(["done", output.getvalue().strip()]), flush=True)
        except CommandError as error:
            print(json.dumps(["refused", str(error)]), flush=True)
        connection.close()
