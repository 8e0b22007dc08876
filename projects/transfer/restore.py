"""Loading a backup in place of whatever the database holds, whole or not at all."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import CommandError
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Field, Model

from projects import installation
from projects.models import Project, User
from projects.transfer import backup, database, lines
from projects.transfer.database import Step, quoted

_BATCH_BYTES = 1024**2


class Unusable(Exception):
    """Its text goes on from the file's name."""


@dataclass(frozen=True)
class Restored:
    created: str
    replaced: Path | None


def restore(source: IO[bytes], *, overwrite: bool) -> Restored:
    created, steps = _heading(source)
    _check_permission(overwrite)
    installation.prepare()
    current = database.known_steps()
    with _brought_up_to_date(source, steps) as ready, transaction.atomic(durable=True):
        models = database.models_at(current)
        database.keep_writers_out([model._meta.db_table for model in models.values()])
        replaced = None
        # Asked again under the lock, and saved under it, so that no late save slips between.
        if _check_permission(overwrite):
            replaced = database.keepsake("before-restore", "backup")
            backup.write(replaced)
        _load(ready, models)
    return Restored(created, replaced)


def _heading(source: IO[bytes]) -> tuple[str, set[Step]]:
    try:
        lines.verify(source)
        heading = json.loads(next(lines.read(source, _BATCH_BYTES), b""))
        kind = heading["headrace"]
    except lines.Damaged:
        raise Unusable("is damaged or incomplete. Copy it again, or use another backup.") from None
    except (lines.NotPacked, ValueError, LookupError, TypeError, RecursionError):
        raise Unusable(_what_else(source)) from None
    if kind != backup.KIND:
        raise Unusable("is a project file, not a backup. Import it on the Projects page.")
    with _reading():
        newer = heading["format"] > backup.FORMAT
        steps = set() if newer else {(app, name) for app, name in heading["migrations"]}
        if newer or steps - database.known_steps():
            made_by = str(heading.get("program"))[:20]
            raise Unusable(f"was made by a newer Headrace ({made_by}). Upgrade to restore it.")
        if not backup.is_sealed(lines.read(source)):
            raise ValueError("it is not as it was written.")
        return str(heading["created"])[:16].replace("T", " "), steps


def _what_else(source: IO[bytes]) -> str:
    source.seek(0)
    if source.read(6) == b"SQLite":
        return (
            "is an SQLite database, not a backup. To use it, stop Headrace and put it in an "
            "empty data folder as headrace.sqlite3."
        )
    return "is not a file as “headrace backup” writes it. If it was unpacked, use the original."


def _check_permission(overwrite: bool) -> bool:
    """Whether there is anything to replace."""
    tables = connection.introspection.table_names() if database.applied_steps() else []
    in_use = any(m._meta.db_table in tables and m.objects.exists() for m in (User, Project))
    if in_use and not overwrite:
        raise CommandError(
            "This Headrace already holds accounts or projects, so nothing was changed. Add "
            "--overwrite to replace them; a backup of them is saved first."
        )
    return in_use


@contextmanager
def _brought_up_to_date(source: IO[bytes], steps: set[Step]) -> Iterator[IO[bytes]]:
    """An older backup is loaded into a database of its own day, migrated, and backed up again."""
    if steps == database.known_steps():
        yield source
        return
    with tempfile.TemporaryDirectory(prefix="restoring-", dir=settings.DATA_DIR) as name:
        upgraded = Path(name) / "upgraded"
        with database.scratch(Path(name)):
            _migrate(steps)
            with transaction.atomic():
                _load(source, database.models_at(steps))
            _migrate(database.known_steps())
            backup.write(upgraded)
        with upgraded.open("rb") as ready:
            yield ready


def _migrate(steps: set[Step]) -> None:
    executor = MigrationExecutor(connection)
    targets = executor.loader.graph.leaf_nodes()
    plan = [
        (migration, backwards)
        for migration, backwards in executor.migration_plan(targets)
        if (migration.app_label, migration.name) in steps
    ]
    executor.migrate(targets, plan)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except (DataError, IntegrityError) as error:
        raise Unusable(f"holds data that the database refuses: {error}") from None
    except (ValueError, LookupError, TypeError, ArithmeticError, ValidationError) as error:
        raise Unusable(f"is damaged or was edited: {str(error)[:200]}") from None


def _load(source: IO[bytes], models: dict[str, type[Model]]) -> None:
    """Foreign keys are checked at the end, so the order of the tables does not matter."""
    with connection.cursor() as cursor:
        for model in models.values():
            cursor.execute(f"DELETE FROM {quoted(model._meta.db_table)}")
    waiting = {label: model for label, model in models.items() if label not in backup.LEFT_OUT}
    with _reading():
        table = None
        for line in islice(lines.read(source), 1, None):
            record = json.loads(line)
            if table and isinstance(record, list):
                table.add(record, len(line))
                continue
            if table:
                table.flush()
            if "table" in record:
                table = _Table(waiting.pop(record["table"]), record["columns"])
        if waiting:
            raise ValueError(f"the table {min(waiting)} is missing.")
        connection.check_constraints()
    for model in models.values():
        database.advance_sequence(model)


class _Table:
    """Rows go in by plain SQL, since saving a model would stamp its automatic dates anew."""

    def __init__(self, model: type[Model], names: list[str]) -> None:
        columns = backup.columns(model)
        if sorted(names) != sorted(columns):
            raise ValueError(f"the columns of {model._meta.db_table} are not the expected ones.")
        self.fields = [columns[name] for name in names]
        listed = ", ".join(quoted(str(field.column)) for field in self.fields)
        places = ", ".join(["%s"] * len(names))
        self.sql = f"INSERT INTO {quoted(model._meta.db_table)} ({listed}) VALUES ({places})"
        self.rows: list[list[Any]] = []
        self.size = 0

    def add(self, row: list[Any], size: int) -> None:
        self.rows.append([_stored(*pair) for pair in zip(self.fields, row, strict=True)])
        self.size += size
        if self.size > _BATCH_BYTES:
            self.flush()

    def flush(self) -> None:
        with connection.cursor() as cursor:
            cursor.executemany(self.sql, self.rows)
        self.rows, self.size = [], 0


def _stored(field: "Field[Any, Any]", value: Any) -> Any:
    if value is None and field.null:
        return None
    return field.get_db_prep_value(field.to_python(value), connection)
