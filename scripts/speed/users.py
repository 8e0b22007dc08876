"""Twenty people read and save at once on loopback. Prints the table in docs/speed.md.

It makes its own data and its own PostgreSQL server, and exits with 1 on any error or lost write.
Run it with the Python in .venv, after a test run.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from http.client import HTTPException
from pathlib import Path
from typing import Any

import numpy as np

from tests import postgres
from tests.server import servers
from tests.server.users import Person, Refused, lost

PROGRAMS = {"serve": "`serve`, SQLite", "gunicorn": "gunicorn, PostgreSQL"}
HEADING = (
    "| Server | Schemes | Reads | Saves | Errors | Lost | Requests a second "
    "| Read, ms: p50 / p95 / p99 | Save, ms: p50 / p95 / p99 |\n|---|---|" + "--:|" * 7
)


@dataclass
class Tally:
    reads: list[float] = field(default_factory=list)
    saves: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    lost: int = 0
    seconds: float = 0

    def timed(self, times: list[float], action: Callable[..., Any], *arguments: Any) -> Any:
        start = time.perf_counter()
        try:
            return action(*arguments)
        except (Refused, OSError, HTTPException) as error:
            self.errors.append(repr(error))
            return ""
        finally:
            times.append(time.perf_counter() - start)


def work(person: Person, project: int, scheme: int, rounds: int, tally: Tally) -> None:
    for _ in range(rounds):
        tally.timed(tally.reads, person.read, f"/projects/{project}/")
        tally.timed(tally.reads, person.read, f"/schemes/{scheme}/costs/")
        key = tally.timed(tally.saves, person.save, scheme, 100)
        tally.timed(tally.saves, person.save, scheme, 250, key)
        tally.timed(tally.reads, person.read, f"/schemes/{scheme}/")


def measure(
    program: str, variables: dict[str, str], folder: Path, users: int, rounds: int, *, shared: bool
) -> Tally:
    seeded = servers.records(variables, "seed", "village-cooperative", str(users), str(users))
    schemes = seeded["schemes"][:1] * users if shared else seeded["schemes"]
    tally = Tally()
    with servers.serving(program, variables, folder) as server, ThreadPoolExecutor(users) as pool:
        people = [Person(name, server.port) for name in seeded["people"]]
        list(pool.map(Person.sign_in, people))
        start = time.perf_counter()
        jobs = [
            pool.submit(work, person, seeded["project"], scheme, rounds, tally)
            for person, scheme in zip(people, schemes, strict=True)
        ]
        for job in jobs:
            job.result()
        tally.seconds = time.perf_counter() - start
    stored = servers.records(variables, "audit")
    tally.lost = len(lost(people, stored))
    tally.errors += [fault for scheme in stored.values() for fault in scheme["faults"]]
    if sum(scheme["revision"] - 1 for scheme in stored.values()) != len(tally.saves):
        tally.errors.append("There is not exactly one version for each save.")
    if "Traceback" in (log := server.log.read_text()):
        tally.errors.append(log)
    return tally


def table_row(program: str, tally: Tally, *, shared: bool) -> str:
    counts = (len(tally.reads), len(tally.saves), len(tally.errors), tally.lost)
    rate = round((len(tally.reads) + len(tally.saves)) / tally.seconds)
    waits = (
        " / ".join(f"{1000 * seconds:,.0f}" for seconds in np.percentile(times, [50, 95, 99]))
        for times in (tally.reads, tally.saves)
    )
    cells = (PROGRAMS[program], "one shared" if shared else "one each", *counts, rate, *waits)
    return f"| {' | '.join(map(str, cells))} |"


def run(program: str, users: int, rounds: int, *, shared: bool) -> Tally:
    with ExitStack() as stack:
        folder, url = Path(stack.enter_context(tempfile.TemporaryDirectory())), ""
        if program == "gunicorn":
            url = stack.enter_context(postgres.running(durable=True)).new_database()
        variables = servers.installation(program, folder, url)
        return measure(program, variables, folder, users, rounds, shared=shared)


def main() -> int:
    parser = argparse.ArgumentParser("benchmark.py users", description=__doc__)
    parser.add_argument("--users", type=int, default=20)
    parser.add_argument("--rounds", type=int, default=5, help="each is 3 reads and 2 saves")
    parser.add_argument("--only", choices=PROGRAMS)
    options = parser.parse_args()
    if min(options.users, options.rounds) < 1:
        parser.error("--users and --rounds must be at least 1")
    if options.only != "serve" and not postgres.programs():
        parser.error(f"{postgres.MISSING}, or use --only serve")
    print(HEADING)
    failed = False
    for program in [options.only] if options.only else PROGRAMS:
        for shared in (False, True):
            tally = run(program, options.users, options.rounds, shared=shared)
            print(table_row(program, tally, shared=shared), flush=True)
            for error in sorted(set(tally.errors)):
                print(error, file=sys.stderr)
            failed |= bool(tally.errors or tally.lost)
    return int(failed)
