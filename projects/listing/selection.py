"""A project's stored figures, read in one query, then filtered and sorted.

The totals and the chart need every scheme anyway, and in Python both databases give one order.
"""

from collections import Counter
from dataclasses import dataclass, fields
from typing import Any

from django.http import QueryDict

from appraisal import appraise
from appraisal.result import Result
from projects import schemes
from projects.listing.folding import fold, natural
from projects.listing.query import Query
from projects.models import Project
from projects.presentation.labels import STATUSES
from projects.presentation.portfolio.curves import MOST_CURVES
from projects.presentation.portfolio.entries import MONEY, Entry, Scope
from projects.presentation.verdict import ANSWERS

_RANKS = {
    "status": {status: place for place, status in enumerate(STATUSES)},
    "outcome": {outcome: place for place, outcome in enumerate(ANSWERS) if outcome != "open"},
}


@dataclass(frozen=True)
class Selection:
    query: Query
    scope: Scope
    currencies: list[str]
    # How many schemes each status would give, with the other filters as they are.
    counts: Counter[str]
    picked: list[Entry]


def select(project: Project, given: QueryDict) -> Selection:
    everything = _stored(project)
    currencies = sorted({entry.currency for entry in everything.values()})
    query = Query.read(given, currencies, everything)
    words = fold(query.search).split()
    found = [each for each in everything.values() if _matches(each, words, query.currency)]
    listed = ordered([each for each in found if query.status in ("", each.status)], query)
    return Selection(
        query=query,
        scope=Scope(listed, len(everything), query.search, query.status, query.currency),
        currencies=currencies,
        counts=Counter(entry.status for entry in found),
        picked=[everything[pick] for pick in query.picks],
    )


def appraised(project: Project, picked: list[Entry]) -> dict[int, Result]:
    """The results of as many of these as can be drawn."""
    ids = [entry.id for entry in picked if not entry.is_open][:MOST_CURVES]
    return {row.pk: appraise(schemes.load(row)) for row in project.schemes.filter(pk__in=ids)}


def ordered(entries: list[Entry], query: Query) -> list[Entry]:
    """Undefined figures come last either way, money stays within its currency, and ties go by
    name. Each sort keeps the order of the one before it."""
    column = query.column
    by_name = sorted(entries, key=lambda entry: (natural(entry.name), entry.id))
    if column == "name":
        return by_name[::-1] if query.descending else by_name

    def value(entry: Entry) -> Any:
        if column in _RANKS:
            return _RANKS[column].get(getattr(entry, column))
        return entry.figure(column)

    defined = [entry for entry in by_name if value(entry) is not None]
    defined.sort(key=value, reverse=query.descending)
    if column in MONEY:
        defined.sort(key=lambda entry: entry.currency)
    return defined + [entry for entry in by_name if value(entry) is None]


def _stored(project: Project) -> dict[int, Entry]:
    rows = project.schemes.filter(deleted=None)
    schemes.refresh_headlines(rows)
    values = rows.values_list(*(field.name for field in fields(Entry)))
    return {each[0]: Entry(*each) for each in values}


def _matches(entry: Entry, words: list[str], currency: str) -> bool:
    if currency not in ("", entry.currency):
        return False
    text = fold(f"{entry.name} {entry.place}") if words else ""
    return all(word in text for word in words)
