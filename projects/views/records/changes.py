"""A project's Changes tab."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse

from projects.access import Access, in_project
from projects.models import Role
from projects.records.changes import Feed
from projects.views.pages import project_page

PAGE_SIZE = 30


@in_project(Role.VIEWER)
def changes(request: HttpRequest, access: Access) -> HttpResponse:
    feed = Feed(access.project, for_owner=access.is_owner)
    page = Paginator(range(len(feed)), PAGE_SIZE).get_page(request.GET.get("page"))
    shown = feed[(page.number - 1) * PAGE_SIZE : page.number * PAGE_SIZE]
    return project_page(request, access, "changes/page.html", page=page, changes=shown)
