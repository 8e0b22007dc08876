"""The ledger's lines in cash at current prices, with the funding and the taxes that follow."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array, accumulated, ratio
from appraisal.discounting import NOISE, difference, discount_factors, present_value
from appraisal.finance import taxes
from appraisal.finance.funding import Funding, fund, nominal_rate
from appraisal.finance.loans import Schedule, schedule
from appraisal.finance.need import price_index, tariff_index
from appraisal.ledger import Ledger, is_sale
from appraisal.lines import Kind, Line
from appraisal.scheme import CapitalItem, Finance
from appraisal.views import Flows

_WHATEVER_THE_TARIFF = (
    "prices",
    "owned",
    "operating",
    "running",
    "replacements",
    "funding",
    "schedules",
    "debt_service",
    "depreciation",
)


def _is_other_income(line: Line) -> bool:
    return not is_sale(line)


def _is_paid(line: Line) -> bool:
    return not getattr(line.item, "in_kind", False)


def _is_paid_at_first(line: Line) -> bool:
    assert isinstance(line.item, CapitalItem)
    return _is_paid(line) and line.kind is Kind.CAPITAL and line.item.needed_from_year == 1


def _is_paid_later(line: Line) -> bool:
    return _is_paid(line) and not _is_paid_at_first(line)


@dataclass(frozen=True)
class Books:
    """Rows are (draws, years). Those of the plant run to the end of its life; those of its owners
    stop with the concession."""

    ledger: Ledger

    def at_tariff(self, factor: ArrayLike) -> "Books":
        """The same with the tariff lever set anew. What it cannot change is carried over."""
        books = Books(self.ledger.pulled(tariff=factor))
        vars(books).update((row, getattr(self, row)) for row in _WHATEVER_THE_TARIFF)
        return books

    @cached_property
    def finance(self) -> Finance:
        return self.ledger.scheme.finance or Finance()

    @cached_property
    def built(self) -> int:
        return self.ledger.scheme.timeline.construction_years

    @cached_property
    def owned_years(self) -> int:
        return self.finance.owned_years(self.ledger.scheme.timeline.life_years)

    @cached_property
    def owned(self) -> Array:
        """1 from the start of construction to the end of the concession, and then 0."""
        return self.after(-self.built) - self.after(self.owned_years)

    def after(self, operating_year: int) -> Array:
        """1 in the years after this one, and 0 until then."""
        row = np.zeros(self.ledger.scheme.timeline.entries)
        row[self.built + operating_year :] = 1
        return row

    @cached_property
    def operating(self) -> Array:
        return self.after(0) * self.owned

    # The plant

    @cached_property
    def prices(self) -> Array:
        return price_index(self.finance, self.ledger.scheme.timeline)

    def in_cash(self, kind: Kind) -> Array:
        return self.ledger.total(kind, weight=_is_paid) * self.prices

    @cached_property
    def sales(self) -> Array:
        return self.ledger.sales() * tariff_index(self.finance, self.ledger.scheme.timeline)

    @cached_property
    def lost_to_inflation(self) -> Array:
        """What the project's NPV loses if sales follow the tariff as entered, not inflation."""
        real = tariff_index(self.finance, self.ledger.scheme.timeline) / self.prices
        lost = self.ledger.sales() * difference(np.ones_like(real), real)
        return present_value(lost, self.ledger.factors)

    @cached_property
    def revenue(self) -> Array:
        other = self.ledger.total(Kind.REVENUE, weight=_is_other_income)
        return self.sales + other * self.prices

    @cached_property
    def running(self) -> Array:
        return self.in_cash(Kind.RUNNING)

    @cached_property
    def replacements(self) -> Array:
        """And later stages, which also come out of the owners' savings."""
        later = self.ledger.total(Kind.REPLACEMENT, Kind.CAPITAL, weight=_is_paid_later)
        return later * self.prices

    # Grants and loans

    @cached_property
    def funding(self) -> Funding:
        spending = self.ledger.total(Kind.CAPITAL, weight=_is_paid_at_first) * self.prices
        return fund(self.ledger.scheme, self.ledger.levers, spending)

    @cached_property
    def schedules(self) -> tuple[Schedule, ...]:
        timeline = self.ledger.scheme.timeline
        return tuple(schedule(*each, timeline, self.owned_years) for each in self.funding.each_loan)

    def of_loans(self, row: str) -> Array:
        """One row of `Schedule`, for all the loans together."""
        rows: list[Array] = [getattr(each, row) for each in self.schedules]
        return sum(rows[1:], rows[0]) if rows else np.zeros((1, len(self.owned)))

    @cached_property
    def debt_service(self) -> Array:
        return self.of_loans("interest") + self.of_loans("principal")

    @cached_property
    def financing_the_build(self) -> Array:
        """Fees, and interest during construction, whether it is paid or added to the loan."""
        paid = self.of_loans("interest") * (1 - self.after(0))
        return paid + self.of_loans("capitalised") + self.of_loans("fee")

    # What the state takes

    @cached_property
    def free_energy(self) -> Array:
        """The sales that the owners forgo."""
        return self.finance.government.free_energy * self.sales * self.operating

    @cached_property
    def export_duty(self) -> Array:
        sold = self.sales * self.operating - self.free_energy
        return self.finance.government.export_duty * sold

    @cached_property
    def depreciation(self) -> Array:
        bought = self.funding.spending - self.funding.grants + self.financing_the_build
        years = self.finance.tax.depreciation_years or self.ledger.scheme.timeline.life_years
        first_cost = bought.sum(axis=1, keepdims=True)
        return taxes.depreciation(first_cost, self.replacements, years, self.built) * self.owned

    @cached_property
    def _profit_before_royalty(self) -> Array:
        charges = self.free_energy + self.export_duty + self.of_loans("interest")
        return (self.revenue - self.running - charges - self.depreciation) * self.operating

    @cached_property
    def royalty(self) -> Array:
        royalty = self.finance.royalty
        base = self.revenue - self.free_energy
        if royalty.on == "profit":
            base = np.maximum(self._profit_before_royalty, 0)
        return royalty.share * base * self.after(royalty.holiday_years) * self.owned

    @cached_property
    def levies(self) -> Array:
        return self.royalty + self.free_energy + self.export_duty

    @cached_property
    def tax(self) -> Array:
        tax, profit = self.finance.tax, self._profit_before_royalty - self.royalty
        return tax.rate * taxes.taxable(profit) * self.after(tax.holiday_years)

    # The owners

    @cached_property
    def cfads(self) -> Array:
        """Cash flow available for debt service."""
        return (self.revenue - self.running - self.levies - self.tax) * self.operating

    @cached_property
    def cash_flow(self) -> Array:
        return self.cfads - (self.replacements + self.debt_service) * self.operating

    @cached_property
    def cash_balance(self) -> Array:
        return self.to_date(self.cash_flow)

    def to_date(self, flow: Array) -> Array:
        """Its running sum, and exactly 0 where only rounding noise is left of the takings."""
        total = accumulated(flow)
        return np.where(np.abs(total) <= NOISE * accumulated(self.revenue), 0.0, total)

    @cached_property
    def dscr(self) -> Array:
        """NaN in a year with no debt service."""
        return ratio(self.cfads, self.debt_service * self.operating)

    @property
    def min_dscr(self) -> Array:
        return np.asarray(np.fmin.reduce(self.dscr, axis=1))

    @property
    def equity_return(self) -> float:
        wanted = self.finance.equity_return
        return nominal_rate(self.ledger.scheme) if wanted is None else wanted

    @cached_property
    def owner(self) -> Flows:
        financing = self.funding.equity + self.of_loans("fee") + self.debt_service
        costs = financing + self.replacements + self.running + self.levies + self.tax
        return Flows(
            costs=costs * self.owned,
            benefits=(self.revenue + self.in_cash(Kind.RESIDUAL)) * self.owned,
            factors=discount_factors(self.equity_return, self.ledger.years),
            construction_years=self.built,
        )
