"""From stored figures and terms to a ranking and a choice. It reads no database."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal
from uuid import UUID

from appraisal.choice import ranking, selection
from appraisal.choice.ranking import Measure, Profile, Standing
from appraisal.choice.selection import Problem, Selection, exact
from projects.choice.terms import Terms

Absence = Literal["binned", "dropped", "built", "site_built", "no_capital", "no_economy"]


@dataclass(frozen=True)
class Candidate:
    key: UUID
    name: str
    status: str
    profile: Profile
    id: int
    # Whether a likely slip in its inputs may be all that makes it pay.
    doubtful: bool


@dataclass(frozen=True)
class Plan:
    """Schemes are named by their place in `running`, which keeps the order of `candidates`."""

    candidates: list[Candidate]
    terms: Terms

    # Who takes part

    @cached_property
    def by_key(self) -> dict[UUID, Candidate]:
        return {each.key: each for each in self.candidates}

    @cached_property
    def absent(self) -> dict[UUID, Absence]:
        built = {each.key for each in self.candidates if each.status == "built"}
        taken = {key for site in self.terms.sites if built.intersection(site) for key in site}
        reasons = {each.key: _absence(each, taken) for each in self.candidates}
        return {key: reason for key, reason in reasons.items() if reason}

    @cached_property
    def running(self) -> list[Candidate]:
        return [each for each in self.candidates if each.key not in self.absent]

    @cached_property
    def places(self) -> dict[UUID, int]:
        return {each.key: place for place, each in enumerate(self.running)}

    # The common terms

    @cached_property
    def currencies(self) -> list[str]:
        return sorted({each.profile.currency for each in self.running})

    @cached_property
    def usual_currency(self) -> str:
        return ranking.commonest(each.profile.currency for each in self.running or self.candidates)

    @property
    def currency(self) -> str:
        return self.terms.currency or self.usual_currency

    @cached_property
    def missing_rates(self) -> list[str]:
        worth = self.terms.worth or {self.exchange_into: 1.0}
        return ranking.missing_rates(self.currencies, self.currency, worth)

    @cached_property
    def exchange_into(self) -> str:
        """The currency that rates are asked in. People quote them in the weaker one, which is
        the one in which schemes cost the most."""
        dearest = max(self.running, key=lambda each: each.profile.financial.capital, default=None)
        return self.terms.exchange_into or (dearest.profile.currency if dearest else self.currency)

    def exchange(self, currency: str) -> float:
        return ranking.exchange_rate(currency, self.currency, self.terms.worth)

    @cached_property
    def own_rates(self) -> list[float]:
        accounts = (each.profile.account(self.terms.view) for each in self.running)
        return [account.rate for account in accounts if account]

    @cached_property
    def rate(self) -> float:
        if self.terms.rate is not None:
            return self.terms.rate
        return ranking.commonest(self.own_rates or [0.0])

    # The ranking

    @cached_property
    def standings(self) -> dict[int, Standing]:
        rate, year = self.rate, self.terms.first_year
        profiles = (each.profile for each in self.running)
        return {
            place: ranking.standing(profile, account, rate, year, self.exchange(profile.currency))
            for place, profile in enumerate(profiles)
            if (account := profile.account(self.terms.view))
        }

    def ranked(self, measure: Measure) -> list[int]:
        return ranking.ranked(self.standings, measure)

    # The choice

    @cached_property
    def capital(self) -> list[float]:
        """What each takes from the budget, in either view."""
        profiles = (each.profile for each in self.running)
        return [each.financial.capital * self.exchange(each.currency) for each in profiles]

    @cached_property
    def unmet(self) -> dict[int, tuple[UUID, Absence]]:
        """Schemes that need one that takes no part, with that one and why."""
        found: dict[int, tuple[UUID, Absence]] = {}
        for one, needed in self.terms.needs:
            reason = self.absent.get(needed) if needed in self.by_key else "binned"
            if not reason and self.terms.aim == "npv" and self.places[needed] not in self.standings:
                reason = "no_economy"
            if one in self.places and reason and reason != "built":
                found[self.places[one]] = (needed, reason)
        return found

    @cached_property
    def problem(self) -> Problem:
        places = self.places
        return Problem(
            capital=self.capital,
            values=list(self._values()),
            budget=self.terms.budget,
            sites=[[places[key] for key in site if key in places] for site in self.terms.sites],
            needs=[(places[a], places[b]) for a, b in self.terms.needs if {a, b} <= places.keys()],
            barred=frozenset(self.unmet),
        )

    @cached_property
    def by_ratio(self) -> frozenset[int]:
        """Schemes that have no ratio come last."""
        order = dict.fromkeys([*self.ranked("benefit_cost"), *range(len(self.running))])
        return selection.in_order(self.problem, order)

    @cached_property
    def best(self) -> Selection:
        cheapest = self.terms.aim == "households"
        return selection.best(self.problem, rival=self.by_ratio, cheapest=cheapest)

    def totals(self, taken: frozenset[int]) -> "Totals":
        spent, budget = self.problem.spent(taken), self.terms.budget
        valued = taken <= self.standings.keys()
        households = [self.running[each].profile.households for each in taken]
        return Totals(
            taken=sorted(taken),
            capital=float(spent),
            unspent=None if budget is None else float(exact(budget) - spent),
            npv=sum(self.standings[each].npv for each in sorted(taken)) if valued else None,
            households=sum(filter(None, households)),
            uncounted=households.count(None),
        )

    def _values(self) -> Iterator[float]:
        for place, each in enumerate(self.running):
            if self.terms.aim == "households":
                yield each.profile.households or 0
            else:
                yield self.standings[place].npv if place in self.standings else 0.0


@dataclass(frozen=True)
class Totals:
    """`uncounted` is how many of the schemes give no number of households."""

    taken: list[int]
    capital: float
    unspent: float | None
    npv: float | None
    households: int
    uncounted: int


def _absence(candidate: Candidate, at_built_sites: set[UUID]) -> Absence | None:
    if candidate.status == "dropped":
        return "dropped"
    if candidate.status == "built":
        return "built"
    if candidate.key in at_built_sites:
        return "site_built"
    return None if candidate.profile.financial.capital else "no_capital"
