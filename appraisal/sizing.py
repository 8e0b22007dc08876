"""Quantities and prices for another supply that must give the scheme's energy."""

from dataclasses import dataclass

from appraisal.ledger import Ledger
from appraisal.lines import Driver

DAYS_A_YEAR = 365


@dataclass(frozen=True)
class SolarSize:
    daily_kwh: float
    panels_kwp: float
    battery_kwh: float


def energy_to_match(ledger: Ledger) -> float:
    """The kWh that the scheme generates in a full year, any backup included."""
    return float(ledger.in_full_years().drivers[Driver.GENERATED][0, -1])


def solar_size(
    annual_kwh: float, sun_hours: float, efficiency: float, storage_days: float, usable: float
) -> SolarSize:
    """Panels and batteries for an average day, as an energy balance with no hourly detail.

    `annual_kwh` is what enters the village's lines. `sun_hours` is a day's irradiation in kWh/m²,
    `efficiency` the share of the panels' rated output that survives heat, dust, batteries and
    inverter, and `usable` the share of a battery that may be drained. All must be above zero.
    """
    daily = annual_kwh / DAYS_A_YEAR
    return SolarSize(daily, daily / (sun_hours * efficiency), daily * storage_days / usable)


def fuel_per_kwh(litres_per_kwh: float, price_per_litre: float) -> float:
    """To twelve digits, so that 0.3 × 0.7 can be edited as 0.21."""
    return float(f"{litres_per_kwh * price_per_litre:.12g}")
