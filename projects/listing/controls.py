"""The links and choices that lead from one view of the list to another."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.core.paginator import Page
from django.utils.translation import gettext as _

from projects.listing.query import Query
from projects.listing.selection import Selection
from projects.presentation.labels import STATUSES
from projects.presentation.portfolio import table
from projects.presentation.portfolio.entries import Entry

# A first click on one of these puts the largest at the top.
_LARGEST_FIRST = ("capacity_kw", "households", "capital", "npv", "irr")


@dataclass(frozen=True)
class Control:
    """A link. With no `address` it is a gap between page numbers."""

    label: str
    address: str | None
    current: bool = False
    count: int = 0


@dataclass(frozen=True)
class Heading:
    key: str
    label: str
    address: str
    numeric: bool
    order: str


def statuses(selection: Selection) -> Iterator[Control]:
    query, counts = selection.query, selection.counts
    yield Control(_("All"), query.address(status=""), not query.status, counts.total())
    for key, label in STATUSES.items():
        yield Control(str(label), query.address(status=key), query.status == key, counts[key])


def headings(query: Query) -> Iterator[Heading]:
    for key, label in table.HEADINGS.items():
        order, downwards = "", key in _LARGEST_FIRST
        if key == query.column:
            order = "descending" if query.descending else "ascending"
            downwards = not query.descending
        address = query.address(sort=f"-{key}" if downwards else key)
        yield Heading(key, str(label), address, key in table.FIGURES, order)


def orders() -> Iterator[tuple[str, str]]:
    """For a narrow screen, which has no headings to click."""
    for key in table.HEADINGS:
        yield key, table.order_name(key, descending=False)
        yield f"-{key}", table.order_name(key, descending=True)


def pages(query: Query, page: "Page[Entry]") -> Iterator[Control]:
    for number in page.paginator.get_elided_page_range(page.number, on_each_side=1, on_ends=1):
        address = query.address(page=number) if isinstance(number, int) else None
        yield Control(str(number), address, number == page.number)
