import random
from decimal import Decimal
from itertools import combinations

import pytest

from appraisal.choice.selection import Problem, best


def allowed_sets(problem):
    """Every set that keeps the rules, with its value and its cost, in decimal arithmetic."""
    count = len(problem.values)
    for size in range(count + 1):
        for taken in map(frozenset, combinations(range(count), size)):
            cost = sum(Decimal(str(problem.capital[i])) for i in taken)
            if (
                (problem.budget is None or cost <= Decimal(str(problem.budget)))
                and all(len(taken & set(site)) < 2 for site in problem.sites)
                and all(b in taken for a, b in problem.needs if a in taken)
            ):
                yield taken, (sum(problem.values[i] for i in taken), cost)


def portfolio(chance, low, high, households=False):
    """The budget is often what some set costs exactly, or a cent less."""
    count = chance.randint(2, 9)
    cents = [round(10 ** chance.uniform(low + 2, high + 2)) for _ in range(count)]
    some = sum(chance.sample(cents, chance.randint(1, count)))
    budget = chance.choice([some / 100, (some - 1) / 100, sum(cents) // 2 / 100, None])
    values = [
        chance.randint(0, 4) if households else chance.uniform(-0.3, 1) * chance.choice(cents) / 100
        for _ in cents
    ]
    order = chance.sample(range(count), count)
    sites = [order[:2], order[2:5]][: chance.randint(0, 2)]
    needs = [tuple(chance.sample(range(count), 2)) for _ in range(chance.randint(0, 3))]
    return Problem([each / 100 for each in cents], values, budget, sites, needs)


@pytest.mark.parametrize("powers", [(-2, 0), (4, 6), (11, 12), (-2, 12)])
def test_the_choice_equals_brute_force(powers):
    chance = random.Random(1)
    for _ in range(60):
        problem = portfolio(chance, *powers)
        sets, found = dict(allowed_sets(problem)), best(problem)
        assert found.proven
        assert sets[found.taken][0] == pytest.approx(max(sets.values())[0], rel=1e-11)


def test_of_the_sets_with_the_most_households_it_is_the_cheapest():
    chance = random.Random(2)
    for _ in range(60):
        problem = portfolio(chance, 4, 6, households=True)
        sets = dict(allowed_sets(problem))
        wanted = max(sets.values(), key=lambda each: (each[0], -each[1]))
        assert sets[best(problem, cheapest=True).taken] == wanted


def test_a_cent_over_a_vast_budget_is_over():
    problem = Problem([500_000_000_000.01, 5e11, 4e11], [10, 9, 1], 1e12)
    assert best(problem).taken == {0, 2}


def test_binary_noise_is_not_over():
    assert best(Problem([0.1, 0.2, 0.3], [1, 1, 1.5], 0.3)).taken == {0, 1}


def test_of_equals_the_cheaper_and_then_the_earlier_is_taken():
    assert best(Problem([6, 5, 5, 5], [3, 3, 3, 3], 11)).taken == {1, 2}


def test_out_of_time_it_is_allowed_but_unproven():
    problem = Problem([6, 5, 5], [7, 5, 5], 10)
    found = best(problem, seconds=0)
    assert found.taken in dict(allowed_sets(problem))
    assert not found.proven
