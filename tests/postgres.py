"""A throwaway PostgreSQL server on loopback, and a pytest plugin that lends it to tests.

A test asks for `postgres_url`, the address of an empty database. To run the tests themselves on
PostgreSQL, put this module before the command:

    python -m tests.postgres python -m pytest -m database
"""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

MISSING = "PostgreSQL's initdb was not found. On Debian: apt install postgresql"


@dataclass(frozen=True)
class Postgres:
    address: str

    def new_database(self) -> str:
        import psycopg

        name = f"headrace_{secrets.token_hex(4)}"
        with psycopg.connect(f"{self.address}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return f"{self.address}/{name}"


def programs() -> Path | None:
    """The folder that holds initdb. Debian keeps it off the PATH."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    found = shutil.which("initdb") or (debian[-1] if debian else None)
    return Path(found).resolve().parent if found else None


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def running(*, durable: bool = False) -> Iterator[Postgres]:
    """Unless `durable`, it does not wait for the disk, which only matters if the power fails."""
    port, password = free_port(), secrets.token_hex(16)
    with tempfile.TemporaryDirectory(prefix="headrace-postgres-") as name:
        folder = Path(name)
        (folder / "password").write_text(password)
        if _user():
            for path in (folder, folder / "password"):
                shutil.chown(path, "postgres")
        account = ["--username=headrace", "--pwfile=password", "--auth=scram-sha-256"]
        _run(folder, "initdb", *account, "--encoding=UTF8", "--no-locale", "--no-sync")
        with (folder / "data" / "postgresql.conf").open("a") as settings:
            settings.write(f"listen_addresses = '127.0.0.1'\nport = {port}\n")
            settings.write(f"unix_socket_directories = ''\nfsync = {durable}\n")
        _run(folder, "pg_ctl", "start", "--wait", "--log=log")
        try:
            yield Postgres(f"postgres://headrace:{password}@127.0.0.1:{port}")
        finally:
            _run(folder, "pg_ctl", "stop", "--wait", "--mode=immediate")


def _user() -> str | None:
    """PostgreSQL refuses to run as root."""
    return "postgres" if os.name == "posix" and os.geteuid() == 0 else None


def _run(folder: Path, program: str, *options: str) -> None:
    if (where := programs()) is None:
        raise RuntimeError(MISSING)
    command = [str(where / program), "--pgdata=data", *options]
    done = subprocess.run(command, cwd=folder, user=_user(), capture_output=True, text=True)
    if done.returncode:
        log = (folder / "log").read_text() if (folder / "log").exists() else ""
        raise RuntimeError(f"{program} failed:\n{done.stderr}{log}")


@pytest.fixture(scope="session")
def postgres() -> Iterator[Postgres]:
    if programs() is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(MISSING)
    with running() as server:
        yield server


@pytest.fixture
def postgres_url(postgres: Postgres) -> str:
    return postgres.new_database()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items: list[pytest.Function]) -> None:
    for item in items:
        asks = {"db", "transactional_db", "live_server"} & set(item.fixturenames)
        if asks or item.get_closest_marker("django_db"):
            item.add_marker("database")


if __name__ == "__main__":
    if programs() is None or not sys.argv[1:]:
        sys.exit(__doc__ if programs() else MISSING)
    with running() as throwaway:
        chosen = {"TEST_DATABASE_URL": throwaway.new_database()}
        sys.exit(subprocess.call(sys.argv[1:], env={**os.environ, **chosen}))
