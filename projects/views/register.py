from django.http import HttpRequest, HttpResponse

from projects.access import Access, in_scheme
from projects.models import Role, Scheme


@in_scheme(Role.VIEWER, by_link=True)
def register(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    raise NotImplementedError
