"""The headline figures that were kept with a version or an issued report."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.differences import Difference

Kept = Mapping[str, Any]


def texts(kept: Kept, numbers: Numbers) -> dict[str, str]:
    currency = kept.get("currency", "")

    def text(name: str, number: str, unit: str) -> str:
        return _("none") if kept.get(name) is None else f"{number} {unit}".strip()

    unit_cost = numbers.significant(kept.get("unit_cost"))
    return {
        _("Capital cost"): text("capital", numbers.money(kept.get("capital")), currency),
        _("Unit cost"): text("unit_cost", unit_cost, labels.per_kwh(currency)),
        _("NPV"): text("npv", numbers.money(kept.get("npv")), currency),
        _("IRR"): text("irr", numbers.percent(kept.get("irr")), ""),
        _("Payback"): text("payback", numbers.fixed(kept.get("payback"), 1), _("years")),
    }


def movements(old: Kept | None, new: Kept, numbers: Numbers) -> list[Difference]:
    """Those that read differently or, with no `old`, all of them."""
    before = {} if old is None else texts(old, numbers)
    return [
        Difference("", label, before.get(label, ""), text)
        for label, text in texts(new, numbers).items()
        if before.get(label) != text
    ]
