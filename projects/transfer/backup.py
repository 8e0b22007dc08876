"""Every table in one file, in a form that either kind of database can load.

The first line lists the applied migrations. Each table follows as a line that names its columns
and a line for each row. The last line is a hash of all the others: rows are loaded as they are,
so a backup that was unpacked, edited and packed again must not pass for a sound one.
"""

import gzip
import hashlib
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.db.models import Field, Model
from django.utils import timezone

from projects import __version__
from projects.transfer import database, lines

FORMAT = 1
KIND = "backup"
# A session lets its holder in, and after a restore its user's number may be somebody else's.
LEFT_OUT = ("sessions.session",)


def write(target: Path) -> None:
    """Call it inside a transaction, which is what makes the tables agree with each other."""
    steps = database.applied_steps()
    if steps - database.known_steps():
        raise CommandError(
            "A newer Headrace has upgraded this database. Make the backup with that one."
        )
    with database.replacing(target) as part, part.open("wb") as file:
        lines.write(file, _sealed(map(lines.encoded, _records(steps))))


def is_backup(path: Path) -> bool:
    """By how it starts, so one that is cut short or from a newer Headrace counts."""
    start = lines.encoded({"headrace": KIND}).removesuffix(b"}\n")
    try:
        with gzip.open(path) as packed:
            return packed.read(len(start)) == start
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return False


def is_sealed(content: Iterable[bytes]) -> bool:
    digest, last = hashlib.sha256(), b""
    for line in content:
        digest.update(last)
        last = line
    return last == lines.encoded({"sha256": digest.hexdigest()})


def _sealed(content: Iterable[bytes]) -> Iterator[bytes]:
    digest = hashlib.sha256()
    for line in content:
        digest.update(line)
        yield line
    yield lines.encoded({"sha256": digest.hexdigest()})


def columns(model: type[Model]) -> "dict[str, Field[Any, Any]]":
    fields = model._meta.local_concrete_fields
    return {field.attname: field for field in fields if not field.generated}


def _records(steps: set[database.Step]) -> Iterator[Any]:
    yield {
        "headrace": KIND,
        "format": FORMAT,
        "program": __version__,
        "created": timezone.now(),
        "migrations": sorted(steps),
    }
    # The database may be older than the program, as it is just after an upgrade is installed.
    for label, model in sorted(database.models_at(steps).items()):
        if label not in LEFT_OUT:
            names = list(columns(model))
            yield {"table": label, "columns": names}
            rows = model._base_manager.order_by("pk").values_list(*names)
            yield from rows.iterator(chunk_size=100)
