"""The names of the uncertain inputs, and chances in plain words."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.numbers.writing import Numbers

NAMES = {
    "capital": gettext_lazy("Capital cost"),
    "running": gettext_lazy("Running cost"),
    "tariff": gettext_lazy("Tariff"),
    "demand": gettext_lazy("Demand"),
    "collection": gettext_lazy("Bills paid"),
    "flow": gettext_lazy("River flow"),
    "fuel_price": gettext_lazy("Diesel price"),
    "delay_years": gettext_lazy("Late start"),
    "dry_years": gettext_lazy("Dry years"),
    "floods": gettext_lazy("Floods and landslides"),
    "dry_year_chance": gettext_lazy("Chance of a dry year"),
    "dry_year_flow": gettext_lazy("Flow left in a dry year"),
    "flood_chance": gettext_lazy("Chance of a flood or landslide each year"),
    "flood_repair": gettext_lazy("Flood repair, as a share of capital"),
    "flood_outage": gettext_lazy("Output lost in a flood year"),
}
CORNERS = {
    "low": gettext_lazy("Lowest"),
    "likely": gettext_lazy("Most likely"),
    "high": gettext_lazy("Highest"),
}


def name(key: str, *, river: bool) -> str:
    if key == "dry_year_flow" and not river:
        return _("Output left in a dry year")
    return str(NAMES[key])


def chance(share: float) -> str:
    """Never none or all: the ranges are assumptions, and cannot give certainty."""
    if share < 0.01:
        return _("less than 1 in 100")
    if share > 0.99:
        return _("more than 99 in 100")
    whole = 10 if 0.095 <= share <= 0.925 else 100
    return _("about %(part)s in %(whole)s") % {"part": int(share * whole + 0.5), "whole": whole}


def roughly(amount: float, numbers: Numbers) -> str:
    """To three figures: another seed would change the rest."""
    return numbers.money(float(f"{amount:.3g}"))
