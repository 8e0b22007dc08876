"""A project's schemes with their totals, figures and charts."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse

from projects.access import Access, in_project
from projects.listing import controls
from projects.listing.selection import Selection, appraised, select
from projects.models import Role
from projects.presentation.portfolio import table, totals
from projects.presentation.portfolio.curves import MOST_CURVES, picked_curves
from projects.presentation.portfolio.entries import MONEY
from projects.presentation.portfolio.size_chart import size_charts
from projects.records import changes
from projects.views.pages import project_page

PAGE_SIZE = 50
RECENT_CHANGES = 5


@in_project(Role.VIEWER, by_link=True)
def dashboard(request: HttpRequest, access: Access) -> HttpResponse:
    project, numbers = access.project, access.numbers
    selection = select(project, request.GET)
    query, scope, picked = selection.query, selection.scope, selection.picked
    return project_page(
        request,
        access,
        "projects/dashboard.html",
        selection=selection,
        query=query,
        totals=totals.totals(scope, numbers),
        coverage=totals.coverage(scope, numbers),
        charts=size_charts(scope, numbers),
        curves=picked_curves(picked, appraised(project, picked), numbers),
        changes=_changes(access),
        pdf_query=query.address(),
        **_filters(selection),
        **_list(selection, access),
    )


def _changes(access: Access) -> list[changes.Change]:
    if not access.is_member:
        return []
    return changes.recent(access.project, RECENT_CHANGES, for_owner=access.is_owner)


def _filters(selection: Selection) -> dict[str, Any]:
    query = selection.query
    return {
        "statuses": list(controls.statuses(selection)),
        "orders": list(controls.orders()),
        "kept_by_search": query.pairs(search="", currency="", sort="name"),
        "unfiltered": query.address(search="", status="", currency=""),
    }


def _list(selection: Selection, access: Access) -> dict[str, Any]:
    query, listed = selection.query, selection.scope.listed
    page = Paginator(listed, PAGE_SIZE).get_page(query.page)
    entries = list(page)
    # Ticks on this page are sent by their boxes, and the others by hidden fields.
    elsewhere = tuple(entry.id for entry in selection.picked if entry not in entries)
    return {
        "page": page,
        "pages": list(controls.pages(query, page)),
        "headings": list(controls.headings(query)),
        "lines": table.lines(entries, access.numbers),
        "shared_units": table.shared_units(entries, access.numbers),
        "table_key": table.KEY,
        "by_currency": query.column in MONEY and len({each.currency for each in listed}) > 1,
        "most_curves": MOST_CURVES,
        "ticked_elsewhere": len(elsewhere),
        "kept_by_ticks": query.pairs(page=page.number, picks=elsewhere),
        "unticked": query.address(page=page.number, picks=()),
    }
