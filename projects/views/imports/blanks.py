"""Blank sheets to download, fill in and import."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from projects.access import Access, in_project
from projects.imports import blanks
from projects.models import Role
from projects.views.pages import download

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@in_project(Role.VIEWER)
@require_safe
def blank(request: HttpRequest, access: Access, kind: str) -> HttpResponse:
    return download(blanks.blank(kind), _XLSX, f"{kind} template", "xlsx")
