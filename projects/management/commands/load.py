import re
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction
from django.urls import reverse

import appraisal
from projects import installation, schemes
from projects.management.files import read_scheme
from projects.models import Membership, Project, Role, User
from projects.people import sharing

SHARE_LABEL = "From the command line"
# Whoever typed the command need not be the owner, so no account signs for it.
AUTHOR_NAME = "Command line"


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
            project, new = _project(name, owner)
            what = "Made the project" if new else "Added to the existing project"
            said = [f"{what} “{name}”."]
            said += [_store(project, scheme) for scheme in loaded]
            if options["share"]:
                said += _share(project)
        self.stdout.write("\n".join(said))


def _store(project: Project, scheme: appraisal.Scheme) -> str:
    said = f"Stored “{scheme.name}” in “{project}”."
    if project.schemes.filter(deleted=None, name=scheme.name).exists():
        said += " A scheme of that name was there already. It still counts in the totals."
    schemes.create(project, scheme, None).versions.update(author_name=AUTHOR_NAME)
    return said


def _share(project: Project) -> list[str]:
    token = sharing.share(project, None, SHARE_LABEL)
    record = project.activities.filter(kind="shared").latest("pk")
    record.author_name = AUTHOR_NAME
    record.save()
    count = project.schemes.filter(deleted=None).count()
    opened = "1 scheme" if count == 1 else f"{count} schemes"
    where = settings.PUBLIC_URL or "the server's address"
    return [
        f"The read-only link opens the whole project: {opened} now, and any added later.",
        f"To use it, put this after {where}:",
        reverse("shared:dashboard", args=[token]),
    ]


def _owner(username: str | None) -> User | None:
    if username is None:
        return User.objects.filter(is_active=True).order_by("pk").first()
    if user := User.named(username):
        return user
    raise CommandError(
        f"--owner: there is no account named {username}. Leave --owner out to give the project "
        "to the first account, now or when it is created."
    )


def _project(name: str, owner: User | None) -> tuple[Project, bool]:
    """With whether it is new. Someone else's project of the same name is left alone."""
    named = Project.objects.filter(name=name).order_by("pk")
    if owner:
        named = named.filter(memberships__user=owner, memberships__role=Role.OWNER)
    if project := named.first():
        return project, False
    project = Project.objects.create(name=name)
    if owner:
        Membership.objects.create(project=project, user=owner, role=Role.OWNER)
    return project, True
