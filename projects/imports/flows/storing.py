"""A record as the flow of a scheme's site."""

from typing import Any

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from appraisal.scheme.site import FLOW_SOURCES, MAX_DAYS
from projects.imports.flows.record import Record


def obstacle(record: Record) -> str:
    """Why a scheme cannot use the record, if it cannot."""
    means = record.monthly_means_m3s()
    if lacking := [str(MONTHS[n]) for n, mean in enumerate(means, 1) if mean is None]:
        return _(
            "A year's energy needs flows in every month, and this record has none in %(months)s. "
            "Add those months, or enter one dry-season measurement on the river's page instead."
        ) % {"months": ", ".join(lacking)}
    if not record.monthly and (record.last_day - record.first_day).days >= MAX_DAYS:
        return _(
            "The record runs from %(first)s to %(last)s, and a scheme holds at most %(years)s "
            "years. Check those dates, or leave out a period at one end."
        ) % {"first": record.first_day, "last": record.last_day, "years": MAX_DAYS // 366}
    return ""


def put_flows(site: dict[str, Any], record: Record) -> None:
    """The record takes the place of whatever gave the flow before."""
    for source in FLOW_SOURCES:
        site.pop(source, None)
    if record.monthly:
        site["monthly_flow_m3s"] = [float(f"{mean:.6g}") for mean in record.monthly_means_m3s()]
    else:
        site["record"] = {"first_day": record.first_day.isoformat(), "flow_m3s": record.daily_m3s()}
