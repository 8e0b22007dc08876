from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from projects.transfer import backup, database


class Command(BaseCommand):
    help = "Save all accounts and projects in one file. Headrace may be running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("output", metavar="OUT", help="the file to write")

    def handle(self, *args: Any, **options: Any) -> None:
        name = options["output"]
        try:
            target = _target(name)
            if not database.applied_steps():
                where = database.sqlite_file() or "the address in DATABASE_URL"
                raise CommandError(
                    f"There is no Headrace database at {where}, so there is nothing to back up. "
                    "Set HEADRACE_DATA or DATABASE_URL as they are for the server."
                )
            with database.snapshot():
                backup.write(target)
        except OSError as error:
            raise CommandError(f"{name} cannot be written: {error.strerror}.") from None
        except DatabaseError as error:
            raise CommandError(f"The database cannot be read: {error}") from None
        self.stdout.write(f"Saved the backup as {name}. Keep it private: it holds every project.")


def _target(name: str) -> Path:
    target = Path(name).expanduser().resolve()
    if name == "-" or name.endswith(("/", "\\")) or (target.exists() and not target.is_file()):
        raise CommandError(f"{name} is not the name of a file. Give one, such as monday.backup.")
    in_use = [Path(settings.SECRET_FILE)]
    if file := database.sqlite_file():
        in_use += [Path(f"{file.resolve()}{end}") for end in ("", "-wal", "-shm", "-journal")]
    for path in in_use:
        if target == path.resolve() or (
            target.exists() and path.exists() and target.samefile(path)
        ):
            raise CommandError(f"{name} is part of Headrace's live data. Choose another name.")
    if target.exists() and target.stat().st_size and not backup.is_backup(target):
        raise CommandError(
            f"{name} exists and is not a Headrace backup, so it was left as it is. "
            "Choose another name, or move that file first."
        )
    return target
