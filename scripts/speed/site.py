"""A site to time pages on, through Django's test client or a server on loopback.

It uses the kind of database that the environment selects, but makes one of its own and removes it
afterwards: a temporary file for SQLite, a new database on the same server for PostgreSQL.
"""

import os
import secrets
import socket
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from threading import Thread
from typing import NamedTuple

from django.conf import settings
from django.db import connection
from django.test import Client
from waitress.server import create_server

from appraisal import Scheme
from projects.config.application import ready
from speed.measuring import seconds


class Stored(NamedTuple):
    """A client that is signed in as a project's owner, and the ids of what it owns."""

    client: Client
    project: int
    schemes: list[int]


@contextmanager
def scratch_database() -> Iterator[None]:
    with tempfile.TemporaryDirectory(prefix="headrace-benchmark-") as folder:
        os.environ.update(HEADRACE_DATA=folder, DJANGO_SETTINGS_MODULE="projects.config.settings")
        settings.ALLOWED_HOSTS = ["testserver"]
        ready()
        name = f"headrace_benchmark_{secrets.token_hex(6)}"
        configured = connection.settings_dict["NAME"]
        on_disk = connection.vendor == "sqlite"
        connection.settings_dict["TEST"]["NAME"] = str(Path(folder, name)) if on_disk else name
        connection.creation.create_test_db(verbosity=0, autoclobber=True, serialize=False)
        try:
            yield
        finally:
            connection.creation.destroy_test_db(configured, verbosity=0)


def store(given: Iterable[Scheme]) -> Stored:
    """A new project with these schemes."""
    # Models can be imported only once Django is set up.
    from projects import schemes
    from projects.models import Membership, Project, Role, User

    project = Project.objects.create(name="Valley")
    user = User.objects.create_user(f"owner{project.pk}")
    Membership.objects.create(project=project, user=user, role=Role.OWNER)
    client = Client(headers={"Accept-Encoding": "gzip"})
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return Stored(client, project.pk, [schemes.create(project, each, user).pk for each in given])


def fetch(client: Client, address: str) -> None:
    status = client.get(address, secure=True).status_code
    if status != 200:
        sys.exit(f"{address} answered {status}.")


@contextmanager
def served(client: Client) -> Iterator[Callable[[str], None]]:
    """Fetches addresses as that client's user, from the server that `headrace serve` runs."""
    listener = socket.create_server(("127.0.0.1", 0))
    Thread(target=create_server(ready(), sockets=[listener]).run, daemon=True).start()
    cookies = "; ".join(f"{name}={each.value}" for name, each in client.cookies.items())
    headers = {"Host": "testserver", "Accept-Encoding": "gzip", "Cookie": cookies}
    with closing(HTTPConnection(*listener.getsockname())) as link:

        def get(address: str) -> None:
            link.request("GET", address, headers=headers)
            response = link.getresponse()
            if not response.read() or response.status != 200:
                sys.exit(f"{address} answered {response.status}.")

        yield get


def milliseconds(client: Client, address: str) -> float:
    return 1000 * seconds(lambda: fetch(client, address))
