"""Environment variables, checked. An empty one counts as unset, as Compose passes those."""

import os
import re
import sys
from importlib import import_module
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

DATABASE_FORM = (
    "DATABASE_URL must look like postgres://USER:PASSWORD@HOST:5432/NAME, with any symbols in "
    "the password percent-encoded. Unset it to use the SQLite database in the data folder."
)
NO_DRIVER = (
    "DATABASE_URL names PostgreSQL, but its driver is not installed. Install Headrace with its "
    '"server" extra, or run: {python} -m pip install "psycopg[binary]"'
)
MAIL_PORTS = {"starttls": 587, "tls": 465, "none": 25}


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def number(name: str, default: int, least: int, most: int) -> int:
    given = text(name) or str(default)
    if not re.fullmatch("[0-9]{1,9}", given) or not least <= int(given) <= most:
        sys.exit(f"{name} must be a whole number from {least} to {most}, not {given!r}.")
    return int(given)


def choice(name: str, choices: list[str]) -> str:
    """The first choice is the default."""
    given = text(name).lower() or choices[0]
    if given not in choices:
        sys.exit(f"{name} must be one of {', '.join(choices)}, not {given!r}.")
    return given


def public_url() -> str:
    """HEADRACE_URL as browsers write an origin: lower case, no usual port, no closing slash."""
    if not (given := text("HEADRACE_URL")):
        return ""
    found = re.fullmatch(
        r"(https?)://([a-z0-9][a-z0-9.-]*|\[[0-9a-f:]+\])(?::([0-9]{1,5}))?/?", given.lower()
    )
    if not found or int(found[3] or 0) > 65535:
        sys.exit(
            "HEADRACE_URL must be the address that people open, with nothing after the host and "
            "port, such as https://headrace.example.org"
        )
    scheme, host, port = found.groups()
    usual = port in (None, "443" if scheme == "https" else "80")
    return f"{scheme}://{host}" if usual else f"{scheme}://{host}:{port}"


def host_of(url: str) -> str:
    return re.sub(r":[0-9]+$", "", urlsplit(url).netloc)


def database(data_dir: Path) -> dict[str, Any]:
    url = text("DATABASE_URL")
    if not url:
        return _sqlite(data_dir / "headrace.sqlite3")
    # No message repeats the address, since it holds a password.
    try:
        found = dict(dj_database_url.parse(url, conn_max_age=60, conn_health_checks=True))
    except ValueError:
        return _unusable(DATABASE_FORM)
    if url.startswith("sqlite:///") and found["NAME"] not in ("", ":memory:"):
        return _sqlite(Path(str(found["NAME"])).resolve())
    if not url.startswith(("postgres://", "postgresql://")) or not found["NAME"]:
        return _unusable(DATABASE_FORM)
    return _postgres(found)


def _postgres(found: dict[str, Any]) -> dict[str, Any]:
    try:
        import_module("psycopg")
    except ImportError:
        return _unusable(NO_DRIVER.format(python=sys.executable))
    return {**found, "OPTIONS": {"connect_timeout": 10, **found.get("OPTIONS", {})}}


def _sqlite(path: Path) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": path,
        "OPTIONS": {
            # A transaction that takes the write lock at once waits its turn; one that asks for
            # it midway fails with "database is locked".
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        },
    }


def _unusable(problem: str) -> dict[str, Any]:
    return {"ENGINE": "projects.config.no_database", "PROBLEM": problem}
