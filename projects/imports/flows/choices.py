"""Lists that the user types, on the page or the command line: rows, periods and codes."""

import re
from calendar import monthrange
from datetime import date

from django.utils.translation import gettext as _

from projects.imports.dates import day_of
from projects.imports.reader import Unreadable

_MOST = 100


def _items(text: str) -> list[str]:
    items = [item.strip() for item in re.split("[,;\n]", text) if item.strip()]
    if len(items) > _MOST:
        raise Unreadable(_("Give at most %(most)s.") % {"most": _MOST})
    return items


def rows(text: str) -> tuple[range, ...]:
    found = []
    for item in _items(text):
        ends = re.fullmatch(r"(\d{1,7})(?: ?[-–] ?(\d{1,7}))?", item)
        if not ends or int(ends[2] or ends[1]) < int(ends[1]):
            message = _("“%(item)s” is not a row or a run of rows, such as 12 or 40-45.")
            raise Unreadable(message % {"item": item})
        found.append(range(int(ends[1]), int(ends[2] or ends[1]) + 1))
    return tuple(found)


def periods(text: str) -> tuple[tuple[date, date], ...]:
    found = []
    for item in _items(text):
        ends = [
            _span(end)
            for end in re.split(r" (?:to|à|au?|al|देखि) |\.\.| [-–] |(?<=^\d{4})-(?=\d{4}$)", item)
        ]
        first, last = ends[0], ends[-1]
        if len(ends) > 2 or not first or not last or last[1] < first[0]:
            message = _(
                "“%(item)s” is not a period, such as 2019, 2019-06 or 2019-06-01 to 2019-08-15."
            )
            raise Unreadable(message % {"item": item})
        found.append((first[0], last[1]))
    return tuple(found)


def _span(text: str) -> tuple[date, date] | None:
    """The first and last day of a year, a month or a day."""
    if not (parts := re.fullmatch(r"(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?", text.strip())):
        return None
    if not (first := day_of(int(parts[1]), int(parts[2] or 1), int(parts[3] or 1))):
        return None
    month = first.month if parts[2] else 12
    day = first.day if parts[3] else monthrange(first.year, month)[1]
    return first, date(first.year, month, day)


def codes(text: str) -> frozenset[float]:
    for item in (items := _items(text)):
        if not re.fullmatch(r"-?\d{1,12}(\.\d{1,6})?", item):
            raise Unreadable(_("“%(item)s” is not a code, such as 9999.") % {"item": item})
    return frozenset(map(float, items))
