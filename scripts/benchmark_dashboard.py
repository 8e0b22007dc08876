"""Count the dashboard's queries and time it, for projects of 5, 50 and 500 schemes.

It uses the kind of database that the environment selects, but makes one of its own and removes it
afterwards: a temporary file for SQLite, a new database on the same server for PostgreSQL.
"""

import argparse
import json
import os
import platform
import random
import secrets
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import Any

import django
from django.db import DatabaseError, connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

ROOT = Path(__file__).resolve().parent.parent
SIZES = (5, 50, 500)
MOST_RATIO = 3
WARM_UP = 3
STATUSES = ("idea", "surveyed", "appraised", "approved", "built", "dropped")
PLACES = ("Ilam", "Dolakhā", "Río Claro", "ताप्लेजुङ", "Mbinga")


def scheme_data(number: int, chance: random.Random) -> dict[str, Any]:
    """The village cooperative example, in two currencies and many sizes."""
    example = ROOT / "projects" / "examples" / "village-cooperative.json"
    return {
        **json.loads(example.read_bytes()),
        "name": f"{chance.choice(PLACES)} {number}",
        "place": chance.choice(PLACES),
        "status": STATUSES[number % len(STATUSES)],
        "currency": "USD" if number % 3 else "NPR",
        # Any larger, and its subsidy per kW would be more than it costs.
        "capacity_kw": round(chance.uniform(10, 45), 1),
        "households": chance.randrange(40, 900),
        "energy": {"plant_factor": round(chance.uniform(0.2, 0.7), 2)},
    }


@contextmanager
def scratch_database() -> Iterator[None]:
    with tempfile.TemporaryDirectory(prefix="headrace-benchmark-") as folder:
        os.environ.update(HEADRACE_DATA=folder, DJANGO_SETTINGS_MODULE="projects.config.settings")
        sys.path.insert(0, str(ROOT))
        django.setup()
        name = f"headrace_benchmark_{secrets.token_hex(6)}"
        configured = connection.settings_dict["NAME"]
        on_disk = connection.vendor == "sqlite"
        connection.settings_dict["TEST"]["NAME"] = str(Path(folder, name)) if on_disk else name
        connection.creation.create_test_db(verbosity=0, autoclobber=True, serialize=False)
        try:
            yield
        finally:
            connection.creation.destroy_test_db(configured, verbosity=0)


def fill(client: Client) -> dict[int, str]:
    """Sign the client in, and give the address of the dashboard of each size."""
    # Models can be imported only once Django is set up.
    from django.urls import reverse

    from appraisal import Scheme
    from projects import schemes
    from projects.models import Membership, Project, Role, User

    user, chance, addresses = User.objects.create_user("manager"), random.Random(1), {}
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    for size in SIZES:
        project = Project.objects.create(name=f"{size} schemes")
        Membership.objects.create(project=project, user=user, role=Role.OWNER)
        for number in range(size):
            schemes.create(project, Scheme.model_validate(scheme_data(number, chance)), user)
        addresses[size] = reverse("dashboard", args=[project.pk])
    return addresses


def milliseconds(client: Client, address: str) -> float:
    start = time.perf_counter()
    response = client.get(address, secure=True)
    elapsed = time.perf_counter() - start
    if response.status_code != 200:
        sys.exit(f"The dashboard answered {response.status_code}.")
    return elapsed * 1000


def queries(client: Client, address: str) -> int:
    with CaptureQueriesContext(connection) as made:
        milliseconds(client, address)
    return len(made)


def measure(rounds: int) -> tuple[dict[int, int], dict[int, float]]:
    from django.conf import settings

    settings.ALLOWED_HOSTS = ["testserver"]
    client = Client(headers={"Accept-Encoding": "gzip"})
    addresses = fill(client)
    times: dict[int, list[float]] = {size: [] for size in SIZES}
    # The sizes take turns, so that other work on the computer slows them alike.
    for _round in range(WARM_UP + rounds):
        for size, address in addresses.items():
            times[size].append(milliseconds(client, address))
    counts = {size: queries(client, address) for size, address in addresses.items()}
    return counts, {size: median(taken[WARM_UP:]) for size, taken in times.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=30, help="timed requests for each size")
    rounds = parser.parse_args().rounds
    if rounds < 1:
        parser.error("--rounds must be at least 1")
    try:
        with scratch_database():
            version = ".".join(map(str, connection.get_database_version()))
            counts, times = measure(rounds)
    except DatabaseError as error:
        sys.exit(f"The database cannot be used: {error}")
    print(f"{connection.display_name} {version}, Python {platform.python_version()}")
    print("Schemes  Queries  Median ms")
    for size in SIZES:
        print(f"{size:7}  {counts[size]:7}  {times[size]:9.1f}")
    ratio = times[500] / times[50]
    print(f"500 schemes take {ratio:.2f} times as long as 50; the limit is {MOST_RATIO}.")
    if ratio > MOST_RATIO or len(set(counts.values())) > 1:
        sys.exit("The dashboard misses its target.")


if __name__ == "__main__":
    main()
