"""Who may do what. Every view wears one of these decorators, which fetches and checks together.

An outsider gets 404, so that nothing is learnt of other people's projects. A member whose role
is too low gets 403. A view marked `by_link` is also served under /shared/<token>/, to anyone who
holds a read-only link.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from projects.models import Membership, Project, Role, Scheme, ShareLink, User
from projects.numbers.writing import Numbers

View = Callable[..., HttpResponseBase]
_READING = ("GET", "HEAD")


@dataclass(frozen=True)
class Access:
    """A member's access, or a link holder's: that of a viewer with no `user`."""

    project: Project
    role: int
    user: User | None
    link: ShareLink | None = None
    token: str = field(default="", repr=False)

    @property
    def is_member(self) -> bool:
        return self.link is None

    @property
    def can_edit(self) -> bool:
        return self.role >= Role.EDITOR

    @property
    def is_owner(self) -> bool:
        return self.role >= Role.OWNER

    @property
    def sees_project(self) -> bool:
        return self.link is None or self.link.scheme_id is None

    @property
    def numbers(self) -> Numbers:
        return self.project.numbers

    def url(self, name: str, *args: object) -> str:
        """An address within the reader's link, if any. With no `args`, a page of the project."""
        if self.link:
            return reverse(f"shared:{name}", args=(self.token, *args))
        return reverse(name, args=args or (self.project.pk,))


@dataclass(frozen=True)
class Rule:
    who: str
    by_link: bool = False


def _declare(view: View, rule: Rule) -> View:
    view.access_rule = rule  # type: ignore[attr-defined]
    return view


def rule_of(view: object) -> Rule | None:
    return getattr(view, "access_rule", None)


def public(view: View) -> View:
    return _declare(view, Rule("anyone"))


def signed_in(view: View) -> View:
    return _declare(login_required(view), Rule("signed in"))


def administrator(view: View) -> View:
    """For those who look after the installation's accounts. It opens no project to them."""

    @wraps(view)
    def checked(request: HttpRequest, **rest: Any) -> HttpResponseBase:
        if not user_of(request).is_superuser:
            raise Http404
        return view(request, **rest)

    return _declare(login_required(checked), Rule("administrator"))


def user_of(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def in_project(
    role: Role, *, writing: Role | None = None, by_link: bool = False
) -> Callable[[View], View]:
    """The view is called with (request, access). `writing` is a higher role for a POST."""

    def decorate(view: View) -> View:
        def member(request: HttpRequest, project_id: int, **rest: Any) -> HttpResponseBase:
            return view(request, _member(request, project_id, role, writing), **rest)

        def holder(request: HttpRequest, access: Access, **rest: Any) -> HttpResponseBase:
            if access.sees_project:
                return view(request, access, **rest)
            if access.link and request.path == access.url("dashboard"):
                return redirect(access.url("summary", access.link.scheme_id))
            raise Http404

        return _either(view, Rule(role.name, by_link), member, holder)

    return decorate


def in_scheme(
    role: Role, *, writing: Role | None = None, binned: bool = False, by_link: bool = False
) -> Callable[[View], View]:
    """The view is called with (request, access, scheme)."""

    def decorate(view: View) -> View:
        def member(request: HttpRequest, scheme_id: int, **rest: Any) -> HttpResponseBase:
            rows = Scheme.objects.all() if binned else Scheme.objects.filter(deleted=None)
            row = get_object_or_404(rows, pk=scheme_id)
            return view(request, _member(request, row.project_id, role, writing), row, **rest)

        def holder(
            request: HttpRequest, access: Access, scheme_id: int, **rest: Any
        ) -> HttpResponseBase:
            return view(request, access, get_object_or_404(_linked(access), pk=scheme_id), **rest)

        return _either(view, Rule(role.name, by_link), member, holder)

    return decorate


def _either(view: View, rule: Rule, member: View, holder: View) -> View:
    member = login_required(member)

    @wraps(view)
    def checked(request: HttpRequest, token: str | None = None, **rest: Any) -> HttpResponseBase:
        if token is None:
            return member(request, **rest)
        link = get_object_or_404(ShareLink.opened_by(token).select_related("project"))
        if not rule.by_link or request.method not in _READING:
            raise PermissionDenied
        return holder(request, Access(link.project, Role.VIEWER, None, link, token), **rest)

    return _declare(checked, rule)


def _member(request: HttpRequest, project_id: int, role: Role, writing: Role | None) -> Access:
    user = user_of(request)
    memberships = Membership.objects.select_related("project")
    membership = get_object_or_404(memberships, project_id=project_id, user=user)
    if membership.role < (role if request.method in _READING else writing or role):
        raise PermissionDenied
    return Access(membership.project, membership.role, user)


def _linked(access: Access) -> QuerySet[Scheme]:
    assert access.link
    rows = access.project.schemes.filter(deleted=None)
    return rows if access.sees_project else rows.filter(pk=access.link.scheme_id or 0)
