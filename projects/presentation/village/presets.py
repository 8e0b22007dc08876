"""Typical customers to start from. They are planning guesses, not survey results, and they have
no prices, since no price is typical everywhere."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _


@dataclass(frozen=True)
class Preset:
    name: object
    uses: object
    watts: float
    spans: tuple[tuple[int, int, float], ...]
    """From, to, and the share of the watts."""
    otherwise: float = 0
    households: bool = False

    def data(self, households: int | None = None) -> dict[str, Any]:
        """As a group in a scheme file. A number of households is never guessed."""
        hours = [self.otherwise] * 24
        for start, end, share in self.spans:
            hours[start:end] = [share] * (end - start)
        customers = (households or None) if self.households else 1
        return {"name": str(self.name), "customers": customers, "watts": self.watts, "hours": hours}


PRESETS = {
    "lighting": Preset(
        _("Households, lighting only"),
        _("a few lamps, a radio and a phone charger"),
        60,
        ((5, 7, 0.5), (18, 22, 1)),
        0.05,
        households=True,
    ),
    "appliances": Preset(
        _("Households with appliances"),
        _("lamps, a television and some small appliances"),
        250,
        ((5, 8, 0.6), (18, 22, 1)),
        0.15,
        households=True,
    ),
    "shop": Preset(
        _("Shop"), _("lamps and a refrigerator"), 300, ((8, 18, 0.6), (18, 21, 1)), 0.25
    ),
    "school": Preset(_("School"), _("lamps, fans and a few computers"), 800, ((9, 16, 1),), 0.05),
    "health": Preset(
        _("Health post"),
        _("lamps, a vaccine refrigerator and a steriliser"),
        900,
        ((9, 17, 1),),
        0.3,
    ),
    "mill": Preset(_("Mill"), _("the motor of a grain mill or rice huller"), 5500, ((9, 16, 1),)),
    "workshop": Preset(
        _("Workshop"), _("carpentry or welding tools, used in turn"), 3000, ((8, 17, 0.5),)
    ),
    "pump": Preset(_("Pump"), _("a small pump for drinking water or fields"), 2200, ((10, 15, 1),)),
}
