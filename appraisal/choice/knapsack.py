"""Yes-or-no choices under a budget, solved by HiGHS, with the budget kept exactly.

HiGHS works in floating point and lets a row be broken by a small tolerance, which on a large
budget is real money. So every answer is checked in fractions before it is believed.
"""

import math
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from typing import Any

_OPTIONS = {
    "output_flag": False,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "mip_feasibility_tolerance": 1e-8,
    # With so few rows, these cost more time than they save.
    "mip_pscost_minreliable": 0,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_pool_soft_limit": 10,
}
# The solver's tolerances are absolute, so numbers reach it at these sizes in any currency.
_LARGEST_VALUE = 1e7
_BUDGET = 1e4
# Costs further apart than this do not share one row reliably.
_WIDEST_RANGE = 10**5
_BASE = 10**4


@dataclass(frozen=True)
class Limit:
    """The weights of the items taken add up to `most` or less."""

    weights: Mapping[int, float]
    most: float


class Knapsack:
    def __init__(self, costs: Mapping[int, Fraction], budget: Fraction | None, seconds: float):
        # Imported here, since most uses of the package never choose among schemes.
        import highspy

        self._api: Any = highspy
        self._solver = self._api.Highs()
        self._costs, self._budget, self._seconds = costs, budget, seconds
        self._in_digits = False
        for name, value in _OPTIONS.items():
            self._solver.setOptionValue(name, value)
        self._columns = {item: self._whole_number(1) for item in costs}
        if budget:
            self._limit_spending(budget)

    def add(self, limit: Limit) -> None:
        self._row({self._columns[item]: w for item, w in limit.weights.items()}, limit.most)

    def maximise(
        self, values: Mapping[int, float], start: frozenset[int]
    ) -> tuple[frozenset[int], bool]:
        """The best set found, or else `start`, and whether it is proven to be the best."""
        solver = self._solver
        scale = _LARGEST_VALUE / (max(map(abs, values.values())) or 1)
        for item, value in values.items():
            solver.changeColCost(self._columns[item], -value * scale)
        while (left := self._seconds - solver.getRunTime()) > 0:
            solver.setOptionValue("time_limit", left)
            columns = list(self._columns.values())
            solver.setSolution(len(columns), columns, [float(i in start) for i in self._columns])
            solver.run()
            if solver.getInfo().primal_solution_status != self._api.kSolutionStatusFeasible:
                break
            answer = solver.getSolution().col_value
            taken = frozenset(i for i, column in self._columns.items() if answer[column] > 0.5)
            if self._budget is None or sum(self._costs[i] for i in taken) <= self._budget:
                return taken, solver.getModelStatus() == self._api.HighsModelStatus.kOptimal
            self.add(Limit(dict.fromkeys(sorted(taken), 1), len(taken) - 1))
            self._limit_in_digits(self._budget)
        return start, False

    def _limit_spending(self, budget: Fraction) -> None:
        costs = sorted(self._costs.values())
        if budget > _WIDEST_RANGE * min(filter(None, costs)):
            self._limit_in_digits(budget)
        else:
            shares = {item: float(cost / budget) * _BUDGET for item, cost in self._costs.items()}
            self.add(Limit(shares, _BUDGET))
        # No more can be taken than the cheapest that fit. Saying so shortens the proof.
        most = bisect_right(list(accumulate(costs)), budget)
        self.add(Limit(dict.fromkeys(self._costs, 1), most))

    def _limit_in_digits(self, budget: Fraction) -> None:
        """The budget as a long addition: a row for each four digits, and a carry to the next.

        Every weight is then a small whole number, which no tolerance can blur.
        """
        if self._in_digits:
            return
        self._in_digits = True
        unit = math.lcm(*(cost.denominator for cost in self._costs.values()))
        rest = {self._columns[item]: int(cost * unit) for item, cost in self._costs.items()}
        most = math.floor(budget * unit)
        carried: dict[int, float] = {}
        while most >= _BASE:
            carry = self._whole_number(len(rest))
            digits = {column: cost % _BASE for column, cost in rest.items()}
            self._row({**digits, **carried, carry: -_BASE}, most % _BASE)
            rest = {column: cost // _BASE for column, cost in rest.items()}
            most, carried = most // _BASE, {carry: 1}
        self._row({**rest, **carried}, most)

    def _whole_number(self, most: int) -> int:
        column: int = self._solver.getNumCol()
        self._solver.addVar(0, most)
        self._solver.changeColIntegrality(column, self._api.HighsVarType.kInteger)
        return column

    def _row(self, weights: Mapping[int, float], most: float) -> None:
        self._solver.addRow(-math.inf, most, len(weights), list(weights), list(weights.values()))
