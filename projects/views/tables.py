"""Any table on a page as CSV, at the page's own address with `?csv=` and the table's name.

So a table's file is under the same access rule as its page, and follows the same choices.
"""

from django.http import HttpRequest

from projects.presentation.blocks import Table

PARAMETER = "csv"


def drawn(request: HttpRequest) -> dict[str, Table]:
    """The tables that the page has drawn so far, by name."""
    tables: dict[str, Table] = request.__dict__.setdefault("tables_drawn", {})
    return tables


def offer(request: HttpRequest, table: Table) -> str:
    """Note that the page has this table, and give the query that fetches it."""
    tables, name = drawn(request), table.key
    while name in tables:
        name += "_"
    tables[name] = table
    query = request.GET.copy()
    query[PARAMETER] = name
    return f"?{query.urlencode()}"
