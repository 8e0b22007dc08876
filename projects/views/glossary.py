"""The glossary. It is also served beside a project and a scheme, for their read-only links."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from projects.access import Access, in_project, in_scheme, public
from projects.models import Role, Scheme
from projects.presentation import jargon


@public
def glossary(request: HttpRequest) -> HttpResponse:
    return _page(request)


@in_project(Role.VIEWER, by_link=True)
def of_project(request: HttpRequest, access: Access) -> HttpResponse:
    return _page(request, access=access)


@in_scheme(Role.VIEWER, by_link=True)
def of_scheme(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    return _page(request, access=access, scheme=row)


def _page(request: HttpRequest, **more: object) -> HttpResponse:
    return render(request, "glossary/glossary.html", {"entries": jargon.everything(), **more})
