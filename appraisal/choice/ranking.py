"""Schemes side by side, at one discount rate, one valuation year and one currency.

It works from a `Profile`, the few yearly rows of a result that it needs, so that a caller can
store those and compare hundreds of schemes without appraising any.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Self, TypeVar

import numpy as np

from appraisal.arrays import Row, only, only_row, ratio
from appraisal.discounting import difference, discount_factors, present_value
from appraisal.economy import resource_cost, surplus_parts
from appraisal.lines import Kind
from appraisal.result import Result

Measure = Literal["npv", "benefit_cost", "irr", "unit_cost", "per_household"]
ViewName = Literal["financial", "economic"]
Aim = Literal["npv", "households"]

# Above this share of all benefits, the assumed worth of extra energy dominates the result.
DOMINANT_SHARE = 0.5
_LOWER_IS_BETTER = ("unit_cost", "per_household")
_Value = TypeVar("_Value", float, str)


@dataclass(frozen=True)
class Account:
    """One view of a scheme. Of the benefits, `residual` is the residual value and `assumed` the
    surplus on energy that replaces nothing bought today."""

    rate: float
    capital: float
    irr: float | None
    costs: Row
    benefits: Row
    residual: Row
    assumed: Row = ()


@dataclass(frozen=True)
class Profile:
    currency: str
    households: int | None
    price_year: int | None
    first_year: int
    energy_kwh: Row
    financial: Account
    economic: Account | None

    @classmethod
    def of(cls, result: Result) -> Self:
        scheme, ledger, own = result.scheme, result.ledger, result.project
        financial = Account(
            rate=scheme.discount_rate,
            capital=result.capital.total,
            irr=own.irr,
            costs=own.costs,
            benefits=own.benefits,
            residual=only_row(ledger.total(Kind.RESIDUAL)),
        )
        return cls(
            currency=scheme.currency,
            households=scheme.households,
            price_year=scheme.price_year,
            first_year=scheme.timeline.first_year,
            energy_kwh=result.energy.delivered_kwh,
            financial=financial,
            economic=_economic(result),
        )

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """The reverse of `dataclasses.asdict`."""
        views: dict[str, Any] = {
            name: data[name] and Account(**data[name]) for name in ("financial", "economic")
        }
        return cls(**{**data, **views})

    def account(self, view: ViewName) -> Account | None:
        return self.financial if view == "financial" else self.economic

    @property
    def runs_at_a_loss(self) -> bool:
        """Whether its own costs exceed its income in every year in which it delivers energy."""
        own = self.financial
        margins = np.subtract(own.benefits, own.residual) - own.costs
        working = margins[np.greater(self.energy_kwh, 0)]
        return bool(working.size and (working < 0).all())


def _economic(result: Result) -> Account | None:
    if (view := result.economy) is None:
        return None
    return Account(
        rate=view.discount_rate,
        capital=float(result.ledger.total(Kind.CAPITAL, weight=resource_cost).sum()),
        irr=view.irr,
        costs=view.costs,
        benefits=view.benefits,
        residual=only_row(result.ledger.total(Kind.RESIDUAL, weight=resource_cost)),
        assumed=only_row(surplus_parts(result.ledger)[1]),
    )


def assumption_dominates(assumed: float, pv_benefits: float) -> bool:
    return assumed > max(DOMINANT_SHARE * pv_benefits, 0)


def assumption_decides(assumed: float, npv: float) -> bool:
    return 0 <= npv < assumed


@dataclass(frozen=True)
class Standing:
    """A scheme's figures on the common terms.

    `unit_cost` is the levelised cost, and `per_household` is `capital` for each household.
    `capital` is at the prices of the view, so a budget does not use it.
    """

    capital: float
    households: int | None
    pv_costs: float
    pv_benefits: float
    npv: float
    benefit_cost: float | None
    irr: float | None
    unit_cost: float | None
    per_household: float | None
    pv_assumed: float = 0.0

    @property
    def leans_on_assumption(self) -> bool:
        assumed = self.pv_assumed
        return assumption_decides(assumed, self.npv) or assumption_dominates(
            assumed, self.pv_benefits
        )

    def figure(self, measure: Measure) -> float | None:
        """None also where there is a number only because no income has been entered."""
        if not self.pv_benefits and measure not in _LOWER_IS_BETTER:
            return None
        value: float | None = getattr(self, measure)
        return value

    def merit(self, measure: Measure) -> float | None:
        """Higher is better. It is rounded, so that noise does not part two equal figures."""
        if (value := self.figure(measure)) is None:
            return None
        return float(f"{-value if measure in _LOWER_IS_BETTER else value:.12g}")


def standing(
    profile: Profile, account: Account, rate: float, first_year: int, exchange: float = 1.0
) -> Standing:
    """`exchange` is what 1 of the scheme's currency is worth in the common one."""
    factors = discount_factors(rate, first_year + np.arange(len(account.costs)))
    rows = np.array([account.costs, account.benefits, account.residual, profile.energy_kwh])
    present = present_value(rows, factors)
    costs, benefits, residual = present[:3] * exchange
    capital = account.capital * exchange
    assumed = present_value(np.array([account.assumed]), factors).item() if account.assumed else 0
    return Standing(
        capital=capital,
        households=profile.households,
        pv_costs=float(costs),
        pv_benefits=float(benefits),
        npv=difference(benefits, costs).item(),
        benefit_cost=only(ratio(benefits, costs)),
        irr=account.irr,
        unit_cost=only(ratio(costs - residual, present[3])),
        per_household=capital / profile.households if profile.households else None,
        pv_assumed=assumed * exchange,
    )


def ranked(standings: Mapping[int, Standing], measure: Measure) -> list[int]:
    """The keys of those that have the figure, best first. Equals keep their order."""
    merits = {key: each.merit(measure) for key, each in standings.items()}
    known = {key: merit for key, merit in merits.items() if merit is not None}
    return sorted(known, key=lambda key: -known[key])


def first_reversal(
    standings: Mapping[int, Standing], measure: Measure, other: Measure
) -> tuple[int, int] | None:
    """The highest scheme by `measure` that `other` puts behind a lower one, and the best such."""
    by_other = {key: each.merit(other) for key, each in standings.items()}
    order = [key for key in ranked(standings, measure) if by_other[key] is not None]
    own = np.array([standings[key].merit(measure) for key in order], dtype=float)
    theirs = np.array([by_other[key] for key in order], dtype=float)
    for place, key in enumerate(order):
        overtaking = (own < own[place]) & (theirs > theirs[place])
        if overtaking.any():
            return key, order[int(np.where(overtaking, theirs, -np.inf).argmax())]
    return None


def commonest(values: Iterable[_Value]) -> _Value:
    """Of values that are equally common, the highest: for a rate, that is the cautious one."""
    counts = Counter(values)
    return max(counts, key=lambda value: (counts[value], value))


def missing_rates(currencies: Sequence[str], into: str, worth: Mapping[str, float]) -> list[str]:
    """The currencies that `worth` must also have before all can be turned `into` one."""
    used = {*currencies, into}
    return sorted(used - set(worth)) if len(used) > 1 else []


def exchange_rate(currency: str, into: str, worth: Mapping[str, float]) -> float:
    return 1.0 if currency == into else worth[currency] / worth[into]
