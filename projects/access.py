"""Who may do what. Every view wears one of these decorators, which fetches and checks together.

An outsider gets 404, so that nothing is learnt of other people's projects. A member whose role
is too low gets 403.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from projects.models import Membership, Project, Role, Scheme, User
from projects.numbers.writing import Numbers

View = Callable[..., HttpResponseBase]


@dataclass(frozen=True)
class Access:
    project: Project
    role: int
    user: User | None

    @property
    def can_edit(self) -> bool:
        return self.role >= Role.EDITOR

    @property
    def is_owner(self) -> bool:
        return self.role >= Role.OWNER

    @property
    def numbers(self) -> Numbers:
        return self.project.numbers

    def url(self, name: str, *args: object) -> str:
        return reverse(name, args=args)


def _declare(view: View, rule: str) -> View:
    view.access_rule = rule  # type: ignore[attr-defined]
    return view


def public(view: View) -> View:
    return _declare(view, "public")


def signed_in(view: View) -> View:
    return _declare(login_required(view), "signed in")


def user_of(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def in_project(role: Role, *, writing: Role | None = None) -> Callable[[View], View]:
    """The view is called with (request, access). `writing` is a higher role for a POST."""

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: HttpRequest, project_id: int, **rest: Any) -> HttpResponseBase:
            return view(request, _member(request, project_id, role, writing), **rest)

        return _declare(login_required(checked), role.name)

    return decorate


def in_scheme(
    role: Role, *, writing: Role | None = None, binned: bool = False
) -> Callable[[View], View]:
    """The view is called with (request, access, scheme)."""

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: HttpRequest, scheme_id: int, **rest: Any) -> HttpResponseBase:
            rows = Scheme.objects.all() if binned else Scheme.objects.filter(deleted=None)
            row = get_object_or_404(rows, pk=scheme_id)
            return view(request, _member(request, row.project_id, role, writing), row, **rest)

        return _declare(login_required(checked), role.name)

    return decorate


def _member(request: HttpRequest, project_id: int, role: Role, writing: Role | None) -> Access:
    user = user_of(request)
    memberships = Membership.objects.select_related("project")
    membership = get_object_or_404(memberships, project_id=project_id, user=user)
    if membership.role < (role if request.method in ("GET", "HEAD") else writing or role):
        raise PermissionDenied
    return Access(membership.project, membership.role, user)
