"""What the user should know of a record before trusting it."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from django.utils.translation import gettext as _

from projects.imports.flows.record import Reading, Record
from projects.imports.flows.table import few
from projects.imports.flows.values import REASONS
from projects.imports.reader import Notice, shown

# A change of unit is a thousandfold, less whatever the river itself did that day.
_STEP = 300
_CODES = {"negative": "negative", "code": "missing_code", "unreadable": "unreadable_flow"}


def cautions(record: Record) -> Iterator[Notice]:
    yield from _steps(record)
    yield from _undated(record.readings)
    yield from _dropped(record)
    yield from _repeats(record)
    if record.monthly:
        message = _(
            "These are monthly means. They hide the driest days, so the low flows look better "
            "than they are."
        )
        yield Notice("monthly", message)
    if max(record.flows_m3s) > date.today():
        message = _("The record runs to %(date)s, which is in the future. Check the dates.")
        yield Notice("future_dates", message % {"date": record.last_day})


def _steps(record: Record) -> Iterator[Notice]:
    flowing = [(day, flow) for day, flow in record.flows_m3s.items() if flow]
    steps = [day for (_d, a), (day, b) in pairwise(flowing) if max(a, b) >= _STEP * min(a, b)]
    if steps:
        message = _(
            "The flow jumps or falls about a thousandfold on %(dates)s. The unit may change "
            "there, between L/s and m³/s, or a decimal mark may be missing."
        )
        yield Notice("thousandfold_step", message % {"dates": few(steps)})


def _undated(readings: list[Reading]) -> Iterator[Notice]:
    lost = [e.row for e, flow in readings if e.day is None and not isinstance(flow, str)]
    if lost:
        message = _(
            "Figures left out because their date is unreadable or does not exist: %(count)s "
            "(row %(rows)s)."
        )
        yield Notice("unreadable_date", message % {"count": len(lost), "rows": few(lost)})


def _dropped(record: Record) -> Iterator[Notice]:
    for reason, code in _CODES.items():
        if entries := [entry for entry, flow in record.readings if flow == reason and entry.day]:
            message = _("Readings left out as %(reason)s: %(count)s (%(cells)s; row %(rows)s).")
            values = {
                "reason": REASONS[reason],
                "count": len(entries),
                "cells": few((shown(entry.cell)[:20] for entry in entries), 3),
                "rows": few(entry.row for entry in entries),
            }
            yield Notice(code, message % values)
    gaps = sorted(day for day, why in record.dropped.items() if why in ("blank", "word", "absent"))
    if gaps:
        message = (
            _("Months with no reading: %(count)s, the first on %(date)s. Gaps are not filled.")
            if record.monthly
            else _("Days with no reading: %(count)s, the first on %(date)s. Gaps are not filled.")
        )
        yield Notice("gaps", message % {"count": len(gaps), "date": gaps[0]})


def _repeats(record: Record) -> Iterator[Notice]:
    times: defaultdict[date, list[int | None]] = defaultdict(list)
    for entry, flow in record.readings:
        if entry.day and not isinstance(flow, str):
            times[entry.day].append(entry.minutes)
    several = {day: each for day, each in times.items() if len(each) > 1}
    repeated = [day for day, each in several.items() if len(set(each)) < len(each)]
    if len(several) > len(repeated):
        message = _("Days with readings at several times, which were averaged: %(count)s.")
        yield Notice("sub_daily", message % {"count": len(several) - len(repeated)})
    if repeated:
        message = _(
            "Dates that come more than once: %(count)s (%(dates)s). Each counts once, with the "
            "mean of its readings."
        )
        yield Notice("repeated_dates", message % {"count": len(repeated), "dates": few(repeated)})
