"""The scheme as the community and the country see it: transfers out, unpriced effects in."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array, ratio
from appraisal.discounting import discount_factors, present_value
from appraisal.ledger import Ledger
from appraisal.lines import Kind, Line, Weight
from appraisal.scheme import Economy, Scheme
from appraisal.scheme.items import Cost
from appraisal.views import Flows, View, project_flows

_SPENT = (Kind.CAPITAL, Kind.REPLACEMENT, Kind.RUNNING)


@dataclass(frozen=True)
class Bridge:
    """The steps from the project's NPV to the economy's. The first changes the discount rate,
    and the rest are present values at the economy's."""

    discount_rate: float
    taxes: float
    shadow_prices: float
    unpaid_bills: float
    subsidies: float
    consumer_surplus: float
    external_benefits: float
    external_costs: float


@dataclass(frozen=True)
class EconomyView(View):
    discount_rate: float
    bridge: Bridge


def economy_rate(scheme: Scheme) -> float:
    own = (scheme.economy or Economy()).discount_rate
    return scheme.discount_rate if own is None else own


def untaxed(line: Line) -> float:
    """The share of a cost that is not duty or VAT."""
    assert isinstance(line.item, Cost)
    return 0.0 if line.item.category == "taxes" else 1 - line.item.tax_share


def resource_cost(line: Line) -> float:
    """What the economy gives up for each 1 of a cost's price."""
    assert isinstance(line.item, Cost)
    return untaxed(line) * line.item.shadow_factor


def consumer_surplus(ledger: Ledger) -> Array:
    """What the energy is worth to its users above what they are billed."""
    saved, assumed = surplus_parts(ledger)
    return saved + assumed


def surplus_parts(ledger: Ledger) -> tuple[Array, Array]:
    """Consumer surplus on the energy that replaces what people buy today, and on the rest.

    The first saves the whole difference in price, and is money that they keep. The second is
    assumed to be worth half of it on average, as under a straight demand curve.
    """
    economy, delivered = ledger.scheme.economy or Economy(), ledger.delivered_kwh
    if economy.alternative_price is None:
        nothing = np.zeros((1, delivered.shape[1]))
        return nothing, nothing
    gap = economy.alternative_price - ratio(ledger.as_billed().sales(), delivered)
    gap = np.where(np.isnan(gap), 0.0, gap)
    displaced = np.minimum(economy.displaced_kwh, delivered)
    return displaced * gap, np.maximum(gap, 0) * (delivered - displaced) / 2


def economy_flows(ledger: Ledger) -> Flows:
    earned = ledger.as_billed().total(Kind.REVENUE, weight=lambda line: not _is_subsidy(line))
    return Flows(
        costs=ledger.total(*_SPENT, weight=resource_cost) + ledger.total(Kind.EXTERNAL_COST),
        benefits=earned
        + ledger.total(Kind.EXTERNAL_BENEFIT)
        + ledger.total(Kind.RESIDUAL, weight=resource_cost)
        + consumer_surplus(ledger),
        factors=discount_factors(economy_rate(ledger.scheme), ledger.years),
        construction_years=ledger.scheme.timeline.construction_years,
    )


def economy_view(ledger: Ledger) -> EconomyView:
    flows = economy_flows(ledger)
    return EconomyView(
        **vars(flows.view()),
        discount_rate=economy_rate(ledger.scheme),
        bridge=_bridge(ledger, flows.factors),
    )


def _is_subsidy(line: Line) -> bool:
    return line.item.category == "subsidy"


def _bridge(ledger: Ledger, factors: Array) -> Bridge:
    def present(row: Array) -> float:
        return present_value(row, factors).item() + 0.0

    def not_a_cost(weight: Weight) -> float:
        spent = ledger.total(*_SPENT, weight=weight)
        return present(spent - ledger.total(Kind.RESIDUAL, weight=weight))

    net = project_flows(ledger).net
    return Bridge(
        discount_rate=present_value(net, factors - ledger.factors).item(),
        taxes=not_a_cost(lambda line: 1 - untaxed(line)),
        shadow_prices=not_a_cost(lambda line: untaxed(line) - resource_cost(line)),
        unpaid_bills=present(ledger.as_billed().sales() - ledger.sales()),
        subsidies=present(-ledger.total(Kind.REVENUE, weight=_is_subsidy)),
        consumer_surplus=present(consumer_surplus(ledger)),
        external_benefits=present(ledger.total(Kind.EXTERNAL_BENEFIT)),
        external_costs=present(-ledger.total(Kind.EXTERNAL_COST)),
    )
