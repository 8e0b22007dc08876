from django.http import HttpRequest, HttpResponse

from projects.access import Access, in_project
from projects.models import Role


@in_project(Role.VIEWER, by_link=True)
def choose(request: HttpRequest, access: Access) -> HttpResponse:
    raise NotImplementedError
