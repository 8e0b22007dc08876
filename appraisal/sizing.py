"""Quantities and prices for another supply that must give the scheme's energy."""

from dataclasses import dataclass

from appraisal.ledger import Ledger
from appraisal.lines import Driver
from appraisal.scheme import Alternative

DAYS_A_YEAR = 365
# A supply still stands for the scheme while their energies differ by no more than this share.
SIZE_TOLERANCE = 0.05
# The units of panels and batteries, whose quantities are in proportion to the energy.
_SIZED_UNITS = ("kwp", "kwh")


@dataclass(frozen=True)
class SolarSize:
    daily_kwh: float
    panels_kwp: float
    battery_kwh: float


def energy_to_match(ledger: Ledger) -> float:
    """The kWh that the scheme generates in a full year, any backup included."""
    return float(ledger.in_full_years().drivers[Driver.GENERATED][0, -1])


def is_missized(alternative: Alternative, annual_kwh: float) -> bool:
    sized = alternative.sized_for_kwh
    return sized is not None and round(abs(annual_kwh / sized - 1), 12) > SIZE_TOLERANCE


def resized(alternative: Alternative, annual_kwh: float) -> dict[int, float]:
    """The quantities that would give this energy, by the place of their capital item."""
    if not (alternative.sized_for_kwh and annual_kwh):
        return {}
    return {
        place: rounded(item.quantity * annual_kwh / alternative.sized_for_kwh)
        for place, item in enumerate(alternative.capital)
        if item.quantity and item.unit.lower() in _SIZED_UNITS
    }


def rounded(size: float) -> float:
    """A balance for an average day deserves no more than four digits."""
    return float(f"{size:.4g}")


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
