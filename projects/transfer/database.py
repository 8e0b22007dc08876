"""What backing up and restoring need from a database, of either kind."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, OperationalError, connection, connections, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model
from django.db.utils import ConnectionHandler
from django.utils import timezone

Step = tuple[str, str]
_LOCK_TRIES = 60


def sqlite_file() -> Path | None:
    return Path(connection.settings_dict["NAME"]) if connection.vendor == "sqlite" else None


def applied_steps() -> set[Step]:
    """The migrations that have been applied. Asking makes no database where there is none."""
    if (file := sqlite_file()) and not file.exists():
        return set()
    return set(MigrationRecorder(connection).applied_migrations())


def known_steps() -> set[Step]:
    return set(MigrationLoader(None).graph.nodes)


def models_at(steps: set[Step]) -> dict[str, type[Model]]:
    """Every table's model as it stood after those migrations, by its label."""
    loader = MigrationLoader(None)
    registry = loader.project_state(sorted(steps)).apps
    return {
        model._meta.label_lower: model
        for model in registry.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    }


def quoted(name: str) -> str:
    return connection.ops.quote_name(name)


@contextmanager
def snapshot() -> Iterator[None]:
    """Queries inside see the data of one moment, and keep no writer waiting."""
    connection.ensure_connection()
    wrapper: Any = connections[DEFAULT_DB_ALIAS]
    mode = getattr(wrapper, "transaction_mode", None)
    # SQLite's transactions are otherwise set to take the write lock at once.
    wrapper.transaction_mode = "DEFERRED"
    try:
        with transaction.atomic(durable=True):
            if connection.vendor == "postgresql":
                _execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
    finally:
        wrapper.transaction_mode = mode


def keep_writers_out(tables: list[str]) -> None:
    """Until the transaction ends. An SQLite transaction holds the write lock already."""
    if connection.vendor != "postgresql":
        return
    # Giving way sooner than PostgreSQL looks for deadlocks means that no user's save is killed.
    _execute("SET LOCAL lock_timeout = '400ms'")
    for _ in range(_LOCK_TRIES):
        with suppress(OperationalError), transaction.atomic():
            _execute(f"LOCK TABLE {', '.join(map(quoted, tables))} IN EXCLUSIVE MODE")
            _execute("SET LOCAL lock_timeout = 0")
            return
    raise OperationalError("it is too busy. Stop the server and try again.")


def advance_sequence(model: type[Model]) -> None:
    """New rows are numbered after all that there are or have been, as SQLite does unasked."""
    if connection.vendor == "postgresql" and (field := model._meta.auto_field):
        table, column = quoted(model._meta.db_table), str(field.column)
        last = f"(SELECT max({quoted(column)}) FROM {table})"
        _execute(
            f"SELECT setval(name, greatest(nextval(name), {last})) "
            "FROM pg_get_serial_sequence(%s, %s) AS name",
            table,
            column,
        )


@contextmanager
def scratch(folder: Path) -> Iterator[None]:
    """An empty SQLite database stands in for the real one, so no migration can reach that."""
    real = connections[DEFAULT_DB_ALIAS]
    options = {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "scratch.sqlite3"}
    stand_in = ConnectionHandler({DEFAULT_DB_ALIAS: options})[DEFAULT_DB_ALIAS]
    connections[DEFAULT_DB_ALIAS] = stand_in
    try:
        yield
    finally:
        stand_in.close()
        connections[DEFAULT_DB_ALIAS] = real


def keepsake(name: str, extension: str) -> Path:
    """An unused name in the data folder, for a copy that is made unasked."""
    folder = Path(settings.DATA_DIR) / "backups"
    folder.mkdir(mode=0o700, exist_ok=True)
    stem = f"{name}-{timezone.now():%Y%m%d-%H%M%S}"
    while (folder / f"{stem}.{extension}").exists():
        stem += "+"
    return folder / f"{stem}.{extension}"


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yields a file that only its owner can read, which becomes `target` once it is whole."""
    descriptor, name = tempfile.mkstemp(prefix=".headrace-", suffix=".part", dir=target.parent)
    os.close(descriptor)
    part = Path(name)
    try:
        yield part
        with part.open("r+b") as written:
            os.fsync(written.fileno())
        part.replace(target)
    finally:
        part.unlink(missing_ok=True)


def copy_sqlite(target: Path) -> None:
    """Copying the file itself would miss whatever is still in the write-ahead log."""
    connection.ensure_connection()
    with replacing(target) as part, closing(sqlite3.connect(part)) as copy:
        connection.connection.backup(copy)


def _execute(sql: str, *values: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(sql, values or None)
