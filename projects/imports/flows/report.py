"""A record's figures in words, for the preview and the terminal."""

from django.utils.translation import gettext as _

from projects.imports.flows.record import Record
from projects.imports.flows.values import REASONS
from projects.imports.flows.words import UNITS
from projects.numbers.writing import Numbers


def facts(record: Record, numbers: Numbers) -> list[tuple[str, str]]:
    def flow(m3s: float) -> str:
        return f"{numbers.significant(m3s, 4)} m³/s"

    period = _("%(first)s to %(last)s") % {"first": record.first_day, "last": record.last_day}
    dropped = [f"{numbers.fixed(n)} {REASONS[why]}" for why, n in record.days_dropped.items()]
    used = numbers.fixed(record.days)
    if record.monthly:
        months = numbers.fixed(len(record.flows_m3s))
        used = _("%(days)s (monthly means: %(months)s)") % {"days": used, "months": months}
    return [
        (_("Layout"), record.table.layout),
        (_("Unit in the file"), str(UNITS[record.table.taken["unit"]])),
        (_("Period"), period if record.table.dated else _("No year is given")),
        (_("Days used"), used),
        (_("Days dropped"), "; ".join(dropped) or _("None")),
        (_("Mean flow"), flow(record.mean_m3s)),
        (_("Reached half the time (Q50)"), flow(record.exceeded_m3s(0.5))),
        (_("Reached 90% of the time (Q90)"), flow(record.exceeded_m3s(0.9))),
    ]
