from django.http import HttpRequest, HttpResponse

from projects.access import Access, in_project, signed_in
from projects.models import Role


@in_project(Role.VIEWER)
def export(request: HttpRequest, access: Access) -> HttpResponse:
    raise NotImplementedError


@in_project(Role.VIEWER)
def merge(request: HttpRequest, access: Access) -> HttpResponse:
    raise NotImplementedError


@signed_in
def import_project(request: HttpRequest) -> HttpResponse:
    raise NotImplementedError
