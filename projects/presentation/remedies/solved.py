"""Each remedy, solved once and rounded so that it is still enough when typed back in."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import only
from appraisal.break_even import average_tariff, break_even
from appraisal.finance import solve
from appraisal.finance.bills import Bill, household_bill
from appraisal.finance.books import Books
from appraisal.finance.solve import Plan, Target
from appraisal.ledger import Ledger
from appraisal.result import Result

GRANT_SHARES = tuple(step / 10 for step in range(11))
# A solver stops just beyond the true answer, which may itself be a round number.
_OVERSHOOT = 1e-9
# A round number that passes only by the luck of binary rounding might fail once typed in.
_LUCK = 1e-13


@dataclass(frozen=True)
class Rounded:
    value: float
    places: int


@dataclass(frozen=True)
class Tariff:
    """One tariff, told in each way that is known for the scheme. `books` are at `factor`.

    `cash_lasts` is judged at the rounded figure nearest to a household, which is what a committee
    would charge, so that two rows with the same bill never disagree. `kept` is the price per kWh
    that gives that figure, so that a scenario of it prints the same bill.
    """

    factor: float
    multiple: Rounded | None
    per_kwh: Rounded | None
    bill: Rounded | None
    books: Books
    cash_lasts: bool
    kept: float | None


@dataclass(frozen=True)
class Funded:
    plan: Plan
    books: Books


@dataclass(frozen=True)
class Solved:
    result: Result

    @cached_property
    def selling(self) -> Ledger:
        return solve.with_sales(self.result.ledger)

    @property
    def has_tariff(self) -> bool:
        return self.selling is self.result.ledger

    @cached_property
    def per_kwh(self) -> float | None:
        """At a factor of 1, as is `bill`. That is today's only if the scheme `has_tariff`."""
        return average_tariff(self.selling) or None

    @cached_property
    def bill(self) -> Bill | None:
        return household_bill(self.selling)

    @cached_property
    def entered(self) -> Funded:
        return Funded(solve.plan(self.result.ledger), self.result.books)

    @cached_property
    def own_cash(self) -> float:
        return solve.own_cash(self.result.ledger)

    @cached_property
    def cash_tariff(self) -> Tariff | None:
        """By itself, since the Summary needs no other."""
        return self._least(self.selling, solve.keeps_cash)

    @cached_property
    def tariffs(self) -> dict[str, Tariff | None]:
        """None where no tariff is enough. The lender is left out where nothing is borrowed."""
        gap = break_even(self.result)
        repaying = gap.sales_factor if self.has_tariff else gap.tariff
        lender = {"lender": solve.satisfies_lender} if self.entered.plan.loans else {}
        return {
            "running": self._least(self.selling, solve.covers_running),
            "cash": self.cash_tariff,
            **{key: self._least(self.selling, target) for key, target in lender.items()},
            "project": self._told(self.selling, solve.repays_project, repaying),
            "owners": self._least(self.selling, solve.pays_owners),
        }

    @cached_property
    def smallest_grant(self) -> Funded | None:
        exact = solve.smallest_grant(self.result.ledger)
        if exact is None:
            return None
        if not exact.grants:
            return self._passing(exact.loans, lambda loans: 0.0)
        return self._passing(exact.loans, self._grants_beside)

    @cached_property
    def largest_loan(self) -> Funded | None:
        exact = solve.largest_loan(self.result.ledger)
        return self._passing(exact.loans, lambda loans: None) if exact else None

    @cached_property
    def without_loan(self) -> Funded:
        """Grants for all that the owners' cash leaves, at today's tariff."""
        return self._funded(self._outside, 0.0)

    @cached_property
    def tariff_without_loan(self) -> Tariff | None:
        ledger = self.selling.pulled(grant_total=self._outside, loan_total=0.0)
        return self._least(ledger, solve.keeps_cash)

    @cached_property
    def by_grant(self) -> dict[float, float]:
        """The factor on sales for each grant share at which some tariff is enough."""
        factors = solve.factors_by_grant(self.selling, np.array(GRANT_SHARES), solve.can_borrow)
        pairs = zip(GRANT_SHARES, factors.tolist(), strict=True)
        return {share: factor for share, factor in pairs if math.isfinite(factor)}

    @cached_property
    def _outside(self) -> float:
        """What the owners' cash leaves. It stays within the need, or a form would refuse it."""
        need = self.entered.plan.need
        return float(min(math.ceil(round(need - self.own_cash, 4)), _whole(need)))

    def _grants_beside(self, loans: float) -> float:
        charges = math.ceil(round(solve.borrowing_charges(self.result.ledger, loans).item(), 4))
        return min(self._outside + charges, _whole(self.entered.plan.need)) - loans

    def _funded(self, grants: float | None, loans: float) -> Funded:
        """With no `grants`, they stay as entered."""
        ledger = self.result.ledger.pulled(loan_total=loans)
        if grants is not None:
            ledger = ledger.pulled(grant_total=grants)
        return Funded(solve.plan(ledger), Books(ledger))

    def _passing(self, most: float, grants: Callable[[float], float | None]) -> Funded | None:
        """Rounding a grant up lowers depreciation, and the tax on that can tip a close test."""
        for less in (0, 1, 10, 100):
            loans = max(_whole(most) - less, 0.0)
            funded = self._funded(grants(loans), loans)
            if solve.can_borrow(funded.books).all():
                return funded
        return None

    def _least(self, ledger: Ledger, target: Target) -> Tariff | None:
        return self._told(ledger, target, only(solve.sales_factors(ledger, target)))

    def _told(self, ledger: Ledger, target: Target, solved: float | None) -> Tariff | None:
        if solved is None:
            return None
        factor = max(solved, 0.0)

        def at(times: float) -> Books:
            # A scenario may have pulled the lever already, and the factor comes on top of that.
            return Books(ledger.pulled(tariff=times * np.asarray(ledger.levers.tariff)))

        def enough(unit: float, places: int) -> Rounded:
            exact = factor * unit
            close = rounded_up(exact * (1 - _OVERSHOOT), places)
            if close.value < exact and not target(at(close.value / unit * (1 - _LUCK))).all():
                return rounded_up(exact, places)
            return close

        per_kwh, bill = self.per_kwh, self.bill and self.bill.monthly
        times = enough(1, 3) if self.has_tariff else None
        price = enough(per_kwh, places_for(factor * per_kwh)) if per_kwh else None
        monthly = enough(bill, bill_places(factor * bill)) if bill else None
        figures = ((monthly, bill), (price, per_kwh), (times, 1.0))
        charged = next((each.value / unit for each, unit in figures if each and unit), factor)
        return Tariff(
            factor=factor,
            multiple=times,
            per_kwh=price,
            bill=monthly,
            books=at(factor),
            cash_lasts=bool(solve.keeps_cash(at(charged)).all()),
            kept=_six_digits(charged * per_kwh) if per_kwh else None,
        )


def _six_digits(price: float) -> float:
    """Rounded up, but not for mere binary noise."""
    places = places_for(price) + 3
    return math.ceil(round(price * 10.0**places, 6)) / 10.0**places


def places_for(value: float) -> int:
    """Three digits, as the summary gives a tariff."""
    return min(max(2 - math.floor(math.log10(value)), 0), 10) if value > 0 else 0


def bill_places(value: float) -> int:
    return 2 if 0 < value < 100 else 0


def rounded_up(value: float, places: int) -> Rounded:
    return Rounded(math.ceil(value * 10**places) / 10**places, places)


def _whole(amount: float) -> float:
    """Rounded down, but not for mere binary noise."""
    return float(math.floor(round(amount, 4)))
