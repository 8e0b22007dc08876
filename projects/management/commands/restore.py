import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from projects.models import Project, Scheme, User
from projects.transfer import restore


class Command(BaseCommand):
    help = "Load a backup, into SQLite or PostgreSQL."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("input", metavar="IN", help="a file that backup wrote")
        parser.add_argument(
            "--overwrite",
            action="store_true",
            help="replace the accounts and projects that are there, after backing them up",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        name = options["input"]
        try:
            with _opened(name) as source:
                done = restore.restore(source, overwrite=options["overwrite"])
        except restore.Unusable as error:
            raise CommandError(f"{name} {error}\nNothing was restored.") from None
        except OSError as error:
            failed = error.filename or "A file"
            raise CommandError(
                f"{failed} cannot be used: {error.strerror}. Nothing was restored."
            ) from None
        except DatabaseError as error:
            raise CommandError(f"The database cannot be used: {error}") from None
        if done.replaced:
            self.stdout.write(f"What was here before is saved as {done.replaced}")
        self.stdout.write(
            f"Restored the backup of {done.created} UTC. Accounts: {User.objects.count()}, "
            f"projects: {Project.objects.count()}, schemes: {Scheme.objects.count()}."
        )
        self.stdout.write("Everyone must sign in again, with the password that they had then.")


@contextmanager
def _opened(name: str) -> Iterator[IO[bytes]]:
    """The file is read twice, which a pipe does not allow."""
    with Path(name).expanduser().open("rb") as file:
        if file.seekable():
            yield file
            return
        with tempfile.TemporaryFile() as copy:
            shutil.copyfileobj(file, copy)
            yield copy
