"""What a village's groups or the grid are billed: each price times a fixed quantity.

A bill is linear in its prices, unless it has a minimum charge. So the quantity behind a price is
the bill that the calculation gives when that price is 1 and the others are 0.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from appraisal.energy.supply import Charge, Supply, supply
from appraisal.scheme.demand import Demand, Group, Tariff
from appraisal.scheme.site import GridSales, Site
from projects.exports.workbook.energy import Energy
from projects.exports.workbook.sheets import Row, Shown
from projects.exports.workbook.terms import Term, added
from projects.presentation import labels

Bill = tuple[str, Callable[[int], Term]]
Priced = list[tuple[Term, Row]]


def bills(energy: Energy) -> list[Bill]:
    scheme = energy.scheme
    if scheme.demand:
        return list(_village(energy, scheme.demand))
    if scheme.site and scheme.site.grid_sales:
        return list(_grid(energy, scheme.site, scheme.site.grid_sales))
    return []


def _sum(priced: Priced, entry: int) -> Term:
    return added(price * quantity[entry] for price, quantity in priced)


def _village(energy: Energy, demand: Demand) -> Iterator[Bill]:
    inputs = energy.inputs

    @cache
    def at_one(key: str, block: int) -> Supply:
        groups = tuple(
            group.model_copy(update={"tariff": _only(group.tariff, key, block)})
            for group in demand.groups
        )
        changed = {"demand": demand.model_copy(update={"groups": groups})}
        return supply(inputs.scheme.model_copy(update=changed), inputs.ledger.levers)

    if any(group.tariff.minimum_charge for group in demand.groups):
        inputs.limits.append(
            _(
                "The bills of a group with a minimum charge, which depend on each month's use. The "
                "factor on tariffs raises or lowers them with all other sales."
            )
        )
        if inputs.factors.tariff is None:
            inputs.factors.tariff = inputs.factor(_("Tariffs"), 1, "tariff_factor")
    for place, group in enumerate(demand.groups):
        inputs.sheet.section(_("Tariff: %(name)s") % {"name": group.name})
        energy.sheet.section(_("Billed to: %(name)s (fixed figures)") % {"name": group.name})
        priced: Priced = []
        for key, block, label, price, unit, counted in _prices(group, inputs.currency):
            charge = Charge.CONNECTIONS if key == "connection_fee" else Charge.BILLS
            if group.tariff.minimum_charge and charge is Charge.BILLS:
                inputs.state(label, price, unit, Shown.PRICE)
                continue
            quantity = energy.fixed(counted, at_one(key, block).billed[charge, place])
            priced.append((inputs.ask(label, price, Shown.PRICE, unit), quantity))
        if minimum := group.tariff.minimum_charge:
            inputs.state(_("Minimum charge"), minimum, _a_month(inputs.currency), Shown.PRICE)
            billed = inputs.ledger.supply.billed[Charge.BILLS, place]
            fixed = energy.fixed(labels.with_unit(_("Bills"), inputs.currency), billed)
            yield group.name, fixed.__getitem__
            if priced:
                yield _("%(name)s: connection fees") % {"name": group.name}, partial(_sum, priced)
        else:
            yield group.name, partial(_sum, priced)


def _only(tariff: Tariff, key: str, block: int) -> Tariff:
    blocks = tuple(float(each == block) for each in range(len(tariff.blocks_from_kwh)))
    empty = Tariff(blocks_from_kwh=tariff.blocks_from_kwh, blocks_per_kwh=blocks)
    return empty.model_copy(update={key: 1.0} if key else {})


def _a_month(currency: str) -> str:
    return _("%(currency)s per customer a month") % {"currency": currency}


def _prices(group: Group, currency: str) -> Iterator[tuple[str, int, str, float, str, str]]:
    """The key or else the block of each price, its label, value and unit, and what it is on."""
    tariff, per_kwh = group.tariff, labels.per_kwh(currency)
    monthly = _a_month(currency)
    yield "per_month", -1, _("Monthly fee"), tariff.per_month, monthly, _("Customer-months")
    if price := tariff.per_watt_month:
        unit = _("%(currency)s per watt a month") % {"currency": currency}
        yield "per_watt_month", -1, _("Fee by the watt"), price, unit, _("Watt-months")
    used = _("Energy in the first block (kWh)") if tariff.blocks_from_kwh else _("Energy (kWh)")
    yield "per_kwh", -1, _("Price of energy"), tariff.per_kwh, per_kwh, used
    for block, start in enumerate(tariff.blocks_from_kwh):
        above = _("Block from %(kwh)s kWh a month") % {"kwh": f"{start:.10g}"}
        yield (
            "",
            block,
            above,
            tariff.blocks_per_kwh[block],
            per_kwh,
            labels.with_unit(above, "kWh"),
        )
    if price := tariff.connection_fee:
        yield "connection_fee", -1, _("Connection fee"), price, currency, _("New connections")


def _grid(energy: Energy, site: Site, prices: GridSales) -> Iterator[Bill]:
    inputs = energy.inputs
    inputs.sheet.section(_("Sales to the grid"))
    energy.sheet.section(_("Sold to the grid (fixed figures)"))

    def at_one(**ones: object) -> Supply:
        changed = site.model_copy(update={"grid_sales": prices.model_copy(update=ones)})
        return supply(inputs.scheme.model_copy(update={"site": changed}), inputs.ledger.levers)

    for charge, key, name in (
        (Charge.FIRM, "firm_per_kwh", _("Firm energy")),
        (Charge.SECONDARY, "secondary_per_kwh", _("Secondary energy")),
    ):
        monthly, priced = getattr(prices, key), []
        # Months at one price make a season, with one input.
        for price in dict.fromkeys(monthly):
            season = tuple(float(each == price) for each in monthly)
            months = ", ".join(str(MONTHS[m + 1]) for m in range(12) if season[m])
            label = name if all(season) else f"{name}: {months}"
            kwh = at_one(**{key: season}).billed[charge, 0]
            cell = inputs.ask(label, price, Shown.PRICE, labels.per_kwh(inputs.currency))
            priced.append((cell, energy.fixed(labels.with_unit(label, "kWh"), kwh)))
        yield name, partial(_sum, priced)
    unit = _("%(currency)s per firm kW a month") % {"currency": inputs.currency}
    cell = inputs.ask(_("Capacity payment"), prices.per_firm_kw_month, Shown.PRICE, unit)
    firm = at_one(per_firm_kw_month=1.0).billed[Charge.CAPACITY, 0]
    yield _("Capacity payment"), partial(_sum, [(cell, energy.fixed(_("Firm kW-months"), firm))])
