"""The best set of schemes within a budget. Schemes are named by their place in the list."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain, combinations, pairwise

from appraisal.choice.guess import Option, guess
from appraisal.choice.knapsack import Knapsack, Limit

TIME_LIMIT_SECONDS = 3.0
_LARGEST_LISTED = 6


def exact(amount: float) -> Fraction:
    """Money without its binary noise: 13 digits, and never coarser than a cent.

    Capital that is phased over three years may add up to 100,000.00000000001, which must fit a
    budget of 100,000.
    """
    return Fraction(f"{amount:.13g}" if abs(amount) < 1e11 else f"{amount:.2f}")


@dataclass(frozen=True)
class Problem:
    """At most one of each of `sites` is taken, and none of `barred`. Each need is (a scheme, the
    one it needs)."""

    capital: Sequence[float]
    values: Sequence[float]
    budget: float | None = None
    sites: Sequence[Sequence[int]] = ()
    needs: Sequence[tuple[int, int]] = ()
    barred: frozenset[int] = frozenset()

    @cached_property
    def costs(self) -> list[Fraction]:
        return [exact(each) for each in self.capital]

    @cached_property
    def packages(self) -> list[frozenset[int]]:
        """Each scheme with all that it needs, directly or through others."""
        direct: list[list[int]] = [[] for _ in self.values]
        for one, needed in self.needs:
            direct[one].append(needed)
        return [_reached(start, direct) for start in range(len(direct))]

    def spent(self, taken: Iterable[int]) -> Fraction:
        return sum((self.costs[each] for each in taken), Fraction())

    def value(self, taken: Iterable[int]) -> float:
        return math.fsum(self.values[each] for each in taken)

    def affords(self, amount: Fraction) -> bool:
        return self.budget is None or amount <= exact(self.budget)

    def forbids(self, taken: frozenset[int]) -> bool:
        rivals = any(len(taken.intersection(site)) > 1 for site in self.sites)
        return rivals or not taken.isdisjoint(self.barred)

    def allows(self, taken: frozenset[int]) -> bool:
        complete = all(needed in taken for one, needed in self.needs if one in taken)
        return complete and not self.forbids(taken) and self.affords(self.spent(taken))


@dataclass(frozen=True)
class Selection:
    """`proven` is false if the solver stopped before it could rule out a better set."""

    taken: frozenset[int]
    proven: bool = True


def in_order(problem: Problem, order: Iterable[int], start: Collection[int] = ()) -> frozenset[int]:
    """Go down a ranking and take each scheme that adds value and fits, with those it needs."""
    taken, spent = frozenset(start), problem.spent(start)
    for each in order:
        added = problem.packages[each] - taken
        if problem.values[each] <= 0 or problem.value(added) <= 0:
            continue
        total = spent + problem.spent(added)
        if problem.affords(total) and not problem.forbids(taken | added):
            taken, spent = taken | added, total
    return taken


def best(
    problem: Problem,
    *,
    rival: frozenset[int] = frozenset(),
    cheapest: bool = False,
    seconds: float = TIME_LIMIT_SECONDS,
) -> Selection:
    """The allowed set of the largest value. It is never worse than `rival`, an allowed set.

    With `cheapest`, values must be whole numbers, and of the best sets it is one that costs least.
    """
    useful = _useful(problem)
    if problem.allows(frozenset(useful)) and all(problem.values[each] > 0 for each in useful):
        return Selection(frozenset(useful))
    by_yield = sorted(useful, key=lambda i: -problem.values[i] / (problem.capital[i] or 1e-300))

    def merit(taken: frozenset[int]) -> tuple[float, Fraction]:
        return problem.value(taken), -problem.spent(taken)

    taken = max(rival, in_order(problem, by_yield), key=merit)
    taken = max(taken, _guessed(problem, useful, taken), key=merit)
    knapsack = _knapsack(problem, useful, seconds)
    values = {each: problem.values[each] for each in useful}
    found, proven = knapsack.maximise(values, taken)
    taken = max(taken, found, key=merit)
    if cheapest and proven and taken:
        knapsack.add(Limit({i: -value for i, value in values.items()}, 0.5 - problem.value(taken)))
        found, _ = knapsack.maximise({each: -problem.capital[each] for each in useful}, taken)
        taken = max(taken, found, key=merit)
    # A value too small beside the largest for the solver to see is still worth having.
    return Selection(_settled(problem, in_order(problem, by_yield, taken)), proven)


def _reached(start: int, direct: Sequence[Sequence[int]]) -> frozenset[int]:
    seen, waiting = {start}, [start]
    while waiting:
        new = set(direct[waiting.pop()]) - seen
        seen |= new
        waiting += new
    return frozenset(seen)


def _useful(problem: Problem) -> list[int]:
    """Those of some value that can be taken at all, and those that they need."""
    found: set[int] = set()
    for value, package in zip(problem.values, problem.packages, strict=True):
        if value > 0 and problem.allows(package):
            found |= package
    return sorted(found)


def _guessed(problem: Problem, useful: list[int], known: frozenset[int]) -> frozenset[int]:
    """Groups too large to list in full stay as they are in `known`."""
    if problem.budget is None:
        return known
    groups = [_options(problem, group, known) for group in _groups(problem, useful)]
    found = guess(groups, problem.budget)
    return found if problem.allows(found) else known


def _groups(problem: Problem, useful: list[int]) -> list[frozenset[int]]:
    """Schemes that are tied to each other, directly or not. An untied one is a group alone."""
    tied: list[list[int]] = [[] for _ in problem.values]
    for tie in (*problem.sites, *problem.needs):
        for one, other in pairwise(tie):
            tied[one].append(other)
            tied[other].append(one)
    groups, left = [], set(useful)
    for each in useful:
        if each in left:
            groups.append(_reached(each, tied) & left)
            left -= groups[-1]
    return groups


def _options(problem: Problem, group: frozenset[int], known: frozenset[int]) -> list[Option]:
    sets = [known & group]
    if len(group) <= _LARGEST_LISTED:
        every = (combinations(sorted(group), size) for size in range(len(group) + 1))
        sets = [each for each in map(frozenset, chain(*every)) if problem.allows(each)]
    return [Option(float(problem.spent(each)), problem.value(each), each) for each in sets]


def _knapsack(problem: Problem, useful: list[int], seconds: float) -> Knapsack:
    budget = None if problem.affords(problem.spent(useful)) else exact(problem.budget or 0)
    knapsack = Knapsack({each: problem.costs[each] for each in useful}, budget, seconds)
    known = set(useful)
    for site in problem.sites:
        knapsack.add(Limit(dict.fromkeys(sorted(known.intersection(site)), 1), 1))
    for one, needed in problem.needs:
        if one in known and one != needed:
            knapsack.add(Limit({one: 1, needed: -1}, 0))
    return knapsack


def _settled(problem: Problem, taken: frozenset[int]) -> frozenset[int]:
    """Drop what adds nothing. Of two schemes of equal value take the cheaper, then the earlier."""
    wanted = (problem.packages[each] for each in taken if problem.values[each] > 0)
    taken = frozenset[int]().union(*wanted)
    equals: dict[float, list[int]] = {}
    for each in sorted(range(len(problem.values)), key=lambda i: (problem.costs[i], i)):
        equals.setdefault(problem.values[each], []).append(each)
    for group in equals.values():
        for place, each in enumerate(group):
            if each in taken:
                swaps = (taken - {each} | {other} for other in group[:place] if other not in taken)
                taken = next(filter(problem.allows, swaps), taken)
    return taken
