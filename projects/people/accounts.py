"""Password resets, and what an administrator may do to an account."""

import uuid
from datetime import timedelta

from axes.utils import reset as clear_lockout
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from projects.models import Project, Role, Ticket, User
from projects.models.tokens import token_for

# A link that is passed on by hand may take a while to reach the field.
RESET_LIFE = timedelta(days=2)
MAILED_RESET_LIFE = timedelta(hours=2)
MOST_MAILS_AN_HOUR = 3
_MAILED = "mailed"


class LastAdministrator(Exception):
    pass


def reset_token(user: User, issuer: User | None = None, key: uuid.UUID | None = None) -> str:
    # With the password's hash in it, a form sent again cannot revive a link that was used.
    token = token_for(uuid.uuid5(key or uuid.uuid4(), user.password))
    with transaction.atomic():
        _lock(user)
        _resets(user).filter(expires__lte=timezone.now()).delete()
        if not Ticket.opened_by(token).exists():
            _issue(user, RESET_LIFE, token, issuer=issuer)
    return token


def reset_token_to_mail(user: User) -> str | None:
    """None once the account has had its share of mails, so that nobody can flood an inbox."""
    with transaction.atomic():
        _lock(user)
        lately = _resets(user).filter(created__gt=timezone.now() - timedelta(hours=1))
        if lately.filter(label=_MAILED).count() >= MOST_MAILS_AN_HOUR:
            return None
        return _issue(user, MAILED_RESET_LIFE, label=_MAILED)


def user_to_reset(token: str) -> User | None:
    tickets = Ticket.opened_by(token).filter(purpose=Ticket.Purpose.RESET, user__is_active=True)
    ticket = tickets.select_related("user").first()
    return ticket.user if ticket else None


def reset_password(user: User, token: str, password: str) -> bool:
    """False if another request used the link first."""
    with transaction.atomic():
        _lock(user)
        if user_to_reset(token) != user:
            return False
        set_password(user, password)
    return True


def set_password(user: User, password: str) -> None:
    """Sessions hold a hash of the password, so this ends them all."""
    user.set_password(password)
    with transaction.atomic():
        user.save(update_fields=["password"])
        end_resets(user)
        # Failed sign-ins are counted under the folded name: see `projects.config.throttle`.
        clear_lockout(username=user.username.casefold())


def end_resets(user: User) -> None:
    _resets(user).delete()


def change(administrator: User, user: User, **flags: bool) -> None:
    """Set `is_active` or `is_superuser`. Raising undoes it, as it is all one transaction."""
    with transaction.atomic():
        if administrator not in _administrators().select_for_update(no_key=True).order_by("pk"):
            raise PermissionDenied
        User.objects.filter(pk=user.pk).update(**flags)
        if not _administrators().exists():
            raise LastAdministrator
        user.refresh_from_db()
        if not user.is_superuser:
            Ticket.objects.filter(purpose=Ticket.Purpose.RESET, issuer=user).delete()
        if not user.is_active:
            Ticket.objects.filter(issuer=user).delete()
            end_resets(user)
            _end_sessions(user)


def owned_alone(user: User) -> int:
    """How many of their projects have no other owner who can sign in."""
    others = User.objects.filter(is_active=True).exclude(pk=user.pk)
    shared = Project.objects.filter(memberships__role=Role.OWNER, memberships__user__in=others)
    return user.memberships.filter(role=Role.OWNER).exclude(project__in=shared).count()


def _administrators() -> QuerySet[User]:
    return User.objects.filter(is_superuser=True, is_active=True)


def _resets(user: User) -> QuerySet[Ticket]:
    return Ticket.objects.filter(purpose=Ticket.Purpose.RESET, user=user)


def _issue(user: User, life: timedelta, token: str = "", **more: object) -> str:
    expires = timezone.now() + life
    return Ticket.issue(token, purpose=Ticket.Purpose.RESET, user=user, expires=expires, **more)


def _lock(user: User) -> None:
    User.objects.select_for_update(no_key=True).get(pk=user.pk)


def _end_sessions(user: User) -> None:
    """Otherwise a lost phone would be signed in again when the account is reactivated."""
    for session in Session.objects.filter(expire_date__gt=timezone.now()):
        if session.get_decoded().get(SESSION_KEY) == str(user.pk):
            session.delete()
