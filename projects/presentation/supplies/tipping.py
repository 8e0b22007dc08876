"""Where the choice would tip, and the diesel that the scheme avoids."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from appraisal import alternatives
from appraisal.alternatives import CO2_KG_PER_LITRE, USUAL_LITRES_PER_KWH, years_at
from appraisal.discounting import present_value
from appraisal.lines import Driver, Kind
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Figure, Step
from projects.presentation.figures import undefined
from projects.presentation.supplies.pair import Pair


def figures(pair: Pair, numbers: Numbers) -> Iterator[Figure]:
    """Those that apply to this kind of supply."""
    yield plant_factor(pair, numbers)
    if pair.found.diesel_litres is not None:
        yield from (make(pair, numbers) for make in (fuel_price, diesel, carbon))
    if pair.given.kind == "grid" or pair.found.grid_km:
        yield grid_distance(pair, numbers)


def plant_factor(pair: Pair, numbers: Numbers) -> Figure:
    key, label = "break_even_plant_factor", _("Break-even plant factor")
    if pair.missing:
        return undefined(key, label, pair.missing)
    if not alternatives.has_plant_factor_curve(pair.hydro.scheme):
        why = _("None for a scheme with a second unit, sales to the grid or a diesel backup.")
        return undefined(key, label, why)
    ends, money = np.array([0.0, 1.0]), numbers.money
    (own_idle, own_full), (idle, full) = (
        np.broadcast_to(years_at(pair.hydro.ledger, ends, each).total, 2)
        for each in (None, pair.given)
    )
    if (factor := pair.found.break_even_plant_factor) is None:
        if pair.given.kind in ("diesel", "grid") and full == idle:
            why = _("Not known: none of its costs is priced per kWh, so none follows the output.")
            return undefined(key, label, why)
        if own_full < full:
            return undefined(key, label, _("None: hydro is cheaper at any plant factor."))
        return undefined(key, label, _("None: hydro costs more at any plant factor."))
    value = numbers.percent(factor)
    step = Step(
        _(
            "(Hydro's yearly cost with no output − this supply's) ÷ (what full output adds to this "
            "supply's yearly cost − what it adds to hydro's)"
        ),
        f"({money(own_idle)} − {money(idle)}) ÷ "
        f"({money(full - idle)} − {money(own_full - own_idle)}) = {value}",
    )
    if own_idle > idle:
        meaning = _("Hydro's unit cost is lower above this. You expect %(factor)s.")
    else:
        meaning = _("Hydro's unit cost is lower below this. You expect %(factor)s.")
    meaning %= {"factor": numbers.percent(pair.hydro.scheme.plant_factor)}
    return Figure(key, label, value, "", meaning, (step,))


def assumption(pair: Pair, numbers: Numbers) -> str:
    if pair.found.diesel_litres is None or alternatives.states_its_fuel(pair.given):
        return ""
    litres = numbers.exact(USUAL_LITRES_PER_KWH)
    return _("Assumed: %(litres)s litres a kWh.") % {"litres": litres}


def _assuming(meaning: str, pair: Pair, numbers: Numbers) -> str:
    return f"{meaning} {assumption(pair, numbers)}".strip()


def fuel_price(pair: Pair, numbers: Numbers) -> Figure:
    key, label, found = "break_even_fuel_price", _("Break-even fuel price"), pair.found
    if pair.missing or not found.fuel_price:
        return undefined(key, label, pair.missing or _("None, because no fuel is priced per kWh."))
    ledger = found.ledger
    fuel = ledger.total(Kind.RUNNING, weight=lambda line: Driver.FUEL in line.drivers)
    if not fuel.any():
        return undefined(key, label, _("None, because no fuel is bought within the life."))
    if found.break_even_fuel_price is None:
        return undefined(key, label, _("None: hydro is cheaper even if the fuel is free."))
    value, price = map(numbers.significant, (found.break_even_fuel_price, found.fuel_price))
    step = Step(
        _("Today's price of a litre × (1 − saving with hydro ÷ present cost of the fuel)"),
        f"{price} × (1 − {numbers.money(found.saving)} ÷ "
        f"{numbers.money(present_value(fuel, ledger.factors).item())}) = {value}".replace(
            "− −", "+ "
        ),
    )
    meaning = _("Hydro is cheaper if fuel costs more than this. Today it is %(price)s.")
    meaning = _assuming(meaning % {"price": price}, pair, numbers)
    unit = _("%(currency)s a litre") % {"currency": pair.hydro.currency}
    return Figure(key, label, value, unit, meaning, (step,))


def diesel(pair: Pair, numbers: Numbers) -> Figure:
    label, litres = _("Diesel avoided"), pair.found.diesel_litres
    if not litres:
        return undefined("diesel_litres", label, _("None, because none would be burnt."))
    value, generated = numbers.fixed(litres), pair.hydro.scheme.generated_kwh
    step = Step(
        _("Litres = energy generated in a full year × litres a kWh, on average"),
        f"{numbers.fixed(generated)} × {numbers.exact(round(litres / generated, 6))} = {value}",
    )
    meaning = _assuming(_("What this supply would burn in a full year."), pair, numbers)
    if (demand := pair.hydro.scheme.demand) and demand.backup_kw:
        meaning += " " + _("The energy from the scheme's own back-up diesel is left out.")
    return Figure("diesel_litres", label, value, _("litres a year"), meaning, (step,))


def carbon(pair: Pair, numbers: Numbers) -> Figure:
    label, found = _("CO₂ avoided"), pair.found
    if not found.co2_tonnes:
        return undefined("co2_tonnes", label, _("None, because no diesel would be burnt."))
    value = numbers.significant(found.co2_tonnes)
    step = Step(
        _("Tonnes = litres × kg of CO₂ from a litre ÷ kg in a tonne"),
        f"{numbers.fixed(found.diesel_litres)} × {numbers.exact(CO2_KG_PER_LITRE)} ÷ "
        f"{numbers.fixed(1000)} = {value}",
    )
    meaning = _assuming(_("From burning that diesel."), pair, numbers)
    return Figure("co2_tonnes", label, value, _("tonnes a year"), meaning, (step,))


def grid_distance(pair: Pair, numbers: Numbers) -> Figure:
    key, label, found = "break_even_grid_km", _("Break-even grid distance"), pair.found
    if pair.missing or found.grid_km is None:
        why = _("None, because no item is marked as the line from the grid.")
        return undefined(key, label, pair.missing or why)
    rest = tuple(item for item in pair.given.capital if not item.grid_line)
    no_line = pair.given.model_copy(update={"capital": rest})
    at_the_edge = alternatives.alternative_ledger(pair.hydro.ledger, no_line)
    line = found.pv_costs - alternatives.present_cost(at_the_edge).item()
    if line <= 0:
        return undefined(key, label, _("None, because the line has no price."))
    if found.break_even_grid_km is None:
        return undefined(key, label, _("None: hydro is cheaper even with the grid next door."))
    value, km = numbers.significant(found.break_even_grid_km), numbers.exact(found.grid_km)
    step = Step(
        _("The line's length × (1 − saving with hydro ÷ present cost of the line)"),
        f"{km} × (1 − {numbers.money(found.saving)} ÷ {numbers.money(line)}) = {value}".replace(
            "− −", "+ "
        ),
    )
    meaning = _("Hydro is cheaper if the grid is beyond this. It is %(km)s km away.") % {"km": km}
    return Figure(key, label, value, "km", meaning, (step,))
