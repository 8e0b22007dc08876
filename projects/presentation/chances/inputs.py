"""What a simulation assumes, as tables."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from appraisal import Scheme
from appraisal.result import Result
from appraisal.risk.ranges import EVENTS, RANGED, assumptions, defaults
from appraisal.views import project_flows
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Row, Table
from projects.presentation.chances import words


def own_keys(scheme: Scheme) -> list[str]:
    """The assumptions that differ from their defaults."""
    assumed, usual = assumptions(scheme), defaults(scheme)
    return [
        *(key for key in RANGED if assumed.ranges[key] != usual.ranges[key]),
        *(key for key in EVENTS if getattr(assumed, key) != getattr(usual, key)),
    ]


def in_report(scheme: Scheme) -> bool:
    """A `risk` group asks for the analysis, unless all that it holds is a register."""
    risk = scheme.risk
    return risk is not None and (not risk.hazards or bool(risk.given(*RANGED, *EVENTS)))


def has_diesel(scheme: Scheme) -> bool:
    running = [*scheme.running, *(item for each in scheme.alternatives for item in each.running)]
    diesel = any(each.kind == "diesel" for each in scheme.alternatives)
    return diesel or any(item.litres_per_kwh for item in running)


def ranged_keys(scheme: Scheme) -> list[str]:
    """The inputs that this scheme has, and any other that its file gives a range for."""
    sells = bool(
        scheme.demand
        or (scheme.site and scheme.site.grid_sales)
        or any(item.category == "sales" for item in scheme.revenue)
    )
    has = {
        "tariff": sells,
        "collection": sells,
        "flow": bool(scheme.site),
        "fuel_price": has_diesel(scheme),
    }
    return [key for key in RANGED if has.get(key, True) or key in own_keys(scheme)]


def fixed_income(result: Result) -> Iterator[str]:
    """A caution, if the scheme would earn the same with half the demand."""
    scheme = result.scheme
    if scheme.site or scheme.demand or not scheme.revenue:
        return
    now, halved = (project_flows(result.ledger.pulled(demand=each)).benefits for each in (1, 0.5))
    if np.any(now) and np.allclose(now, halved, rtol=1e-9, atol=0):
        yield _(
            "Its income is entered as fixed amounts, so weak demand does not lower it here. The "
            "real risk is greater."
        )


def corner_text(key: str, value: float, numbers: Numbers) -> str:
    if key != "delay_years":
        return ("+" if value > 1 else "") + numbers.rate(value - 1)
    if value == int(value):
        return labels.years(int(value))
    return _("%(count)s years") % {"count": numbers.exact(value)}


def tables(scheme: Scheme, numbers: Numbers) -> tuple[Table, Table]:
    assumed, own = assumptions(scheme), own_keys(scheme)
    default = _("Default at %(stage)s") % {"stage": str(labels.STAGES[scheme.stage]).lower()}

    def row(key: str, *cells: str) -> Row:
        source = _("Set for this scheme") if key in own else default
        return Row((words.name(key, river=bool(scheme.site)), source, *cells))

    def corner(key: str, name: str) -> str:
        return corner_text(key, getattr(assumed.ranges[key], name), numbers)

    first = Column(_("Input"), numeric=False), Column(_("Source"), False, aside=True)
    return (
        Table(
            "risk-ranges",
            _("Assumed ranges"),
            (*first, *(Column(str(each)) for each in words.CORNERS.values())),
            tuple(row(k, *(corner(k, c) for c in words.CORNERS)) for k in ranged_keys(scheme)),
            _(
                "These are assumptions, not measurements, and every chance here rests on them. "
                "Each is a change from the figure as entered."
            ),
        ),
        Table(
            "risk-events",
            _("Assumed dry years and floods"),
            (*first, Column(_("Assumed"))),
            tuple(row(key, numbers.rate(getattr(assumed, key))) for key in EVENTS),
            _("These are assumptions too. Either can strike in any year of running."),
        ),
    )
