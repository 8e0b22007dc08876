"""Time the choice within a budget: the solver alone on 200 schemes, then the whole Choose tab."""

import argparse
import platform
import random
import sys
import time
from collections.abc import Callable
from statistics import median

from django.urls import reverse

from appraisal import Scheme
from appraisal.choice.selection import Problem, best
from speed.samples import candidate
from speed.site import milliseconds, scratch_database, store

SCHEMES = 200
SEEDS = range(7)
LIMIT_MS = 1000
# NPV for each 1 of capital, and whether the case is held to the limit.
CASES: dict[str, tuple[Callable[[random.Random], float], bool]] = {
    "NPV unrelated to cost": (lambda chance: chance.uniform(-0.3, 0.8), True),
    "NPV within 1% of proportional": (lambda chance: 0.3 * chance.uniform(0.99, 1.01), True),
    "NPV within 0.1% of proportional": (lambda chance: 0.3 * chance.uniform(0.999, 1.001), False),
}


def solve(seed: int, yield_of: Callable[[random.Random], float]) -> tuple[float, bool]:
    """Ten sites have two designs, ten schemes need another, and the budget is 30% of all."""
    chance = random.Random(seed)
    capital = [round(chance.uniform(20_000, 500_000), 2) for _ in range(SCHEMES)]
    pairs = [(first, first + 1) for first in range(0, 40, 2)]
    values = [cost * yield_of(chance) for cost in capital]
    problem = Problem(capital, values, round(0.3 * sum(capital)), pairs[:10], pairs[10:])
    start = time.perf_counter()
    proven = best(problem).proven
    return (time.perf_counter() - start) * 1000, proven


def visits(size: int) -> list[tuple[float, bool]]:
    """The page, with a different budget each time."""
    chance, schemes, total = random.Random(1), [], 0
    for number in range(size):
        capital = round(chance.uniform(20_000, 500_000))
        data = {
            **candidate(number, chance),
            "status": "appraised",
            "currency": "USD",
            "capital": [{"name": "Plant", "amount": capital}],
            "revenue": [{"name": "Sales", "amount": capital * chance.uniform(0.1, 0.35)}],
            "finance": None,
            "scenarios": [],
        }
        schemes.append(Scheme.model_validate(data))
        total += capital
    client, project, _ids = store(schemes)
    page = reverse("choose", args=[project])
    addresses = [f"{page}?budget={total * (0.1 + 0.05 * seed):.0f}" for seed in SEEDS]
    plain = {"Accept-Encoding": "identity"}
    texts = (client.get(each, secure=True, headers=plain).text for each in addresses)
    proven = ["not proven" not in text for text in texts]
    return [(milliseconds(client, a), ok) for a, ok in zip(addresses, proven, strict=True)]


def report(name: str, runs: list[tuple[float, bool]]) -> bool:
    times, proven = [each[0] for each in runs], sum(each[1] for each in runs)
    print(f"{name:<42}{median(times):>10.0f}{max(times):>11.0f}{proven:>5} of {len(runs)}")
    return median(times) < LIMIT_MS and proven == len(runs)


def main() -> None:
    argparse.ArgumentParser("benchmark.py choice", description=__doc__).parse_args()
    print(f"Python {platform.python_version()}")
    print(f"{'Case':<42}{'Median ms':>10}{'Slowest ms':>11}{'Proven':>10}")
    with scratch_database():
        met = [
            report(f"Solver, {name}", [solve(seed, yield_of) for seed in SEEDS]) or not held
            for name, (yield_of, held) in CASES.items()
        ]
        met.append(report(f"Page, {SCHEMES} schemes", visits(SCHEMES)))
        report("Page, 500 schemes", visits(500))
    if not all(met):
        sys.exit("The choice misses its target.")
