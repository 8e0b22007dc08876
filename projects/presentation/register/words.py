"""What the register's choices are called, and the risks that most schemes face."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

PHASES = {
    "both": _("Construction and operation"),
    "construction": _("Construction"),
    "operation": _("Operation"),
}
LEVELS = {
    "low": pgettext_lazy("likelihood or impact", "Low"),
    "medium": pgettext_lazy("likelihood or impact", "Medium"),
    "high": pgettext_lazy("likelihood or impact", "High"),
}


@dataclass(frozen=True)
class Usual:
    """It has no likelihood or impact: only someone who knows the site can judge those."""

    name: object
    phase: str
    prompt: object


USUAL = {
    "water": Usual(
        _("Too little water"),
        "operation",
        _("Was the flow measured in the driest month? Is sharing with irrigators agreed?"),
    ),
    "flood": Usual(
        _("Flood or landslide"),
        "both",
        _("Is the powerhouse above the highest known flood? Is money set aside for repairs?"),
    ),
    "geology": Usual(
        _("Unstable ground (geology)"),
        "construction",
        _("Has an engineer walked the canal and penstock routes? Who pays for extra digging?"),
    ),
    "earthquake": Usual(
        _("Earthquake"),
        "both",
        _("Are the anchor blocks and powerhouse designed for it? Can the plant be insured?"),
    ),
    "non-payment": Usual(
        _("Customers do not pay"),
        "operation",
        _("Has the village agreed the tariff, who collects it, and when supply is cut off?"),
    ),
    "currency": Usual(
        _("The currency loses value"),
        "both",
        _("Are equipment prices fixed by contract? Can the loan be in local currency?"),
    ),
    "grid": Usual(
        _("The national grid arrives"),
        "operation",
        _("What does the utility plan? Would it buy the plant, or its power?"),
    ),
    "unrest": Usual(
        _("Unrest or local disputes"),
        "both",
        _("Are land and water rights in writing? Who settles disputes? Can supplies get through?"),
    ),
}
