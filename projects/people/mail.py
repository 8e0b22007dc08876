"""The two mails that Headrace sends, where a mail server is configured."""

import logging
import threading

from django.conf import settings
from django.core.mail import send_mail
from django.urls import reverse
from django.utils.translation import gettext as _

from projects.models import Project, User
from projects.people import accounts, sharing

logger = logging.getLogger(__name__)
THREAD_NAME = "reset mail"


def can_send_resets() -> bool:
    """Anyone can ask for a reset, with any Host header, so the address must be a setting."""
    return bool(settings.MAIL_CONFIGURED and settings.PUBLIC_URL)


def send_invitation(to: str, project: Project, owner: User, address: str) -> bool:
    values = {
        "owner": owner,
        "project": project,
        "address": address,
        "days": sharing.INVITATION_LIFE.days,
    }
    body = _(
        "%(owner)s invites you to “%(project)s” in Headrace, where micro-hydro schemes are "
        "appraised. Open this link to join:\n\n%(address)s\n\n"
        "It works once, within %(days)s days.\n"
    )
    return _send(to, _("Join “%(project)s” in Headrace") % values, body % values)


def send_reset(user: User, token: str) -> None:
    values = {
        "username": user.username,
        "address": settings.PUBLIC_URL + reverse("reset-password", args=[token]),
        "hours": accounts.MAILED_RESET_LIFE.seconds // 3600,
    }
    body = _(
        "Open this link to choose a new password for the Headrace account %(username)s:\n\n"
        "%(address)s\n\nIt works once, within %(hours)s hours. If you did not ask for it, do "
        "nothing, and your password stays as it is.\n"
    )
    message = (user.email, _("Choose a new Headrace password"), body % values)
    # Waiting for the mail server would tell the visitor that the address has an account.
    threading.Thread(target=_send, args=message, name=THREAD_NAME).start()


def _send(to: str, subject: str, body: str) -> bool:
    try:
        # A project's name may hold a line break, which a header may not.
        return bool(send_mail(" ".join(subject.split()), body, None, [to]))
    except (OSError, ValueError) as error:
        logger.error("A mail could not be sent: %s", error)
        return False
