"""A project's schemes with their headline figures."""

from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse

from projects import schemes
from projects.access import Access, in_project
from projects.models import Role
from projects.presentation.verdict import ANSWERS
from projects.views.pages import project_page


@in_project(Role.VIEWER, by_link=True)
def dashboard(request: HttpRequest, access: Access) -> HttpResponse:
    rows, numbers = access.project.schemes.filter(deleted=None), access.numbers
    schemes.refresh_headlines(rows)
    listed = [
        {
            "scheme": row,
            "answer": ANSWERS[row.outcome],
            "figures": (
                numbers.exact(row.capacity_kw),
                f"{numbers.money(row.capital)} {row.currency}",
                numbers.significant(row.unit_cost),
                numbers.money(row.npv),
                numbers.percent(row.irr),
                numbers.fixed(row.payback, 1),
            ),
        }
        for row in rows.defer("inputs").order_by(Lower("name"), "pk")
    ]
    return project_page(request, access, "projects/dashboard.html", listed=listed)
