"""A view: the costs and benefits that one party sees, and the figures that follow from them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import Array, Row, only, only_row, ratio
from appraisal.discounting import difference, payback, present_value
from appraisal.ledger import Ledger
from appraisal.lines import Kind
from appraisal.roots import roots_and_irr


@dataclass(frozen=True)
class View:
    """One draw's view. A figure that is undefined is None."""

    costs: Row
    benefits: Row
    net: Row
    pv_costs: float
    pv_benefits: float
    npv: float
    benefit_cost: float | None
    irr: float | None
    irr_roots: Row
    simple_payback: float | None
    discounted_payback: float | None


@dataclass(frozen=True)
class Flows:
    """A view for a whole batch: rows are (draws, years), and figures have one value a draw."""

    costs: Array
    benefits: Array
    factors: Array
    construction_years: int

    @cached_property
    def net(self) -> Array:
        return difference(self.benefits, self.costs)

    @cached_property
    def pv_costs(self) -> Array:
        return present_value(self.costs, self.factors)

    @cached_property
    def pv_benefits(self) -> Array:
        return present_value(self.benefits, self.factors)

    @property
    def npv(self) -> Array:
        return difference(self.pv_benefits, self.pv_costs)

    def view(self) -> View:
        """Every figure of a batch of one."""
        roots, irr = roots_and_irr(only_row(self.net))
        both = np.concatenate([self.net, self.net * self.factors])
        simple, discounted = payback(both, self.construction_years)
        return View(
            costs=only_row(self.costs),
            benefits=only_row(self.benefits),
            net=only_row(self.net),
            pv_costs=self.pv_costs.item(),
            pv_benefits=self.pv_benefits.item(),
            npv=self.npv.item(),
            benefit_cost=only(ratio(self.pv_benefits, self.pv_costs)),
            irr=irr,
            irr_roots=tuple(roots),
            simple_payback=only(simple),
            discounted_payback=only(discounted),
        )


def project_flows(ledger: Ledger) -> Flows:
    """The scheme itself, before grants, loans and tax."""
    return Flows(
        costs=ledger.total(Kind.CAPITAL, Kind.REPLACEMENT, Kind.RUNNING),
        benefits=ledger.total(Kind.REVENUE, Kind.RESIDUAL),
        factors=ledger.factors,
        construction_years=ledger.scheme.timeline.construction_years,
    )


def levelised_cost(ledger: Ledger, flows: Flows) -> Array:
    """PV(costs − residual value) ÷ PV(delivered energy)."""
    net_cost = flows.pv_costs - present_value(ledger.total(Kind.RESIDUAL), flows.factors)
    return ratio(net_cost, present_value(ledger.delivered_kwh, flows.factors))
