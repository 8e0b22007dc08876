"""Django finds a command by its file's name, hence the hyphen."""

from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.urls import reverse

from projects import installation
from projects.models import User
from projects.people import accounts

USUAL_ADDRESS = "http://127.0.0.1:8000"
MOST_NAMES = 20


class Command(BaseCommand):
    help = "Print a link with which someone chooses a new password."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", metavar="USER")

    def handle(self, *args: Any, **options: Any) -> None:
        installation.prepare()
        user = _account(options["username"])
        path = reverse("reset-password", args=[accounts.reset_token(user)])
        self.stdout.write(
            f"This link sets a new password for {user.username}. It works once, within "
            f"{accounts.RESET_LIFE.days} days, while Headrace is running."
        )
        if not settings.PUBLIC_URL:
            self.stdout.write(f"If Headrace is not at {USUAL_ADDRESS}, change that part.")
        self.stdout.write((settings.PUBLIC_URL or USUAL_ADDRESS) + path)


def _account(username: str) -> User:
    if user := User.named(username):
        if not user.is_active:
            raise CommandError(
                f"The account {user.username} is deactivated. An administrator can reactivate it "
                "under “All accounts”."
            )
        return user
    names = list(User.objects.order_by("username").values_list("username", flat=True))
    if not names:
        raise CommandError("There is no account yet. `headrace serve` prints a link to make one.")
    known = ", ".join(names[:MOST_NAMES]) + (" and more" if names[MOST_NAMES:] else "")
    raise CommandError(f"There is no account named {username}. The accounts are: {known}.")
