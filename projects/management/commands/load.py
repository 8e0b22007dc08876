import re
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction
from django.urls import reverse

from projects import grants, installation, schemes
from projects.management.files import read_scheme
from projects.models import Membership, Project, Role, User

SHARE_LABEL = "From the command line"


class Command(BaseCommand):
    help = "Store scheme files in a project."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", metavar="FILE", nargs="+", help="- is standard input")
        parser.add_argument("--project", metavar="NAME", required=True, help="made if need be")
        parser.add_argument("--owner", metavar="USER", help="default: the first account")
        parser.add_argument(
            "--share", action="store_true", help="end with the path of a new read-only link"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        for option in ("project", "owner"):
            # Python keeps bytes that it cannot decode as surrogates, which no database takes.
            if re.search("[\ud800-\udfff]", options[option] or ""):
                raise CommandError(f"--{option} is not Unicode text. Set the terminal to UTF-8.")
        name = options["project"].strip()
        if not 0 < len(name) <= 200:
            raise CommandError("--project must be a name of 1 to 200 characters.")
        loaded = [read_scheme(file) for file in options["files"]]
        installation.prepare()
        with transaction.atomic():
            owner = _owner(options["owner"])
            project = _project(name, owner)
            for scheme in loaded:
                schemes.create(project, scheme, None)
            token = grants.share(project, None, SHARE_LABEL) if options["share"] else None
        for scheme in loaded:
            self.stdout.write(f"Stored “{scheme.name}” in “{project}”.")
        if token:
            path = reverse("shared:dashboard", args=[token])
            where = settings.PUBLIC_URL or "the server's address"
            self.stdout.write(f"For a read-only link to the project, put this after {where}:")
            self.stdout.write(path)


def _owner(username: str | None) -> User | None:
    if username is None:
        return User.objects.filter(is_active=True).order_by("pk").first()
    if user := User.named(username):
        return user
    raise CommandError(
        f"--owner: there is no account named {username}. Leave --owner out to give the project "
        "to the first account, now or when it is created."
    )


def _project(name: str, owner: User | None) -> Project:
    """Someone else's project of the same name is left alone."""
    named = Project.objects.filter(name=name).order_by("pk")
    if owner:
        named = named.filter(memberships__user=owner, memberships__role=Role.OWNER)
    if project := named.first():
        return project
    project = Project.objects.create(name=name)
    if owner:
        Membership.objects.create(project=project, user=owner, role=Role.OWNER)
    return project
