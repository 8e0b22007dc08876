"""Count the dashboard's queries and time it, for projects of 5, 50 and 500 schemes."""

import argparse
import platform
import random
import sys
from statistics import median

from django.db import DatabaseError, connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from appraisal import Scheme
from speed.samples import candidate
from speed.site import milliseconds, scratch_database, store

SIZES = (5, 50, 500)
MOST_RATIO = 3
WARM_UP = 3


def queries(client: Client, address: str) -> int:
    with CaptureQueriesContext(connection) as made:
        milliseconds(client, address)
    return len(made)


def measure(rounds: int) -> tuple[dict[int, int], dict[int, float]]:
    chance, pages = random.Random(1), {}
    for size in SIZES:
        stored = store(Scheme.model_validate(candidate(n, chance)) for n in range(size))
        pages[size] = stored.client, reverse("dashboard", args=[stored.project])
    times: dict[int, list[float]] = {size: [] for size in SIZES}
    # The sizes take turns, so that other work on the computer slows them alike.
    for _round in range(WARM_UP + rounds):
        for size, page in pages.items():
            times[size].append(milliseconds(*page))
    counts = {size: queries(*page) for size, page in pages.items()}
    return counts, {size: median(taken[WARM_UP:]) for size, taken in times.items()}


def main() -> None:
    parser = argparse.ArgumentParser("benchmark.py dashboard", description=__doc__)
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
