"""Getting an installation ready: its folder, its database and its first account."""

import os
import sqlite3
from datetime import timedelta
from importlib import resources

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.scheme import file
from projects import schemes
from projects.models import Membership, Project, Role, Ticket, User
from projects.transfer import database

SETUP_LINK_LIFE = timedelta(days=1)


def prepare() -> None:
    """Make the data folder, keep the secret key, and bring the database up to date."""
    try:
        settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        _keep_secret_key()
        _guard_upgrade()
        call_command("migrate", interactive=False, verbosity=0)
    except OSError as error:
        raise CommandError(
            f"The data folder {settings.DATA_DIR} cannot be used: {error.strerror}. "
            "Set HEADRACE_DATA to another folder."
        ) from None
    except DatabaseError as error:
        raise CommandError(f"The database cannot be opened: {error}") from None


def _guard_upgrade() -> None:
    applied, known = database.applied_steps(), database.known_steps()
    if applied - known:
        raise CommandError(
            "A newer Headrace has upgraded this database, and this one could damage it. Install "
            "the newer one again, or restore an earlier backup into an empty database."
        )
    if applied and known - applied and database.sqlite_file():
        copy = database.keepsake("before-upgrade", "sqlite3")
        try:
            database.copy_sqlite(copy)
        except sqlite3.Error as error:
            raise CommandError(
                f"The database was not upgraded, since it cannot be copied to {copy}: {error}."
            ) from None
        print(f"Upgrading the database. A copy of it as it was is kept at {copy}", flush=True)


def _keep_secret_key() -> None:
    if os.environ.get("HEADRACE_SECRET_KEY"):
        return
    if not settings.SECRET_FILE.exists() or not settings.SECRET_FILE.read_text().strip():
        settings.SECRET_FILE.touch(mode=0o600)
        settings.SECRET_FILE.write_text(settings.SECRET_KEY)


def setup_token() -> str | None:
    """A token that creates the first account, unless there is one. Earlier tokens lapse."""
    Ticket.objects.filter(purpose=Ticket.Purpose.SETUP).delete()
    if User.objects.exists():
        return None
    return Ticket.issue(purpose=Ticket.Purpose.SETUP, expires=timezone.now() + SETUP_LINK_LIFE)


def welcome_first_user(user: User) -> None:
    """They own the examples, and whatever was loaded before anyone had an account."""
    examples = Project.objects.create(
        name=_("Examples"),
        description=_("Worked schemes to explore and copy. Each says where its figures come from."),
    )
    for example in sorted((resources.files("projects") / "examples").iterdir(), key=str):
        if example.name.endswith(".json"):
            schemes.create(examples, file.read(example.read_bytes()), None)
    for project in Project.objects.filter(memberships=None):
        Membership.objects.create(project=project, user=user, role=Role.OWNER)
