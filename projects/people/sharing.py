"""Making and ending a project's invitations and read-only links.

`key` is that of the form. A form sent twice gives the same token and one row; if that link has
ended in the meantime, it gives None rather than bring the link back.
"""

import uuid
from datetime import timedelta

from django.utils import timezone

from projects.models import Project, Role, Scheme, ShareLink, Ticket, User
from projects.models.tokens import token_for
from projects.people import membership
from projects.records import activity

INVITATION_LIFE = timedelta(days=7)


def invite(
    project: Project, owner: User, label: str, role: Role, key: uuid.UUID | None = None
) -> str | None:
    key = key or uuid.uuid4()
    token = token_for(key)
    with membership.locked(project, owner):
        if activity.record_once(_trace(key), project, owner, "invited", name=label, role=role):
            Ticket.issue(
                token,
                purpose=Ticket.Purpose.INVITE,
                project=project,
                label=label,
                role=role,
                issuer=owner,
                expires=timezone.now() + INVITATION_LIFE,
            )
    return token if Ticket.opened_by(token).exists() else None


def withdraw(project: Project, owner: User, ticket_id: int) -> bool:
    with membership.locked(project, owner):
        if ticket := project.invitations.filter(pk=ticket_id).first():
            activity.record(project, owner, "uninvited", name=ticket.label)
            ticket.delete()
    return ticket is not None


def share(
    project: Project,
    owner: User | None,
    label: str,
    scheme: Scheme | None = None,
    life: timedelta | None = None,
    key: uuid.UUID | None = None,
) -> str | None:
    key = key or uuid.uuid4()
    token = token_for(key)
    expires = timezone.now() + life if life else None
    with membership.locked(project, owner):
        if activity.record_once(_trace(key), project, owner, "shared", name=label):
            ShareLink.issue(
                token, project=project, scheme=scheme, label=label, issuer=owner, expires=expires
            )
    return token if ShareLink.opened_by(token).exists() else None


def revoke(project: Project, owner: User, link_id: int) -> bool:
    with membership.locked(project, owner):
        if link := project.links.filter(pk=link_id).first():
            activity.record(project, owner, "revoked", name=link.label)
            link.delete()
    return link is not None


def _trace(key: uuid.UUID) -> uuid.UUID:
    """A hash that may be stored, as neither the key nor the token can be had from it."""
    return uuid.uuid5(key, "recorded")
