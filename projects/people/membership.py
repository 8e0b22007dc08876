"""Changes to who is in a project. Each is made under the project's lock, and leaves it an owner."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F, QuerySet

from projects.models import Membership, Project, Role, Ticket, User
from projects.records import activity


class LastOwner(Exception):
    pass


class InvitationGone(Exception):
    pass


@contextmanager
def locked(project: Project, owner: User | None = None) -> Iterator[None]:
    """`owner` is checked again under the lock, as another owner may just have removed them."""
    with transaction.atomic():
        Project.objects.select_for_update(no_key=True).get(pk=project.pk)
        if owner and not owners(project).filter(user=owner).exists():
            raise PermissionDenied
        yield


def owners(project: Project) -> QuerySet[Membership]:
    """Those who can act as owners, which a deactivated account cannot."""
    return project.memberships.filter(role=Role.OWNER, user__is_active=True)


def set_role(project: Project, owner: User, user: User, role: Role) -> None:
    with locked(project, owner):
        if role != Role.OWNER:
            _step_down(project, user)
        if project.memberships.filter(user=user).exclude(role=role).update(role=role):
            activity.record(project, owner, "role", name=str(user), role=role)


def remove(project: Project, owner: User, user: User) -> None:
    with locked(project, owner):
        if _drop(project, user):
            activity.record(project, owner, "removed", name=str(user))


def leave(project: Project, user: User) -> None:
    with locked(project):
        if _drop(project, user):
            activity.record(project, user, "left")


def invitation(token: str) -> Ticket | None:
    """It works only while whoever issued it is an owner."""
    found = Ticket.opened_by(token).filter(
        purpose=Ticket.Purpose.INVITE,
        issuer__is_active=True,
        issuer__memberships__project=F("project"),
        issuer__memberships__role=Role.OWNER,
    )
    return found.select_related("project", "issuer").first()


def join(project: Project, token: str, user: User) -> None:
    """Someone who has the role already, or a higher one, leaves the invitation unused."""
    with locked(project):
        ticket = invitation(token)
        if ticket is None or ticket.project != project or ticket.role is None:
            raise InvitationGone
        if project.memberships.filter(user=user, role__gte=ticket.role).exists():
            return
        project.memberships.update_or_create(user=user, defaults={"role": ticket.role})
        activity.record(project, user, "joined", role=ticket.role)
        ticket.delete()


def _drop(project: Project, user: User) -> bool:
    _step_down(project, user)
    return bool(project.memberships.filter(user=user).delete()[0])


def _step_down(project: Project, user: User) -> None:
    if [owner.user_id for owner in owners(project)] == [user.pk]:
        raise LastOwner
    project.invitations.filter(issuer=user).delete()
