"""What a simulation assumes, as tables."""

from django.utils.translation import gettext as _

from appraisal import Scheme
from appraisal.risk.ranges import EVENTS, RANGED, assumptions
from appraisal.scheme.risk import Risk
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Row, Table
from projects.presentation.chances import words


def own_keys(scheme: Scheme) -> list[str]:
    return [key for key in (*RANGED, *EVENTS) if getattr(scheme.risk or Risk(), key) is not None]


def ranged_keys(scheme: Scheme) -> list[str]:
    """The inputs that this scheme has, and any other that its file gives a range for."""
    sells = bool(
        scheme.demand
        or (scheme.site and scheme.site.grid_sales)
        or any(item.category == "sales" for item in scheme.revenue)
    )
    running = [*scheme.running, *(item for each in scheme.alternatives for item in each.running)]
    diesel = any(each.kind == "diesel" for each in scheme.alternatives)
    has = {
        "tariff": sells,
        "collection": sells,
        "flow": bool(scheme.site),
        "fuel_price": diesel or any(item.litres_per_kwh for item in running),
    }
    return [key for key in RANGED if has.get(key, True) or key in own_keys(scheme)]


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
