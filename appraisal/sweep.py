"""The figures by which designs are compared, and the same scheme at other sizes."""

from dataclasses import dataclass, replace

from appraisal.additions import backup_litres
from appraisal.annuity import typical_year
from appraisal.arrays import only
from appraisal.costs import capital_amounts
from appraisal.ledger import Ledger, build_ledger
from appraisal.scheme import CapitalItem, Scheme
from appraisal.views import levelised_cost, project_flows

# An assumption, not a measurement: twice the flow costs about 1.6 times as much.
USUAL_EXPONENT = 0.7
RATIOS = (0.25, 0.4, 0.55, 0.7, 0.85, 1.0, 1.25, 1.5, 2.0, 3.0)
PLANT = ("penstock", "civil", "electromechanical")


@dataclass(frozen=True)
class Outcome:
    """What designs are compared by. Energy and fuel are averages over the operating years."""

    npv: float
    capital: float
    levelised_cost: float | None
    delivered_kwh: float
    unmet_share: float | None
    """Of all that the village wants from the scheme. None where it wants nothing."""
    litres: float


@dataclass(frozen=True)
class Size:
    ratio: float
    flow_m3s: float
    capacity_kw: float
    unit_cost: float | None
    outcome: Outcome


@dataclass(frozen=True)
class Sweep:
    exponent: float
    sizes: tuple[Size, ...]
    scaled: tuple[CapitalItem, ...]
    scaled_cost: float

    @property
    def present(self) -> Size:
        return next(size for size in self.sizes if size.ratio == 1)

    @property
    def best(self) -> Size:
        return _highest_npv(self.sizes)

    @property
    def best_serving(self) -> Size:
        """Among the sizes that leave no more demand unmet than the present one, to the tenth of
        a percent that is shown."""
        most = _unmet_as_shown(self.present)
        return _highest_npv(tuple(size for size in self.sizes if _unmet_as_shown(size) <= most))

    @property
    def cheapest(self) -> Size | None:
        priced = (size for size in self.sizes if size.unit_cost is not None)
        return min(priced, key=lambda s: (s.unit_cost, abs(s.ratio - 1)), default=None)


def _unmet_as_shown(size: Size) -> float:
    return round(size.outcome.unmet_share or 0, 3)


def _highest_npv(sizes: tuple[Size, ...]) -> Size:
    """A tie goes to the size nearest the present one."""
    return max(sizes, key=lambda size: (round(size.outcome.npv, 4), -abs(size.ratio - 1)))


def outcome(ledger: Ledger) -> Outcome:
    flows, life = project_flows(ledger), ledger.scheme.timeline.life_years
    unmet = float(ledger.supply.unmet_kwh.sum())
    wanted = unmet + sum(float(row.sum()) for row in ledger.supply.group_kwh)
    return Outcome(
        npv=flows.npv.item(),
        capital=ledger.initial_capital,
        levelised_cost=only(levelised_cost(ledger, flows)),
        delivered_kwh=float(ledger.delivered_kwh.sum()) / life,
        unmet_share=unmet / wanted if wanted else None,
        litres=float(backup_litres(ledger).mean()),
    )


def village_outcome(ledger: Ledger) -> Outcome:
    """Without what is sold to the grid, and averaged over the years before the grid arrives."""
    found, life = outcome(ledger), ledger.scheme.timeline.life_years
    years = max(ledger.levers.grid_year - 1, 1) if ledger.levers.grid_year else life
    used = sum(float(row.sum()) for row in ledger.supply.group_kwh)
    return replace(found, delivered_kwh=used / years, litres=found.litres * life / years)


def sweep(scheme: Scheme, exponent: float = USUAL_EXPONENT) -> Sweep:
    """The scheme must have a `site`."""
    sizes = []
    for ratio in RATIOS:
        other = resized(scheme, ratio, exponent)
        assert other.site
        ledger = build_ledger(other)
        cost = only(typical_year(ledger).unit_cost)
        flow = other.site.design_flow_m3s
        sizes.append(Size(ratio, flow, other.capacity_kw, cost, outcome(ledger)))
    scaled = _scaled_amounts(scheme)
    items = tuple(scheme.capital[index] for index in scaled)
    return Sweep(exponent, tuple(sizes), items, sum(scaled.values()))


def resized(scheme: Scheme, ratio: float, exponent: float) -> Scheme:
    """Design flow and capacity × `ratio`, and the plant's cost × `ratio` ^ `exponent`.

    Capital priced per kW is first turned into an amount, or it would follow the capacity too.
    """
    assert scheme.site
    scaled, kw = _scaled_amounts(scheme), scheme.capacity_kw
    capital = list(scheme.capital)
    for index, amount in enumerate(capital_amounts(scheme.capital, kw)):
        if capital[index].share is None:
            price = amount * ratio**exponent if index in scaled else amount
            lump = {"amount": price, "per_kw": None, "quantity": None, "unit_price": None}
            capital[index] = capital[index].model_copy(update=lump)
    running = tuple(
        item.model_copy(update={"amount": item.per_kw * kw, "per_kw": None})
        if item.backup and item.per_kw is not None
        else item
        for item in scheme.running
    )
    site = scheme.site.model_copy(update={"design_flow_m3s": scheme.site.design_flow_m3s * ratio})
    update = {"site": site, "capacity_kw": kw * ratio, "running": running}
    return scheme.model_copy(update={**update, "capital": tuple(capital)})


def _scaled_amounts(scheme: Scheme) -> dict[int, float]:
    """By place in the list. An uncategorised item counts as plant if it is the rough total or is
    priced per kW, or if no item is filed as plant."""
    amounts = capital_amounts(scheme.capital, scheme.capacity_kw)
    first = {
        index: item
        for index, item in enumerate(scheme.capital)
        if amounts[index] and item.share is None and not item.backup and item.needed_from_year == 1
    }
    itemised = any(item.category in PLANT for item in first.values())
    return {
        index: amounts[index]
        for index, item in first.items()
        if item.category in PLANT
        or (item.category == "other" and (item.rough or item.per_kw or not itemised))
    }
