"""The usual items of a micro-hydro scheme, so that none is forgotten. It holds no prices."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext_lazy as _

from projects.drafts import Node
from projects.presentation.spellings import in_every_language


@dataclass(frozen=True)
class Usual:
    name: object
    category: str
    pricing: str = "amount"
    unit: object = ""
    # Whether any item of its category covers it, whatever that item is called.
    fills_category: bool = False

    @cached_property
    def _spellings(self) -> list[str]:
        return [name.casefold() for name in in_every_language(self.name)]

    def is_among(self, entries: list[Node]) -> bool:
        listed = "\n".join(entry["name"] for entry in entries).casefold()
        return any(name in listed for name in self._spellings) or (
            self.fills_category and any(entry.get("category") == self.category for entry in entries)
        )


USUAL = {
    "capital": (
        Usual(_("Survey and design"), "planning", fills_category=True),
        Usual(_("Permits and water rights"), "planning"),
        Usual(_("Supervision"), "management"),
        Usual(_("Training"), "management"),
        Usual(_("Weir and intake"), "civil"),
        Usual(_("Canal"), "civil", unit=_("m")),
        Usual(_("Settling basin and forebay"), "civil"),
        Usual(_("Powerhouse and tailrace"), "civil"),
        Usual(_("Village labour"), "civil", unit=_("day")),
        Usual(_("Penstock"), "penstock", unit=_("m"), fills_category=True),
        Usual(_("Turbine"), "electromechanical"),
        Usual(_("Generator"), "electromechanical"),
        Usual(_("Load controller"), "electromechanical"),
        Usual(_("Switchgear"), "electromechanical"),
        Usual(_("Installation and testing"), "electromechanical"),
        Usual(_("Tools and first spares"), "electromechanical"),
        Usual(_("Lines"), "distribution", unit=_("km")),
        Usual(_("Transformers"), "distribution"),
        Usual(_("House connections"), "distribution", unit=_("house")),
        Usual(_("Road transport"), "transport"),
        Usual(_("Porterage"), "transport"),
        Usual(_("Mill or other appliances"), "appliances", fills_category=True),
        Usual(_("Slope protection"), "mitigation", fills_category=True),
        Usual(_("Land"), "land", fills_category=True),
        Usual(_("VAT and duties"), "taxes", "share", fills_category=True),
        Usual(_("Contingency"), "contingency", "share", fills_category=True),
    ),
    "running": (
        Usual(_("Operators' wages"), "fixed"),
        Usual(_("Billing and book-keeping"), "fixed"),
        Usual(_("Insurance"), "fixed", "share"),
        Usual(_("Repairs"), "variable", "share"),
        Usual(_("Spares"), "variable"),
        Usual(_("Canal clearing"), "variable"),
        Usual(_("Refresher training"), "variable"),
        Usual(_("Contingency"), "contingency", fills_category=True),
    ),
    "revenue": (
        Usual(_("Electricity sales"), "sales", "per_kwh"),
        Usual(_("Household fees"), "sales", "per_month"),
        Usual(_("Milling fees"), "sales"),
        Usual(_("Carbon credits"), "carbon", "per_kwh", fills_category=True),
    ),
    "external_costs": (
        Usual(_("Irrigation water lost"), "environment"),
        Usual(_("Fishing lost"), "environment"),
        Usual(_("Trade lost by water mills"), "other"),
    ),
    "external_benefits": (
        Usual(_("Less illness from smoke"), "health", "per_month"),
        Usual(_("Irrigation from the canal"), "land"),
        Usual(_("Time saved in milling"), "other", "per_month"),
    ),
}
_OF_A_SUPPLY = {
    ("diesel", "capital"): (
        Usual(_("Engine house"), "civil"),
        Usual(_("Fuel store"), "civil"),
    ),
    ("diesel", "running"): (Usual(_("Oil and filters"), "variable", "per_kwh"),),
    ("grid", "capital"): (
        Usual(_("Connection fee"), "other"),
        Usual(_("Right of way"), "land", fills_category=True),
    ),
    ("grid", "running"): (Usual(_("Demand charge"), "fixed", "per_kw"),),
    ("solar", "capital"): (
        Usual(_("Battery house and fence"), "civil", fills_category=True),
        Usual(_("Land"), "land", fills_category=True),
    ),
}
_OF_ANY_SUPPLY = {
    "capital": (
        Usual(_("Survey and design"), "planning", fills_category=True),
        Usual(_("Transport"), "transport", fills_category=True),
        Usual(_("VAT and duties"), "taxes", "share", fills_category=True),
        Usual(_("Contingency"), "contingency", "share", fills_category=True),
    ),
    "running": (
        Usual(_("Operators' wages"), "fixed"),
        Usual(_("Billing and book-keeping"), "fixed"),
        Usual(_("Upkeep of the village network"), "fixed"),
    ),
}


def for_supply(kind: str, section: str) -> tuple[Usual, ...]:
    """What the guided forms leave out."""
    return *_OF_A_SUPPLY.get((kind, section), ()), *_OF_ANY_SUPPLY[section]
